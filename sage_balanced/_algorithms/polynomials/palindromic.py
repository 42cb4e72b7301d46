"""Palindromicity of Sage polynomials."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.laurent_series_ring_element import LaurentSeries
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.power_series_ring_element import PowerSeries

from ..._runtime.messages import quote
from .term_stream import polynomial_from_terms

# Most polynomials that fail do so at once, with no need for the whole reflection.
_TERMS_TRIED_FIRST = 2
_POLYNOMIALS = (Polynomial, MPolynomial, LaurentPolynomial)
_HIDING_VARIABLES = (FractionFieldElement, PowerSeries, LaurentSeries)


def equals_its_reflection(p: Any, degrees: Sequence[int]) -> bool:
    """Check ``x^a q^b p(1/x, 1/q) == p`` in the ring of p, where a and b are its degrees."""
    a, b = degrees

    def reflected() -> Iterator[tuple[tuple[int, int], Any]]:
        return (((a - i, b - j), c) for (i, j), c in p.iterator_exp_coeff(as_ETuples=False))

    if any(p[exponents] != c for exponents, c in islice(reflected(), _TERMS_TRIED_FIRST)):
        return False
    return bool(polynomial_from_terms(p.parent(), reflected(), p.number_of_terms()) == p)


def _flat_terms(p: Any) -> Iterator[tuple[tuple[int, ...], Any]]:
    """Yield the terms, taking the variables of polynomial coefficients as variables too."""
    if isinstance(p, MPolynomial):
        items = p.iterator_exp_coeff(as_ETuples=False)
    else:
        items = p.dict().items()
    for key, coefficient in items:
        exponents = tuple(key) if hasattr(key, "__len__") else (key,)
        if isinstance(coefficient, _POLYNOMIALS):
            yield from ((exponents + inner, c) for inner, c in _flat_terms(coefficient))
        elif isinstance(coefficient, _HIDING_VARIABLES) or (
            hasattr(coefficient, "is_symbol") and coefficient.variables()
        ):
            raise TypeError(
                f"the coefficients lie in {coefficient.parent()}, whose variables cannot be "
                "reversed; convert to a polynomial or Laurent polynomial in all the variables"
            )
        else:
            yield exponents, coefficient


def is_palindromic(p: Any) -> bool:
    r"""
    Return whether a polynomial reads the same backwards, in all its variables at once.

    This means that `p(1/x, 1/q, \dots)` times some monomial is `p(x, q, \dots)`: the
    array of coefficients, cut down to its nonzero part, is unchanged by a half-turn.

    INPUT:

    - ``p`` -- a Sage polynomial or Laurent polynomial, in any number of variables; in a
      tower such as ``ZZ['q']['x']`` all the variables count

    EXAMPLES::

        sage: from sage_balanced import is_palindromic
        sage: R.<x,q> = ZZ[]
        sage: is_palindromic(1 + 3*x*q + x^2*q^2)
        True
        sage: is_palindromic(1 + 3*x*q^2 + x^2*q^2)
        False
        sage: is_palindromic(x + x^2), is_palindromic(1 - x)
        (True, False)
    """
    if not isinstance(p, _POLYNOMIALS):
        raise TypeError(
            f"expected a Sage polynomial, not {quote(p)}; convert it first, as in ZZ['x,q'](p), "
            "or for a set of words call W.is_palindromic()"
        )
    coefficients = dict(_flat_terms(p))
    if not coefficients:
        return True
    # A half-turn reverses the lexicographic order, so it exchanges the first and last terms.
    degrees = [low + high for low, high in zip(min(coefficients), max(coefficients))]
    return all(
        coefficients.get(tuple(d - e for d, e in zip(degrees, exponents)), 0) == c
        for exponents, c in coefficients.items()
    )
