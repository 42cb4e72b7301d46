"""The distribution of one statistic, as a bar chart."""

from typing import Any

from sage.plot.polygon import Polygon, polygon2d

from .bars import Bars
from .colours import bar_colour, bar_shades
from .names import Names
from .options import split_options
from .picture import framed

_OPTIONS = {"numbers", "cmap", "color", *Polygon([], [], {})._allowed_options()}


def plot_bars(
    counts: dict[int, int],
    name: str,
    default_title: str = "",
    /,
    numbers: bool | None = None,
    cmap: Any = "viridis",
    **options: Any,
) -> Any:
    shown, style = split_options(options, _OPTIONS)
    shades = []
    if not style.keys() & {"color", "rgbcolor"}:
        style["color"], shades = bar_colour(cmap), bar_shades(cmap)
    parts = polygon2d([(0, 0)], **style)  # Sage reads the style, and sets up the legend
    parts[0] = Bars(counts, numbers, parts[0].options(), shades)
    names = Names((name,), ("number of words",), (default_title,) if default_title else ())
    defaults = {"figsize": [7, 3.5] if len(counts) > 1 else [4.5, 3], "aspect_ratio": "automatic"}
    return framed(parts, names, defaults, shown)
