"""Draw a word with no long run, exactly uniformly and in polynomial time.

Add the letters one at a time, to a word that is kept as a list of runs. A place is *bad* if two
runs of one letter touch there, so that a later letter must enter it. With L runs and p bad places,
the next letter chooses

- m runs, which make a composition of its copies into allowed lengths;
- j blocks of consecutive runs, in binomial(m - 1, j - 1) ways;
- i bad places and j - i others for the blocks, in binomial(p, i) binomial(L + 1 - p, j - i) ways.

That leaves L + m runs and p - i + m - j bad places. Each choice is weighed by the number of ways to
finish. With no bad place that number is G(L), from ``equal_neighbours.py``. With p of them
it is the p-th backward difference of G at L, by inclusion and exclusion.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from itertools import accumulate, chain, pairwise
from math import comb
from operator import sub
from random import Random
from typing import TypeVar

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import still_working, tracked
from ..content import Content, Letters, letters_used, shape_of
from ..costs.rates import BYTE, CALL, JOB, product_seconds
from ..costs.sizes import WORKING_COPIES, estimated_bits
from .equal_neighbours import later_letters, product_bytes, product_terms

T = TypeVar("T")

_VALUES_KEPT = 2000


def _chosen(weighted: Iterable[tuple[T, int]], total: int, rng: Random) -> T:
    """The weights add up to the total. Only those before the one that is chosen are worked out."""
    left = rng.randrange(total)
    return next(choice for choice, weight in weighted if (left := left - weight) < 0)


def _compositions(most: int, longest: int) -> list[list[int]]:
    """The entry [m][n] counts those of n into m parts, none of which is over the longest."""
    table = [[1] + [0] * most]
    for _ in tracked(range(most)):
        sums = [0, *accumulate(table[-1])]
        table.append([sums[n] - sums[max(0, n - longest)] for n in range(most + 1)])
    return table


class ShortRuns:
    def __init__(self, content: Content, longest: int) -> None:
        self._letters = [(letter, n) for letter, n in enumerate(content, 1) if n]
        self._longest, self._cuts = longest, _compositions(max(content), longest)
        later = later_letters([n for _, n in self._letters], longest)
        self._endings = lru_cache(_VALUES_KEPT)(lambda placed, runs: later[placed].words_with(runs))

    def count(self) -> int:
        return self._endings(0, 0)

    def _differences(self, placed: int, runs: range) -> Iterator[list[int]]:
        """Yield the ways to finish from each number of runs, with 0, 1, 2, ... bad places."""
        row: list[int] = []
        for count in runs:
            row = list(accumulate(row, sub, initial=self._endings(placed, count)))
            yield row

    def _choices(self, placed: int, runs: int, bad: int) -> Iterator[tuple[tuple[int, ...], int]]:
        """Yield each (m, j, i) with its weight, and the ways to finish that it leaves."""
        n, good = self._letters[placed][1], runs + 1 - bad
        in_bad = [comb(bad, i) for i in range(min(bad, n) + 1)]
        in_good = [comb(good, blocks) for blocks in range(n + 1)]
        rows = self._differences(placed + 1, range(runs - bad, runs + n + 1))
        for m, endings in enumerate(rows, -bad):
            for j in range(1, m + 1) if m > 0 and self._cuts[m][n] else ():
                still_working(lambda: f"letter {placed + 1:,} of {len(self._letters):,}")
                blocks = self._cuts[m][n] * comb(m - 1, j - 1)
                for i in range(max(0, j - good), min(j, bad) + 1):
                    if rest := endings[bad - i + m - j]:
                        yield (m, j, i, rest), blocks * in_bad[i] * in_good[j - i] * rest

    def _lengths(self, n: int, parts: int, rng: Random) -> Iterator[int]:
        for later in reversed(range(parts)):
            sizes = range(1, min(n, self._longest) + 1)
            weighted = ((size, self._cuts[later][n - size]) for size in sizes)
            yield (size := _chosen(weighted, self._cuts[later + 1][n], rng))
            n -= size

    def random(self, rng: Random) -> Letters:
        """There must be a word."""
        runs: list[Letters] = []
        total = self.count()
        for placed, (letter, n) in enumerate(self._letters):
            bad = [place for place in range(1, len(runs)) if runs[place - 1][0] == runs[place][0]]
            good = sorted(set(range(len(runs) + 1)).difference(bad))
            m, j, i, total = _chosen(self._choices(placed, len(runs), len(bad)), total, rng)
            own = [(letter,) * size for size in self._lengths(n, m, rng)]
            blocks = pairwise([0, *sorted(rng.sample(range(1, m), j - 1)), m])
            places = sorted(rng.sample(bad, i) + rng.sample(good, j - i), reverse=True)
            for place, (start, stop) in zip(places, blocks):
                runs[place:place] = own[start:stop]
        return tuple(chain.from_iterable(runs))


def drawing_plan(content: Content, longest: int) -> Plan:
    """Plan what is kept between draws. Its time includes that of a first draw."""
    shape = shape_of(content)
    k, n, size = letters_used(shape), max(content), product_bytes(shape)
    answer = 40 + estimated_bits(shape) // 8
    kept = k * size // 2 + n * n * (40 + n // 16) + (_VALUES_KEPT + 4 * n) * answer
    values = k * n * product_terms(shape) * (CALL / 2 + answer * BYTE)
    choices = k * (n - n // max(1, longest) + 1) * n * n / 8 * (CALL / 2 + product_seconds(answer))
    seconds = JOB + k * product_seconds(size) / 2 + values + choices
    return plan(partial(ShortRuns, content, longest), seconds, kept, WORKING_COPIES * size)
