"""The rows of C at one value of q, in any commutative ring, with no array.

MacMahon's formula needs no division if the q-binomials come from the q-Pascal rule.
"""

from itertools import accumulate, repeat
from operator import mul
from typing import Any

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._runtime.progress import reach, share, tracked
from ..content import Shape


def series_at(shape: Shape, q: Any, top: int) -> list[Any]:
    """Return the products of the [n + j, j] over the letters, for j up to ``top``."""
    one = q.parent().one()
    powers = list(accumulate(repeat(q, top), mul, initial=one))
    binomials, products, letters_with = [one] * (top + 1), [one] * (top + 1), dict(shape)
    for n in tracked(range(1, max(letters_with, default=0) + 1)):
        for j in range(1, top + 1):
            binomials[j] = binomials[j - 1] + powers[j] * binomials[j]
        if n in letters_with:
            products = [p * b ** letters_with[n] for p, b in zip(products, binomials)]
    return products


def times_factors_by_loop(series: list[Any], q: Any, length: int) -> list[Any]:
    """Multiply by each (1 - x q^i) in turn, with nothing but the ring's own + and *."""
    power = q.parent().one()
    for _ in tracked(range(length + 1)):
        series[1:] = [a - power * b for a, b in zip(series[1:], series)]
        power *= q
    return series


def times_factors_by_halves(series: list[Any], q: Any, length: int) -> list[Any]:
    """The product over 2m factors is that over m, times the same at x q^m."""
    ring, size = PolynomialRing(q.parent(), "x_"), len(series)
    product, done, bits = ring([1, -1]), 1, f"{length + 1:b}"[1:]
    with share(0, 0.75):
        for bit in tracked(bits, (3**i for i in range(len(bits)))):
            powers = accumulate(repeat(q**done), mul, initial=q.parent().one())
            moved = ring([c * power for c, power in zip(product.list(), powers)])
            product, done = product.multiplication_trunc(moved, size), 2 * done
            if bit == "1":
                product, done = product.multiplication_trunc(ring([1, -(q**done)]), size), done + 1
    reach(0.75)
    return product.multiplication_trunc(ring(series), size).padded_list(size)
