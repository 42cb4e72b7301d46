"""The joint distribution of two statistics, as a heat map."""

import math
from typing import Any

import numpy

from sage.plot.graphics import Graphics

from .._runtime.memory import require_memory
from .cells import Cells, Counts
from .colours import colour_map
from .fitting import Grid
from .names import Names
from .options import split_options
from .picture import framed

_DIGIT_INCHES = 0.085
_WIDEST_INCHES = 11
_MOST_NUMBERS_ACROSS = 60
BYTES_PER_CELL = 50  # Matplotlib copies the array several times
_OPTIONS = {"numbers", "cmap", "colorbar", "alpha", "zorder"}


def plot_cells(
    counts: Counts,
    names: list[str],
    numbers: bool | None = None,
    cmap: Any = "viridis",
    **options: Any,
) -> Any:
    """The first statistic goes down the picture, and the second across."""
    shown, style = split_options(options, _OPTIONS)
    rows, columns = zip(*(counts or [(0, 0)]))
    corner = min(rows), min(columns)
    height, width = max(rows) - corner[0] + 1, max(columns) - corner[1] + 1
    require_memory(BYTES_PER_CELL * height * width, "the picture", "Use smaller values")
    logarithms = numpy.full((height, width), numpy.nan)
    places = [row - corner[0] for row in rows], [column - corner[1] for column in columns]
    # Python's logarithm takes integers too large for a float.
    logarithms[places] = list(map(math.log10, counts.values())) or numpy.nan
    largest = float(numpy.nanmax(logarithms, initial=0))
    cmap, top, digits = colour_map(cmap), max(largest, 1), int(largest) + 1

    cell_inches = max(0.36, _DIGIT_INCHES * (digits + 1))
    is_small = (
        bool(counts) and width * cell_inches <= _WIDEST_INCHES and height * 0.36 <= _WIDEST_INCHES
    )
    may_fit = is_small or ("figsize" in shown and max(height, width) <= _MOST_NUMBERS_ACROSS)
    grid = (
        Grid(width, height, digits, bool(numbers))
        if numbers or (numbers is None and may_fit)
        else None
    )
    parts = Graphics()
    style = {"cmap": cmap, "top": top, **style}
    parts.add_primitive(Cells(logarithms, corner, grid, counts if grid else {}, style))
    defaults = {
        "figsize": [1 + cell_inches * width, 1 + 0.36 * height] if grid else [7.5, 4.5],
        "flip_y": True,
        "axes_pad": 0,
    }
    down, across = names
    return framed(parts, Names((across,), (down,)), defaults, shown)
