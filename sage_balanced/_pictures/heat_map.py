"""The coefficient array as a heat map."""

import math
from typing import Any

import numpy
from matplotlib.ticker import FuncFormatter, MaxNLocator

from sage.plot.graphics import Graphics
from sage.plot.primitive import GraphicPrimitive
from sage.plot.text import text

from .._algorithms.counting.coefficients import Part, Rows, estimated_terms, terms
from .._runtime.plans import Stage
from .._runtime.progress import steps
from .bars import plot_bars
from .style import colour_map, framed, integer_ticks, split_options

_FONT_SIZE = 9
_DIGIT_INCHES = 0.085
_WIDEST_INCHES = 11
_BYTES_PER_CELL = 50  # Matplotlib copies the array several times


class _Cells(GraphicPrimitive):
    """Cells coloured by logarithms. Sage's ``matrix_plot`` cannot label its colour bar."""

    def __init__(self, logarithms: Any, options: dict[str, Any]) -> None:
        self.logarithms = logarithms
        super().__init__(options)

    def _allowed_options(self) -> dict[str, str]:
        return {
            "cmap": "The colour map",
            "colorbar": "Whether to draw the legend",
            "top": "The logarithm at the top of the scale",
            "alpha": "How opaque the cells are",
            "zorder": "The layer level in which to draw",
        }

    def _repr_(self) -> str:
        return "Heat map of a {} x {} array".format(*self.logarithms.shape)

    def get_minmax_data(self) -> dict[str, float]:
        height, width = self.logarithms.shape
        return {"xmin": -0.5, "xmax": width - 0.5, "ymin": -0.5, "ymax": height - 0.5}

    def _render_on_subplot(self, subplot: Any) -> None:
        options = self.options()
        image = subplot.imshow(
            self.logarithms,
            cmap=options["cmap"],
            vmin=0,
            vmax=options["top"],
            origin="lower",
            aspect=subplot.get_aspect(),
            interpolation="nearest",
            alpha=options.get("alpha"),
            zorder=options.get("zorder"),
        )
        if options["colorbar"]:
            subplot.figure.colorbar(
                image,
                ax=subplot,
                label="number of words",
                ticks=MaxNLocator(8, integer=True),
                format=FuncFormatter(lambda power, _: f"$10^{{{power:.0f}}}$"),
            )


def _ink_for(background: tuple[float, ...]) -> str:
    red, green, blue = background[:3]
    return "black" if 0.299 * red + 0.587 * green + 0.114 * blue > 0.5 else "white"


def plot_rows(
    rows: Rows,
    max_des: int,
    max_maj: int,
    numbers: bool | None = None,
    cmap: Any = "viridis",
    **options: Any,
) -> Any:
    height, width = max_des + 1, max_maj + 1
    logarithms = numpy.full((height, width), numpy.nan)
    for d in steps(range(len(rows))):
        # Python's logarithm takes integers too large for a float.
        row = [math.log10(value) if value else numpy.nan for value in rows[d].values]
        logarithms[d, rows[d].start : rows[d].stop] = row
    largest = float(numpy.nanmax(logarithms, initial=0))
    cell_inches = max(0.36, _DIGIT_INCHES * (int(largest) + 2))
    if numbers is None:
        numbers = width * cell_inches <= _WIDEST_INCHES
    cmap = colour_map(cmap)
    top = max(largest, 1)

    shown, style = split_options(options)
    picture = Graphics()
    picture.add_primitive(
        _Cells(logarithms, {"cmap": cmap, "top": top, "colorbar": not numbers, **style})
    )
    figsize = [7.5, 4.5]
    if numbers:
        figsize = [1 + cell_inches * width, 1 + 0.36 * height]
        for (d, m), value in terms(rows):
            ink = _ink_for(cmap(logarithms[d, m] / top))
            label = text(str(value), (m, d), color=ink, fontsize=_FONT_SIZE, zorder=3)
            picture.add_primitive(label[0])
    defaults = {
        "axes_labels": ["maj", "des"],
        "ticks": integer_ticks(max_maj, max_des, most=32 if numbers else 10),
        "figsize": figsize,
        "flip_y": True,
        "axes_pad": 0,
    }
    return framed(picture, defaults | shown)


def picture_stage(part: Part, options: dict[str, Any]) -> Stage:
    if not part.is_whole:
        bars = estimated_terms(part)
        return Stage(lambda rows: plot_bars(rows, part, **options), 3e-6 * bars, 400 * bars)
    max_des, max_maj = part.degrees
    size = _BYTES_PER_CELL * (max_des + 1) * (max_maj + 1)
    seconds = 2e-7 * estimated_terms(part)
    return Stage(lambda rows: plot_rows(rows, max_des, max_maj, **options), seconds, size)
