"""The lexicographic order of the permutations with one descent set.

The *place* of a letter is the number of smaller letters that come after it. Run from the end, the
vectors of ``running_sums.py`` count the ways to finish after a letter in each place.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import partial

from sage.rings.integer import Integer

from ..._runtime.plans import Plan, cached, plan
from ..._runtime.progress import tracked
from ..content import Content, Letters, sorted_word
from ..costs.rates import JOB
from ..ranking.lexicographic import Ranking
from ..statistics.given_descents import GivenDescents
from .running_sums import (
    BYTES_PER_INTEGER,
    addition_seconds,
    bytes_in_count,
    sums_from_above,
    sums_from_below,
)


class DescentClassRanking(Ranking):
    def __init__(self, content: Content, descents: frozenset[int]) -> None:
        self._letters = sorted_word(content)
        # Think of the word as following a letter that is larger than all of its own.
        self._descents = descents | {0}
        vectors, positions = [[Integer(1)]], range(len(self._letters))
        for position in tracked(positions[::-1], ((i + 1) ** 2 for i in positions)):
            sums = sums_from_below if position in self._descents else sums_from_above
            vectors.append(sums(vectors[-1]))
        self._endings = vectors[::-1]

    def count(self) -> int:
        return int(self._endings[0][-1])

    def _passed_over(self, position: int, last_place: int, place: int) -> int:
        """Count the words with the same letters up to this position, and a smaller one next."""
        endings = self._endings[position]
        if position in self._descents:
            return endings[place]
        return endings[last_place] - endings[place]

    def rank(self, word: Letters) -> int:
        left, rank, place = list(self._letters), 0, 0
        for position, letter in enumerate(word):
            last_place, place = place, bisect_left(left, letter)
            rank += self._passed_over(position, last_place, place)
            del left[place]
        return rank

    def unrank(self, rank: int) -> Letters:
        left, word, place, rank = list(self._letters), [], 0, Integer(rank)
        for position in range(len(left)):
            passed_over = partial(self._passed_over, position, place)
            place = bisect_right(range(len(left)), rank, key=passed_over) - 1
            rank -= passed_over(place)
            word.append(left.pop(place))
        return tuple(word)

    def words_from(self, rank: int) -> Iterator[Letters]:
        return map(self.unrank, range(rank, self.count()))


def ranking_plans(content: Content, descents: GivenDescents) -> list[Plan]:
    def plans() -> list[Plan]:
        entries = (descents.length + 1) ** 2 // 2
        size = 2 * bytes_in_count(descents.length, descents) // 3  # most are in long vectors
        build = partial(DescentClassRanking, content, descents.positions)
        seconds = JOB + 3 * entries * addition_seconds(size)
        return [plan(build, seconds, entries * (BYTES_PER_INTEGER + size))]

    return cached(("a descent class", content, descents), plans)
