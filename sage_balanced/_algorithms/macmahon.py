"""MacMahon's formula, C(x, q) = prod_{i=0..N} (1 - x q^i) sum_j x^j prod_letters [n + j, j]."""

from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .coefficients import Rows, Window, trimmed_row
from .content import Shape, estimated_bits, largest_maj, length_of, series_bits
from .q_analogues import q_binomial, q_multinomial

# FLINT's products take several times the room of their results.
_WORKING_COPIES = 14


def macmahon_rows(shape: Shape, corner: Window) -> Rows:
    """Return the coefficients inside a window. It is slow, and serves as a check."""
    ring, precision = ZZ["q"], corner.max_maj + 1
    series = []
    for j in range(corner.max_des + 1):
        term = ring.one()
        for n, letters in shape:
            power = q_binomial(n + j, j).power_trunc(letters, precision)
            term = term.multiplication_trunc(power, precision)
        series.append(term)
    for i in range(length_of(shape) + 1):
        for d in range(corner.max_des, 0, -1):
            series[d] -= series[d - 1].shift(i).truncate(precision)
    return tuple(trimmed_row(0, [int(c) for c in row]) for row in series)


def macmahon_rows_bytes(shape: Shape, corner: Window) -> int:
    bits = _working_bits(shape, corner.max_des)
    return 2 * (corner.max_des + 1) * (corner.max_maj + 1) * (40 + bits // 8)


def descent_polynomial(shape: Shape, max_des: int) -> Any:
    """Return C(x, 1) up to ``x^max_des``, by the formula at q = 1."""
    ring, degrees = ZZ["x"], range(max_des + 1)
    series = [prod(Integer(n + j).binomial(j) ** letters for n, letters in shape) for j in degrees]
    factors, coefficient = [], Integer(1)
    for j in degrees:  # of (1 - x)^(N + 1)
        factors.append(coefficient)
        coefficient = -coefficient * (length_of(shape) + 1 - j) // (j + 1)
    return ring(series).multiplication_trunc(ring(factors), max_des + 1)


def descent_polynomial_bytes(shape: Shape, max_des: int) -> int:
    return _WORKING_COPIES * (max_des + 1) * (8 + _working_bits(shape, max_des) // 8)


def _working_bits(shape: Shape, max_des: int) -> int:
    """Bound the bits in a term of the series times a coefficient of (1 - x)^(N + 1)."""
    length = length_of(shape)
    return series_bits(shape, max_des) + min(length, max_des * length.bit_length())


def major_polynomial(shape: Shape) -> Any:
    """Return C(1, q), which MacMahon showed to be the q-multinomial coefficient."""
    return q_multinomial(shape)


def major_polynomial_bytes(shape: Shape) -> int:
    return _WORKING_COPIES * (largest_maj(shape) + 1) * (8 + estimated_bits(shape) // 8)
