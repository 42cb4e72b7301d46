"""The coefficients of a set that has no formula."""

from functools import cache
from typing import Any

from ..._algorithms.coefficients import Part, Rows, rows_from_terms
from ..._algorithms.content import Shape
from ..._algorithms.planning.sources import Given
from ..._algorithms.polynomials.building import generating_polynomial
from ..._algorithms.statistics.definitions import DES, MAJ, Statistic
from ..._runtime.plans import Plan, ready
from ..finite import FiniteWordSet
from .tally import by_the_fastest


class Tallied(Given):
    """They are tallied when first needed. For one variable, one statistic is enough.

    It asks the set for its size, so that set's selection must find ``size`` without its source.
    """

    def __init__(self, words: FiniteWordSet, shape: Shape) -> None:
        super().__init__(Part(shape), self._tally_both)
        self._words = words
        self._by_one = cache(self._tally_one)

    def _tally_both(self) -> Rows:
        counts: Any = by_the_fastest(self._words, [DES, MAJ], None, None)
        return rows_from_terms(counts)

    def _tally_one(self, statistic: Statistic, variable: str) -> Any:
        return generating_polynomial(
            by_the_fastest(self._words, [statistic], None, None), (variable,)
        )

    def descent_polynomial(self) -> list[Plan]:
        return ready(self._by_one(DES, "x"))

    def major_polynomial(self) -> list[Plan]:
        return ready(self._by_one(MAJ, "q"))

    def size(self) -> list[Plan]:
        return ready(self._words.cardinality())

    def constant_term(self) -> list[Plan]:
        return ready(int(self._words._whole.first() in self._words))
