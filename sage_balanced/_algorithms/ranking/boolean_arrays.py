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
from ..constructions.arrays import Array
from ..polynomials.q_analogues import q_binomial

#: An array, as the positions of its T's, from 0.
Positions = tuple[int, ...]

_LONGEST_UNTIMED = 50
_LONG_RUN = 4


class ArrayRanking:
    """Ranks arrays with area up to ``max_area``. With ``None``, every area counts as 0."""

    def __init__(self, max_area: int | None, cache_size: int) -> None:
        self._max_area = max_area
        self._ring = ZZ["q"]
        self._box = lru_cache(cache_size)(self._count_in_box)

    def _count_in_box(self, falses: int, trues: int) -> Any:
        if self._max_area is None:
            return self._ring(Integer(falses + trues).binomial(trues))
        return q_binomial(falses + trues, trues).truncate(self._max_area + 1)

    def counts(self, length: int, weight: int) -> Any:
        """Return the polynomial that counts the arrays by area."""
        falses = length - weight
        if falses < 0:
            return self._ring.zero()
        if self._max_area is not None:  # a box wider than the area is no constraint
            falses, weight = min(falses, self._max_area), min(weight, self._max_area)
        return self._box(max(falses, weight), min(falses, weight))

    def _area_of(self, position: int, earlier_trues: int) -> int:
        return 0 if self._max_area is None else position - earlier_trues

    def area_and_rank(self, array: Array) -> tuple[int, int]:
        """Return the area, and the rank among the arrays of the same length, weight and area."""
        area = rank = 0
        positions = [i for i, entry in enumerate(array) if entry]
        for earlier, position in enumerate(watched(positions, "ranking", growth=1)):
            area += self._area_of(position, earlier)
            rank += int(self.counts(position, earlier + 1)[area])
        return area, rank

    def unrank(self, length: int, weight: int, area: int, rank: int) -> Positions:
        positions: list[int] = []
        with timed("unranking") if length > _LONGEST_UNTIMED else nullcontext():
            while (trues := weight - len(positions)) > 0:
                if length > _LONGEST_UNTIMED:
                    reach(1 - (trues / weight) ** 2)
                length = self._last_position(length, trues, area, rank) + 1
                run = self._final_run(length, trues, area, rank)
                rank -= int(self.counts(length, trues)[area]) - self._ending_in(
                    run, length, trues, area
                )
                area -= run * self._area_of(length, trues)
                positions += range(length - 1, length - 1 - run, -1)
                length -= run
        return tuple(reversed(positions))

    def _ending_in(self, run: int, length: int, weight: int, area: int) -> int:
        """Count the arrays that end in so many T's; they come after all the others."""
        rest = area - run * self._area_of(length, weight)
        return int(self.counts(length - run, weight - run)[rest]) if rest >= 0 else 0

    def _final_run(self, length: int, weight: int, area: int, rank: int) -> int:
        """Return some of the T's that end this array: all of them, if F's are scarce."""
        if weight < _LONG_RUN * (length - weight + 1):
            return 1
        later = int(self.counts(length, weight)[area]) - rank
        runs = range(1, weight + 1)
        return bisect_right(runs, -later, key=lambda r: -self._ending_in(r, length, weight, area))

    def _last_position(self, length: int, weight: int, area: int, rank: int) -> int:
        """Find the longest prefix whose arrays all come before this rank."""
        return bisect_right(range(length), rank, key=lambda p: self.counts(p, weight)[area]) - 1
