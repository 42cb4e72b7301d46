"""The joint distribution of two statistics, as a heat map."""

import math
from collections.abc import Mapping
from typing import Any

import numpy
from matplotlib.artist import Artist
from matplotlib.ticker import FuncFormatter

from sage.plot.graphics import Graphics
from sage.plot.primitive import GraphicPrimitive
from sage.plot.text import text

from .._runtime.memory import require_memory
from .fitting import Grid, IntegerTicks, Number, font_size
from .style import brightness, colour_map, framed, plain_integers, split_options

_DIGIT_INCHES = 0.085
_WIDEST_INCHES = 11
_MOST_NUMBERS_ACROSS = 60
BYTES_PER_CELL = 50  # Matplotlib copies the array several times


class _LegendFont(Artist):
    """Gives the legend the font of its picture, which Sage sets only after the legend is made."""

    def __init__(self, legend: Any) -> None:
        super().__init__()
        self._legend = legend
        self.set_in_layout(False)

    def draw(self, renderer: Any) -> None:
        self._legend.tick_params(labelsize=font_size(self.axes))
        self._legend.yaxis.label.set_fontsize(font_size(self.axes))


class _Cells(GraphicPrimitive):
    """Cells coloured by logarithms. Sage's ``matrix_plot`` cannot label its colour bar."""

    def __init__(
        self, logarithms: Any, corner: list[int], grid: Grid | None, options: dict[str, Any]
    ) -> None:
        self.logarithms, self._corner, self._grid = logarithms, corner, grid
        super().__init__(options)

    def _allowed_options(self) -> dict[str, str]:
        return {
            "cmap": "The colour map",
            "colorbar": "Whether to draw the legend; by default, if the numbers are not shown",
            "top": "The logarithm at the top of the scale",
            "alpha": "How opaque the cells are",
            "zorder": "The layer level in which to draw",
        }

    def _repr_(self) -> str:
        return "Heat map of a {} x {} array".format(*self.logarithms.shape)

    def get_minmax_data(self) -> dict[str, float]:
        (height, width), (y, x) = self.logarithms.shape, (low - 0.5 for low in self._corner)
        return {"xmin": x, "xmax": x + width, "ymin": y, "ymax": y + height}

    def _render_on_subplot(self, subplot: Any) -> None:
        options = self.options()
        image = subplot.imshow(
            self.logarithms,
            cmap=options["cmap"],
            vmin=0,
            vmax=options["top"],
            origin="lower",
            extent=tuple(self.get_minmax_data().values()),
            aspect=subplot.get_aspect(),
            interpolation="nearest",
            alpha=options.get("alpha"),
            zorder=options.get("zorder"),
        )
        if options.get("colorbar", self._grid is None or not self._grid.fits(subplot)):
            powers = FuncFormatter(lambda power, _: f"$10^{{{power:.0f}}}$")
            legend = subplot.figure.colorbar(
                image, ax=subplot, label="number of words", ticks=IntegerTicks(8), format=powers
            )
            subplot.add_artist(_LegendFont(legend.ax))


def plot_cells(
    counts: Mapping[tuple[int, ...], int],
    names: list[str],
    numbers: bool | None = None,
    cmap: Any = "viridis",
    **options: Any,
) -> Any:
    """The first statistic goes down the picture, and the second across."""
    rows, columns = zip(*(counts or [(0, 0)]))
    corner = [min(rows), min(columns)]
    height, width = max(rows) - corner[0] + 1, max(columns) - corner[1] + 1
    require_memory(BYTES_PER_CELL * height * width, "the picture", "Use smaller values")
    logarithms = numpy.full((height, width), numpy.nan)
    places = [row - corner[0] for row in rows], [column - corner[1] for column in columns]
    # Python's logarithm takes integers too large for a float.
    logarithms[places] = list(map(math.log10, counts.values())) or numpy.nan
    largest = float(numpy.nanmax(logarithms, initial=0))
    cmap, top, digits = colour_map(cmap), max(largest, 1), int(largest) + 1
    shown, style = split_options(options)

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
    picture = Graphics()
    picture.add_primitive(_Cells(logarithms, corner, grid, {"cmap": cmap, "top": top, **style}))
    if not counts:
        picture += text("no words", (0, 0), color="black")
    if grid is not None:
        for (row, column), count in counts.items():
            ink = "black" if brightness(cmap(math.log10(count) / top)) > 0.5 else "white"
            picture.add_primitive(Number(str(count), (column, row), grid, color=ink))
    defaults = {
        "axes_labels": names[::-1],
        "ticks": [IntegerTicks(32 if grid else 10) for _ in range(2)],
        "tick_formatter": [plain_integers(), plain_integers()],
        "figsize": [1 + cell_inches * width, 1 + 0.36 * height] if grid else [7.5, 4.5],
        "flip_y": True,
        "axes_pad": 0,
    }
    return framed(picture, defaults | shown)
