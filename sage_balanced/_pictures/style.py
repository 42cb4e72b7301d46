"""The frame, colours and options that the pictures share."""

from typing import Any

import numpy
from matplotlib import colormaps
from matplotlib.colors import ListedColormap
from matplotlib.ticker import FuncFormatter

from sage.plot.colors import get_cmap
from sage.plot.graphics import Graphics

_BRIGHTEST = 0.87


def plain_integers() -> Any:
    """Return a formatter that never writes a large tick as an offset from another."""
    return FuncFormatter(lambda value, _: f"{round(value)}".replace("-", "\N{MINUS SIGN}"))


def brightness(colour: Any) -> float:
    """Return the grey, from 0 for black to 1 for white, that a colour has in print."""
    return float(numpy.dot(colour[:3], (0.299, 0.587, 0.114)))


def colour_map(cmap: Any) -> Any:
    """Darken a map that comes near to white, which stands for no words at all."""
    # Older versions of Sage do not know Matplotlib's newer maps by name.
    cmap = colormaps[cmap] if isinstance(cmap, str) else get_cmap(cmap)
    colours = cmap(numpy.linspace(0, 1, 256))
    if (scale := _BRIGHTEST / max(_BRIGHTEST, *map(brightness, colours))) == 1:
        return cmap
    return ListedColormap(colours * [scale, scale, scale, 1])


def split_options(options: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Separate the options of ``show`` from those of the thing drawn."""
    rest = dict(options)
    return Graphics._extract_kwds_for_show(rest), rest


def framed(picture: Any, options: dict[str, Any]) -> Any:
    """Give a picture the options that it is shown and saved with, as Sage's own plots do."""
    picture._set_extra_kwds({"frame": True, "axes": False, "axes_labels_size": 1.1, **options})
    return picture
