"""Sort the options of a picture."""

from typing import Any

from sage.plot.graphics import Graphics


def split_options(options: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Separate the options of ``show`` from those of the thing drawn."""
    style = dict(options)
    return Graphics._extract_kwds_for_show(style), style
