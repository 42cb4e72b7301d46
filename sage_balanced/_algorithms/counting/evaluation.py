"""The rows of C at one value of q, in any commutative ring, with no array.

MacMahon's formula needs no division if the q-binomials come from the q-Pascal rule.
"""

import math
from itertools import accumulate, repeat
from operator import mul
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.power_series_ring_element import PowerSeries

from ..._runtime.plans import Plan, Stage, plan
from ..._runtime.progress import reach, share, steps
from ..content import Shape, length_of, series_bits
from ..polynomials.costs import (
    WORKING_COPIES,
    bits_in,
    has_fast_polynomials,
    operation_seconds,
    product_seconds,
    size_at,
)
from .coefficients import Part

# Below this many operations, a loop is quicker than making a polynomial ring.
_LONGEST_LOOP = 10**4


def _series(shape: Shape, q: Any, top: int) -> list[Any]:
    """Return the products of the [n + j, j] over the letters, for j up to ``top``."""
    one = q.parent().one()
    powers = list(accumulate(repeat(q, top), mul, initial=one))
    binomials, products, letters_with = [one] * (top + 1), [one] * (top + 1), dict(shape)
    for n in steps(range(1, max(letters_with, default=0) + 1)):
        for j in range(1, top + 1):
            binomials[j] = binomials[j - 1] + powers[j] * binomials[j]
        if n in letters_with:
            products = [p * b ** letters_with[n] for p, b in zip(products, binomials)]
    return products


def _times_factors_by_loop(series: list[Any], q: Any, length: int) -> list[Any]:
    """Multiply by each (1 - x q^i) in turn, with nothing but the ring's own + and *."""
    power = q.parent().one()
    for _ in steps(range(length + 1)):
        series[1:] = [a - power * b for a, b in zip(series[1:], series)]
        power *= q
    return series


def _times_factors_by_halves(series: list[Any], q: Any, length: int) -> list[Any]:
    """The product over 2m factors is that over m, times the same at x q^m."""
    ring, size = PolynomialRing(q.parent(), "x_"), len(series)
    product, done, bits = ring.one(), 0, f"{length + 1:b}"
    with share(0, 0.75):
        for bit in steps(bits, (3**i for i in range(len(bits)))):
            powers = accumulate(repeat(q**done), mul, initial=q.parent().one())
            moved = ring([c * power for c, power in zip(product.list(), powers)])
            product, done = product.multiplication_trunc(moved, size), 2 * done
            if bit == "1":
                product, done = product.multiplication_trunc(ring([1, -(q**done)]), size), done + 1
    reach(0.75)
    return product.multiplication_trunc(ring(series), size).padded_list(size)


def applies(part: Part, q: Any) -> bool:
    """The formula gives whole rows, and would leave a symbolic value in another form."""
    return part.maj is None and not part.is_out_of_range and not hasattr(q, "is_symbol")


def _is_series(q: Any) -> bool:
    return isinstance(q, PowerSeries) and q.base_ring().is_exact()


def keeps_precision(part: Part, x: Any, q: Any) -> bool:
    """Whether the formula knows the value as precisely as the array does.

    Its terms cancel, so at q = t + O(t^9) it has every row to O(t^9), while the array has
    each to nine terms from its own first. That is lost anyway if the rows are added up.
    """
    if not _is_series(q):
        return bool(q.parent().is_exact())
    if q.prec() == math.inf:
        return True
    if not q.base_ring().is_integral_domain() or q.base_ring().characteristic():
        return False  # there a term can vanish, and its uncertainty with it
    return bool(q.valuation() == 0 or (x is not None and x.valuation() == 0 and part.is_whole))


def values_plan(part: Part, q: Any) -> Plan:
    """Plan the list of the rows' values, for the whole array or one row."""
    shape, top, ring = part.shape, part.window.max_des, q.parent()
    length, most = length_of(shape), shape[0][0] if shape else 0
    bits = bits_in(ring, series_bits(shape, top) // 2)
    size = size_at(q, length * top // 2).bytes(bits)  # of an average row
    small = size_at(q, most * top // 4).bytes()
    first = (top + 1) * (
        most * operation_seconds(ring, small) + len(shape) * operation_seconds(ring, size)
    )
    multiply, second = _times_factors_by_loop, length * top * operation_seconds(ring, size // 8)
    scratch = 2 * (top + 1) * size
    if ring.is_exact() and length * top > _LONGEST_LOOP:
        by_halves = 4 * top**1.6 * operation_seconds(ring, size)
        if has_fast_polynomials(ring):
            by_halves = 10 * product_seconds((top + 1) * size * (1 if ring is ZZ else 2))
        if by_halves < second:
            multiply, second = _times_factors_by_halves, by_halves
            scratch *= 2 * WORKING_COPIES

    def finish(series: list[Any]) -> list[Any]:
        values = multiply(series, q, length)
        if _is_series(q):  # cancellation can suggest more precision than the array has
            values[1:] = [value.add_bigoh(q.prec()) for value in values[1:]]
        return [value if part.des in (None, d) else ring.zero() for d, value in enumerate(values)]

    return (
        *plan(lambda: _series(shape, q, top), first),
        Stage(finish, second, (top + 1) * size, scratch),
    )
