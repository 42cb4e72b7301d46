"""Two counts by RSK, which pairs the words of a content with tableaux.

Each partition is the shape of f K words. Here f counts the standard tableaux of that shape, and the
Kostka number K the semistandard ones with this content. The Kostka numbers are found all together,
since each letter adds a horizontal strip to the shape. They expand h of the content in Schur
functions. And a word has no strictly decreasing subsequence longer than r exactly when its shape
has at most r rows; as many have no increasing one.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import accumulate, combinations
from typing import Any

from sage.rings.integer import Integer

from ..._runtime.plans import Plan, Stage, plan, sample_of
from ..._runtime.progress import tracked
from ..content import Shape, length_of, number_of_words, parts_of
from ..costs.rates import CALL, JOB, product_seconds
from ..costs.sizes import estimated_bits
from ..methods import formula
from ..problems import Counts, Problem
from ..statistics.schur_index import SCHUR_INDEX, number_of

#: From the lengths of r rows, of which the last may be 0, to a number of tableaux.
Tableaux = dict[tuple[int, ...], int]

_BYTES_PER_SHAPE, _LOG_OF_MOST_SHAPES = 200, 100


def _with_a_strip(tableaux: Tableaux, cells: int, rows: int) -> Tableaux:
    """Fill the rows from the bottom, so that each can grow only to the old length of the next."""
    by_cells_added: list[Tableaux] = [tableaux, *({} for _ in range(cells))]
    for row in tracked(range(1, rows)[::-1]):
        for added in tracked(range(cells)):
            larger = by_cells_added[added + 1]
            for shape, count in by_cells_added[added].items():
                if shape[row] < shape[row - 1]:
                    grown = (*shape[:row], shape[row] + 1, *shape[row + 1 :])
                    larger[grown] = larger.get(grown, 0) + count
    finished = by_cells_added.pop()
    for added, shapes in enumerate(by_cells_added):  # the top row takes the other cells
        for shape, count in shapes.items():
            grown = (shape[0] + cells - added, *shape[1:])
            finished[grown] = finished.get(grown, 0) + count
    return finished


def _standard_tableaux(shape: tuple[int, ...], orders: Integer) -> Integer:
    """Use Frobenius's form of the hook formula. ``orders`` is the factorial of the size."""
    rows = [length for length in shape if length]
    hooks = [length + below for below, length in enumerate(reversed(rows))]
    differences = math.prod(b - a for a, b in combinations(hooks, 2))
    return orders * differences // math.prod(Integer(hook).factorial() for hook in hooks)


def kostka_numbers(copies: list[int], rows: int, shares: Iterable[float]) -> Tableaux:
    """The ``shares`` are those of the letters after the first in the progress bar."""
    first, *later = copies
    tableaux = {(first, *[0] * (rows - 1)): 1}
    for n in tracked(later, shares):
        tableaux = _with_a_strip(tableaux, n, rows)
    return tableaux


def words_with_shapes(length: int, tableaux: Tableaux) -> Counts:
    orders, shapes = Integer(length).factorial(), tracked(list(tableaux))
    return {(): sum(tableaux[shape] * _standard_tableaux(shape, orders) for shape in shapes)}


def _shapes(cells: int, rows: int, first_row: int) -> float:
    """Estimate the partitions with at most so many rows, of which the first is at least so long."""
    as_a_simplex = (rows - 1) * math.log(cells + rows * (rows + 1) / 4)
    as_a_simplex -= math.lgamma(rows + 1) + math.lgamma(rows)
    with_any_rows = math.pi * math.sqrt(2 * cells / 3) - math.log(4 * cells * math.sqrt(3))
    by_lower_rows = (rows - 1) * math.log(cells - first_row + 1)
    return math.exp(min(as_a_simplex, with_any_rows, by_lower_rows, _LOG_OF_MOST_SHAPES))


def _kostka_plan(shape: Shape, rows: int) -> Plan:
    copies = parts_of(shape)  # a Kostka number does not depend on their order
    strips = list(zip(copies, accumulate(copies)))[1:]

    def shapes_during(strip: tuple[int, int]) -> float:
        added, cells = strip
        is_first = cells - added == copies[0]
        return (added + 1) * (1 if is_first else _shapes(cells - added // 2, rows, copies[0]))

    sampled = list(map(shapes_during, sample_of(strips)))
    seconds = JOB + len(strips) * sum(sampled) / len(sampled) * rows * CALL / 6
    shape_bytes = _BYTES_PER_SHAPE + 8 * rows + estimated_bits(shape) // 16
    run = partial(kostka_numbers, copies, rows, map(shapes_during, strips))
    return plan(run, seconds, scratch=int(max(sampled)) * shape_bytes)


def _avoiding_plans(problem: Problem) -> Iterator[Plan]:
    """It gives the size of a whole set that avoids just 12...m, or just its reverse."""
    if not (problem.patterns and problem.asks(avoiding=problem.patterns[0])):
        return
    letters, shape, length = problem.patterns[0].letters, problem.shape, sum(problem.content)
    if (rows := len(letters) - 1) and tuple(range(1, rows + 2)) in (letters, letters[::-1]):
        hooks = rows * (rows * CALL + product_seconds(length * length.bit_length() // 8))
        seconds = _shapes(length, rows, shape[0][0]) * hooks
        yield (*_kostka_plan(shape, rows), Stage(partial(words_with_shapes, length), seconds))


def _numbered(shape: Shape, tableaux: Tableaux) -> Counts:
    length = length_of(shape)
    counts: Any = Counter({(number_of(rows, length),): n for rows, n in tableaux.items()})
    return counts + Counter({(0,): number_of_words(shape) - counts.total()})


def _schur_plans(problem: Problem) -> Iterator[Plan]:
    if problem.asks(SCHUR_INDEX) and (rows := len(problem.copies)) > 1:
        yield (*_kostka_plan(problem.shape, rows), Stage(partial(_numbered, problem.shape)))


MONOTONE_PATTERN = formula("counting by RSK", _avoiding_plans, uses_a_theorem=True)
KOSTKA_NUMBERS = formula("the Kostka numbers", _schur_plans, uses_a_theorem=True)
