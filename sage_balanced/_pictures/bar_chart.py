"""The distribution of one statistic, as a bar chart."""

import math
from typing import Any

from sage.plot.graphics import Graphics
from sage.plot.polygon import polygon
from sage.plot.text import text

from .fitting import Grid, IntegerTicks, Number
from .style import colour_map, framed, plain_integers, split_options

_MOST_SEPARATE_BARS = 80
_LONGEST_TICK = 5  # digits


def _label(count: int) -> str:
    if count < 10**40:
        return str(count)
    exponent = int(math.log10(count))
    return rf"$\approx {count / 10**exponent:.4f} \times 10^{{{exponent}}}$"


def plot_bars(
    counts: dict[int, int],
    name: str,
    numbers: bool | None = None,
    cmap: Any = "viridis",
    **options: Any,
) -> Any:
    largest = max(counts.values(), default=1)
    digits = int(math.log10(largest)) + 1
    exponent = digits - 2 if digits > _LONGEST_TICK else 0
    unit = 10**exponent  # the heights must fit in a float
    first, last = min(counts, default=0), max(counts, default=0)
    shown, style = split_options(options)
    half = 0.4 if last - first < _MOST_SEPARATE_BARS else 0.5
    # An outline keeps a lone bar visible however narrow it is.
    style = {"color": colour_map(cmap)(0.35)[:3], "thickness": 0 if half < 0.5 else 0.5, **style}
    outline: list[tuple[float, float]] = []
    for place, count in sorted(counts.items()):
        left, right, height = place - half, place + half, count / unit
        if outline and outline[-1] == (left, 0):
            outline.pop()  # this bar touches the one before
        else:
            outline.append((left, 0))
        outline += [(left, height), (right, height), (right, 0)]
    picture = Graphics()
    if counts:
        picture += polygon(outline, **style)
    else:
        picture += text("no words", (0, 0.5), color="black")
    if numbers or (numbers is None and half < 0.5):
        columns = last - first + 2.4 if len(counts) > 1 else 1
        grid = Grid(columns, 12, digits if digits <= 40 else 16, bool(numbers))
        for place, count in counts.items():
            picture.add_primitive(Number(_label(count), (place, count / unit), grid, va="bottom"))
    # A longer label would be cut off in a small picture, exponent first.
    label = rf"words ($\times 10^{{{exponent}}}$)" if exponent else "number of words"
    top = largest / unit
    defaults = {
        "axes_labels": [name, label],
        "ticks": [IntegerTicks(15), IntegerTicks(8)],
        "tick_formatter": [plain_integers(), None],
        "figsize": [7, 3.5] if len(counts) > 1 else [4.5, 3],
        "aspect_ratio": "automatic",
        "xmin": first - 1.2,
        "xmax": last + 1.2,
        "ymin": 0,
        "ymax": 1.15 * top,
        "axes_pad": 0,
    }
    return framed(picture, defaults | shown)
