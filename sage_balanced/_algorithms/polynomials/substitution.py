"""Substituting values, from any ring, for x and q."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import zip_longest
from typing import Any

from sage.categories.number_fields import NumberFields
from sage.rings.rational_field import QQ
from sage.structure.element import get_coercion_model

from ..._runtime.progress import tracked
from .building import bivariate_ring
from .error_terms import Terms, as_terms, needs_terms, terms_with


def has_variable(ring: Any, name: str) -> bool:
    while ring.base_ring() not in (ring, None):
        with suppress(ValueError):  # a ring with no named generators
            if name in ring.variable_names():
                return True
        ring = ring.base_ring()
    return False


def _unify(first: Any, second: Any) -> tuple[Any, Any]:
    unified = get_coercion_model().canonical_coercion(first, second)
    ring = unified[0].parent()
    return (as_terms(first, ring), as_terms(second, ring)) if needs_terms(ring) else unified


def common_values(x: Any, q: Any) -> tuple[Any, Any]:
    """Bring x and q into one ring, as ``Terms`` if it needs them. ``None`` stays a variable."""
    if x is not None and q is not None:
        return _unify(x, q)
    name, given = ("x", q) if x is None else ("q", x)
    ring = given.parent()
    if has_variable(ring, name) and not QQ["x,q"].has_coerce_map_from(ring):
        raise ValueError(
            f"{ring} has its own {name}, which would be confused with the {name} that is left "
            f"as a variable; give both values, as in {name}={name}"
        )
    # Sage would find this same ring for a number field, but by way of PARI.
    variables = ring["x,q"] if ring in NumberFields() else bivariate_ring()
    try:
        given, variable = _unify(given, variables(name))
    except TypeError:
        given, variable = _unify(given, ring[name].gen())
    return (variable, given) if x is None else (given, variable)


def _by_halves(values: list[Any], point: Any) -> Any:
    """Pairing neighbours keeps long results near linear in time."""
    power = point
    for _ in tracked(range((len(values) - 1).bit_length() if values else 0)):
        values = [
            low if high is None else power * high if low is None else low + power * high
            for low, high in zip_longest(values[::2], values[1::2])
        ]
        if len(values) > 1:
            power = power * power
    return values[0] if values else None


def value_at(coefficients: Sequence[Any], point: Any, start: int = 0) -> Any:
    """Evaluate coefficients that begin at the power ``start``; return ``None`` if all are absent.

    An absent coefficient is ``None`` and not 0, because in a ring with a precision, 0 times the
    point is not exactly 0. In a ring that needs ``Terms``, the result is left in that form.
    """
    ring, values = point.parent(), list(coefficients)
    by_terms = needs_terms(ring)
    if by_terms:
        point = as_terms(point, ring)
        values = [None if c is None else as_terms(c, ring) for c in values]
    value = _by_halves(values, point)
    if value is None:
        return None
    if start:  # SageMath 9.5 refuses 0^0 in some rings
        value = point**start * value
    return value if by_terms else ring(value)


def polynomial_in(ring: Any, name: str, coefficients: Sequence[Any]) -> Terms:
    """Like ``value_at`` at the ring's variable of this name, but with no arithmetic."""
    unit = [int(each == name) for each in ring.variable_names()]
    by_exponents = {
        tuple(power * e for e in unit): c for power, c in enumerate(coefficients) if c is not None
    }
    return terms_with(by_exponents, ring)
