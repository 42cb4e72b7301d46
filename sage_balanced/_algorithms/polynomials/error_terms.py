"""Polynomials and power series whose coefficients have error terms, such as the O(3) in 1 + O(3).

Sage drops a coefficient that is nothing but an error term, as if it were 0. So in its polynomials
(1 + O(3)) + (2 + O(3)) + (3 + O(9)) comes to 3 + O(9), and that digit is wrong. Here the
coefficients are kept in their own ring through every step, and only the result is built by Sage.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from operator import add
from typing import Any

from sage.arith.power import generic_power
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from .towers import (
    MULTIVARIATE,
    P_ADICS,
    POWER_SERIES,
    SERIES,
    UNIVARIATE,
    is_inexact,
    is_one_of,
    states_its_precision,
    tower_of,
)

Exponents = tuple[int, ...]

_EXACT_VALUES = (
    "Give exact values. For a fixed precision, take them from a quotient such as Zmod(3^5) or "
    "QQ['t'].quotient(t^4)"
)


@dataclass
class Terms:
    """A polynomial or power series that never drops a coefficient."""

    ring: Any
    #: In a tower of polynomial rings, these are ``Terms`` again.
    coefficients: dict[Exponents, Any]
    #: The n of a power series' own O(t^n).
    order: float = math.inf

    def parent(self) -> Any:
        return self.ring

    def _lowest_degree(self) -> float:
        return min(map(sum, self.coefficients), default=self.order)

    def _add_term(self, exponents: Exponents, coefficient: Any) -> None:
        if sum(exponents) < self.order:
            before = self.coefficients.get(exponents)
            self.coefficients[exponents] = coefficient if before is None else before + coefficient

    def __add__(self, other: Terms) -> Terms:
        total = Terms(self.ring, {}, min(self.order, other.order))
        for exponents, coefficient in (*self.coefficients.items(), *other.coefficients.items()):
            total._add_term(exponents, coefficient)
        return total

    def __mul__(self, other: Terms) -> Terms:
        order = min(self.order + other._lowest_degree(), other.order + self._lowest_degree())
        product = Terms(self.ring, {}, order)
        for left, a in self.coefficients.items():
            for right, b in other.coefficients.items():
                product._add_term(tuple(map(add, left, right)), a * b)
        return product

    def __pow__(self, exponent: int) -> Terms:
        return generic_power(self, exponent)


def needs_terms(ring: Any) -> bool:
    """Whether it is made of polynomials and power series over a ring with error terms."""
    is_in_one_variable = is_one_of(ring, UNIVARIATE | POWER_SERIES) and ring.ngens() == 1
    if is_one_of(ring, MULTIVARIATE) or (is_in_one_variable and not ring.is_sparse()):
        return states_its_precision(ring.base_ring()) or needs_terms(ring.base_ring())
    return False


def require_sure_digits(ring: Any) -> None:
    """Refuse a ring that is built on inexact coefficients whose errors nothing here can follow."""
    if needs_terms(ring) or states_its_precision(ring) or is_one_of(ring, P_ADICS):
        return
    _, *below = tower_of(ring)
    if any(map(is_inexact, below)):
        raise ValueError(
            f"Sage does not follow the errors of the coefficients in {ring}, so digits of the "
            f"result could be wrong. {_EXACT_VALUES}"
        )


def _can_be_left_out(coefficient: Any) -> bool:
    """Whether it is the zero of its ring, with no error term of its own."""
    ring = coefficient.parent()
    if needs_terms(ring):
        return bool(as_terms(coefficient, ring) == Terms(ring, {}))
    if coefficient:
        return False
    if is_one_of(ring, P_ADICS | SERIES):
        return bool(coefficient.precision_absolute() >= ring.zero().precision_absolute())
    return True


def _coefficients_of(polynomial: Any) -> dict[Exponents, Any]:
    """List all that a polynomial or series holds. In one variable, ``dict()`` would hide O(3)."""
    if is_one_of(polynomial.parent(), MULTIVARIATE):
        return {tuple(exponents): c for exponents, c in polynomial.dict().items()}
    return {(power,): c for power, c in enumerate(polynomial.list())}


def terms_with(coefficients: dict[Exponents, Any], ring: Any, order: float = math.inf) -> Terms:
    """Make ``Terms`` from coefficients that lie in the ring's base ring, or in a smaller one."""
    converted = {e: as_terms(c, ring.base_ring()) for e, c in coefficients.items()}
    return Terms(ring, {e: c for e, c in converted.items() if not _can_be_left_out(c)}, order)


def _terms_of(value: Any) -> Terms:
    ring = value.parent()
    is_cut_off = is_one_of(ring, POWER_SERIES) and value.prec() != Infinity
    return terms_with(_coefficients_of(value), ring, int(value.prec()) if is_cut_off else math.inf)


def _in_a_larger_ring(terms: Terms, ring: Any) -> Terms:
    """Coerce each variable and coefficient by itself, since Sage could drop some from the whole."""
    variables = [_terms_of(ring.coerce(generator)) for generator in terms.ring.gens()]
    total = Terms(ring, {}, terms.order)
    for powers, coefficient in terms.coefficients.items():
        factors = (variable**power for variable, power in zip(variables, powers) if power)
        term = math.prod(factors, start=as_terms(coefficient, ring))
        for exponents, c in term.coefficients.items():
            total._add_term(exponents, c)
    return total


def as_terms(value: Any, ring: Any) -> Any:
    """Bring a value into a ring, as ``Terms`` if that ring needs them."""
    if isinstance(value, int):  # some rings of series have no coercion from Python's integers
        value = Integer(value)
    if not needs_terms(ring):
        return ring.coerce(value)
    if ring.base_ring().has_coerce_map_from(value.parent()):
        return terms_with({(0,) * ring.ngens(): value}, ring)
    if not needs_terms(value.parent()):
        return _terms_of(ring.coerce(value))
    terms = value if isinstance(value, Terms) else _terms_of(value)
    return terms if terms.ring is ring else _in_a_larger_ring(terms, ring)


def from_terms(terms: Any) -> Any:
    """Undo ``as_terms``. Sage may drop coefficients that have no known digit."""
    if not isinstance(terms, Terms):
        return terms
    ring, coefficients = terms.ring, {e: from_terms(c) for e, c in terms.coefficients.items()}
    if is_one_of(ring, MULTIVARIATE):
        return ring(coefficients)
    # Some rings would accept a leading O(t), and return an object that is neither 0 nor nonzero.
    degree = max((power for (power,), c in coefficients.items() if c), default=-1)
    zero = ring.base_ring().zero()
    listed = [coefficients.get((power,), zero) for power in range(degree + 1)]
    return ring(listed) if terms.order == math.inf else ring(listed, terms.order)


def _holds(value: Any, terms: Any) -> bool:
    """Whether a value still has every coefficient and error term that it was built from."""
    if not isinstance(terms, Terms):
        return _can_be_left_out(terms) or not _can_be_left_out(value)
    if terms.order != math.inf and value.prec() == Infinity:
        return False
    held, zero = _coefficients_of(value), terms.ring.base_ring().zero()
    return all(_holds(held.get(e, zero), c) for e, c in terms.coefficients.items())


def with_every_term(terms: Any) -> Any:
    """Undo ``as_terms``, or refuse if that would drop a coefficient."""
    value = from_terms(terms)
    if isinstance(terms, Terms) and not _holds(value, terms):
        raise ValueError(
            "a coefficient of the result has no known digit, and Sage would drop it as if it "
            f"were 0. {_EXACT_VALUES}"
        )
    return value
