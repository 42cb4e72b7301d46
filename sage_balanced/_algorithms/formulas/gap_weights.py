"""For the method of gaps: what a run weighs, and the series that add up those weights.

Several exponents are packed into one, so each needs a bound. With a bound d on des, every term
with more descents is dropped after each product, and the other exponents then stay small too.
"""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import chain, product
from typing import Any

from sage.rings.integer_ring import ZZ

from ..states.packing import Packing
from ..statistics.up_down import Factors, occurrences_in_run

#: The symbols before and after a letter.
Sides = tuple[str, str]

_ALL_SIDES = list(product("^UDL", "UDL$"))
_AFTER_A_DESCENT = list(product("D", "UDL$"))
_WITHIN_A_RISE = list(product("UL", "UL"))
_OTHER_SIDES = [sides for sides in _ALL_SIDES if sides not in _AFTER_A_DESCENT + _WITHIN_A_RISE]


def _sides_charged(factor: str) -> str:
    """Charge a long factor to one of its letters. With few descents, few stand beside a D."""
    return factor[-2:] if factor[-1] in "D$" else factor[:2]


class Weights:
    """The weight of a run: 0 if it is forbidden, or else what it adds to each statistic."""

    def __init__(
        self, counted: Sequence[Factors], forbidden: Factors, most_des: int | None
    ) -> None:
        """If there is a bound on des, then des must be the last statistic."""
        self._counted, self._forbidden, self.most_des = counted, forbidden, most_des
        self._statistics = len(counted)
        charged = [list(map(_sides_charged, factors)) for factors in counted]
        #: A bound on what one letter adds, by its sides. A forbidden pair is left out.
        self._bounds = {
            (a, b): [each.count(a) + each.count(a + b) for each in charged]
            for a, b in _ALL_SIDES
            if a not in forbidden and a + b not in forbidden
        }

    def of_run(self, a: str, copies: int, b: str) -> list[int] | None:
        """Return what a run between the symbols a and b adds, or ``None`` if it is forbidden."""

        def value(factors: Factors) -> int:
            return sum(occurrences_in_run(factor, a, copies, b) for factor in factors)

        return None if value(self._forbidden) else list(map(value, self._counted))

    def _most_added(self, among: Iterable[Sides]) -> list[int]:
        allowed = [self._bounds[sides] for sides in among if sides in self._bounds]
        return [max((added[i] for added in allowed), default=0) for i in range(self._statistics)]

    def _largest_with_few_descents(self, letters: int, most_des: int) -> list[int]:
        """Bound the statistics in a product, before its unwanted terms are dropped.

        Each factor has at most d descents, or is a single run with one. So at most 2d + 1 runs
        follow a descent. One more run can start in each of the d + 1 inner gaps. Only the last
        letters of these runs, and three letters at the ends of the word, have other sides.
        """
        after_descent = self._most_added(_AFTER_A_DESCENT)
        within_rise, other = self._most_added(_WITHIN_A_RISE), self._most_added(_OTHER_SIDES)
        return [
            (2 * most_des + 1) * after_descent[i]
            + letters * within_rise[i]
            + (3 * most_des + 5) * other[i]
            for i in range(self._statistics)
        ]

    def packing(self, letters: int) -> Packing:
        """Pack the values that so many letters can give into one exponent, of the variable t."""
        largest = [letters * most for most in self._most_added(_ALL_SIDES)]
        if self.most_des is not None:
            other_bounds = self._largest_with_few_descents(letters, self.most_des)
            largest = list(map(min, largest, other_bounds))
        return Packing.from_zero([each + 1 for each in largest])

    def powers_of_g(self, copies: int) -> int:
        """Return how many exponents of g, from 0 on, a series for these copies has room for."""
        if self.most_des is None:
            return 2 * copies + 3
        # One gap for each run that _largest_with_few_descents allows, and one at each end.
        return min(2 * copies + 3, 3 * self.most_des + 5)

    def wanted_exponents(self, packing: Packing) -> int:
        """Return the exponent of t from which on there are too many descents."""
        if self.most_des is None:
            return packing.size
        return min(packing.size, packing.strides[-1] * (self.most_des + 1))

    @cached_property
    def ends_are_ordinary(self) -> bool:
        """Whether the word weighs the same with a smallest letter added at both ends."""
        inner = {"^": "U", "$": "D"}
        # Whether a factor occurs in a run can change only at these lengths.
        lengths = {
            len(f) + more for f in chain(self._forbidden, *self._counted) for more in (-1, 0)
        }
        return all(
            self.of_run(a, copies, b) == self.of_run(inner.get(a, a), copies, inner.get(b, b))
            for copies in lengths - {0}
            for a, b in product("^UD", "UD$")
        )


class Series:
    """Series in u, g and t as far as u^n, held in FLINT's one variable: t varies fastest."""

    def __init__(self, n: int, weights: Weights) -> None:
        self._n, self._weights, self.packing = n, weights, weights.packing(n)
        self.g_stride = self.packing.size
        self._wanted = weights.wanted_exponents(self.packing)
        self._drops_terms = self._wanted < self.g_stride
        self._u_stride = self.g_stride * weights.powers_of_g(n)
        self._stop = self._u_stride * (n + 1)
        self.one = ZZ["t"].one()
        self.g = self.one.shift(self.g_stride)
        #: From a and b to R_ab, which has a term for each length of a run.
        self.run = cache(self._run)

    def _with_few_descents(self, series: Any) -> Any:
        if not self._drops_terms:
            return series
        terms = series.dict().items()
        return ZZ["t"]({e: c for e, c in terms if e % self.g_stride < self._wanted})

    def times(self, first: Any, *others: Any) -> Any:
        for other in others:
            first = self._with_few_descents(first.multiplication_trunc(other, self._stop))
        return first

    def geometric(self, ratio: Any) -> Any:
        """Return 1 / (1 - r)."""
        if not self._drops_terms:
            return (self.one - ratio).inverse_series_trunc(self._stop)
        # As (1 + r)(1 + r^2)(1 + r^4)..., since terms must be dropped along the way.
        total = self.one + ratio
        while ratio := self.times(ratio, ratio):
            total += self.times(total, ratio)
        return total

    def _run(self, a: str, b: str) -> Any:
        runs = ((m, self._weights.of_run(a, m, b)) for m in range(1, self._n + 1))
        exponents = [m * self._u_stride + self.packing.number(w) for m, w in runs if w is not None]
        return ZZ["t"](dict.fromkeys(exponents, 1))

    def coefficient_of_last_power(self, series: Any) -> Any:
        return series.shift(-self._n * self._u_stride)
