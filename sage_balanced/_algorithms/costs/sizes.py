"""The number of coefficients, and of their bits, without computing any."""

import math
from functools import lru_cache
from typing import NamedTuple

from ..coefficients import Part, row_span
from ..content import Shape, largest_des, length_of

#: A product in GMP or FLINT takes several times the room of its result.
WORKING_COPIES = 8
_ROWS_SAMPLED = 16


def _factorial_bits(n: int) -> float:
    return math.lgamma(n + 1) / math.log(2)


def binomial_bits(top: int, bottom: int) -> float:
    return _factorial_bits(top) - _factorial_bits(bottom) - _factorial_bits(top - bottom)


def series_bits(shape: Shape, j: int) -> int:
    """Estimate the bits in the coefficient of ``x^j`` in MacMahon's series at q = 1."""
    return int(sum(letters * binomial_bits(n + j, j) for n, letters in shape)) + 1


def log2_of_count(shape: Shape) -> float:
    repeats = sum(letters * _factorial_bits(copies) for copies, letters in shape)
    return _factorial_bits(length_of(shape)) - repeats


def estimated_bits(shape: Shape, max_des: int | None = None) -> int:
    """Estimate the bits in the number of words, or of those with at most ``max_des`` descents."""
    bits = int(log2_of_count(shape)) + 1
    return bits if max_des is None else min(bits, series_bits(shape, max_des))


def row_bits(shape: Shape, d: int) -> int:
    """Estimate the bits in a row's total, by the first term of the formula from either end."""
    from_top = sum(letters * binomial_bits(length_of(shape) - d, n) for n, letters in shape)
    return min(estimated_bits(shape, d), int(from_top) + 1)


def column_bits(shape: Shape, stop: int) -> int:
    """Estimate the bits in ``q_analogues.column_bound``."""
    return int(binomial_bits(stop + largest_des(shape), stop)) + 1


class Extent(NamedTuple):
    """How many rows and terms some coefficients fill, and the bits in an average one."""

    rows: int
    terms: int
    bits: int

    @property
    def bytes(self) -> int:
        """As rows, whose two halves share their integers."""
        return self.terms * (24 + self.bits // 15)


@lru_cache(64)
def extent_of(part: Part) -> Extent:
    shape, numbers = part.shape, part.des_values
    if not numbers:
        return Extent(0, 1, 0)
    sampled = numbers[:: -(-len(numbers) // _ROWS_SAMPLED)]
    terms, bits = len(numbers), max(row_bits(shape, d) for d in sampled)
    if part.maj is None:
        terms = terms * sum(len(row_span(shape, d)) for d in sampled) // len(sampled)
    else:
        bits = min(bits, column_bits(shape, min(part.maj, part.degrees[1] - part.maj) + 1))
    return Extent(len(numbers), terms, bits * 2 // 3)
