"""The frame, ticks and options that the pictures share."""

from typing import Any

from matplotlib.ticker import MaxNLocator
from sage.plot.graphics import Graphics


def integer_ticks(low: int, high: int, most: int = 15) -> list[int]:
    """Return round ticks from ``low`` to ``high``; fewer when their labels are long."""
    bins = most if high < 100 else min(most, 8)
    values = MaxNLocator(bins, integer=True, steps=[1, 2, 5, 10]).tick_values(low, max(high, low))
    return sorted({round(value) for value in values if low <= round(value) <= high})


def split_options(options: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Separate the options of ``show`` from those of the thing drawn."""
    rest = dict(options)
    return Graphics._extract_kwds_for_show(rest), rest


def framed(picture: Any, options: dict[str, Any]) -> Any:
    """Give a picture the options that it is shown and saved with, as Sage's own plots do."""
    picture._set_extra_kwds({"frame": True, "axes": False, "axes_labels_size": 1.1, **options})
    return picture
