"""The bars of one distribution. They keep their exact counts, and so can change their unit."""

import math
from collections import Counter
from copy import copy
from typing import Any

from sage.plot.polygon import Polygon

from .fitting import Grid, Number
from .style import distinct_colours
from .view import View

#: A little under the largest float, since Matplotlib puts margins and ticks beyond the data.
LARGEST_HEIGHT = 10**305
_MOST_SEPARATE_BARS = 80
_MARGIN, _HEADROOM = 1.2, 1.12
_LONGEST_NUMBER, _ROUNDED_NUMBER = 40, 16  # in characters


def exponent_for(top: int) -> int:
    """Return the power of ten that is the unit of a linear axis. Ticks are multiples of it."""
    return 0 if top < LARGEST_HEIGHT else int(math.log10(top)) - 1


def are_separate(counts: dict[int, int]) -> bool:
    return max(counts, default=0) - min(counts, default=0) < _MOST_SEPARATE_BARS


def _label(count: int) -> str:
    if count < 10**_LONGEST_NUMBER:
        return str(count)
    exponent = int(math.log10(count))
    return rf"$\approx {count / 10**exponent:.4f} \times 10^{{{exponent}}}$"


def _outline(heights: dict[int, float], half: float) -> list[tuple[float, float]]:
    outline: list[tuple[float, float]] = []
    for place, height in sorted(heights.items()):
        left, right = place - half, place + half
        if outline and outline[-1] == (left, 0):
            outline.pop()  # this bar touches the one before
        else:
            outline.append((left, 0))
        outline += [(left, height), (right, height), (right, 0)]
    return outline


class Bars(Polygon):
    """One polygon for all the bars, since Matplotlib is slow to draw thousands of rectangles.

    Saved pictures call this class, so its name and its arguments must stay.
    """

    def __init__(
        self, counts: dict[int, int], numbers: bool | None, options: dict[str, Any]
    ) -> None:
        super().__init__([], [], options)
        self.counts, self._numbers = counts, numbers
        self._width = max(counts, default=0) - min(counts, default=0) + 2 * _MARGIN
        self._largest = max(counts.values(), default=1)
        self._measure(exponent_for(self._largest), self._largest)
        self._is_unit_shown = not self.exponent

    def __reduce__(self) -> tuple[Any, ...]:
        return Bars, (self.counts, self._numbers, self._options)

    def _measure(self, exponent: int, ceiling: int) -> None:
        self.exponent, unit = exponent, 10**exponent
        self._heights = {place: min(count, ceiling) / unit for place, count in self.counts.items()}
        outline = _outline(self._heights, 0.4 if are_separate(self.counts) else 0.5)
        self.xdata, self.ydata = [x for x, _ in outline], [y for _, y in outline]

    def in_units(self, exponent: int, ceiling: int) -> "Bars":
        """Return a copy that is divided by a power of ten, with no bar taller than ``ceiling``.

        The caller must put that power on the axis.
        """
        bars = copy(self)
        bars._measure(exponent, ceiling)
        bars._is_unit_shown = True
        return bars

    def is_empty(self) -> bool:
        return not self.counts

    def _repr_(self) -> str:
        return f"Bar chart of {len(self.counts)} counts"

    def get_minmax_data(self) -> dict[str, float]:
        return {
            "xmin": min(self.counts, default=0) - _MARGIN,
            "xmax": max(self.counts, default=0) + _MARGIN,
            "ymin": 0,
            "ymax": _HEADROOM * max(self._heights.values(), default=1),
        }

    def _render_on_subplot(self, subplot: Any) -> None:
        if self.is_empty():
            return
        if not self._is_unit_shown:
            raise ValueError(
                "these bars are too tall for a float, and cannot be drawn apart from their "
                "picture; add whole pictures with +"
            )
        subplot.set_ymargin(0)  # Sage sets the range, and Matplotlib's first guess could overflow
        super()._render_on_subplot(subplot)
        if self._numbers or (self._numbers is None and are_separate(self.counts)):
            is_exact = self._largest < 10**_LONGEST_NUMBER
            digits = len(str(self._largest)) if is_exact else _ROUNDED_NUMBER
            grid = Grid(self._width, 12, digits, bool(self._numbers))
            for place, height in self._heights.items():
                number = Number(_label(self.counts[place]), (place, height), grid, va="bottom")
                number._render_on_subplot(subplot)


def arranged_bars(parts: list[Any], view: View) -> list[Any]:
    """Tell the charts apart, and fit their numbers to the view, unless they could run together."""
    charts = [part for part in parts if isinstance(part, Bars)]
    places = Counter(place for chart in charts for place in chart.counts)
    is_crowded = view.is_x_logarithmic or any(times > 1 for times in places.values())
    colours = distinct_colours([chart.options()["rgbcolor"] for chart in charts])
    for chart, colour in zip(charts, colours):
        chart.set_options(chart.options() | {"rgbcolor": colour})
        chart._width = max(view.width, 1) if len(places) > 1 else 1
        if is_crowded and chart._numbers is None:
            chart._numbers = False
    return parts
