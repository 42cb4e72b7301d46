"""Count and rank boolean arrays by length, weight and area.

The *area* of an array is its number of pairs of an F with a later T, and q-binomials count
by it. Arrays are ordered by the position of their last T, then of the one before, and so on.
"""

from bisect import bisect_right
from contextlib import nullcontext
from functools import lru_cache
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.progress import reach, timed, watched
from ..array.q_analogues import q_binomial
from ..paper.arrays import Array

#: An array, as the positions of its T's, from 0.
Positions = tuple[int, ...]

_LONGEST_UNTIMED = 50
_LONG_RUN = 4


class ArrayRanking:
    """Ranks the arrays whose area is within ``margin`` of 0, or of the largest possible.

    Reversing an array shows that the two ends have the same counts. With ``None`` for the
    margin, every area counts as 0.
    """

    def __init__(self, margin: int | None, cache_size: int) -> None:
        self._margin = margin
        self._box = lru_cache(cache_size)(self._count_in_box)

    def _count_in_box(self, falses: int, trues: int) -> Any:
        if self._margin is None:
            return ZZ["q"](Integer(falses + trues).binomial(trues))
        return q_binomial(falses + trues, trues, self._margin + 1)

    def largest_area(self, length: int, weight: int) -> int:
        return weight * self._area_of(length, weight)

    def counts(self, length: int, weight: int) -> Any:
        """Return the polynomial that counts the arrays by area, as far as the margin."""
        sides = [length - weight, weight]
        if self._margin is not None:  # a box wider than the area is no constraint
            sides = [min(side, self._margin) for side in sides]
        return self._box(max(sides), min(sides))

    def count(self, length: int, weight: int, area: int) -> int:
        nearer = min(area, self.largest_area(length, weight) - area)
        return 0 if weight > length or nearer < 0 else int(self.counts(length, weight)[nearer])

    def _area_of(self, position: int, earlier_trues: int) -> int:
        return 0 if self._margin is None else position - earlier_trues

    def area_and_rank(self, array: Array) -> tuple[int, int]:
        """Return the area, and the rank among the arrays of the same length, weight and area."""
        area = rank = 0
        positions = [i for i, entry in enumerate(array) if entry]
        for earlier, position in enumerate(watched(positions, "ranking", growth=1)):
            area += self._area_of(position, earlier)
            rank += self.count(position, earlier + 1, area)
        return area, rank

    def unrank(self, length: int, weight: int, area: int, rank: int) -> Positions:
        positions: list[int] = []
        with timed("unranking") if length > _LONGEST_UNTIMED else nullcontext():
            while (trues := weight - len(positions)) > 0:
                if length > _LONGEST_UNTIMED:
                    reach(1 - (trues / weight) ** 2)
                length = self._last_position(length, trues, area, rank) + 1
                run = self._final_run(length, trues, area, rank)
                rank -= self.count(length, trues, area) - self._ending_in(run, length, trues, area)
                area -= run * self._area_of(length, trues)
                positions += range(length - 1, length - 1 - run, -1)
                length -= run
        return tuple(reversed(positions))

    def _ending_in(self, run: int, length: int, weight: int, area: int) -> int:
        """Count the arrays that end in so many T's; they come after all the others."""
        return self.count(length - run, weight - run, area - run * self._area_of(length, weight))

    def _final_run(self, length: int, weight: int, area: int, rank: int) -> int:
        """Return some of the T's that end this array: all of them, if F's are scarce."""
        if weight < _LONG_RUN * (length - weight + 1):
            return 1
        later = self.count(length, weight, area) - rank
        runs = range(1, weight + 1)
        return bisect_right(runs, -later, key=lambda r: -self._ending_in(r, length, weight, area))

    def _last_position(self, length: int, weight: int, area: int, rank: int) -> int:
        """Find the longest prefix whose arrays all come before this rank."""
        return bisect_right(range(length), rank, key=lambda p: self.count(p, weight, area)) - 1
