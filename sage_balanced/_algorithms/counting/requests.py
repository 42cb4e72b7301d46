"""The questions that can be asked about a part of the array, and who can answer each."""

from functools import partial
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polydict import ETuple

from ..._runtime.plans import Plan, Stage, cached, fits, plan, seconds_of, solve, then
from ..._runtime.progress import steps
from ..content import estimated_bits, length_of
from ..polynomials import building, values
from ..polynomials.palindromic import equals_its_reflection
from ..polynomials.unitary import unitary_factors
from . import evaluation, macmahon, one_row, recurrence, row_plans
from .coefficients import Part, Rows, estimated_terms

_COEFFICIENTS = "the coefficients of C(x, q)"
_SMALLER_REQUESTS = (
    "Ask for descent_polynomial(), major_polynomial(), a value of q, a subset with des= or a "
    "small maj=, or fewer letters"
)
# Anything quicker is not worth planning a rival for.
_NEGLIGIBLE_SECONDS = 0.003
_MOST_TERMS_STORED_TWICE = 50_000


def _rows_plans(part: Part) -> list[Plan]:
    def plans() -> list[Plan]:
        if part.is_out_of_range:
            return [plan(tuple)]
        whole_window = recurrence.rows_plan(part)
        if part.is_whole or seconds_of(whole_window) < _NEGLIGIBLE_SECONDS:
            return [whole_window]
        return [whole_window, *row_plans.rows_plans(part)]

    return cached(("rows", part), plans)


def from_rows(what: str, part: Part, *stages: Stage) -> Any:
    """Return the rows, or what some stages make of them."""
    return solve(what, then(_rows_plans(part), *stages), _SMALLER_REQUESTS)


def rows_by(algorithm: str, part: Part) -> Rows:
    if algorithm == "macmahon":
        return solve("MacMahon's formula", [macmahon.rows_plan(part)], "Use the default algorithm")
    return solve(_COEFFICIENTS, [recurrence.rows_plan(part)], _SMALLER_REQUESTS)


def _polynomial_plans(part: Part) -> list[Plan]:
    def plans() -> list[Plan]:
        # A large array's rows are not kept beside its polynomial, which saves time and memory.
        is_streamed = part.is_whole and estimated_terms(part) > _MOST_TERMS_STORED_TWICE
        sources = _rows_plans(part)
        if is_streamed and seconds_of(sources[0]):  # they are not in the cache
            sources = [recurrence.streaming_plan(part)]
        return then(sources, building.stage(part))

    return cached(("C(x, q)", part), plans)


def polynomial(part: Part, known: Rows | None = None) -> Any:
    """Return C(x, q), from the rows if they are given."""
    if known is None:
        plans = _polynomial_plans(part)
    else:
        plans = then([plan(lambda: known)], building.stage(part))
    return solve(_COEFFICIENTS, plans, _SMALLER_REQUESTS)


def array(part: Part) -> Any:
    height, width = (degree + 1 for degree in part.degrees)

    def fill(rows: Rows) -> Any:
        result = matrix(ZZ, height, width)
        for d in steps(range(len(rows)), (len(row.values) for row in rows)):
            for column, value in enumerate(rows[d].values, rows[d].start):
                result[d, column] = value
        result.set_immutable()
        return result

    def plans() -> list[Plan]:
        terms = building.stage(part)
        return then(_rows_plans(part), Stage(fill, terms.seconds, 8 * height * width + terms.kept))

    return solve("the array of C(x, q)", cached(("array", part), plans), _SMALLER_REQUESTS)


