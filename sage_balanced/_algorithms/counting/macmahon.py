"""MacMahon's formula, C(x, q) = prod_{i=0..N} (1 - x q^i) sum_j x^j prod_letters [n + j, j]."""

from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, plan
from ..content import Shape, estimated_bits, largest_des, largest_maj, length_of, series_bits
from ..polynomials.q_analogues import q_binomial, q_multinomial
from .coefficients import Part, Rows, Window, select, trimmed_row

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


def rows_plan(part: Part) -> Plan:
    corner = part.window
    bits = _working_bits(part.shape, corner.max_des)
    size = 2 * (corner.max_des + 1) * (corner.max_maj + 1) * (40 + bits // 8)
    return plan(lambda: select(macmahon_rows(part.shape, corner), part.des, part.maj), 0, size)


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


def descent_plan(shape: Shape) -> Plan:
    top = largest_des(shape)
    return plan(lambda: descent_polynomial(shape, top), 0, descent_polynomial_bytes(shape, top))


def _working_bits(shape: Shape, max_des: int) -> int:
    """Bound the bits in a term of the series times a coefficient of (1 - x)^(N + 1)."""
    length = length_of(shape)
    return series_bits(shape, max_des) + min(length, max_des * length.bit_length())


def major_plan(shape: Shape) -> Plan:
    """Plan C(1, q), which MacMahon showed to be the q-multinomial coefficient."""
    size = _WORKING_COPIES * (largest_maj(shape) + 1) * (8 + estimated_bits(shape) // 8)
    return plan(lambda: q_multinomial(shape), 0, size)
