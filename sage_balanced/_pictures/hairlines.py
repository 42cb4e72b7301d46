"""A mark for each bar that is too short to be seen, so that it differs from a count of 0."""

from typing import Any

import numpy
from matplotlib.collections import LineCollection
from matplotlib.transforms import IdentityTransform

_THICKNESS = 1.2  # in points; an axis that lies on the foot of the bars covers a third of it


class Hairlines(LineCollection):
    """Only when it is drawn do we know which bars are short, and where their feet are seen."""

    def __init__(self, tops: list[tuple[float, float, float]], **style: Any) -> None:
        """Each top has its left end, its right end and its height."""
        super().__init__([], linewidths=_THICKNESS, transform=IdentityTransform(), **style)
        self.set_in_layout(False)
        self._tops = numpy.array(tops)

    def draw(self, renderer: Any) -> None:
        axes: Any = self.axes
        foot, thickness = max(0, min(axes.get_ylim())), renderer.points_to_pixels(_THICKNESS)
        tops = self._tops[self._tops[:, 2] >= foot]
        level = axes.transData.transform((axes.get_xlim()[0], foot))[1]
        middle = level + thickness / (-2 if axes.yaxis_inverted() else 2)
        lefts, rights = (axes.transData.transform(tops[:, [end, 2]]) for end in (0, 1))
        segments = []
        for (left, top), (right, _) in zip(lefts.tolist(), rights.tolist()):
            if abs(top - level) < thickness:
                centre, half = (left + right) / 2, max(abs(right - left), thickness) / 2
                segments.append([(centre - half, middle), (centre + half, middle)])
        self.set_segments(segments)
        super().draw(renderer)
