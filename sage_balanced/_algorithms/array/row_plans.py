"""Plans for one row, one column, one cell, and the totals of rows and columns."""

from collections.abc import Callable, Sequence
from functools import partial
from math import ceil
from typing import Any, NamedTuple, TypeVar

from ..._kernels.series import MOST_MODULI, Remainders
from ..._runtime.plans import (
    ITEMS_SAMPLED,
    Plan,
    Stage,
    bytes_of,
    plan,
    sample_of,
    seconds_of,
    solve,
    then,
)
from ..._runtime.progress import tracked
from ..._runtime.threads import thread_count
from ..coefficients import EMPTY_ROW, Part, Row, mirrored, row_span, trimmed_row
from ..content import Shape, largest_maj, number_of_words
from ..costs.rates import BYTE, CALL, JOB, NEW_BYTE, VECTOR, integers_seconds, product_seconds
from ..costs.sizes import (
    WORKING_COPIES,
    binomial_bits,
    column_bits,
    estimated_bits,
    extent_of,
    row_bits,
)
from . import series
from .one_row import RowFormula, in_flint, row_total
from .q_analogues import column_bound, q_multinomial

T = TypeVar("T")


def formulas(part: Part, d: int) -> list[RowFormula]:
    """Return the formulas that may be used for a row."""
    from_bottom, from_top = RowFormula(part.shape, d), RowFormula(part.shape, d, from_top=True)
    return [from_bottom] if part.is_check else [from_bottom, from_top]


