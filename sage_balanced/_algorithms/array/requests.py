"""The questions that can be asked of a set's coefficients, each with advice for a refusal."""

from typing import Any, NamedTuple

from sage.rings.integer import Integer

from ..._runtime.plans import Plan, Stage, solve, then
from ..costs.rates import CALL, STATEMENT
from ..polynomials.unitary import unitary_factors
from . import plans as array
from .sources import Source
from .specializations import value_plans


class Request(NamedTuple):
    what: str
    instead: str


_SMALLER_REQUESTS = (
    "Ask for descent_polynomial(), major_polynomial(), a value of q, a subset with des= or maj=, "
    "or fewer letters"
)


COEFFICIENTS = Request("the coefficients of C(x, q)", _SMALLER_REQUESTS)
SIZE = Request(
    "counting these words",
    "Give des= alone or maj= alone, or values nearer an end, or fewer letters",
)
BY_DES = Request("C(x, 1)", "Ask for the cardinality() of a subset with des=, or for fewer letters")
BY_MAJ = Request("C(1, q)", "Ask for the cardinality() of a subset with maj=, or for fewer letters")


def from_rows(what: str, source: Source, *stages: Stage) -> Any:
    """Return the rows, or what some stages make of them."""
    return solve(what, then(source.rows(), *stages), _SMALLER_REQUESTS)


def polynomial(source: Source) -> Any:
    return solve(COEFFICIENTS.what, source.polynomial(), _SMALLER_REQUESTS)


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


def descent_polynomial(source: Source) -> Any:
    return solve(BY_DES.what, source.descent_polynomial(), BY_DES.instead)


def major_polynomial(source: Source) -> Any:
    return solve(BY_MAJ.what, source.major_polynomial(), BY_MAJ.instead)


def value(source: Source, x: Any, q: Any) -> Any:
    instead = "Give q a small integer value, or one in a finite field, or use fewer letters"
    return solve("C at these values", value_plans(source, x, q), instead)
