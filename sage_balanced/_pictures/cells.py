"""The cells of a heat map, with their numbers or their legend."""

import math
from collections.abc import Mapping
from typing import Any

import numpy
from matplotlib.artist import Artist
from matplotlib.colors import ListedColormap
from matplotlib.ticker import FuncFormatter

from sage.plot.primitive import GraphicPrimitive

from .._runtime.pickling import picture_call
from .cell_image import CellImage
from .colours import brightness
from .fitting import Grid, IntegerTicks, Number, font_size
from .view import View

Counts = Mapping[tuple[int, ...], int]
_SAVED_FLOAT = "<f8"


def _colours(cmap: Any) -> list[list[float]]:
    """Return the colours of a map, with that of an empty cell last."""
    return [*cmap(numpy.arange(cmap.N)).tolist(), list(map(float, cmap(numpy.nan)))]


def _power_of_ten(power: float, _: Any) -> str:
    return f"$10^{{{power:.0f}}}$"


def _meaning(image: Any) -> tuple[Any, ...]:
    return _colours(image.get_cmap()), image.get_clim()


class _LegendFont(Artist):
    """Gives the legend the font of its picture, which Sage sets only after the legend is made."""

    def __init__(self, legend: Any) -> None:
        super().__init__()
        self.legend = legend
        self.set_in_layout(False)

    def draw(self, renderer: Any) -> None:
        self.legend.ax.tick_params(labelsize=font_size(self.axes))
        self.legend.ax.yaxis.label.set_fontsize(font_size(self.axes))


def _add_legend(subplot: Any, image: Any) -> None:
    """The heat maps of a sum share a legend, if their colours mean the same."""
    legends = [each.legend for each in subplot.artists if isinstance(each, _LegendFont)]
    if all(_meaning(legend.mappable) != _meaning(image) for legend in legends):
        ticks = {"ticks": IntegerTicks(8), "format": FuncFormatter(_power_of_ten)}
        legend = subplot.figure.colorbar(image, ax=subplot, label="number of words", **ticks)
        subplot.add_artist(_LegendFont(legend))


class Cells(GraphicPrimitive):
    """Cells coloured by logarithms. Sage's ``matrix_plot`` cannot label its colour bar."""

    def __init__(
        self,
        logarithms: Any,
        corner: tuple[int, ...],
        grid: Grid | None,
        numbers: Counts,
        options: dict[str, Any],
    ) -> None:
        self.logarithms, self._corner = logarithms, corner
        self._grid, self._numbers = grid, numbers
        super().__init__(options)

    def __reduce__(self) -> tuple[Any, ...]:
        # NumPy's and Matplotlib's own pickles do not load under their older versions.
        array = self.logarithms.shape, self.logarithms.astype(_SAVED_FLOAT).tobytes()
        grid = self._grid and tuple(self._grid)
        options = self._options | {"cmap": _colours(self._options["cmap"])}
        return picture_call("cells", array, tuple(self._corner), grid, dict(self._numbers), options)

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

    def is_empty(self) -> bool:
        return bool(numpy.isnan(self.logarithms).all())

    def has_numbers(self) -> bool:
        return self._grid is not None

    def covers(self, cell: tuple[int, ...]) -> bool:
        row, column = cell[0] - self._corner[0], cell[1] - self._corner[1]
        height, width = self.logarithms.shape
        is_inside = 0 <= row < height and 0 <= column < width
        return is_inside and not math.isnan(self.logarithms[row, column])

    def in_view(self, view: View, top: float, above: list["Cells"]) -> "Cells":
        """Return a copy with the given scale of colours, and only the numbers that can be seen."""
        is_logarithmic = view.is_x_logarithmic or view.is_y_logarithmic
        grid = self._grid
        if grid and (grid.is_forced or not is_logarithmic):
            grid = grid._replace(columns=max(view.width, 1), rows=max(view.height, 1))
        else:
            grid = None
        numbers = {
            cell: count
            for cell, count in self._numbers.items()
            if not any(other.covers(cell) for other in above)
        }
        return Cells(self.logarithms, self._corner, grid, numbers, self._options | {"top": top})

    def _render_cells(self, subplot: Any) -> Any:
        options = self.options()
        extent: Any = tuple(self.get_minmax_data().values())
        image = CellImage(subplot, cmap=options["cmap"], origin="lower", extent=extent)
        image.set_interpolation("nearest")  # under "none", a PDF would ask for unsampled cells
        image.set(data=self.logarithms, clim=(0, options["top"]), alpha=options.get("alpha"))
        # It keeps to the axes by itself, and clipping could cost it a row of pixels.
        image.set(zorder=options.get("zorder", 0), clip_on=False, in_layout=False)
        return subplot.add_image(image)

    def _render_on_subplot(self, subplot: Any) -> None:
        image = self._render_cells(subplot)
        grid = self._grid if self._grid and self._grid.fits(subplot) else None
        if self.options().get("colorbar", grid is None):
            _add_legend(subplot, image)
        if grid is not None:
            for (row, column), count in self._numbers.items():
                ink = "black" if brightness(image.to_rgba(math.log10(count))) > 0.5 else "white"
                Number(str(count), (column, row), grid, color=ink)._render_on_subplot(subplot)


def saved_cells(
    array: tuple[tuple[int, int], bytes],
    corner: tuple[int, ...],
    grid: tuple[Any, ...] | None,
    numbers: Counts,
    options: dict[str, Any],
) -> Cells:
    """Undo ``Cells.__reduce__``."""
    shape, data = array
    *colours, empty = options["cmap"]
    options = options | {"cmap": ListedColormap(colours).with_extremes(bad=empty)}
    logarithms = numpy.frombuffer(data, _SAVED_FLOAT).reshape(shape)
    return Cells(logarithms, corner, Grid(*grid) if grid else None, numbers, options)


def arranged_cells(parts: list[Any], view: View) -> list[Any]:
    """Put the heat maps of a sum on one scale of colours."""
    places = [i for i, part in enumerate(parts) if isinstance(part, Cells)]
    places.sort(key=lambda i: parts[i].options().get("zorder", 0))
    top = max((parts[i].options()["top"] for i in places), default=1)
    arranged = list(parts)
    for layer, i in enumerate(places):
        arranged[i] = parts[i].in_view(view, top, [parts[j] for j in places[layer + 1 :]])
    return arranged
