"""The costs of the method of gaps."""

import math
from collections.abc import Callable, Iterable
from functools import cache, partial
from itertools import accumulate
from typing import Any, NamedTuple

from ..._runtime.plans import Plan, plan, sample_of
from ..content import Content, shape_of
from ..costs.rates import CALL, JOB, NEW_BYTE, STATEMENT, product_seconds
from ..costs.sizes import WORKING_COPIES, estimated_bits
from .gap_weights import Weights

_BYTES_PER_OBJECT = 150


class _Job(NamedTuple):
    """What the cost depends on."""

    length: int
    #: In the number of words.
    bits: int
    #: From a number of letters to the number of values that each statistic has room for.
    widths: Callable[[int], list[int]]
    #: From the copies of a letter to the number of powers of g in its series.
    powers_of_g: Callable[[int], int]
    #: A bound on the packed exponents that are kept.
    exponents: int
    #: Whether the ends need states of their own.
    has_ends: bool
    #: A bound on the inner gaps, such as follows from a bound on des.
    most_gaps: int

    def _gaps(self, placed: int) -> int:
        return 1 + min(placed, self.length - placed, self.most_gaps)

    def _states(self, placed: int) -> int:
        return self._gaps(placed) * (4 if self.has_ends else 1)

    def _moves_per_state(self, n: int, placed: int) -> float:
        results = min(n, self._gaps(placed)) + min(n, self._gaps(placed + n))
        return results * (2.25 if self.has_ends else 1)

    def _length_of_weight(self, letters: int) -> int:
        """Bound the packed exponent that so many letters give."""
        *_, last = self.widths(letters) or [1]
        return min(self.exponents, (last - 1) * math.prod(self.widths(self.length)[:-1]) + 1)

    def _digits(self, n: int) -> int:
        """Return the length of the coefficient of u^n in a series."""
        return self.powers_of_g(n) * math.prod(self.widths(n))

    def _value_bytes(self, placed: int) -> int:
        terms = min(self.exponents, 1 + self._length_of_weight(placed) // 2)
        return terms * (8 + self.bits * placed // self.length // 8)

    def _series_bytes(self, n: int) -> int:
        terms = (n + 1) * self._digits(n)
        bits = n * math.ceil(math.log2(self.length + 1))
        return terms * (8 + min(bits, self.bits) // 16)

    def placing_seconds(self, n: int, placed: int) -> float:
        """Estimate one letter with n copies, after so many smaller letters."""
        each = CALL / 2 + self._value_bytes(placed) * NEW_BYTE / 4
        if math.prod(self.widths(1)) > 1:
            size = self._value_bytes(placed)
            term_by_term = size * self._length_of_weight(n) * NEW_BYTE / 3
            each = 2 * CALL + min(term_by_term, product_seconds(size) / 2)
        return self._states(placed) * self._moves_per_state(n, placed) * each

    def preparing_seconds(self, n: int, placed: int) -> float:
        """Estimate the weights for the letters with n copies, from the point with most gaps."""
        powers, ends = min(n, self._gaps(placed)), 9 if self.has_ends else 1
        products = (40 + ends * (powers + 4)) * (
            5 * CALL + product_seconds(self._series_bytes(n)) / 2
        )
        digits = self._digits(n)
        one_state = powers * (3 * CALL + digits * STATEMENT / 4) + 2 * digits * STATEMENT
        return JOB + products + ends * self._gaps(placed) * one_state

    def preparing_bytes(self, n: int, placed: int) -> int:
        series = (WORKING_COPIES + (20 if self.has_ends else 6)) * self._series_bytes(n)
        weight = (
            _BYTES_PER_OBJECT
            + 8 * self._length_of_weight(n)
            + self._series_bytes(n) // (2 * n * n + 3)
        )
        return series + int(self._states(placed) * self._moves_per_state(n, placed)) * weight

    def values_bytes(self) -> int:
        """Estimate the states before and after a letter, a little past the middle of the word."""
        placed = (2 * self.length + 2) // 3
        return 3 * self._states(placed) * (_BYTES_PER_OBJECT + self._value_bytes(placed))


def _job(content: Content, weights: Weights) -> _Job:
    length, des = sum(content), weights.most_des
    return _Job(
        length=length,
        bits=estimated_bits(shape_of(content), des),
        widths=cache(lambda letters: weights.packing(letters).widths),
        powers_of_g=weights.powers_of_g,
        exponents=weights.wanted_exponents(weights.packing(length)),
        has_ends=not weights.ends_are_ordinary,
        most_gaps=length if des is None else des + 1,  # each inner gap is left by a descent
    )


def gaps_plan(content: Content, weights: Weights, run: Callable[[Iterable[float]], Any]) -> Plan:
    """``run`` takes the share of each letter in the progress bar."""
    job = _job(content, weights)
    copies = [n for n in content if n]
    letters = list(zip(copies, accumulate(copies, initial=0)))
    # The weights for each number of copies are found once. The middle of the word has most gaps.
    busiest = dict(sorted(letters, key=lambda letter: -abs(2 * letter[1] - job.length)))
    sampled = [job.placing_seconds(n, placed) for n, placed in sample_of(letters)]
    seconds = len(letters) * sum(sampled) / len(sampled)
    seconds += sum(job.preparing_seconds(n, placed) for n, placed in busiest.items())
    size = job.values_bytes() + sum(job.preparing_bytes(*letter) for letter in busiest.items())
    shares = (job.placing_seconds(n, placed) for n, placed in letters)
    return plan(partial(run, shares), seconds, scratch=size)
