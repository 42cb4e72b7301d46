"""Count, list and rank the words with given des and maj, through Gamma.

Inserting n copies of a largest letter into u, of length N with d1 descents, to make d2 new
descents, takes mu of length N - d1 and weight d2, and nu of length n + d1 and weight n - d2:

    maj(w) = maj(u) + d2 (d1 + d2) + area(mu) + area(nu reversed).

Every count is a sum of positive terms, so nothing is filtered or rejected. When only des is
given, the same code runs at q = 1, with every maj and area taken as 0.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate
from typing import Any, NamedTuple

from ..._kernels.letters import des_and_maj
from ..._runtime.plans import Plan, cached, plan, solve
from ..constructions.arrays import Array
from ..constructions.gamma import gamma, gamma_inverse
from ..content import Content, Letters, Shape, estimated_bits, length_of, shape_of
from ..counting.coefficients import Rows, estimated_bytes, trimmed_row, window
from ..counting.macmahon import descent_polynomial, descent_polynomial_bytes
from ..counting.recurrence import recurrence_rows, rows_of_prefixes
from .boolean_arrays import ArrayRanking
from .lexicographic import Ranking

_BYTES_OF_Q_BINOMIALS = 10**8
_BYTES_PER_LEVEL = 120


class _Block(NamedTuple):
    """The words w whose u = w_{-k} has given des and maj."""

    d1: int
    m1: int
    d2: int
    area: int  # of mu and nu together
    shorter_words: int  # the choices of u
    codes: int  # the choices of (mu, nu)


class _Choice(NamedTuple):
    """One (mu, nu) of a block, and the rank of the first u to go with it."""

    block: _Block
    mu: Array
    nu: Array
    skip: int


def table_bytes(shape: Shape, des: int | None, maj: int | None) -> int:
    """Estimate the table of counts for one content."""
    corner = window(shape, des, maj)
    levels = _BYTES_PER_LEVEL * sum(count for _, count in shape)
    if maj is None:
        return levels + descent_polynomial_bytes(shape, corner.max_des)
    return levels + estimated_bytes(shape, corner)


def all_tables_bytes(shape: Shape, des: int | None, maj: int | None) -> int:
    """Estimate the tables for all the initial segments of the alphabet."""
    corner = window(shape, des, maj)
    if maj is None:
        typical = (corner.max_des + 1) * (200 + estimated_bits(shape, corner.max_des) // 16)
    else:
        typical = estimated_bytes(shape, corner) // 4
    return table_bytes(shape, des, maj) + typical * sum(count for _, count in shape)


class GammaRanking(Ranking):
    """The words of one content with given des, maj or both.

    They are ordered by des, then from the largest letter down by: d2, maj(u), the area of
    mu, mu, nu reversed, and last u itself.
    """

    def __init__(self, content: Content, des: int | None, maj: int | None) -> None:
        shape = shape_of(content)
        # Unused letters have no level.
        self._letters = [letter for letter, n in enumerate(content, 1) if n]
        self._copies = [n for n in content if n]
        self._lengths = [0, *accumulate(self._copies)]
        self._des, self._maj = des, maj
        corner = window(shape, des, maj)
        self._descent_numbers = [d for d in range(corner.max_des + 1) if des in (None, d)]
        if maj is not None and maj > corner.max_maj:
            self._descent_numbers = []
        most = max(self._copies, default=0)
        terms = 1 if maj is None else min(corner.max_maj, most * length_of(shape)) + 1
        largest = 200 + terms * (16 + min(estimated_bits(shape), most * 32) // 8)
        cache_size = max(64, _BYTES_OF_Q_BINOMIALS // largest)
        self._arrays = ArrayRanking(None if maj is None else corner.max_maj, cache_size)
        self._codes = lru_cache(cache_size)(self._count_codes)
        self._tables: dict[int, Rows] = {}
        self._counts: dict[int, int] | None = None

    def _table(self, level: int) -> Rows:
        """Count the words on the first ``level`` letters by des and maj."""
        if level not in self._tables:
            shape = shape_of(tuple(self._copies[:level]))
            corner = window(shape, self._des, self._maj)
            if self._maj is None:
                counts = descent_polynomial(shape, corner.max_des)
                self._tables[level] = tuple(trimmed_row(0, [int(c)]) for c in counts)
            elif level == len(self._copies) - 1:  # the only table that counting needs
                self._tables[level] = recurrence_rows(shape, corner)
            else:
                self._tables.update(enumerate(rows_of_prefixes(self._copies[:level], corner)))
        return self._tables[level]

    def _sizes(self, level: int, d1: int, d2: int) -> tuple[tuple[int, int], tuple[int, int]]:
        """Return the length and weight of mu and of nu."""
        n = self._copies[level - 1]
        return (self._lengths[level - 1] - d1, d2), (n + d1, n - d2)

    def _array_counts(self, level: int, d1: int, d2: int) -> tuple[Any, Any]:
        mu_size, nu_size = self._sizes(level, d1, d2)
        return self._arrays.counts(*mu_size), self._arrays.counts(*nu_size)

    def _count_codes(self, level: int, d1: int, d2: int) -> list[int]:
        """Count the pairs (mu, nu) by their total area."""
        mus, nus = self._array_counts(level, d1, d2)
        return [int(c) for c in mus.multiplication_trunc(nus, (self._maj or 0) + 1)]

    def _blocks(self, level: int, d: int, m: int) -> Iterator[_Block]:
        table = self._table(level - 1)
        for d2 in range(max(0, d - len(table) + 1), min(d, self._copies[level - 1]) + 1):
            d1, rest = d - d2, 0 if self._maj is None else m - d2 * d
            row = table[d1]
            if rest < row.start:
                continue
            codes = self._codes(level, d1, d2)
            for m1 in range(max(row.start, rest - len(codes) + 1), min(row.stop, rest + 1)):
                yield _Block(d1, m1, d2, rest - m1, row.values[m1 - row.start], codes[rest - m1])

    def _areas(self, level: int, block: _Block) -> Iterator[tuple[int, int, int]]:
        """Yield each area of mu, with the number of mu's and of nu's that go with it."""
        mus, nus = self._array_counts(level, block.d1, block.d2)
        for area in range(max(0, block.area - nus.degree()), min(block.area, mus.degree()) + 1):
            yield area, int(mus[area]), int(nus[block.area - area])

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
                    mu = self._arrays.unrank(*mu_size, area, code // nus)
                    nu = self._arrays.unrank(*nu_size, block.area - area, code % nus)[::-1]
                    yield _Choice(block, mu, nu, skip)
                    skip = 0
                first = max(0, first - mus * nus)

    def counts_by_des(self) -> dict[int, int]:
        """Count the words with each number of descents; this takes only the last table."""
        if self._counts is None:
            level, m = len(self._copies), self._maj or 0
            self._counts = {
                d: sum(b.shorter_words * b.codes for b in self._blocks(level, d, m)) if level else 1
                for d in self._descent_numbers
            }
        return self._counts

    def count(self) -> int:
        return sum(self.counts_by_des().values())

    def words_from(self, rank: int) -> Iterator[Letters]:
        for d, count in self.counts_by_des().items():
            if rank < count:
                yield from self._words_with(d, rank)
            rank = max(0, rank - count)

    def _words_with(self, d: int, skip: int) -> Iterator[Letters]:
        """Search depth first, with a stack of our own since k can pass the recursion limit."""
        top = len(self._copies)
        if not top:
            yield ()
            return
        stack = [self._choices(top, d, self._maj or 0, skip)]
        path: list[_Choice] = []
        while stack:
            del path[len(stack) - 1 :]
            choice = next(stack[-1], None)
            if choice is None:
                stack.pop()
                continue
            path.append(choice)
            if len(path) < top:
                block = choice.block
                stack.append(self._choices(top - len(path), block.d1, block.m1, choice.skip))
                continue
            word: Letters = ()
            for letter, (_, mu, nu, _) in zip(self._letters, reversed(path)):
                word = gamma_inverse(word, mu, nu, letter)
            yield word

    def _statistics(self, word: Letters) -> tuple[int, int]:
        d, m = des_and_maj(word)
        return d, 0 if self._maj is None else m

    def rank(self, word: Letters) -> int:
        d, m = self._statistics(word)
        rank = sum(count for fewer, count in self.counts_by_des().items() if fewer < d)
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


def subset_ranking(content: Content, des: int | None, maj: int | None) -> Ranking:
    def plans() -> list[Plan]:
        size = all_tables_bytes(shape_of(content), des, maj)
        return [plan(lambda: GammaRanking(content, des, maj), 0, size)]

    instead = "Give des= alone, or smaller values, or fewer letters"
    return solve("ranking these words", cached(("ranking", content, des, maj), plans), instead)
