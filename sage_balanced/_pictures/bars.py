"""The bars of one distribution. They keep their exact counts, and so can change their unit."""

import math
from collections import defaultdict
from copy import copy
from typing import Any

import numpy

from sage.plot.colors import to_mpl_color
from sage.plot.polygon import Polygon

from .._runtime.pickling import picture_call
from .colours import Shades, distinct_colours
from .fitting import Grid, Number, in_points
from .hairlines import Hairlines
from .view import View

#: A little under the largest float, since Matplotlib puts margins and ticks beyond the data.
LARGEST_HEIGHT = 10**305
_MOST_SEPARATE_BARS = 80
_MARGIN, _HEADROOM = 1.2, 1.12
_WIDTH_OF_A_BAR = 0.8  # of the distance between two values
# In points. A bar that is narrower than the first of these gets a rim, so that it cannot vanish.
_NARROWEST_BAR, _RIM = 1.5, 0.5
_NARROWEST_SIDE_BY_SIDE = 2.5
_THINNEST_OUTLINE, _BETWEEN_OUTLINES = 0.9, 1.1
_LONGEST_NUMBER, _ROUNDED_NUMBER = 40, 16  # in characters


def exponent_for(top: int) -> int:
    """Return the power of ten that is the unit of a linear axis. Ticks are multiples of it."""
    return 0 if top < LARGEST_HEIGHT else int(math.log10(top)) - 1


def _are_separate(counts: dict[int, int]) -> bool:
    return max(counts, default=0) - min(counts, default=0) < _MOST_SEPARATE_BARS


def _label(count: int) -> str:
    if count < 10**_LONGEST_NUMBER:
        return str(count)
    exponent = int(math.log10(count))
    return rf"$\approx {count / 10**exponent:.4f} \times 10^{{{exponent}}}$"


def _outline(heights: dict[int, float], start: float, stop: float) -> list[tuple[float, float]]:
    """Each bar reaches from ``start`` to ``stop``, beyond its value."""
    outline: list[tuple[float, float]] = []
    for place, height in sorted(heights.items()):
        left, right = place + start, place + stop
        if outline and outline[-1] == (left, 0):
            outline.pop()  # this bar touches the one before
        else:
            outline.append((left, 0))
        outline += [(left, height), (right, height), (right, 0)]
    return outline


def _lift_the_pen(polygon: Any, heights: dict[int, float], start: float) -> None:
    """Draw no line along the foot of a missing bar, where it would pass for a short one."""
    path = polygon.get_path()
    feet = [place + start for place in heights if place - 1 not in heights]
    begins_a_bar = numpy.isin(path.vertices[:, 0], feet) & (path.vertices[:, 1] == 0)
    path.codes = numpy.where(begins_a_bar, path.MOVETO, path.codes)


