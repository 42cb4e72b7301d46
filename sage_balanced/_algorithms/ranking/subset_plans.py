"""The ranking of a subset: what each way of building its tables costs, and the choice."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from ..._runtime.plans import Plan, Stage, bytes_of, cached, sample_of, seconds_of, solve, then
from ..array import plans as array, recurrence, row_plans as rows
from ..array.one_row import RowFormula
from ..array.sources import NEGLIGIBLE_SECONDS, ByFormula
from ..coefficients import Part, Row, row_span, trimmed_row, window
from ..content import Content, Shape, largest_des, largest_maj, shape_of, sorted_word
from ..costs.rates import JOB, NEW_BYTE
from ..costs.sizes import estimated_bits, row_bits
from . import tables
from .lexicographic import Ranking, SortedWords
from .subsets import GammaRanking

_BYTES_PER_TABLE = 120
_INSTEAD = "Give des= alone, or values nearer an end, or fewer letters. cardinality() needs less"


class _Cost(NamedTuple):
    seconds: float = 0
    kept: int = 0
    scratch: int = 0


def _cost_from_bottom(copies: list[int], part: Part) -> _Cost:
    """Go by the last table, which is the largest."""
    shape, count = shape_of(tuple(copies[:-1])), len(copies)
    corner = window(shape, part.des, part.maj)
    bits = estimated_bits(shape, corner.max_des)
    if part.maj is None:
        last = array.descent_plan(shape, corner.max_des)
        seconds, scratch = count * (seconds_of(last) / 3 + JOB), bytes_of(last)
        kept = count * (corner.max_des + 1) * (200 + bits // 16)
    else:
        scratch = (48 + bits // 11) * recurrence.cells(shape, corner, sum(copies[:-1]))
        kept = scratch * max(1, count // 5)
        seconds = array.growth_seconds(shape, corner) + 2 * kept * NEW_BYTE
    return _Cost(seconds, kept + _BYTES_PER_TABLE * count, scratch)


def _high_row_plans(depth: int | None, shape: Shape, d: int) -> list[Plan]:
    """Plan the end of a row, within ``depth`` of the largest maj; or with ``None``, its total."""
    formula = RowFormula(shape, d, from_top=True)
    if depth is None:
        return then([rows.total_plan(formula)], Stage(lambda total: Row(0, (int(total),))))
    span, top = row_span(shape, d), largest_maj(shape)
    columns = range(top - span[-1], min(depth, top - span[0]) + 1)
    finish = Stage(lambda values: trimmed_row(top - columns[-1], values[::-1]))
    return then(rows.columns_plans(formula, columns), finish)


def _high_row(depth: int | None, shape: Shape, d: int) -> Row:
    return solve("a row of C(x, q)", _high_row_plans(depth, shape, d), "Use fewer letters")


def _cost_from_top(copies: list[int], part: Part) -> _Cost:
    """Go by the plans for a few of the tables."""
    depth, sampled = tables.maj_below_top(part), []
    for letters in sample_of(range(len(copies))):
        shape = tables.shape_of_first(copies, letters)
        numbers = tables.high_rows(shape, part)
        row_bytes = 200 + (1 + (depth or 0)) * (40 + row_bits(shape, numbers[0]) // 8)
        plans_for_row = partial(_high_row_plans, depth, shape)
        sampled.append(rows.in_turn(numbers, plans_for_row, row_bytes * len(numbers)))
    return _Cost(
        seconds=len(copies) * sum(map(seconds_of, sampled)) / len(sampled),
        kept=len(copies) * bytes_of(sampled[-1]) // 2,
        scratch=max(map(bytes_of, sampled)),
    )


def _ranking_stages(content: Content, part: Part) -> list[Stage]:
    """Offer each way to the ranking, from the numbers of words with each des."""
    copies = [n for n in content if n]

    def stage(build_tables: Callable[[], list[tables.Table]], cost: _Cost) -> Stage:
        def run(counts: dict[int, int]) -> Ranking:
            return GammaRanking(content, part.maj, counts, build_tables())

        return Stage(run, cost.seconds, cost.kept, cost.scratch)

    if not part.des_values:
        return [stage(list, _Cost())]  # an empty subset needs no table
    low = stage(partial(tables.from_bottom, copies, part), _cost_from_bottom(copies, part))
    is_high = 2 * part.des_values[-1] > largest_des(part.shape)
    if part.is_check or not is_high or low.seconds <= NEGLIGIBLE_SECONDS:
        return [low]
    if part.has_equal_copies:
        build, cost = partial(tables.turned, copies, part), _cost_from_bottom(copies, part.opposite)
    else:
        find_row = partial(_high_row, tables.maj_below_top(part))
        build, cost = partial(tables.from_top, copies, part, find_row), _cost_from_top(copies, part)
    return [low, stage(build, cost)]


def _only_the_maximal_word(content: Content) -> Ranking:
    """If the letters used are equally common, one word has the largest des, or maj."""
    decreasing = tuple(letter for letter in range(len(content), 0, -1) if content[letter - 1])
    return SortedWords([decreasing * max(content)])


def ranking_plans(content: Content, part: Part) -> list[Plan]:
    def plans() -> list[Plan]:
        stages = _ranking_stages(content, part)
        return [(*first, stage) for first in ByFormula(part).counts_by_des() for stage in stages]

    return cached(("ranking", content, part), plans)


def subset_ranking(content: Content, part: Part) -> Ranking:
    if not part.des and not part.maj:
        return SortedWords([sorted_word(content)])
    is_at_top = part.des == largest_des(part.shape) or part.maj == largest_maj(part.shape)
    if is_at_top and part.has_equal_copies and part.des_values and not part.is_check:
        return _only_the_maximal_word(content)
    return solve("ranking these words", ranking_plans(content, part), _INSTEAD)
