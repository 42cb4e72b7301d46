"""Draw a heat map so that every cell with words can be seen, however small the picture is."""

from typing import Any

import numpy
from matplotlib.artist import Artist
from matplotlib.image import AxesImage
from matplotlib.patches import Rectangle
from matplotlib.transforms import offset_copy

# In points. A cell at the edge may have no neighbour to draw the eye, so it gets more.
_THINNEST, _THINNEST_AT_EDGE = 0.7, 1.4
_GAP = 2  # between the cells and the frame, of which a thin dark cell would seem a part
_ROUNDING = 10**-6  # in pixels


def _in_pixels(values: Any, edges: Any, view: Any, point: float) -> tuple[Any, int]:
    """Turn rows of cells into rows of pixels, and also return the place of the first of those.

    Where cells share a pixel, it shows the largest. All lengths are in pixels.
    """
    low, high = round(view[0]), round(view[1])
    pixels = numpy.full((high - low, values.shape[1]), numpy.nan)
    starts, stops = numpy.sort(numpy.clip([edges[:-1], edges[1:]], *view), axis=0)
    (seen,) = numpy.nonzero((stops - starts > _ROUNDING) & ~numpy.isnan(values).all(axis=1))
    for i in seen:
        least = max(1, round(point * (_THINNEST if seen[0] < i < seen[-1] else _THINNEST_AT_EDGE)))
        start, stop = round(starts[i]), round(stops[i])
        if stop - start < least:
            start = max(low, min(round((starts[i] + stops[i] - least) / 2), high - least))
            stop = start + least
        band = pixels[start - low : stop - low]
        numpy.fmax(band, values[i], out=band)
    return pixels, low


class CellImage(AxesImage):
    """Matplotlib's own image shows the cell at the centre of each pixel, and drops the others."""

    def make_image(self, renderer: Any, magnification: float = 1, unsampled: bool = False) -> Any:
        axes: Any = self.axes
        logarithms: Any = self.get_array()
        values = logarithms.filled(numpy.nan).T  # by x and then y
        left, _, bottom, _ = self.get_extent()
        views = magnification * axes.bbox.get_points().T
        point = magnification * renderer.points_to_pixels(1)
        corner = [0.0, 0.0]
        for axis in numpy.argsort(values.shape)[::-1]:  # the longer first, to save memory
            places = numpy.ones((values.shape[axis] + 1, 2))
            places[:, axis] = (left, bottom)[axis] + numpy.arange(len(places))
            edges = magnification * axes.transData.transform(places)[:, axis]
            pixels, low = _in_pixels(values.swapaxes(0, axis), edges, views[axis], point)
            values, corner[axis] = pixels.swapaxes(0, axis), low / magnification
        if not values.size:
            return None, 0, 0, None
        colours = self.to_rgba(numpy.ma.masked_invalid(values.T), bytes=True)
        colours[..., 3] = colours[..., 3] * (1 if self.get_alpha() is None else self.get_alpha())
        return numpy.ascontiguousarray(colours), *corner, None


class _Frame(Artist):
    """Sides that have been moved outwards do not meet, so this is drawn in their place."""

    def __init__(self, side: Any, distance: float) -> None:
        super().__init__()
        self._side, self._distance = side, distance
        self.set(zorder=side.get_zorder(), in_layout=False)

    def draw(self, renderer: Any) -> None:
        axes: Any = self.axes
        box = axes.bbox.padded(renderer.points_to_pixels(self._distance))
        style = {"edgecolor": self._side.get_edgecolor(), "linewidth": self._side.get_linewidth()}
        Rectangle(box.p0, box.width, box.height, fill=False, **style).draw(renderer)


def widen_frame(axes: Any) -> None:
    """Move the frame and its ticks off the cells. The ranges of the axes stay as they are."""
    distance = _GAP + axes.spines["left"].get_linewidth() / 2
    for side in axes.spines.values():
        side.set_position(("outward", distance))
        side.set_visible(False)
    axes.add_artist(_Frame(axes.spines["left"], distance))
    axes.title.set_transform(offset_copy(axes.title.get_transform(), axes.figure, y=distance / 72))
