"""Two formulas for a whole set that no check may use: for fixed points, and for 12...m."""

import math
from itertools import accumulate

from ..._runtime.plans import Plan, plan
from ..content import Shape, length_of, parts_of, shape_of
from ..costs.rates import BYTE, CALL, JOB, product_seconds
from ..costs.sizes import WORKING_COPIES, estimated_bits
from ..counting import fixed_points, monotone
from ..statistics.definitions import FIX
from .problems import Counts, Problem
from .rows import sample_of

_BYTES_PER_SHAPE, _LOG_OF_MOST_SHAPES = 200, 100


def _fixed_points_plan(shape: Shape, is_size: bool) -> Plan:
    def run() -> Counts:
        if is_size:
            size = fixed_points.derangements(shape)
            return {(): size} if size else {}
        counts = fixed_points.words_by_fixed_points(shape)
        return {(value,): int(count) for value, count in enumerate(counts) if count}

    terms = length_of(shape) + 1
    bits = terms + sum(letters * math.lgamma(n + 1) / math.log(2) for n, letters in shape)
    size = terms * (40 + int(bits if is_size else bits + estimated_bits(shape)) // 8)
    products = 2 if is_size else 2 + math.log2(terms) / 2
    seconds = JOB + terms * (CALL + terms * BYTE) + products * product_seconds(size)
    return plan(run, seconds, scratch=WORKING_COPIES * size)


def _shapes(cells: int, rows: int, first_row: int) -> float:
    """Estimate the partitions with at most so many rows, of which the first is at least so long."""
    as_a_simplex = (rows - 1) * math.log(cells + rows * (rows + 1) / 4)
    as_a_simplex -= math.lgamma(rows + 1) + math.lgamma(rows)
    with_any_rows = math.pi * math.sqrt(2 * cells / 3) - math.log(4 * cells * math.sqrt(3))
    by_lower_rows = (rows - 1) * math.log(cells - first_row + 1)
    return math.exp(min(as_a_simplex, with_any_rows, by_lower_rows, _LOG_OF_MOST_SHAPES))


def _monotone_plan(shape: Shape, rows: int) -> Plan:
    copies = parts_of(shape)  # a Kostka number does not depend on their order
    strips = list(zip(copies, accumulate(copies)))[1:]

    def shapes_during(strip: tuple[int, int]) -> float:
        added, cells = strip
        return (added + 1) * _shapes(cells - added // 2, rows, copies[0])

    def run() -> Counts:
        return {(): monotone.words_with_few_rows(copies, rows, map(shapes_during, strips))}

    sampled, length = list(map(shapes_during, sample_of(strips))), length_of(shape)
    growing = len(strips) * sum(sampled) / len(sampled) * rows * CALL / 3
    hooks = rows * (rows * CALL + product_seconds(length * length.bit_length() // 8))
    seconds = JOB + growing + _shapes(length, rows, copies[0]) * hooks
    shape_bytes = _BYTES_PER_SHAPE + 8 * rows + int(length * math.log2(rows)) // 8
    return plan(run, seconds, scratch=int(max(sampled)) * shape_bytes)


def theorem_plan(problem: Problem) -> Plan | None:
    """The problem must have no idle restriction."""
    shape, restrictions = shape_of(problem.content), problem.restrictions
    if problem.conditions or not shape or any(each != restrictions[0] for each in restrictions):
        return None
    if (restrictions[:1], problem.statistics) in [((FIX,), ()), ((), (FIX,))]:
        return _fixed_points_plan(shape, is_size=not problem.statistics)
    if problem.patterns and not problem.statistics:
        letters = problem.patterns[0].letters
        if len(letters) > 1 and tuple(range(1, len(letters) + 1)) in (letters, letters[::-1]):
            return _monotone_plan(shape, rows=len(letters) - 1)
    return None
