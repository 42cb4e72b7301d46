"""Substituting values, from any ring, for x and q."""

from contextlib import suppress
from typing import Any

from sage.categories.number_fields import NumberFields
from sage.rings.rational_field import QQ
from sage.structure.element import get_coercion_model

from ..._runtime.plans import Stage
from ..._runtime.progress import steps
from ..counting.coefficients import Part, Rows, Window, estimated_terms
from .building import bivariate_ring
from .costs import WORKING_COPIES, Size, bits_in, operation_seconds, size_at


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
    for _ in steps(range((len(values) - 1).bit_length())):
        odd_one_out = values[-1:] if len(values) % 2 else []
        values = [low + point * high for low, high in zip(values[::2], values[1::2])] + odd_one_out
        if len(values) > 1:
            point = point * point
    return point.parent()(values[0])


def _seconds(ring: Any, terms: int, size: int) -> float:
    """Estimate ``value_at``: an operation for each term, and at each level about one whole."""
    return (
        terms * operation_seconds(ring, 40) + terms.bit_length() * operation_seconds(ring, size) / 2
    )


def stage(point: Any, degree: int, bits: int) -> Stage:
    """Plan the value of a polynomial in one variable, with coefficients of so many bits."""
    size = size_at(point, degree).bytes(bits_in(point.parent(), bits))
    seconds = _seconds(point.parent(), degree + 1, size)
    return Stage(lambda p: value_at(p.list(), point), seconds, size, WORKING_COPIES * size)


def rows_stage(part: Part, q: Any, bits: int) -> Stage:
    """Plan the list of the rows' values."""

    def run(rows: Rows) -> list[Any]:
        weighed = steps(rows, (len(row.values) for row in rows))
        return [q**row.start * value_at(list(row.values), q) for row in weighed]

    count = 1 if part.des is not None else part.window.max_des + 1
    size = size_at(q, part.window.max_maj // min(count, 2)).bytes(bits_in(q.parent(), bits))
    seconds = count * _seconds(q.parent(), estimated_terms(part) // count + 1, size)
    return Stage(run, seconds, count * size, 2 * WORKING_COPIES * size)


def sum_stage(x: Any, q: Any, corner: Window, bits: int) -> Stage:
    """Plan C from the values of its rows at q, whose ring lies in that of x."""
    ring, across, down = x.parent(), size_at(q, corner.max_maj), size_at(x, corner.max_des)
    term = Size(across.terms, across.bits + down.bits).bytes(bits_in(ring, bits))
    size = term * -(-down.terms // 2)
    seconds = _seconds(ring, corner.max_des + 1, size if down.terms == 1 else size // 50)
    scratch = WORKING_COPIES * term + 2 * size
    return Stage(lambda rows: value_at([ring.coerce(v) for v in rows], x), seconds, size, scratch)
