"""One row, one column or one cell of the coefficient array, as a bar chart."""

import math
from typing import Any

from sage.plot.graphics import Graphics
from sage.plot.polygon import polygon
from sage.plot.text import text

from .._algorithms.counting.coefficients import Part, Rows, terms
from .style import colour_map, framed, integer_ticks, plain_integers, split_options

_MOST_SEPARATE_BARS = 80
_MOST_DIGITS_ACROSS = 70
_LONGEST_TICK = 5  # digits


def _label(count: int) -> str:
    if count < 10**40:
        return str(count)
    exponent = int(math.log10(count))
    return rf"$\approx {count / 10**exponent:.4f} \times 10^{{{exponent}}}$"


def plot_bars(
    rows: Rows, part: Part, numbers: bool | None = None, cmap: Any = "viridis", **options: Any
) -> Any:
    across = "des" if part.des is None else "maj"
    counts = {(d if part.des is None else m): count for (d, m), count in terms(rows)}
    largest = max(counts.values(), default=1)
    digits = int(math.log10(largest)) + 1
    exponent = digits - 2 if digits > _LONGEST_TICK else 0
    unit = 10**exponent  # the heights must fit in a float
    first, last = min(counts, default=0), max(counts, default=0)
    if numbers is None:
        numbers = len(counts) == 1 or (last - first + 1) * (digits + 1) <= _MOST_DIGITS_ACROSS

    shown, style = split_options(options)
    style = {"color": colour_map(cmap)(0.35)[:3], "thickness": 0, **style}
    half = 0.4 if last - first < _MOST_SEPARATE_BARS else 0.5
    outline: list[tuple[float, float]] = []
    for place, count in counts.items():
        height = count / unit
        corners = [(place - half, height), (place + half, height)]
        outline += corners if half == 0.5 else [(place - half, 0), *corners, (place + half, 0)]
    picture = Graphics()
    if counts:
        picture += polygon([(first - half, 0), *outline, (last + half, 0)], **style)
    else:
        picture += text("no words", (0, 0.5), color="black")
    above = {"color": "black", "fontsize": 9, "vertical_alignment": "bottom"}
    for place, count in counts.items() if numbers else ():
        picture.add_primitive(text(_label(count), (place, count / unit), **above)[0])
    given = (("des", part.des), ("maj", part.maj))
    scale = rf" ($\times 10^{{{exponent}}}$)" if exponent else ""
    top = largest / unit
    defaults = {
        "title": " and ".join(f"{name} = {value}" for name, value in given if value is not None),
        "axes_labels": [across, f"number of words{scale}"],
        "ticks": integer_ticks(last, 100),
        "tick_formatter": [plain_integers(), None],
        "figsize": [7, 3.5] if len(counts) > 1 else [4.5, 3],
        "aspect_ratio": "automatic",
        "xmin": first - 1.2,
        "xmax": last + 1.2,
        "ymin": 0,
        "ymax": 1.12 * top,
        "axes_pad": 0,
    }
    return framed(picture, defaults | shown)
