"""Polynomials and power series whose coefficients have error terms, such as the O(3) in 1 + O(3).

Sage drops a coefficient that is nothing but an error term, as if it were 0. So in its polynomials
(1 + O(3)) + (2 + O(3)) + (3 + O(9)) comes to 3 + O(9), and that digit is wrong. Here the
coefficients are kept in their own ring until they are finished.
"""

from __future__ import annotations

import math
import warnings
from dataclasses import dataclass
from operator import add
from typing import Any

from sage.arith.power import generic_power
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.polynomial.multi_polynomial_element import MPolynomial_element
from sage.rings.polynomial.polydict import PolyDict
from sage.rings.polynomial.polynomial_element import Polynomial_generic_dense

from .towers import (
    MULTIVARIATE,
    P_ADICS,
    POWER_SERIES,
    SERIES,
    SYMBOLIC,
    UNIVARIATE,
    is_one_of,
    states_its_precision,
    tower_of,
)

Exponents = tuple[int, ...]


@dataclass
class Terms:
    """A polynomial or power series that never drops a coefficient."""

    #: In a tower of polynomial rings, these are ``Terms`` again.
    coefficients: dict[Exponents, Any]
    #: The n of a power series' own O(t^n).
    order: float = math.inf

    def _lowest_degree(self) -> float:
        return min(map(sum, self.coefficients), default=self.order)

    def _add_term(self, exponents: Exponents, coefficient: Any) -> None:
        if sum(exponents) < self.order:
            before = self.coefficients.get(exponents)
            self.coefficients[exponents] = coefficient if before is None else before + coefficient

    def __add__(self, other: Terms) -> Terms:
        total = Terms({}, min(self.order, other.order))
        for exponents, coefficient in (*self.coefficients.items(), *other.coefficients.items()):
            total._add_term(exponents, coefficient)
        return total

    def __mul__(self, other: Terms) -> Terms:
        order = min(self.order + other._lowest_degree(), other.order + self._lowest_degree())
        product = Terms({}, order)
        for left, a in self.coefficients.items():
            for right, b in other.coefficients.items():
                product._add_term(tuple(map(add, left, right)), a * b)
        return product

    def __pow__(self, exponent: int) -> Terms:
        return generic_power(self, exponent)


def needs_terms(ring: Any) -> bool:
    """Whether it is made of polynomials and power series over a ring with error terms."""
    in_one_variable = is_one_of(ring, UNIVARIATE | POWER_SERIES) and ring.ngens() == 1
    if is_one_of(ring, MULTIVARIATE) or (in_one_variable and not ring.is_sparse()):
        return states_its_precision(ring.base_ring()) or needs_terms(ring.base_ring())
    return False


def _can_be_left_out(coefficient: Any) -> bool:
    """Whether it is the zero of its ring, with no error term of its own."""
    if isinstance(coefficient, Terms):
        return coefficient == Terms({})
    ring = coefficient.parent()
    if needs_terms(ring):
        return as_terms(coefficient, ring) == Terms({})
    if coefficient:
        return False
    if is_one_of(ring, P_ADICS | SERIES):
        return bool(coefficient.precision_absolute() >= ring.zero().precision_absolute())
    return True


def as_terms(value: Any, ring: Any) -> Any:
    """Bring a value into a ring, as ``Terms`` if that ring needs them."""
    if isinstance(value, int):  # some rings of series have no coercion from Python's integers
        value = Integer(value)
    if not needs_terms(ring):
        return ring.coerce(value)
    base, order = ring.base_ring(), math.inf
    if base.has_coerce_map_from(value.parent()):
        listed = {(0,) * ring.ngens(): value}
    elif is_one_of(ring, MULTIVARIATE):
        listed = {tuple(exponents): c for exponents, c in ring.coerce(value).dict().items()}
    else:
        value = ring.coerce(value)
        listed = {(power,): c for power, c in enumerate(value.list())}
        if value.prec() != Infinity:
            order = int(value.prec())
    converted = {exponents: as_terms(c, base) for exponents, c in listed.items()}
    return Terms({e: c for e, c in converted.items() if not _can_be_left_out(c)}, order)


def from_terms(terms: Any, ring: Any) -> Any:
    """Undo ``as_terms``."""
    if not isinstance(terms, Terms):
        return terms
    base = ring.base_ring()
    coefficients = {e: from_terms(c, base) for e, c in terms.coefficients.items()}
    if not is_one_of(ring, POWER_SERIES):
        return polynomial_with(coefficients, ring)
    polynomial = polynomial_with(coefficients, base[ring.variable_name()])
    order = Infinity if terms.order == math.inf else terms.order
    return ring.element_class(ring, polynomial, order, check=False)


def coerced(value: Any, ring: Any) -> Any:
    """Like ``ring.coerce(value)``, which would turn O(3) into the polynomial 0."""
    return from_terms(as_terms(value, ring), ring)


def _blank_like(element: Any) -> Any:
    element_class: Any = type(element)
    return element_class.__new__(element_class)


def _univariate(coefficients: dict[Exponents, Any], ring: Any) -> Any:
    zero, length = ring.base_ring().zero(), max(map(sum, coefficients), default=-1) + 1
    listed = [coefficients.get((power,), zero) for power in range(length)]
    polynomial = ring(listed)
    if isinstance(polynomial, Polynomial_generic_dense) and len(polynomial.list()) < length:
        polynomial = _blank_like(polynomial)
        Polynomial_generic_dense.__init__(polynomial, ring, listed, check=False)
    return polynomial


def _multivariate(coefficients: dict[Exponents, Any], ring: Any) -> Any:
    polynomial = ring(dict(coefficients))  # a copy, since Sage may delete from it
    if len(polynomial.dict()) < len(coefficients):
        polynomial = _blank_like(polynomial)
        MPolynomial_element.__init__(polynomial, ring, PolyDict(coefficients))
    return polynomial


def polynomial_with(coefficients: dict[Exponents, Any], ring: Any) -> Any:
    """Make a polynomial from finished coefficients, keeping those that are only an error term.

    Where the ring's constructor drops one, that of a base class is called, which does not.
    """
    kept = {e: c for e, c in coefficients.items() if not _can_be_left_out(c)}
    return _univariate(kept, ring) if is_one_of(ring, UNIVARIATE) else _multivariate(kept, ring)


def warn_of_unsure_digits(ring: Any) -> None:
    """Warn if the ring is built on inexact coefficients whose errors nothing here can follow."""
    if needs_terms(ring) or states_its_precision(ring) or is_one_of(ring, P_ADICS):
        return
    _, *below = tower_of(ring)
    if any(_is_inexact(level) for level in below):
        warnings.warn(
            "Sage does not follow the errors of the inexact coefficients in the ring of this "
            "x or q, so some digits of the result may be wrong; give exact values to be sure",
            RuntimeWarning,
            stacklevel=5,  # the caller of descent_major_polynomial
        )


def _is_inexact(ring: Any) -> bool:
    if is_one_of(ring, SYMBOLIC):  # Sage calls it inexact because it could hold a float
        return False
    return is_one_of(ring, SERIES) or not ring.is_exact()
