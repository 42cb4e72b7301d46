"""Substituting values, from any ring, for x and q."""

from contextlib import suppress
from typing import Any

from sage.categories.number_fields import NumberFields
from sage.rings.rational_field import QQ
from sage.structure.element import get_coercion_model

from ..counting.coefficients import Rows
from .building import bivariate_ring
from .value_sizes import Size, size_at

# A product in GMP or FLINT takes several times the room of its result.
_COPIES_IN_A_PRODUCT = 8


def _has_variable(ring: Any, name: str) -> bool:
    while ring.base_ring() not in (ring, None):
        with suppress(ValueError):  # a ring with no named generators
            if name in ring.variable_names():
                return True
        ring = ring.base_ring()
    return False


def common_values(x: Any, q: Any) -> tuple[Any, Any]:
    """Bring x and q into one ring; one that is ``None`` stays a variable."""
    unify = get_coercion_model().canonical_coercion
    if x is not None and q is not None:
        return unify(x, q)
    name, given = ("x", q) if x is None else ("q", x)
    ring = given.parent()
    if _has_variable(ring, name) and not QQ["x,q"].has_coerce_map_from(ring):
        raise ValueError(
            f"{ring} has its own {name}, which would be confused with the {name} that is left "
            f"as a variable; give both values, as in {name}={name}"
        )
    # Sage would find this same ring for a number field, but by way of PARI.
    variables = ring["x,q"] if ring in NumberFields() else bivariate_ring()
    try:
        given, variable = unify(given, variables(name))
    except TypeError:
        given, variable = unify(given, ring[name].gen())
    return (variable, given) if x is None else (given, variable)


def value_at(coefficients: list[Any], point: Any) -> Any:
    """Evaluate a list of coefficients by halves, which keeps long results near linear in time."""
    values = coefficients or [0]
    while len(values) > 1:
        odd_one_out = values[-1:] if len(values) % 2 else []
        values = [low + point * high for low, high in zip(values[::2], values[1::2])] + odd_one_out
        if len(values) > 1:
            point = point * point
    return point.parent()(values[0])


def rows_value_at(rows: Rows, x: Any, q: Any) -> Any:
    """Evaluate C at two values in one ring."""
    return value_at([q**row.start * value_at(list(row.values), q) for row in rows], x)


def value_bytes(x: Any, q: Any, max_des: int, max_maj: int, bits: int) -> int:
    """Estimate the room for the value of each row, and for putting them together."""
    across, down = size_at(q, max_maj), size_at(x, max_des)
    rows = (max_des + down.terms) * across.bytes(bits)
    return rows + _COPIES_IN_A_PRODUCT * Size(across.terms, across.bits + down.bits).bytes(bits)
