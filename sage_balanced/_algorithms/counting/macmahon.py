"""MacMahon's formula, C(x, q) = prod_{i=0..N} (1 - x q^i) sum_j x^j prod_letters [n + j, j]."""

from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import share, steps
from ..content import (
    Shape,
    estimated_bits,
    largest_des,
    largest_maj,
    length_of,
    series_bits,
    series_coefficient,
)
from ..polynomials.costs import WORKING_COPIES, product_seconds
from ..polynomials.q_analogues import q_binomial, q_multinomial
from .coefficients import EMPTY_ROW, Part, Rows, Window, selected, trimmed_row


def series_term(shape: Shape, j: int, precision: int) -> Any:
    """Return the product of the [n + j, j] over the letters, below q^precision."""
    term = ZZ["q"].one()
    for n, letters in shape:
        binomial = q_binomial(n + j, j)
        # FLINT has a faster way to a whole power of a short polynomial.
        is_short = n * j * letters <= 2 * precision and n * j < 4
        power = binomial**letters if is_short else binomial.power_trunc(letters, precision)
        term = term.multiplication_trunc(power, precision)
    return term


def macmahon_rows(shape: Shape, corner: Window) -> Rows:
    """Return the coefficients inside a window. It is slow, and serves as a check."""
    precision, numbers = corner.max_maj + 1, range(corner.max_des + 1)
    with share(0, 0.2):
        series = [series_term(shape, j, precision) for j in steps(numbers, numbers)]
    with share(0.2, 1):
        for i in steps(range(length_of(shape) + 1)):
            for d in steps(numbers[:0:-1]):
                series[d] -= series[d - 1].shift(i).truncate(precision)
    return tuple(trimmed_row(0, [int(c) for c in row]) for row in series)


def rows_plan(part: Part) -> Plan:
    def run() -> Rows:
        rows = enumerate(macmahon_rows(part.shape, part.window))
        return tuple(selected(r, part.maj) if part.des in (None, d) else EMPTY_ROW for d, r in rows)

    (max_des, max_maj), length = part.window, length_of(part.shape)
    cells, bits = (max_des + 1) * (max_maj + 1), working_bits(part.shape, max_des)
    return plan(run, cells * length * (1e-7 + bits * 2e-10), cells * (40 + bits // 12))


def working_bits(shape: Shape, max_des: int) -> int:
    """Bound the bits in a term of the series times a coefficient of (1 - x)^(N + 1)."""
    length = length_of(shape)
    return series_bits(shape, max_des) + min(length, max_des * length.bit_length())


def descent_polynomial(shape: Shape, max_des: int) -> Any:
    """Return C(x, 1) up to ``x^max_des``, by the formula at q = 1."""
    ring, degrees = ZZ["x"], range(max_des + 1)
    with share(0, 0.2):
        series = [series_coefficient(shape, j) for j in steps(degrees)]
    factors, coefficient = [], Integer(1)
    for j in degrees:  # of (1 - x)^(N + 1)
        factors.append(coefficient)
        coefficient = -coefficient * (length_of(shape) + 1 - j) // (j + 1)
    return ring(series).multiplication_trunc(ring(factors), max_des + 1)


def descent_plan(shape: Shape, max_des: int | None = None) -> Plan:
    top = largest_des(shape) if max_des is None else max_des
    size = (top + 1) * (8 + working_bits(shape, top) // 8)
    seconds = 2 * product_seconds(size) + top * 2e-6
    return plan(lambda: descent_polynomial(shape, top), seconds, size, (WORKING_COPIES + 4) * size)


def major_plan(shape: Shape) -> Plan:
    """Plan C(1, q), which MacMahon showed to be the q-multinomial coefficient."""
    size = (largest_maj(shape) + 1) * (24 + estimated_bits(shape) // 8)
    return plan(
        lambda: q_multinomial(shape), 2 * product_seconds(size), size, WORKING_COPIES * size
    )
