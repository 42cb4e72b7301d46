"""A row or a column of the array, from the formula in ``one_row.py``."""

from functools import partial

from ..._runtime.plans import Plan, Stage, bytes_of, plan, seconds_of, solve, then
from ..._runtime.progress import steps
from ..content import length_of
from .coefficients import EMPTY_ROW, Part, Row, Rows, rows_bytes, trimmed_row, whole_row
from .one_row import columns_plans

_ROWS_SAMPLED = 8


def _row_plans(part: Part, d: int) -> list[Plan]:
    """The row is symmetric about column N d / 2, so nothing to the right of that is needed."""
    length, first, maj = length_of(part.shape), d * (d + 1) // 2, part.maj
    if maj is None:
        left = range(first, length * d // 2 + 1)
        reflect = Stage(
            partial(whole_row, d=d, length=length, max_maj=length * d), 0, 24 * len(left)
        )
        return then(columns_plans(part.shape, d, left), reflect)
    column = min(maj, length * d - maj)
    if column < first:
        return [plan(lambda: EMPTY_ROW)]
    cell = range(column, column + 1)
    return then(columns_plans(part.shape, d, cell), Stage(partial(trimmed_row, maj)))


def _column_plan(part: Part) -> Plan:
    numbers = range(part.window.max_des + 1)
    stride = -(-len(numbers) // _ROWS_SAMPLED)
    sampled = [min(_row_plans(part, d), key=seconds_of) for d in numbers[::-stride]][::-1]
    seconds = [seconds_of(each) + 3e-4 for each in sampled]

    def row(d: int) -> Row:
        return solve("a row of C(x, q)", _row_plans(part, d), "Use fewer letters")

    def run() -> Rows:
        return tuple(map(row, steps(numbers, (seconds[d // stride] for d in numbers))))

    return plan(run, stride * sum(seconds), rows_bytes(part), max(map(bytes_of, sampled)))


def rows_plans(part: Part) -> list[Plan]:
    if part.des is None:
        return [_column_plan(part)]
    above = (EMPTY_ROW,) * part.des
    return then(_row_plans(part, part.des), Stage(lambda row: (*above, row)))
