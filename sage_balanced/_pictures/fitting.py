"""Ticks and numbers that suit the size at which a picture is drawn.

That size is not known when the picture is made: ``save``, ``show`` and ``graphics_array`` all
change it. So these measure their axes only when Matplotlib draws them.
"""

import math
from typing import Any, NamedTuple

import matplotlib.text
from matplotlib.ticker import FixedLocator, MaxNLocator

import sage.plot.point
from sage.plot.text import Text

from .._runtime.pickling import picture_call

# In units of the font's size.
_DIGIT_WIDTH, _GAP = 0.64, 0.35
_BLANK = 0.25  # above or below the digits, in the box that Matplotlib gives them
_SMALLEST_FONT, _FULL_SIZE = 5, 220  # in points
_AFTER_LEGEND = 6  # a layer; Matplotlib settles a legend's place only as it draws it


def font_size(axes: Any) -> float:
    """Return that of the ticks, which Sage's option ``fontsize`` sets."""
    return float(axes.xaxis.get_major_ticks(1)[0].label1.get_fontsize())


def in_points(axes: Any) -> tuple[float, float]:
    scale = 72 / axes.figure.dpi
    return axes.bbox.width * scale, axes.bbox.height * scale


class IntegerTicks(FixedLocator):
    """As many round integer ticks as there is room for, and at most ``most``.

    It passes for a ``FixedLocator`` because Sage puts fractional ticks between any other's.
    On a logarithmic axis it is the exponents that are round.
    """

    def __init__(self, most: int = 10) -> None:
        super().__init__([])
        self._most = most

    def __reduce__(self) -> tuple[Any, ...]:
        return picture_call("ticks", self._most)  # without the figure in which it was last drawn

    def __call__(self) -> Any:
        axis: Any = self.axis
        low, high = sorted(axis.get_view_interval())
        if axis.get_scale() != "log":
            return self._round_ticks(low, high)
        base = float(axis.get_transform().base)
        low, high = math.log(low, base), math.log(high, base)
        return [base**power for power in self._round_ticks(low, high) if low <= power <= high]

    def _round_ticks(self, low: float, high: float) -> Any:
        axis: Any = self.axis
        (width, height), font = in_points(axis.axes), font_size(axis.axes)
        digits = max(len(f"{end:.0f}") for end in (low + 0.5, high))
        room = width / (digits * _DIGIT_WIDTH + 1) if axis.axis_name == "x" else height / 1.6
        bins = max(1, min(self._most, int(room / font)))
        rounder = MaxNLocator(bins, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
        return rounder.tick_values(low, high)


class Grid(NamedTuple):
    """The places for a picture's numbers, and the characters in the longest of them."""

    columns: float
    rows: float
    digits: int
    #: Whether the user has asked for the numbers, however small they come out.
    is_forced: bool

    def largest_font(self, axes: Any) -> float:
        width, height = in_points(axes)
        across = width / self.columns / (self.digits * _DIGIT_WIDTH + _GAP)
        return min(across, 0.85 * height / self.rows)

    def fits(self, axes: Any) -> bool:
        return self.is_forced or self.largest_font(axes) >= _SMALLEST_FONT


def _cells_like(place: float, limits: tuple[float, float]) -> float:
    """Return how many cells as large as the one at ``place`` would fill a logarithmic axis."""
    return math.log(max(limits) / min(limits)) / math.log1p(1 / place)


class _Shrinking(matplotlib.text.Text):
    grid: Grid

    def draw(self, renderer: Any) -> None:
        axes: Any = self.axes
        for place, limits in zip(self.get_position(), (axes.get_xlim(), axes.get_ylim())):
            if not min(limits) <= place <= max(limits):
                return
        self.set_fontsize(max(1, min(0.9 * font_size(axes), self._own_grid().largest_font(axes))))
        if self._has_room(renderer):
            super().draw(renderer)

    def _own_grid(self) -> Grid:
        """Along a logarithmic axis the cells get smaller, and their numbers would run together."""
        axes: Any = self.axes
        grid, (x, y) = self.grid, self.get_position()
        if axes.get_xscale() == "log":
            grid = grid._replace(columns=max(grid.columns, _cells_like(x, axes.get_xlim())))
        if axes.get_yscale() == "log" and self.get_verticalalignment() != "bottom":  # not a bar's
            grid = grid._replace(rows=max(grid.rows, _cells_like(y, axes.get_ylim())))
        return grid

    def _has_room(self, renderer: Any) -> bool:
        """Part of a number would read as another, so neither frame nor legend may cut it."""
        axes: Any = self.axes
        box, legend = self.get_window_extent(renderer), axes.get_legend()
        blank = renderer.points_to_pixels(_BLANK * float(self.get_fontsize()))
        corners = (box.x0, box.y0 + blank), (box.x1, box.y1 - blank)
        if not all(axes.bbox.contains(*corner) for corner in corners):
            return False
        return not (legend and box.overlaps(legend.get_frame().get_window_extent(renderer)))


class Number(Text):
    """One number in a grid. All of them shrink alike, and are left out if they cannot be read."""

    def __init__(self, text: str, place: tuple[float, float], grid: Grid, **style: Any) -> None:
        super().__init__(text, place, {})
        self._grid, self._style = grid, {"ha": "center", "va": "center_baseline", **style}

    def __reduce__(self) -> tuple[Any, ...]:
        return picture_call("number", self.string, (self.x, self.y), tuple(self._grid), self._style)

    def _render_on_subplot(self, subplot: Any) -> None:
        if self._grid.fits(subplot):
            text = _Shrinking(self.x, self.y, self.string, **self._style)
            text.set(zorder=_AFTER_LEGEND, in_layout=False, clip_on=False)
            text.grid = self._grid
            subplot.add_artist(text)


class Point(sage.plot.point.Point):
    """Marks that are smaller in a small picture."""

    def __reduce__(self) -> tuple[Any, ...]:
        return picture_call("points", self.xdata, self.ydata, self._options)

    def _render_on_subplot(self, subplot: Any) -> None:
        super()._render_on_subplot(subplot)
        marks, scale = subplot.collections[-1], min(1, min(in_points(subplot)) / _FULL_SIZE)
        marks.set_sizes(marks.get_sizes() * scale**1.5)


def points(places: list[tuple[int, int]], **style: Any) -> Any:
    """Return what Sage's ``point`` does, with marks that suit the picture."""
    picture = sage.plot.point.point(places, **style)
    for i, marks in enumerate(picture):
        picture[i] = Point(marks.xdata, marks.ydata, marks.options())
    return picture
