"""Substituting values, from any ring, for x and q."""

import re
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
from .variables import has_variable, keeps_names


def _common_ring(first: Any, second: Any) -> Any:
    """Return the ring in which Sage adds the two, or ``None`` if that confuses their variables."""
    ring = get_coercion_model().canonical_coercion(first, second)[0].parent()
    return ring if all(keeps_names(each.parent(), ring) for each in (first, second)) else None


def _variable_beside(given: Any, name: str) -> Any:
    """Return the variable that stays, from ``ZZ['x,q']`` if that ring goes well with the value."""
    ring = given.parent()
    if has_variable(ring, name) and not QQ["x,q"].has_coerce_map_from(ring):
        raise ValueError(
            f"{ring} has its own {name}, which would be confused with the {name} that is left "
            f"as a variable; give both values, as in {name}={name}"
        )
    # Sage would find this same ring for a number field, but by way of PARI.
    variable = (ring["x,q"] if ring in NumberFields() else bivariate_ring())(name)
    with suppress(TypeError):  # they have no common ring
        common = _common_ring(given, variable)
        # A quotient of QQ['x'] would take x for its own generator.
        if common is not None and name in re.findall(r"\w+", repr(common.coerce(variable))):
            return common.coerce(variable)
    return ring[name].gen()


def common_values(x: Any, q: Any) -> tuple[Any, Any]:
    """Bring x and q into one ring, as ``Terms`` if it needs them. ``None`` stays a variable."""
    x = _variable_beside(q, "x") if x is None else x
    q = _variable_beside(x, "q") if q is None else q
    ring = _common_ring(x, q)
    if ring is None:
        raise ValueError(
            f"Sage would confuse the variables of {x.parent()} with those of {q.parent()}; "
            "write both x and q in the variables of one ring"
        )
    return as_terms(x, ring), as_terms(q, ring)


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
