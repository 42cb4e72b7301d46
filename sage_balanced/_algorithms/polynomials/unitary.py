"""The unitary factors of a polynomial in x and q, with no bivariate factoring.

If F(x^a q^b) divides C, with a and b coprime, then (a, b) is the direction of an edge of the
Newton polygon of C, and F divides the polynomial along each line of that direction. So we
factor their greatest common divisor, which has one variable. Sturm's theorem then decides which
factors have all their roots on the unit circle. Only a, b >= 0 count, so x + q is not unitary.
"""

from collections.abc import Iterator
from itertools import chain, pairwise
from math import gcd
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..coefficients import Rows, terms
from .building import bivariate_ring

Point = tuple[int, int]


def _rising_edges(rows: Rows) -> dict[Point, Point]:
    """Map each direction (a, b) with a, b >= 0 along the polygon's lower side to a point on it.

    The direction of a factor occurs on both sides, so one side is enough.
    """
    hull: list[Point] = []
    for d, m in ((d, row.start) for d, row in enumerate(rows) if row.values):
        while len(hull) > 1:
            (d0, m0), (d1, m1) = hull[-2:]
            if (d1 - d0) * (m - m0) > (m1 - m0) * (d - d0):
                break
            hull.pop()
        hull.append((d, m))
    edges = {(0, 1): hull[0]}
    for (d0, m0), (d1, m1) in pairwise(hull):
        if m1 >= m0:
            divisor = gcd(d1 - d0, m1 - m0)
            edges[(d1 - d0) // divisor, (m1 - m0) // divisor] = (d0, m0)
    return edges


def _slices(rows: Rows, direction: Point, on_edge: Point) -> Iterator[list[int]]:
    """Yield the coefficients along each line of this direction that holds a term, edge first."""
    a, b = direction
    if a == 0:
        yield from (list(row.values) for row in rows if row.values)
        return
    seen = set()
    for d, m in chain([on_edge], (point for point, _ in terms(rows))):
        if (line := b * d - a * m) not in seen:
            seen.add(line)
            offsets = range(-(d // a), (len(rows) - 1 - d) // a + 1)
            yield [rows[d + a * i].coefficient(m + b * i) for i in offsets]


def _common_divisor(slices: Iterator[list[int]]) -> Any:
    ring = ZZ["t"]
    divisor = ring.zero()
    for values in slices:
        along_line = ring(values)
        divisor = divisor.gcd(along_line.shift(-along_line.valuation()))
        if divisor.degree() == 0:
            break
    return divisor // divisor.content()


def _irreducible_factors(p: Any) -> list[tuple[Any, int]]:
    """Factor a primitive polynomial with NTL.

    Sage's ``factor()`` turns to PARI for some degrees, and PARI crashes outside the main
    thread, where Dask runs its tasks.
    """
    return list(p._factor_ntl()) if p.degree() > 0 else []


def _has_roots_on_circle(p: Any) -> bool:
    """Whether all the roots of an irreducible polynomial have absolute value 1."""
    if p.degree() == 1:
        return bool(abs(p[0]) == abs(p[1]))
    if p.degree() % 2 or p.reverse() != p:
        return False
    # A sum of powers of such roots is at most their number. This rules out most p at once.
    power_sums = p.derivative() * p.change_ring(QQ).inverse_series_trunc(p.degree())
    if any(abs(total) > p.degree() for total in power_sums.truncate(p.degree())):
        return False
    # Write p(t) = t^half r(t + 1/t): the roots of r must be real and between -2 and 2.
    s, half = p.parent().gen(), p.degree() // 2
    r, previous, power_sum = p.parent()(p[half]), p.parent()(2), s
    for i in range(1, half + 1):
        r += p[half + i] * power_sum
        previous, power_sum = power_sum, s * power_sum - previous
    return _roots_between(r, -2, 2) == half


def _roots_between(r: Any, low: int, high: int) -> int:
    """Count the real roots by Sturm's theorem; Sage's own method would call PARI."""
    sequence = [r, r.derivative()]
    while sequence[-1].degree() > 0:
        dividend, divisor = sequence[-2:]
        scale = abs(divisor.leading_coefficient()) ** (dividend.degree() - divisor.degree() + 1)
        remainder = -((scale * dividend) % divisor)
        sequence.append(remainder // abs(remainder.content()))

    def sign_changes(point: int) -> int:
        signs = [value > 0 for value in (p(point) for p in sequence) if value]
        return sum(first != second for first, second in pairwise(signs))

    return sign_changes(low) - sign_changes(high)


def unitary_factors(rows: Rows) -> list[tuple[Any, int]]:
    """Return the irreducible unitary factors with their multiplicities, in increasing order."""
    if not any(row.values for row in rows):
        raise ValueError("the polynomial is 0, so it has no factorisation")
    factors = []
    for (a, b), on_edge in _rising_edges(rows).items():
        for p, multiplicity in _irreducible_factors(
            _common_divisor(_slices(rows, (a, b), on_edge))
        ):
            if _has_roots_on_circle(p):
                factor = bivariate_ring()({(a * i, b * i): c for i, c in enumerate(p) if c})
                factors.append((factor, ZZ(multiplicity)))
    return sorted(factors)
