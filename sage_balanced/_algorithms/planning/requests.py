"""The questions that can be asked of a set's coefficients, each with advice for a refusal."""

from typing import Any

from sage.rings.integer import Integer

from ..._runtime.plans import Plan, Stage, solve, then
from ..costs.rates import CALL, STATEMENT
from ..polynomials.unitary import unitary_factors
from . import array
from .sources import Source
from .specializations import value_plans

_COEFFICIENTS = "the coefficients of C(x, q)"
_SMALLER_REQUESTS = (
    "Ask for descent_polynomial(), major_polynomial(), a value of q, a subset with des= or maj=, "
    "or fewer letters"
)


def from_rows(what: str, source: Source, *stages: Stage) -> Any:
    """Return the rows, or what some stages make of them."""
    return solve(what, then(source.rows(), *stages), _SMALLER_REQUESTS)


def polynomial(source: Source) -> Any:
    return solve(_COEFFICIENTS, source.polynomial(), _SMALLER_REQUESTS)


def as_matrix(source: Source) -> Any:
    def plans() -> list[Plan]:
        return then(source.rows(), array.matrix_stage(source.extent, source.part.degrees))

    instead = f"descent_major_polynomial() stores no zeros. {_SMALLER_REQUESTS}"
    return solve("the array of C(x, q)", source.cached("array", plans), instead)


def factors(source: Source) -> list[tuple[Any, Integer]]:
    rows, terms, _ = source.extent
    # Several rows share few factors, but a single one has to be factored whole.
    factoring = Stage(unitary_factors, terms**2 * CALL if rows == 1 else 5 * terms * STATEMENT)
    return from_rows("the unitary factors", source, factoring)


def size(source: Source) -> int:
    instead = "Give des= alone or maj= alone, or values nearer an end, or fewer letters"
    return solve("counting these words", source.size(), instead)


def descent_polynomial(source: Source) -> Any:
    instead = "Ask for the cardinality() of a subset with des=, or for fewer letters"
    return solve("C(x, 1)", source.descent_polynomial(), instead)


def major_polynomial(source: Source) -> Any:
    instead = "Ask for the cardinality() of a subset with maj=, or for fewer letters"
    return solve("C(1, q)", source.major_polynomial(), instead)


def value(source: Source, x: Any, q: Any) -> Any:
    instead = "Give q a small integer value, or one in a finite field, or use fewer letters"
    return solve("C at these values", value_plans(source, x, q), instead)