def is_palindromic(part: Part) -> bool:
    top_des, top_maj = part.degrees
    if any(v is not None and 2 * v != top for v, top in zip((part.des, part.maj), part.degrees)):
        # The mirror image lies in another row or column. None of those is empty, but a cell may be.
        return part.is_out_of_range or (None not in part and not counts_by_des(part))
    building_again = building.stage(part)
    reflect = partial(equals_its_reflection, degrees=part.degrees)
    check = Stage(reflect, 3 * building_again.seconds, 0, building_again.kept)
    if not solve("checking C(x, q)", then(_polynomial_plans(part), check), _SMALLER_REQUESTS):
        return False
    middle = top_des // 2
    if top_des % 2 or part.maj is not None or length_of(part.shape) * middle != top_maj:
        return True
    # Each row was made from its left half. In the middle row that symmetry is the very one
    # being checked, so its right half is computed too, without it.
    row = polynomial(part).coefficient([middle, None]).dict()
    right = range(top_maj // 2, top_maj - middle * (middle + 1) // 2 + 1)
    plans = one_row.columns_plans(part.shape, middle, right)
    found = solve("the middle row", plans, _SMALLER_REQUESTS)
    return bool(found == [row.get(ETuple((0, top_maj - column)), 0) for column in right])


def factors(part: Part) -> list[tuple[Any, Integer]]:
    factoring = Stage(unitary_factors, 1e-7 * estimated_terms(part))
    return from_rows("the unitary factors", part, factoring)


def counts_plans(part: Part) -> list[Plan]:
    """Plan the number of words of a subset with each number of descents, where it is not 0."""

    def plans() -> list[Plan]:
        if part.maj is None and part.des is not None and not part.is_out_of_range:
            return then([one_row.total_plan(part.shape, part.des)], Stage(lambda n: {part.des: n}))
        totals = Stage(lambda rows: {d: sum(r.values) for d, r in enumerate(rows) if r.values})
        return then(_rows_plans(part), totals)

    return cached(("counts", part), plans)


def counts_by_des(part: Part) -> dict[int, int]:
    instead = "Give des= alone, or smaller values, or fewer letters"
    return solve("counting these words", counts_plans(part), instead)


def _descent_plans(part: Part) -> list[Plan]:
    if part.is_whole:
        return cached(("C(x, 1)", part), lambda: [macmahon.descent_plan(part.shape)])
    return then(counts_plans(part), Stage(ZZ["x"]))


def descent_polynomial(part: Part) -> Any:
    instead = "Ask for the cardinality() of a subset with small des=, or for fewer letters"
    return solve("C(x, 1)", _descent_plans(part), instead)


def _major_plans(part: Part) -> list[Plan]:
    if part.is_whole:
        return cached(("C(1, q)", part), lambda: [macmahon.major_plan(part.shape)])
    return then(_rows_plans(part), building.column_sums_stage(part))


def major_polynomial(part: Part) -> Any:
    instead = "Ask for the cardinality() of a subset with small maj=, or for fewer letters"
    return solve("C(1, q)", _major_plans(part), instead)


def value(part: Part, x: Any, q: Any, known: Rows | None) -> Any:
    """Evaluate C, from the rows if they are given. A value that is ``None`` stays a variable."""
    x_is_one, q_is_one = (known is None and isinstance(v, Integer) and v == 1 for v in (x, q))
    common_x, common_q = values.common_values(x, q)
    # Beside a variable x, the rows are worked out in q's own ring, which is faster.
    point = q if x is None else common_q
    (max_des, max_maj), bits = part.window, estimated_bits(part.shape, part.window.max_des)
    instead = "Use smaller values, a finite field, or fewer letters"
    if q_is_one:
        plans = then(_descent_plans(part), values.stage(common_x, max_des, bits))
        return solve("C at these values", plans, instead)
    together = values.sum_stage(common_x, point, part.window, bits)
    if x_is_one:
        plans = then(_major_plans(part), values.stage(common_q, max_maj, bits))
    else:
        rows = _rows_plans(part) if known is None else [plan(lambda: known)]
        plans = then(rows, values.rows_stage(part, point, bits), together)
    is_slow = known is None and min(map(seconds_of, plans)) > _NEGLIGIBLE_SECONDS
    if is_slow and q is not None and evaluation.applies(part, point):
        is_as_good = evaluation.keeps_precision(part, None if x is None else common_x, point)
        if is_as_good or not any(map(fits, plans)):
            plans.append((*evaluation.values_plan(part, point), together))
    return solve("C at these values", plans, instead)
