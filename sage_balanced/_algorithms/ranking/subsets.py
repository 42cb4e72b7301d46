"""Count, list and rank the words with given des and maj, through Gamma.

Inserting n copies of a largest letter into u, of length N with d1 descents, to make d2 new
descents, takes mu of length N - d1 and weight d2, and nu of length n + d1 and weight n - d2:

    maj(w) = maj(u) + d2 (d1 + d2) + area(mu) + area(nu reversed).

Every count is a sum of positive terms, so nothing is filtered or rejected. When only des is
given, the same code runs at q = 1, with every maj and area taken as 0.

The order is promised never to change. With Gamma(w) = (u, mu, nu), two words are compared by the
first of these in which they differ:

1. des of w;
2. the number of T's in mu;
3. maj of u, only if maj is given;
4. the area of mu, only if maj is given;
5. mu read backwards, lexicographically with F before T;
6. nu, lexicographically with F before T;
7. u, by these same rules.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from ..._kernels.letters import des_and_maj
from ..._kernels.scanning_coder import inserted
from ..._runtime.interrupts import in_guarded_pieces
from ..content import Content, Letters, largest_maj, length_of, shape_of
from ..costs.sizes import estimated_bits
from ..paper.arrays import Array
from ..paper.gamma import gamma
from .boolean_arrays import ArrayRanking, Positions
from .lexicographic import Ranking
from .tables import Table

_BYTES_PER_CACHE = 10**8
# A listing reuses the words on fewer letters, in lists of up to so many letters in all.
_LONGEST_LIST = 10**5
_LISTS_KEPT = 64
_DEEPEST_LIST = 50  # each is made from those below it, by recursion


class _Block(NamedTuple):
    """The words w whose u = w_{-k} has given des and maj."""

    d1: int
    m1: int
    d2: int
    area: int  # of mu and nu together
    shorter_words: int  # the choices of u
    codes: int  # the choices of (mu, nu)


class _Choice(NamedTuple):
    """One way to insert the copies of a letter."""

    block: _Block
    mu: Positions
    nu: Positions
    #: The rank of the first u to go with it.
    skip: int


class GammaRanking(Ranking):
    """The words of one content with given des, maj or both.

    They are ordered by des, then from the largest letter down by: d2, maj(u), the area of
    mu, mu, nu reversed, and last u itself.
    """

    def __init__(
        self, content: Content, maj: int | None, counts: dict[int, int], tables: list[Table]
    ) -> None:
        """``counts`` are by des, and ``tables[i]`` is for the words on i letters."""
        shape = shape_of(content)
        # Unused letters have no level.
        self._letters = [letter for letter, n in enumerate(content, 1) if n]
        self._copies = [n for n in content if n]
        self._lengths = [0, *accumulate(self._copies)]
        self._maj, self._counts, self._tables = maj, counts, tables
        margin = None if maj is None else max(0, min(maj, largest_maj(shape) - maj))
        self._stop, most = (margin or 0) + 1, max(self._copies, default=0)
        terms = min(self._stop, most * length_of(shape) + 1)
        largest = 200 + terms * (16 + min(estimated_bits(shape), most * 32) // 8)
        cache_size = max(64, _BYTES_PER_CACHE // largest)
        self._arrays = ArrayRanking(margin, cache_size)
        self._codes = lru_cache(cache_size)(self._count_codes)
        self._array = lru_cache(_BYTES_PER_CACHE // (4000 + 400 * most))(self._find_array)
        self._listed = lru_cache(_LISTS_KEPT)(lambda *key: list(self._words_with(*key)))

    def _find_array(self, length: int, weight: int, area: int, rank: int, is_nu: bool) -> Positions:
        positions = self._arrays.unrank(length, weight, area, rank)
        return tuple(length - 1 - i for i in reversed(positions)) if is_nu else positions

    def _sizes(self, level: int, d1: int, d2: int) -> tuple[tuple[int, int], tuple[int, int]]:
        """Return the length and weight of mu and of nu."""
        n = self._copies[level - 1]
        return (self._lengths[level - 1] - d1, d2), (n + d1, n - d2)

    def _count_codes(self, level: int, d1: int, d2: int) -> tuple[int, list[int]]:
        """Return the largest total area of a pair (mu, nu), and their counts from either end."""
        sizes = self._sizes(level, d1, d2)
        mus, nus = (self._arrays.counts(*size) for size in sizes)
        largest = sum(self._arrays.largest_area(*size) for size in sizes)
        return largest, [int(c) for c in mus.multiplication_trunc(nus, self._stop)]

    def _blocks(self, level: int, d: int, m: int) -> Iterator[_Block]:
        first, rows = self._tables[level - 1]
        lowest = max(first, d - self._copies[level - 1])
        for d1 in range(min(d, first + len(rows) - 1), lowest - 1, -1):
            d2, row = d - d1, rows[d1 - first]
            rest = 0 if self._maj is None else m - d2 * d
            if rest < row.start or d > self._lengths[level - 1] or not row.values:
                continue
            largest, codes = self._codes(level, d1, d2)
            for m1 in range(max(row.start, rest - largest), min(row.stop, rest + 1)):
                area, shorter_words = rest - m1, row.values[m1 - row.start]
                yield _Block(d1, m1, d2, area, shorter_words, codes[min(area, largest - area)])

    def _areas(self, level: int, block: _Block) -> Iterator[tuple[int, int, int]]:
        """Yield each area of mu, with the number of mu's and of nu's that go with it."""
        (mu, nu), arrays, total = self._sizes(level, block.d1, block.d2), self._arrays, block.area
        least, most = total - arrays.largest_area(*nu), arrays.largest_area(*mu)
        for area in range(max(0, least), min(total, most) + 1):
            yield area, arrays.count(*mu, area), arrays.count(*nu, total - area)

    def _choices(self, level: int, d: int, m: int, skip: int) -> Iterator[_Choice]:
        """Yield the pairs (mu, nu) in order, from the one that holds the word of rank ``skip``."""
        for block in self._blocks(level, d, m):
            size = block.shorter_words * block.codes
            if skip >= size:
                skip -= size
                continue
            first, skip = divmod(skip, block.shorter_words)
            mu_size, nu_size = self._sizes(level, block.d1, block.d2)
            for area, mus, nus in self._areas(level, block):
                for code in range(first, mus * nus):
                    mu = self._array(*mu_size, area, code // nus, False)
                    nu = self._array(*nu_size, block.area - area, code % nus, True)
                    yield _Choice(block, mu, nu, skip)
                    skip = 0
                first = max(0, first - mus * nus)

    def count(self) -> int:
        return sum(self._counts.values())

    def words_from(self, rank: int) -> Iterator[Letters]:
        longest_piece = 1 + _LONGEST_LIST // (1 + self._lengths[-1])
        return in_guarded_pieces(self._words_from(rank), longest_piece)

    def _words_from(self, rank: int) -> Iterator[Letters]:
        for d, count in self._counts.items():
            if rank < count:
                yield from self._words_with(len(self._copies), d, self._maj or 0, int(rank))
            rank = max(0, rank - count)

    def _words_with(self, top: int, d: int, m: int, skip: int = 0) -> Iterator[Letters]:
        """Search depth first, with a stack of our own since k can pass the recursion limit."""
        if not top:
            yield ()
            return
        untried = [self._choices(top, d, m, skip)]
        path: list[_Choice] = []  # one choice for each letter, from the largest down
        longest_list = 0  # the first word is found alone, as it may be the only one wanted
        while untried:
            del path[len(untried) - 1 :]
            if (choice := next(untried[-1], None)) is None:
                untried.pop()
                continue
            path.append(choice)
            block, level = choice.block, top - len(path)
            if level and (block.shorter_words > longest_list or level > _DEEPEST_LIST):
                untried.append(self._choices(level, block.d1, block.m1, choice.skip))
            else:
                yield from self._with_insertions(
                    self._listed(level, block.d1, block.m1), level, path
                )
                longest_list = _LONGEST_LIST // self._lengths[-1]

    def _with_insertions(
        self, words: list[Letters], level: int, path: list[_Choice]
    ) -> list[Letters]:
        """Insert the larger letters into some words on the first ``level`` letters."""
        for letter, choice in zip(self._letters[level:], reversed(path)):
            words = inserted(words, letter, choice.mu, choice.nu)
        return words

    def _statistics(self, word: Letters) -> tuple[int, int]:
        d, m = des_and_maj(word)
        return d, 0 if self._maj is None else m

    def rank(self, word: Letters) -> int:
        d, m = self._statistics(word)
        rank = sum(count for fewer, count in self._counts.items() if fewer < d)
        for level in range(len(self._copies), 0, -1):
            word, mu, nu = gamma(word, self._letters[level - 1])
            d1, m1 = self._statistics(word)
            for block in self._blocks(level, d, m):
                if (block.d1, block.m1) == (d1, m1):
                    break
                rank += block.shorter_words * block.codes
            rank += self._code_rank(level, block, mu, nu) * block.shorter_words
            d, m = d1, m1
        return rank

    def _code_rank(self, level: int, block: _Block, mu: Array, nu: Array) -> int:
        mu_area, mu_rank = self._arrays.area_and_rank(mu)
        _, rank = self._arrays.area_and_rank(nu[::-1])
        for area, mus, nus in self._areas(level, block):
            if area <= mu_area:
                rank += (mu_rank if area == mu_area else mus) * nus
        return rank
