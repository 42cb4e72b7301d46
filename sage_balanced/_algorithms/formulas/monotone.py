"""The words with no strictly increasing subsequence longer than r, or no decreasing one.

By RSK they number the sum of f K over the partitions with at most r rows. Here f counts the
standard tableaux of that shape, and the Kostka number K the semistandard ones with this content.
The Kostka numbers are found all together, since each letter adds a horizontal strip to the shape.
"""

import math
from collections.abc import Iterable
from itertools import accumulate, combinations

from sage.rings.integer import Integer

from ..._runtime.plans import Plan, plan, sample_of
from ..._runtime.progress import share, tracked
from ..content import Shape, length_of, parts_of, shape_of
from ..costs.rates import CALL, JOB, product_seconds
from ..methods import formula
from ..problems import Counts, Problem

#: From the lengths of r rows, of which the last may be 0, to a number of tableaux.
Tableaux = dict[tuple[int, ...], int]

_BYTES_PER_SHAPE, _LOG_OF_MOST_SHAPES = 200, 100


def _with_a_strip(tableaux: Tableaux, cells: int, rows: int) -> Tableaux:
    """Fill the rows from the bottom, so that each can grow only to the old length of the next."""
    by_cells_added: list[Tableaux] = [tableaux, *({} for _ in range(cells))]
    for row in tracked(range(rows)[::-1]):
        for added in tracked(range(cells)):
            larger = by_cells_added[added + 1]
            for shape, count in by_cells_added[added].items():
                if not row or shape[row] < shape[row - 1]:
                    grown = (*shape[:row], shape[row] + 1, *shape[row + 1 :])
                    larger[grown] = larger.get(grown, 0) + count
    return by_cells_added[cells]


def _standard_tableaux(shape: tuple[int, ...], orders: Integer) -> Integer:
    """Use Frobenius's form of the hook formula. ``orders`` is the factorial of the size."""
    rows = [length for length in shape if length]
    hooks = [length + below for below, length in enumerate(reversed(rows))]
    differences = math.prod(b - a for a, b in combinations(hooks, 2))
    return orders * differences // math.prod(Integer(hook).factorial() for hook in hooks)


def words_with_few_rows(copies: list[int], rows: int, shares: Iterable[float]) -> int:
    """The ``shares`` are those of the letters after the first in the progress bar."""
    first, *later = copies
    tableaux = {(first, *[0] * (rows - 1)): 1}
    with share(0, 0.9):
        for n in tracked(later, shares):
            tableaux = _with_a_strip(tableaux, n, rows)
    orders = Integer(sum(copies)).factorial()
    with share(0.9, 1):
        shapes = tracked(list(tableaux))
        return int(sum(tableaux[shape] * _standard_tableaux(shape, orders) for shape in shapes))


def _shapes(cells: int, rows: int, first_row: int) -> float:
    """Estimate the partitions with at most so many rows, of which the first is at least so long."""
    as_a_simplex = (rows - 1) * math.log(cells + rows * (rows + 1) / 4)
    as_a_simplex -= math.lgamma(rows + 1) + math.lgamma(rows)
    with_any_rows = math.pi * math.sqrt(2 * cells / 3) - math.log(4 * cells * math.sqrt(3))
    by_lower_rows = (rows - 1) * math.log(cells - first_row + 1)
    return math.exp(min(as_a_simplex, with_any_rows, by_lower_rows, _LOG_OF_MOST_SHAPES))


def _plan_for(shape: Shape, rows: int) -> Plan:
    copies = parts_of(shape)  # a Kostka number does not depend on their order
    strips = list(zip(copies, accumulate(copies)))[1:]

    def shapes_during(strip: tuple[int, int]) -> float:
        added, cells = strip
        return (added + 1) * _shapes(cells - added // 2, rows, copies[0])

    def run() -> Counts:
        return {(): words_with_few_rows(copies, rows, map(shapes_during, strips))}

    sampled, length = list(map(shapes_during, sample_of(strips))), length_of(shape)
    growing = len(strips) * sum(sampled) / len(sampled) * rows * CALL / 3
    hooks = rows * (rows * CALL + product_seconds(length * length.bit_length() // 8))
    seconds = JOB + growing + _shapes(length, rows, copies[0]) * hooks
    shape_bytes = _BYTES_PER_SHAPE + 8 * rows + int(length * math.log2(rows)) // 8
    return plan(run, seconds, scratch=int(max(sampled)) * shape_bytes)


def _plan(problem: Problem) -> Plan | None:
    """It gives the size of a whole set that avoids just 12...m, or just its reverse."""
    is_one_pattern = problem.patterns and len(set(problem.restrictions)) == 1
    if problem.conditions or problem.statistics or not is_one_pattern:
        return None
    letters = problem.patterns[0].letters
    if len(letters) == 1 or tuple(range(1, len(letters) + 1)) not in (letters, letters[::-1]):
        return None
    return _plan_for(shape_of(problem.content), rows=len(letters) - 1)


MONOTONE_PATTERN = formula("counting by RSK", _plan, uses_a_theorem=True)
