"""The legend of a bar chart, where the user has not chosen otherwise."""

from collections.abc import Iterable
from typing import Any

import numpy
from matplotlib import rcParams
from matplotlib.font_manager import FontProperties
from matplotlib.transforms import offset_copy

from sage.plot.graphics import Graphics

# In units of the font's size.
_SWATCH, _COLUMN_GAP, _LETTER_WIDTH = 1.2, 1.0, 0.6
_ABOVE_FRAME, _ABOVE_LABEL = 0.5, 2.5
_FRAME_SHARE = 0.8  # of a figure's width


def _frame_points(options: dict[str, Any]) -> float:
    """Estimate the width of the frame, which Sage has yet to make."""
    if axes := options.get("sub"):
        return float(72 * axes.bbox.width / axes.figure.dpi)
    size = options["figure"].get_size_inches() if options.get("figure") else options.get("figsize")
    inches = numpy.ravel(rcParams["figure.figsize"] if size is None else size)[0]
    return 72 * _FRAME_SHARE * float(inches)


def _columns(parts: Iterable[Any], font_size: Any, points: float) -> int:
    labels = [str(label) for part in parts if (label := part.options().get("legend_label"))]
    column = _SWATCH + _COLUMN_GAP + _LETTER_WIDTH * max(map(len, labels), default=0)
    room = points / FontProperties(size=font_size).get_size_in_points()
    return max(1, int(room / column))


def legend_options(picture: Any, options: dict[str, Any]) -> dict[str, Any]:
    """Widen the swatches, and put the legend above the frame, since bars can fill all of that."""
    given = options.get("legend_options") or {}
    # Sage mixes its defaults with the user's options, so only their values tell them apart.
    defaults = Graphics.LEGEND_OPTIONS
    chosen = {k: v for k, v in given.items() if k not in defaults or v != defaults[k]}
    chosen |= picture.set_legend_options()
    # The usual font lacks Sage's weight "medium", and a recent Matplotlib prints a line about that.
    ours: dict[str, Any] = {"handlelength": _SWATCH, "font_weight": "normal"}
    if not chosen.keys() & {"loc", "bbox_to_anchor"}:
        ours |= {
            "loc": "lower center",
            "bbox_to_anchor": (0.5, 1),
            # With no frame, the label of the upright axis is on top too.
            "borderaxespad": _ABOVE_FRAME if options.get("frame") else _ABOVE_LABEL,
            "columnspacing": _COLUMN_GAP,
            "ncol": _columns(picture, chosen.get("font_size"), _frame_points(options)),
        }
    return given | ours | chosen


def lift_title(axes: Any) -> None:
    """Matplotlib would write the title over a legend that is above the frame."""
    box = axes.get_legend().get_window_extent()
    if box.y0 >= axes.bbox.y1:
        inches = (box.y1 - axes.bbox.y1) / axes.figure.dpi
        axes.title.set_transform(offset_copy(axes.title.get_transform(), axes.figure, y=inches))
