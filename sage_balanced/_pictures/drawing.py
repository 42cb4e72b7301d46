"""Draw a picture, once its parts and the options of ``show`` are all known."""

from copy import copy
from typing import Any

from sage.plot.graphics import Graphics

from .bars import LARGEST_HEIGHT, Bars, arranged_bars
from .cell_image import widen_frame
from .cells import Cells, arranged_cells
from .legend import legend_options, lift_title
from .logarithmic import require_all_shown
from .ticks import chosen_ticks, show_factor, tick_options
from .units import in_one_unit
from .values import trim_ticks
from .view import LIMITS, LOGARITHMIC_FLOOR, View, chosen_limits, logarithmic_axes, lowest_positive

_LOGARITHMIC_HEADROOM = 0.1  # of the height, for the numbers on the bars


def _plain_copy(picture: Any) -> Any:
    """Sage leaves ranges, labels and parts of the figure in whatever it draws."""
    plain = Graphics()
    vars(plain).update(vars(picture), _axes_range={}, _bbox_extra_artists=[])
    plain._objects = [part if isinstance(part, (Bars, Cells)) else copy(part) for part in picture]
    return plain


def _logarithmic_heights(plain: Any, floor: float) -> dict[str, float]:
    low, high = lowest_positive(plain, "y", floor), plain.ymax()
    if any(isinstance(part, Bars) for part in plain):
        # The quotient of the two ends need not fit in a float.
        headroom = high**_LOGARITHMIC_HEADROOM / low**_LOGARITHMIC_HEADROOM
        high = max(high, min(high * headroom, 10.0 * LARGEST_HEIGHT))
    return {"ymin": low, "ymax": high}


def _most_ticks(plain: Any) -> int:
    """A heat map with numbers is read as a table, so each row and column gets a tick."""
    return 32 if any(isinstance(part, Cells) and part.has_numbers() for part in plain) else 15


def draw(picture: Any, options: dict[str, Any]) -> tuple[Any, list[Any]]:
    """Return the picture's Matplotlib axes, and the artists that may stick out of them."""
    plain = _plain_copy(picture)
    is_x_logarithmic, is_y_logarithmic = logarithmic_axes(options.get("scale"))
    limits = picture._get_axes_range_dict() | chosen_limits(options)
    options = {key: value for key, value in options.items() if key not in LIMITS}
    require_all_shown(plain, options.get("scale"), limits)

    plain._objects, limits, exponent = in_one_unit(plain, limits, is_y_logarithmic)
    for axis, is_logarithmic in (("x", is_x_logarithmic), ("y", is_y_logarithmic)):
        if is_logarithmic and limits.get(f"{axis}min", 1) <= 0:
            del limits[f"{axis}min"]  # Matplotlib would start at the edge of the first bar
    if is_x_logarithmic:
        limits = {"xmin": lowest_positive(plain, "x", LOGARITHMIC_FLOOR)} | limits
    if is_y_logarithmic:
        floor = max(LOGARITHMIC_FLOOR * 10.0**-exponent, 1 / LARGEST_HEIGHT)
        limits = _logarithmic_heights(plain, floor) | limits
    plain.set_axes_range(**limits)

    width, height = abs(plain.xmax() - plain.xmin()), abs(plain.ymax() - plain.ymin())
    view = View(width, height, is_x_logarithmic, is_y_logarithmic)
    plain._objects = arranged_cells(arranged_bars(list(plain), view), view)
    has_bars = any(isinstance(part, Bars) for part in plain)
    ticks = tick_options(options, view, _most_ticks(plain), exponent if has_bars else None)
    if has_bars:
        options["legend_options"] = legend_options(plain, options)

    figure = options.get("figure")
    place = len(figure.axes) if figure else 0  # a heat map's legend comes after it
    figure = plain.matplotlib(**options | ticks)
    axes = options.get("sub") or figure.axes[place]
    if any(isinstance(part, (Bars, Cells)) for part in plain):
        for axis, chosen in zip((axes.xaxis, axes.yaxis), chosen_ticks(options)):
            if chosen is None and axis.get_scale() == "linear":
                trim_ticks(axis, plain, limits)
    if options.get("frame") and any(isinstance(part, Cells) for part in plain):
        widen_frame(axes)
    if legend := axes.get_legend():
        if has_bars and axes.get_title():
            lift_title(axes)
        if plain._bbox_extra_artists:  # they displace Matplotlib's own list, which has the legend
            plain._bbox_extra_artists.append(legend)
    if exponent:
        show_factor(axes.yaxis, exponent)
    if len(plain) and all(isinstance(part, (Bars, Cells)) and part.is_empty() for part in plain):
        axes.text(0.5, 0.5, "no words", ha="center", va="center", transform=axes.transAxes)
    return axes, plain._bbox_extra_artists
