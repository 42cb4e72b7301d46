"""Plans for C at given values of x and q.

The result must be what substituting into the whole polynomial gives. MacMahon's formula needs
no array, but its terms cancel, so it is used only in rings where that is known to do no harm.

It is used whenever it is faster:

- in the integers, the rationals, the integers modulo m, finite fields, number fields and their
  orders, and in polynomials, Laurent polynomials, fractions, function fields and quotients over
  any of those;
- in QQbar and AA, if Sage knows a number field that contains q, or its degree is at most 16;
- in power series over those rings where it loses no precision, as at q = 1 + t + O(t^3).

It is used only if the array does not fit, and is refused if a term would then be lost:

- in other series over those rings, and in p-adic numbers with a capped or fixed precision, if q has
  no negative valuation;
- for other algebraic numbers, and polynomials over them.

It is never used in any other ring, such as symbolic expressions, floating p-adic numbers, and
polynomials over an inexact ring. If q is an integer or a fraction, the rows are exact, so x may lie
in any ring.
"""

import math
from functools import partial
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.power_series_ring_element import PowerSeries
from sage.rings.rational_field import QQ

from ..._runtime.memory import require_memory
from ..._runtime.plans import Plan, Stage, bytes_of, fits, plan, seconds_of, then
from ..._runtime.progress import tracked
from ..coefficients import Part, Rows, Window
from ..content import length_of
from ..costs.arithmetic import Size, bits_in, has_fast_polynomials, operation_seconds, size_at
from ..costs.rates import product_seconds
from ..costs.sizes import WORKING_COPIES, estimated_bits, series_bits
from ..polynomials.algebraic_numbers import NUMBERS_AND_POLYNOMIALS, Form, forms_of, sharpened
from ..polynomials.error_terms import (
    as_terms,
    from_terms,
    needs_terms,
    require_sure_digits,
    with_every_term,
)
from ..polynomials.substitution import common_values, polynomial_in, value_at
from ..polynomials.towers import (
    MULTIVARIATE,
    QUOTIENTS,
    UNIVARIATE,
    is_algebraic,
    is_exact,
    is_exactly_zero,
    is_one_of,
    states_its_precision,
)
from . import evaluation
from .sources import NEGLIGIBLE_SECONDS, ByFormula, Source

# Below this many operations, a loop is quicker than making a polynomial ring.
_LONGEST_LOOP = 10**4


def _value_seconds(ring: Any, terms: int, size: int) -> float:
    """Estimate ``value_at``: an operation for each term, and at each level about one whole."""
    levels = terms.bit_length()
    return terms * operation_seconds(ring, 40) + levels * operation_seconds(ring, size) / 2


def _size_at(point: Any, degree: int) -> Size:
    return size_at(from_terms(point), degree)


def _or_zero(value: Any, ring: Any) -> Any:
    return ring.zero() if value is None else value


def _one_variable_stage(point: Any, degree: int, bits: int) -> Stage:
    def run(p: Any) -> Any:
        start = p.valuation() if p else 0
        found = value_at([c or None for c in p.shift(-start)], point, start)
        return _or_zero(found, point.parent())

    size = _size_at(point, degree).bytes(bits_in(point.parent(), bits))
    return Stage(run, _value_seconds(point.parent(), degree + 1, size), size, WORKING_COPIES * size)


