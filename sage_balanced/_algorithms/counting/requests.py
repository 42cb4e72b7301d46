"""The questions that can be asked about a part of the array, and who can answer each."""

from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.memory import require_memory
from ..._runtime.plans import Plan, Stage, cached, plan, solve, then
from ..content import estimated_bits, parts_of
from ..polynomials.building import polynomial_from_rows
from ..polynomials.values import common_values, rows_value_at, value_at, value_bytes
from ..ranking.subsets import GammaRanking, table_bytes
from . import macmahon, recurrence
from .coefficients import Part, Rows, estimated_bytes, terms

_COEFFICIENTS = "the coefficients of C(x, q)"
_SMALLER_REQUESTS = (
    "Ask for descent_polynomial(), major_polynomial(), a subset with small des= or maj=, "
    "or fewer letters"
)


def _rows_plans(part: Part) -> list[Plan]:
    return cached(("rows", part), lambda: [recurrence.rows_plan(part)])


def rows(part: Part) -> Rows:
    return solve(_COEFFICIENTS, _rows_plans(part), _SMALLER_REQUESTS)


def macmahon_rows(part: Part) -> Rows:
    return solve("MacMahon's formula", [macmahon.rows_plan(part)], "Use the default algorithm")


def polynomial(part: Part) -> Any:
    build = Stage(polynomial_from_rows, 0, estimated_bytes(part.shape, part.window))
    plans = cached(("C(x, q)", part), lambda: then(_rows_plans(part), build))
    return solve(_COEFFICIENTS, plans, _SMALLER_REQUESTS)


def array(part: Part) -> Any:
    height, width = (degree + 1 for degree in part.degrees)

    def fill(known: Rows) -> Any:
        result = matrix(ZZ, height, width)
        for position, value in terms(known):
            result[position] = value
        result.set_immutable()
        return result

    build = Stage(fill, 0, 8 * height * width + estimated_bytes(part.shape, part.window))
    plans = cached(("array", part), lambda: then(_rows_plans(part), build))
    return solve("the array of C(x, q)", plans, _SMALLER_REQUESTS)


def counts_by_des(part: Part) -> dict[int, int]:
    def count() -> dict[int, int]:
        return GammaRanking(tuple(parts_of(part.shape)), part.des, part.maj).counts_by_des()

    plans = cached(("counts", part), lambda: [plan(count, 0, table_bytes(*part))])
    return solve("counting these words", plans, "Give des= alone, or smaller values")


def descent_polynomial(part: Part) -> Any:
    if not part.is_whole:
        return ZZ["x"](counts_by_des(part))
    plans = cached(("C(x, 1)", part), lambda: [macmahon.descent_plan(part.shape)])
    instead = "Ask for the cardinality() of a subset with small des=, or for fewer letters"
    return solve("C(x, 1)", plans, instead)


def major_polynomial(part: Part) -> Any:
    if part.maj is not None:
        count = sum(counts_by_des(part).values())
        return ZZ["q"]({part.maj: count} if count else 0)
    if part.des is not None:
        return ZZ["q"]({maj: value for (_, maj), value in terms(rows(part))})
    plans = cached(("C(1, q)", part), lambda: [macmahon.major_plan(part.shape)])
    instead = "Ask for the cardinality() of a subset with small maj=, or for fewer letters"
    return solve("C(1, q)", plans, instead)


def value(part: Part, x: Any, q: Any, known: Rows | None) -> Any:
    """Evaluate C, from the rows if they are given."""
    x_is_one, q_is_one = (known is None and isinstance(v, Integer) and v == 1 for v in (x, q))
    x, q = common_values(x, q)
    max_des, max_maj = part.window
    if x_is_one or q_is_one:
        max_des, max_maj = 0, max_des if q_is_one else max_maj
    size = value_bytes(x, x if q_is_one else q, max_des, max_maj, estimated_bits(part.shape))
    require_memory(size, "C at these values", "Use smaller values, or a finite field")
    if q_is_one:
        return value_at(descent_polynomial(part).list(), x)
    if x_is_one:
        return value_at(major_polynomial(part).list(), q)
    return rows_value_at(rows(part) if known is None else known, x, q)
