"""The words with no strictly increasing subsequence longer than r, or no decreasing one.

By RSK they number the sum of f K over the partitions with at most r rows. Here f counts the
standard tableaux of that shape, and the Kostka number K the semistandard ones with this content.
The Kostka numbers are found all together, since each letter adds a horizontal strip to the shape.
"""

from collections.abc import Iterable
from itertools import combinations
from math import prod

from sage.rings.integer import Integer

from ..._runtime.progress import share, tracked

#: From the lengths of r rows, of which the last may be 0, to a number of tableaux.
Tableaux = dict[tuple[int, ...], int]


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
    differences = prod(b - a for a, b in combinations(hooks, 2))
    return orders * differences // prod(Integer(hook).factorial() for hook in hooks)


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
