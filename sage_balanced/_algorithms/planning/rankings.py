"""Plans for the tables that number a subset: the counts for each initial part of the alphabet.

Taking away the largest letter leaves a word that is no further from either end of its own array.
So a table need only reach as far from the nearer end as the subset does.
"""

from functools import partial
from itertools import accumulate

from ..._runtime.plans import Plan, Stage, bytes_of, cached, seconds_of, solve, then
from ..._runtime.progress import tracked
from ..coefficients import Part, Row, row_span, trimmed_row, window
from ..content import Content, Shape, largest_des, largest_maj, shape_of, sorted_word
from ..costs.rates import JOB, NEW_BYTE
from ..costs.sizes import estimated_bits, row_bits
from ..counting import macmahon, recurrence
from ..counting.one_row import RowFormula
from ..ranking.lexicographic import OneWord, Ranking
from ..ranking.subsets import GammaRanking, Table
from . import array, rows
from .sources import NEGLIGIBLE_SECONDS, ByFormula

_BYTES_PER_LEVEL = 120


def _shape_of(copies: list[int], level: int) -> Shape:
    return shape_of(tuple(copies[:level]))


def _tables_from_bottom(copies: list[int], part: Part) -> list[Table]:
    """Return a table for each of ``copies[:0]``, ..., ``copies[:-1]``; with des alone, at q = 1."""
    if part.maj is not None:
        corner = window(_shape_of(copies, -1), part.des, part.maj)
        return [Table(0, found) for found in recurrence.rows_of_prefixes(copies[:-1], corner)]
    tables, levels = [], range(len(copies))
    for level in tracked(levels, (level**2 for level in levels)):
        shape = _shape_of(copies, level)
        counts = macmahon.descent_polynomial(shape, window(shape, part.des).max_des)
        tables.append(Table(0, tuple(trimmed_row(0, [int(count)]) for count in counts)))
    return tables


def _from_bottom(content: Content, part: Part) -> Stage:
    copies = [n for n in content if n]
    shape, levels = _shape_of(copies, -1), len(copies)  # the last table is the largest
    corner = window(shape, part.des, part.maj)
    bits = estimated_bits(shape, corner.max_des)
    if part.maj is None:
        last = array.descent_plan(shape, corner.max_des)
        seconds, scratch = levels * (seconds_of(last) / 3 + JOB), bytes_of(last)
        size = levels * (corner.max_des + 1) * (200 + bits // 16)
    else:
        scratch = (48 + bits // 11) * recurrence.cells(shape, corner, sum(copies[:-1]))
        size = scratch * max(1, levels // 5)
        seconds = array.growth_seconds(shape, corner) + 2 * size * NEW_BYTE
    tables = partial(_tables_from_bottom, copies, part)
    return Stage(lambda _: tables(), seconds, size + _BYTES_PER_LEVEL * levels, scratch)


def _top_row_plans(shape: Shape, d: int, depth: int | None) -> list[Plan]:
    """Plan the end of a row, within ``depth`` of the largest maj; or with ``None``, its total."""
    formula = RowFormula(shape, d, from_top=True)
    if depth is None:
        return then([rows.total_plan(formula)], Stage(lambda total: Row(0, (int(total),))))
    span, top = row_span(shape, d), largest_maj(shape)
    columns = range(top - span[-1], min(depth, top - span[0]) + 1)
    finish = Stage(lambda values: trimmed_row(top - columns[-1], values[::-1]))
    return then(rows.columns_plans(formula, columns), finish)


def _from_top(content: Content, part: Part) -> Stage:
    copies = [n for n in content if n]
    depth = None if part.maj is None else part.degrees[1] - part.maj
    lengths, fewest_des = [0, *accumulate(copies)], part.rows[0]

    def table_plans(level: int) -> list[Plan]:
        # Each later letter adds at most one descent.
        shape, first = _shape_of(copies, level), fewest_des - (lengths[-1] - lengths[level])
        if depth is not None:
            first = max(first, Part(shape, None, max(0, largest_maj(shape) - depth)).rows[0])
        numbers = range(max(0, first), largest_des(shape) + 1)
        each = 200 + (1 + (depth or 0)) * (40 + row_bits(shape, numbers[0]) // 8)
        found = rows.in_turn(
            numbers, lambda d: _top_row_plans(shape, d, depth), each * len(numbers)
        )
        return then([found], Stage(lambda found: Table(numbers[0], tuple(found))))

    size = len(copies) * bytes_of(table_plans(len(copies) - 1)[0]) // 2
    return rows.in_turn(range(len(copies)), table_plans, size)[0]


def _turned(content: Content, part: Part) -> Stage:
    """For balanced words, the tables of a high part are those of the opposite one, turned round."""
    copies, opposite = [n for n in content if n], _from_bottom(content, part.opposite)

    def turn(level: int, table: Table) -> Table:
        top_des, top_maj = Part(((copies[0], level),) if level else ()).degrees
        end = 1 if part.maj is None else top_maj + 1
        found = tuple(Row(end - row.stop, row.values[::-1]) for row in reversed(table.rows))
        return Table(top_des + 1 - len(found), found)

    return opposite._replace(run=lambda _: list(map(turn, range(len(copies)), opposite.run(None))))


def subset_ranking(content: Content, part: Part) -> Ranking:
    if not part.des and not part.maj:
        return OneWord(sorted_word(content))
    is_at_top = part.des == part.degrees[0] or part.maj == part.degrees[1]
    if is_at_top and len(part.shape) == 1 and not part.is_check and part.rows:
        return OneWord(tuple(sorted(set(sorted_word(content)), reverse=True)) * max(content))

    def plans() -> list[Plan]:
        tables = [_from_bottom(content, part)] if part.rows else [Stage(lambda _: [])]
        is_high = bool(part.rows) and 2 * part.rows[-1] > part.degrees[0]
        if is_high and not part.is_check and tables[0].seconds > NEGLIGIBLE_SECONDS:
            tables.append((_turned if len(part.shape) == 1 else _from_top)(content, part))
        counting = ByFormula(part).counts_by_des()
        return [(*first, _ranking_stage(content, part, t)) for first in counting for t in tables]

    instead = "Give des= alone, or values nearer an end, or fewer letters. cardinality() needs less"
    return solve("ranking these words", cached(("ranking", content, part), plans), instead)


def _ranking_stage(content: Content, part: Part, tables: Stage) -> Stage:
    def run(counts: dict[int, int]) -> Ranking:
        return GammaRanking(content, part.maj, counts, tables.run(None) if counts else [])

    return tables._replace(run=run)
