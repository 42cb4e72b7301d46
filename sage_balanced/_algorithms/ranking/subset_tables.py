"""The tables that number a subset: the counts for each initial segment of the alphabet."""

from ..._runtime.plans import Plan, Stage, bytes_of, cached, seconds_of, solve, then
from ..._runtime.progress import steps
from ..content import Content, estimated_bits, shape_of
from ..counting import macmahon, recurrence, requests
from ..counting.coefficients import Part, Rows, trimmed_row, window
from .lexicographic import Ranking
from .subsets import GammaRanking

_BYTES_PER_LEVEL = 120


def _tables(copies: list[int], part: Part) -> list[Rows]:
    """Return a table for each of ``copies[:0]``, ..., ``copies[:-1]``; with des alone, at q = 1."""
    if part.maj is not None:
        corner = window(shape_of(tuple(copies[:-1])), part.des, part.maj)
        return list(recurrence.rows_of_prefixes(copies[:-1], corner))
    tables, levels = [], range(len(copies))
    for level in steps(levels, (level**2 for level in levels)):
        shape = shape_of(tuple(copies[:level]))
        counts = macmahon.descent_polynomial(shape, window(shape, part.des).max_des)
        tables.append(tuple(trimmed_row(0, [int(count)]) for count in counts))
    return tables


def _stage(content: Content, part: Part) -> Stage:
    copies = [n for n in content if n]
    shape = shape_of(tuple(copies[:-1]))  # the last table is the largest
    corner, levels = window(shape, part.des, part.maj), len(copies)
    if part.maj is None:
        last = macmahon.descent_plan(shape, corner.max_des)
        seconds, scratch = levels * (seconds_of(last) / 3 + 1e-4), bytes_of(last)
        size = levels * (corner.max_des + 1) * (200 + estimated_bits(shape, corner.max_des) // 16)
    else:
        scratch = recurrence.window_bytes(shape, corner)
        size = scratch * max(1, levels // 5)
        seconds = recurrence.growth_seconds(shape, corner) + size * 3e-9

    def run(counts: dict[int, int]) -> Ranking:
        return GammaRanking(content, part.maj, counts, _tables(copies, part) if counts else [])

    return Stage(run, seconds, size + _BYTES_PER_LEVEL * levels, scratch)


def subset_ranking(content: Content, part: Part) -> Ranking:
    def plans() -> list[Plan]:
        return then(requests.counts_plans(part), _stage(content, part))

    instead = "Give des= alone, or smaller values, or fewer letters"
    return solve("ranking these words", cached(("ranking", content, part), plans), instead)