class Bars(Polygon):
    """One polygon for all the bars, since Matplotlib is slow to draw thousands of rectangles."""

    #: Charts of a sum that have a value in common lie in different *lanes*.
    _lane, _lanes = 0, 1
    _is_x_logarithmic = False

    def __init__(
        self,
        counts: dict[int, int],
        numbers: bool | None,
        options: dict[str, Any],
        shades: Shades,
    ) -> None:
        """If its colour is from a map, it may take one of the ``shades`` to differ from another."""
        super().__init__([], [], options)
        self.counts, self._numbers, self._shades = counts, numbers, shades
        self._view_width = max(counts, default=0) - min(counts, default=0) + 2 * _MARGIN
        #: The width among which the numbers share their room. That of a lone bar has it all.
        self._width = self._view_width
        self._largest = max(counts.values(), default=1)
        self._measure(exponent_for(self._largest), self._largest)
        self._is_unit_shown = not self.exponent

    def __reduce__(self) -> tuple[Any, ...]:
        return picture_call("bars", self.counts, self._numbers, self._options, self._shades)

    def _measure(self, exponent: int, ceiling: int) -> None:
        self.exponent, unit = exponent, 10**exponent
        self._heights = {place: min(count, ceiling) / unit for place, count in self.counts.items()}
        half = _WIDTH_OF_A_BAR / 2 if _are_separate(self.counts) else 0.5
        self._reach(-half, half)

    def _reach(self, start: float, stop: float) -> None:
        self._start, self._stop = start, stop
        outline = _outline(self._heights, start, stop)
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
        step = in_points(subplot)[0] / self._view_width
        width = _WIDTH_OF_A_BAR / self._lanes
        has_room = step * width >= _NARROWEST_SIDE_BY_SIDE and not self._is_x_logarithmic
        if self._lanes == 1:
            self._render_bars(subplot, step)
        elif has_room:
            start = self._lane * width - _WIDTH_OF_A_BAR / 2
            self._reach(start, start + width)
            self._render_bars(subplot, step)
        else:
            self._render_outline(subplot)
        if self._numbers or (self._numbers is None and has_room and _are_separate(self.counts)):
            self._render_numbers(subplot)

    def _render_polygon(self, subplot: Any) -> Any:
        super()._render_on_subplot(subplot)
        polygon = subplot.patches[-1]
        _lift_the_pen(polygon, self._heights, self._start)
        return polygon

    def _render_bars(self, subplot: Any, step: float) -> None:
        """Two values are ``step`` points apart."""
        polygon = self._render_polygon(subplot)
        if step * (self._stop - self._start) < _NARROWEST_BAR or self._is_x_logarithmic:
            polygon.set_linewidth(max(_RIM, polygon.get_linewidth()))
        tops = [(x + self._start, x + self._stop, y) for x, y in self._heights.items()]
        colour = to_mpl_color(self.options()["rgbcolor"])
        subplot.add_artist(Hairlines(tops, color=colour, zorder=polygon.get_zorder()))

    def _render_outline(self, subplot: Any) -> None:
        """A later one is thinner, so that both can be seen where two have the same height."""
        self._reach(-0.5, 0.5)
        thickness = _THINNEST_OUTLINE + _BETWEEN_OUTLINES * (self._lanes - 1 - self._lane)
        self.set_options(self.options() | {"fill": False, "thickness": thickness})
        self._render_polygon(subplot)

    def _render_numbers(self, subplot: Any) -> None:
        is_exact = self._largest < 10**_LONGEST_NUMBER
        digits = len(str(self._largest)) if is_exact else _ROUNDED_NUMBER
        columns = self._width * (self._lanes / _WIDTH_OF_A_BAR if self._lanes > 1 else 1)
        grid, middle = (
            Grid(columns, 12, digits, bool(self._numbers)),
            (self._start + self._stop) / 2,
        )
        for place, height in self._heights.items():
            number = Number(_label(self.counts[place]), (place + middle, height), grid, va="bottom")
            number._render_on_subplot(subplot)


def _lanes_of(charts: list[Bars]) -> list[int]:
    """Give each chart the first lane in which none of its values has a bar yet."""
    lanes = []
    taken: defaultdict[int, set[int]] = defaultdict(set)
    for chart in charts:
        lanes.append(
            next(lane for lane in range(len(charts)) if taken[lane].isdisjoint(chart.counts))
        )
        taken[lanes[-1]].update(chart.counts)
    return lanes


def arranged_bars(parts: list[Any], view: View) -> list[Any]:
    """Tell the charts apart by colour and by lane, and fit their numbers to the view."""
    charts = [part for part in parts if isinstance(part, Bars)]
    is_one_bar = len({place for chart in charts for place in chart.counts}) <= 1
    colours = [chart.options()["rgbcolor"] for chart in charts]
    colours = distinct_colours(colours, [chart._shades for chart in charts])
    lanes = _lanes_of(charts)
    largest = max((chart._largest for chart in charts), default=1)
    for chart, colour, lane in zip(charts, colours, lanes):
        chart.set_options(chart.options() | {"rgbcolor": colour})
        chart._lane, chart._lanes = lane, max(lanes) + 1
        chart._view_width, chart._is_x_logarithmic = max(view.width, 1), view.is_x_logarithmic
        if chart._lanes > 1:  # then all of them have their numbers, or none
            chart._largest = largest
        chart._width = 1 if is_one_bar else chart._view_width
    return parts