def _rows_stage(source: Source, q: Any, bits: int) -> Stage:
    """Plan the list of the rows' values."""

    def run(rows: Rows) -> list[Any]:
        weighed = tracked(rows, (len(row.values) for row in rows))
        return [value_at([c or None for c in row.values], q, row.start) for row in weighed]

    count, ring = max(1, source.extent.rows), q.parent()
    size = _size_at(q, source.part.window.max_maj // min(count, 2)).bytes(bits_in(ring, bits))
    seconds = count * _value_seconds(ring, source.extent.terms // count + 1, size)
    return Stage(run, seconds, count * size, 2 * WORKING_COPIES * size)


def _columns_stage(source: Source, x: Any, bits: int) -> Stage:
    """Plan the list of the columns' values."""

    def run(rows: Rows) -> list[Any]:
        filled = [(des, row.start, row.stop) for des, row in enumerate(rows) if row.values]
        first = min((start for _, start, _ in filled), default=0)
        columns = range(first, max((stop for _, _, stop in filled), default=0))
        return [None] * first + [column_value(rows, filled, maj) for maj in tracked(columns)]

    def column_value(rows: Rows, filled: list[tuple[int, int, int]], maj: int) -> Any:
        crossed = [des for des, start, stop in filled if start <= maj < stop]
        if not crossed:
            return None
        column = [row.coefficient(maj) or None for row in rows[crossed[0] : crossed[-1] + 1]]
        return value_at(column, x, crossed[0])

    corner, ring = source.part.window, x.parent()
    count = min(corner.max_maj, source.extent.terms) + 1
    size = _size_at(x, corner.max_des).bytes(bits_in(ring, bits))
    seconds = count * _value_seconds(ring, source.extent.terms // count + 1, size)
    return Stage(run, seconds, count * size + 8 * corner.max_maj, WORKING_COPIES * size)


def _back_stage(form: Form) -> Stage:
    return Stage(lambda values: [None if v is None else form.back(v) for v in values])


def _sum_stage(x: Any, q: Any, corner: Window, bits: int) -> Stage:
    """Plan C from the values of its rows at q, whose ring lies in that of x."""
    ring, across, down = x.parent(), _size_at(q, corner.max_maj), _size_at(x, corner.max_des)

    def run(rows: list[Any]) -> Any:
        return _or_zero(value_at([v if v is None else as_terms(v, ring) for v in rows], x), ring)

    term = Size(across.terms, across.bits + down.bits).bytes(bits_in(ring, bits))
    size = term * -(-down.terms // 2)
    seconds = _value_seconds(ring, corner.max_des + 1, size if down.terms == 1 else size // 50)
    return Stage(run, seconds, size, WORKING_COPIES * term + 2 * size)


def _formula_plan(part: Part, q: Any) -> Plan:
    """Plan the list of the rows' values, for the whole array or one row."""
    shape, top, ring = part.shape, part.window.max_des, q.parent()
    length, most = length_of(shape), shape[0][0] if shape else 0
    bits = bits_in(ring, series_bits(shape, top) // 2)
    size = _size_at(q, length * top // 2).bytes(bits)  # of an average row
    small = _size_at(q, most * top // 4).bytes()
    first = most * operation_seconds(ring, small) + len(shape) * operation_seconds(ring, size)
    multiply, scratch = evaluation.times_factors_by_loop, 2 * (top + 1) * size
    second = length * top * operation_seconds(ring, size // 8)
    if is_exact(ring) and length * top > _LONGEST_LOOP:
        by_halves = 4 * top**1.6 * operation_seconds(ring, size)
        if has_fast_polynomials(ring):
            by_halves = 10 * product_seconds((top + 1) * size * (1 if ring is ZZ else 2))
        if by_halves < second:
            multiply, second = evaluation.times_factors_by_halves, by_halves
            scratch *= 2 * WORKING_COPIES

    def finish(series: list[Any]) -> list[Any]:
        values = multiply(series, q, length)
        if isinstance(q, PowerSeries):  # cancellation can suggest more precision than the array has
            values[1:] = [value.add_bigoh(q.prec()) for value in values[1:]]
        return [value if part.des in (None, d) else None for d, value in enumerate(values)]

    series = plan(lambda: evaluation.series_at(shape, q, top), (top + 1) * first)
    return (*series, Stage(finish, second, (top + 1) * size, scratch))


def _keeps_precision(part: Part, x: Any, q: Any) -> bool:
    """Whether the formula knows the value as precisely as the array does.

    At q = t + O(t^9) it has every row to O(t^9), while the array has each to nine terms from
    its own first. That is lost anyway if the rows are added up.
    """
    if not (isinstance(q, PowerSeries) and is_exact(q.base_ring())):
        return is_exact(q.parent())
    if q.prec() == math.inf:
        return True
    if not q.base_ring().is_integral_domain() or q.base_ring().characteristic():
        return False  # there a term can vanish, and its uncertainty with it
    return bool(q.valuation() == 0 or (x is not None and x.valuation() == 0 and part.is_whole))


def _last_resort(part: Part, x: Any, q: Any, by_array: Plan) -> list[Plan]:
    """Plan the formula where it is right but less precise, for when the array does not fit."""

    def no_term_lost(rows: list[Any]) -> list[Any]:
        if (x is None or not part.is_whole) and any(v is not None and not v for v in rows):
            require_memory(
                bytes_of(by_array),
                "at this precision a term would be lost without the array of C(x, q), which",
                "Give q more precision",
            )
        return rows

    if is_algebraic(q.parent()):
        return [_formula_plan(part, q)]
    # With a negative valuation, the terms that cancel would swamp those that stay.
    if not states_its_precision(q.parent()) or q.valuation() < 0:
        return []
    if x is not None and x.valuation() < 0 < q.valuation():
        return []
    return then([_formula_plan(part, q)], Stage(no_term_lost))


def _bits_in_array(part: Part) -> int:
    return estimated_bits(part.shape, part.window.max_des)


def _is_one(value: Any) -> bool:
    return value is not None and value.parent() in (ZZ, QQ) and bool(value == 1)


def _takes_finished_coefficients(ring: Any, value: Any) -> bool:
    """Whether C is a polynomial over the value's ring, and Sage adds those unsafely or slowly."""
    base = value.parent()
    is_polynomial = is_one_of(ring, UNIVARIATE | MULTIVARIATE) and ring.base_ring() is base
    is_slow = is_one_of(base, QUOTIENTS) and not is_one_of(base, {"FiniteField"})
    return is_polynomial and (is_slow or not is_exact(ring))


def _one_variable_plans(polynomial: list[Plan], value: Any, degree: int, bits: int) -> list[Plan]:
    plans = []
    for form in forms_of(value):
        plans += then(polynomial, _one_variable_stage(form.point, degree, bits), Stage(form.back))
    return plans


def _plans_by_columns(source: Source, x: Any, ring: Any) -> list[Plan]:
    """Plan C at a value of x, with q as a variable."""
    plans, building = [], Stage(partial(polynomial_in, ring, "q"))
    for form in forms_of(x):
        columns = _columns_stage(source, form.point, _bits_in_array(source.part))
        plans += then(source.rows(), columns, _back_stage(form), building)
    return plans


def _plans_by_rows(source: Source, x: Any, q: Any, common_x: Any, common_q: Any) -> list[Plan]:
    """Plan C from the value of each row at q, by the array or by MacMahon's formula."""
    part, corner, bits = source.part, source.part.window, _bits_in_array(source.part)
    # Beside a variable x, or if the common ring is slow, the rows stay in q's own ring.
    ring = common_q.parent()
    is_slow = needs_terms(ring) or NUMBERS_AND_POLYNOMIALS.include(ring)
    row_q = q if q is not None and (x is None or is_slow) else common_q
    together = _sum_stage(common_x, row_q, corner, bits)
    if x is None and _takes_finished_coefficients(ring, q):
        together = together._replace(run=partial(polynomial_in, ring, "x"))
    forms = forms_of(row_q)

    if _is_one(x):
        plans = _one_variable_plans(source.major_polynomial(), common_q, corner.max_maj, bits)
    else:
        plans = []
        for form in forms:
            rows = _rows_stage(source, form.point, bits)
            plans += then(source.rows(), rows, _back_stage(form), together)
    has_formula = isinstance(source, ByFormula) and part.maj is None and bool(part.des_values)
    if q is None or not has_formula or min(map(seconds_of, plans)) <= NEGLIGIBLE_SECONDS:
        return plans

    # Only an x in the rows' own ring can make up for precision that the formula loses.
    row_x = common_x if x is not None and row_q.parent() is common_x.parent() else None
    for form in forms:
        if _keeps_precision(part, row_x, form.point):
            return [*plans, (*_formula_plan(part, form.point), _back_stage(form), together)]
    if q.parent() in (ZZ, QQ):  # the rows can be found exactly, and only then meet x
        plans.append((*_formula_plan(part, q), together))
    if not any(map(fits, plans)):
        plans += then(_last_resort(part, row_x, row_q, min(plans, key=bytes_of)), together)
    return plans


def _finished(found: Any) -> Any:
    value = with_every_term(found)
    return sharpened(value) if NUMBERS_AND_POLYNOMIALS.include(value.parent()) else value


def value_plans(source: Source, x: Any, q: Any) -> list[Plan]:
    """Plan C at these values. One that is ``None`` stays a variable."""
    common_x, common_q = common_values(x, q)
    ring = common_x.parent()
    if _is_one(x) and _is_one(q):
        return then(source.size(), Stage(ring))
    if any(value is not None and is_exactly_zero(value) for value in (x, q)):
        return then(source.constant_term(), Stage(ring))

    is_by_columns = q is None and _takes_finished_coefficients(ring, x)
    is_by_finished_rows = x is None and _takes_finished_coefficients(ring, q)
    require_sure_digits(ring.base_ring() if is_by_columns or is_by_finished_rows else ring)
    if is_by_columns:
        plans = _plans_by_columns(source, x, ring)
    elif _is_one(q):
        degree, bits = source.part.window.max_des, _bits_in_array(source.part)
        plans = _one_variable_plans(source.descent_polynomial(), common_x, degree, bits)
    else:
        plans = _plans_by_rows(source, x, q, common_x, common_q)
    return then(plans, Stage(_finished))
