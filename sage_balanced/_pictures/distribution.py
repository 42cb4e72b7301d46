"""The picture of a distribution: a bar chart for one statistic, and a heat map for two."""

from collections.abc import Mapping
from typing import Any

from .._algorithms.coefficients import Rows, terms
from .._algorithms.costs.rates import CALL
from .._algorithms.costs.sizes import Extent
from .._runtime.plans import Stage
from .bar_chart import plot_bars
from .cell_chart import BYTES_PER_CELL, plot_cells


def plot_polynomial(p: Any, names: list[str], options: dict[str, Any]) -> Any:
    if len(names) == 1:
        return plot_bars({int(e): int(c) for e, c in p.dict().items()}, names[0], **options)
    counts = {tuple(map(int, e)): int(c) for e, c in p.dict().items()}
    return plot_cells(counts, names, **options)


def picture_stage(
    extent: Extent, conditions: Mapping[str, int], names: list[str], options: dict[str, Any]
) -> Stage:
    """Plan the picture of C from its rows. A set with given des or maj has one row or column."""

    def run(rows: Rows) -> Any:
        if not conditions:
            return plot_cells(dict(terms(rows)), names, **options)
        axis = 1 if "des" in conditions else 0
        title = " and ".join(f"{name} = {value}" for name, value in conditions.items())
        counts = {cell[axis]: count for cell, count in terms(rows)}
        return plot_bars(counts, names[0], title, **options)

    # The terms fill about a third of the array.
    return Stage(run, CALL * extent.terms, (150 + 3 * BYTES_PER_CELL) * extent.terms)