def _term_bits(formula: RowFormula) -> int:
    """Estimate the bits in the first term and in the middle one."""
    terms = (formula.binomials(e) for e in (0, formula.terms // 2))
    return int(max(sum(m * binomial_bits(top, n) for top, n, m in term) for term in terms)) + 1


def total_plan(formula: RowFormula) -> Plan:
    size = _term_bits(formula) // 8
    factor = sum(m * top.bit_length() for top, _, m in formula.binomials(0)) // 8
    each = 5 * CALL + min(size * (10 + factor) * BYTE / 2, 6 * product_seconds(size + factor))
    return plan(partial(row_total, formula), formula.terms * each, size, WORKING_COPIES * size)


class _Bound(NamedTuple):
    """A number that no coefficient exceeds: how to find it, and what is known beforehand."""

    find: Callable[[], int]
    bits: int
    seconds: float = 0


def _tighter(bound: _Bound, shape: Shape, columns: range) -> _Bound:
    """Return this bound, or the one that holds for the first columns of any array."""
    bits = column_bits(shape, columns.stop)
    return _Bound(partial(column_bound, shape, columns.stop), bits) if bits <= bound.bits else bound


def _in_kernel(total: series.AlternatingSum, columns: range, bound: _Bound) -> list[Plan]:
    """Plan some coefficients of a sum. There is no plan if they are too long for the kernel."""
    lanes = series.lanes_for(bound.bits)
    groups, cell_bytes = ceil((bound.bits // 31 + 1) / lanes), 4 * lanes
    moduli = groups * lanes
    if moduli > MOST_MODULI:
        return []

    def find_residues() -> Remainders:
        return series.residues(total, columns, int(bound.find()))

    def read_coefficients(residues: Remainders) -> list[int]:
        return list(series.recovered(residues, len(columns), bound.bits))

    # The kernel applies up to eight equal factors in one pass over the series.
    work = sum(total.work(columns.stop, lambda power: abs(power) + 3 * ceil(abs(power) / 8)))
    threads = thread_count(groups * sum(total.work(columns.stop)))
    busy_threads = min(threads, groups * total.terms)
    summing = groups * (work * VECTOR + total.terms * 20 * CALL) / busy_threads
    setting_up = bound.seconds + JOB + cell_bytes * columns.stop * NEW_BYTE + moduli**2 * CALL / 30
    reading = integers_seconds(2 * len(columns), 4 * bound.bits) + len(columns) * moduli**2 * BYTE
    residue_bytes = cell_bytes * len(columns) * max(groups, threads) + 8 * moduli**2
    term_bytes = cell_bytes * columns.stop * threads
    result_bytes = len(columns) * (40 + bound.bits // 8)
    finding = plan(find_residues, setting_up + summing, scratch=residue_bytes + term_bytes)
    return then([finding], Stage(read_coefficients, reading, result_bytes, residue_bytes))


def _in_flint(formula: RowFormula, columns: range, bits: int) -> Plan:
    shape, terms = formula.shape, formula.below(columns.stop).terms
    working = min(_term_bits(formula), 2 * column_bits(shape, columns.stop) * formula.terms)
    size = columns.stop * (8 + working // 8)
    degrees = [n * (top - n) for top, n, _ in formula.binomials(0)[:-1]]
    is_short = max(degrees, default=0) < 4  # then its powers take no long products
    products = sum(1 + (0 if is_short else m.bit_length()) for _, m in shape)
    seconds = terms * products * (JOB + product_seconds(size) / (10 if is_short else 1))
    seconds += integers_seconds(2 * len(columns), bits)
    scratch = (3 if terms < 3 else WORKING_COPIES) * size
    return plan(
        partial(in_flint, formula, columns), seconds, len(columns) * (40 + bits // 8), scratch
    )


def columns_plans(formula: RowFormula, columns: range) -> list[Plan]:
    """Plan the list of some coefficients of the formula. No symmetry of the row is used."""
    shape, totalling = formula.shape, seconds_of(total_plan(formula))
    is_quick = totalling < 500 * JOB
    bits = int(row_total(formula).nbits()) if is_quick else row_bits(shape, formula.des)
    bound = _tighter(_Bound(partial(row_total, formula), bits, totalling), shape, columns)
    in_kernel = _in_kernel(formula.below(columns.stop), columns, bound)
    return [*in_kernel, _in_flint(formula, columns, bound.bits)]


def _row_plans(part: Part, d: int) -> list[Plan]:
    """The row is symmetric, so each formula need only give its nearer half."""
    span, maj, plans = row_span(part.shape, d), part.maj, []
    if maj is None:
        wanted = slice((len(span) + 1) // 2)
        finish = Stage(lambda half: Row(span[0], mirrored(half, len(span))), 0, 12 * len(span))
    else:
        offset = min(maj - span[0], span[-1] - maj)
        wanted, finish = slice(offset, offset + 1), Stage(partial(trimmed_row, maj))
    for formula in formulas(part, d):
        first = largest_maj(part.shape) - span[-1] if formula.from_top else span[0]
        plans += columns_plans(formula, range(first, first + len(span))[wanted])
    return then(plans, finish)


def in_turn(items: Sequence[T], plans_for: Callable[[T], list[Plan]], kept: int) -> Plan:
    """Plan a list with a result for each item. The cost is judged from a few of them."""
    stride = ceil(len(items) / ITEMS_SAMPLED)
    sampled = [min(plans_for(item), key=seconds_of) for item in sample_of(items)]
    seconds = [seconds_of(each) + 3 * JOB for each in sampled]

    def run() -> list[Any]:
        weighed = tracked(items, (seconds[i // stride] for i in range(len(items))))
        return [solve("a row of C(x, q)", plans_for(i), "Use fewer letters") for i in weighed]

    return plan(run, len(items) * sum(seconds) / len(seconds), kept, max(map(bytes_of, sampled)))


def by_formula(part: Part) -> list[Plan]:
    """Plan the rows of a part that is not the whole array, one by one."""
    above = (EMPTY_ROW,) * part.des_values[0]
    if part.des is not None:
        return then(_row_plans(part, part.des), Stage(lambda row: (*above, row)))
    column = in_turn(part.des_values, partial(_row_plans, part), extent_of(part).bytes)
    return then([column], Stage(lambda rows: (*above, *rows)))


def column_totals_plans(shape: Shape, columns: range) -> list[Plan]:
    """Plan the number of words with each maj, which is a coefficient of the q-multinomial."""
    all_words = _Bound(partial(number_of_words, shape), estimated_bits(shape))
    return _in_kernel(q_multinomial(shape), columns, _tighter(all_words, shape, columns))
