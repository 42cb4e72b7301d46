"""MacMahon's formula, C(x, q) = prod_{i=0..N} (1 - x q^i) sum_j x^j prod_letters [n + j, j]."""

from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.progress import share, tracked
from ..coefficients import Rows, Window, trimmed_row
from ..content import Shape, length_of, series_coefficient
from .q_analogues import binomial_product


def macmahon_rows(shape: Shape, corner: Window) -> Rows:
    """Return the coefficients inside a window. It is slow, and serves as a check."""
    stop, numbers = corner.max_maj + 1, range(corner.max_des + 1)
    with share(0, 0.2):
        series = [
            binomial_product([(n + j, j, letters) for n, letters in shape], stop)
            for j in tracked(numbers, numbers)
        ]
    with share(0.2, 1):
        for i in tracked(range(length_of(shape) + 1)):
            for d in tracked(numbers[:0:-1]):
                series[d] -= series[d - 1].shift(i).truncate(stop)
    return tuple(trimmed_row(0, [int(c) for c in row]) for row in series)


def descent_polynomial(shape: Shape, max_des: int) -> Any:
    """Return C(x, 1) up to ``x^max_des``, by the formula at q = 1."""
    ring, degrees = ZZ["x"], range(max_des + 1)
    with share(0, 0.2):
        series = [series_coefficient(shape, j) for j in tracked(degrees)]
    factors, coefficient = [], Integer(1)
    for j in degrees:  # of (1 - x)^(N + 1)
        factors.append(coefficient)
        coefficient = -coefficient * (length_of(shape) + 1 - j) // (j + 1)
    return ring(series).multiplication_trunc(ring(factors), max_des + 1)
