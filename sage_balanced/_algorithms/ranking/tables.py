"""The tables that number a subset: the counts of the words on the first 0, 1, ..., k - 1 letters.

Taking away the largest letter leaves a word that is no further from either end of its own array.
So a table need only reach as far from the nearer end as the subset does. There are three ways to
build them, which all give the same order. Each takes the ``copies`` of the letters that are used.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..._runtime.progress import tracked
from ..array import macmahon, recurrence
from ..coefficients import Part, Row, Rows, trimmed_row, window
from ..content import Shape, largest_des, largest_maj, length_of, shape_of


class Table(NamedTuple):
    """The numbers of words on the first few letters, by des from ``first`` on, and by maj.

    If the subset leaves maj free, each row has just its total, in column 0.
    """

    first: int
    rows: Rows


def shape_of_first(copies: list[int], letters: int) -> Shape:
    return shape_of(tuple(copies[:letters]))


def from_bottom(copies: list[int], part: Part) -> list[Table]:
    """Compute the top left corner of each array, where des and maj are low."""
    if part.maj is not None:
        corner = window(shape_of(tuple(copies[:-1])), part.des, part.maj)
        return [Table(0, rows) for rows in recurrence.rows_of_prefixes(copies[:-1], corner)]
    tables, levels = [], range(len(copies))
    for letters in tracked(levels, (letters**2 for letters in levels)):
        shape = shape_of_first(copies, letters)
        totals = macmahon.descent_polynomial(shape, window(shape, part.des).max_des)
        tables.append(Table(0, tuple(trimmed_row(0, [int(total)]) for total in totals)))
    return tables


def maj_below_top(part: Part) -> int | None:
    return None if part.maj is None else largest_maj(part.shape) - part.maj


def high_rows(shape: Shape, part: Part) -> range:
    """Return the values of des from which a word on the first letters can grow into the part."""
    # Each later letter adds at most one descent.
    first = part.des_values[0] - (length_of(part.shape) - length_of(shape))
    if (depth := maj_below_top(part)) is not None:
        lowest_column = Part(shape, maj=max(0, largest_maj(shape) - depth))
        first = max(first, lowest_column.des_values[0])
    return range(max(0, first), largest_des(shape) + 1)


def from_top(copies: list[int], part: Part, find_row: Callable[[Shape, int], Row]) -> list[Table]:
    """Compute the bottom right corner of each array, row by row, where des and maj are high."""
    tables, levels = [], range(len(copies))
    for letters in tracked(levels, (letters + 1 for letters in levels)):
        shape = shape_of_first(copies, letters)
        numbers = high_rows(shape, part)
        tables.append(Table(numbers[0], tuple(find_row(shape, d) for d in tracked(numbers))))
    return tables


def turned(copies: list[int], part: Part) -> list[Table]:
    """Give a half-turn to the tables of the opposite part. This needs a balanced content."""
    tables = []
    for letters, opposite in enumerate(from_bottom(copies, part.opposite)):
        shape = ((copies[0], letters),) if letters else ()
        columns = 1 if part.maj is None else largest_maj(shape) + 1
        rows = tuple(Row(columns - row.stop, row.values[::-1]) for row in reversed(opposite.rows))
        tables.append(Table(largest_des(shape) + 1 - len(rows), rows))
    return tables
