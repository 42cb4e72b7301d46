"""The colours that the pictures share."""

from typing import Any

import numpy
from matplotlib import colormaps
from matplotlib.colors import ListedColormap

from sage.plot.colors import get_cmap, to_mpl_color

_BRIGHTEST = 0.87
_BRIGHTEST_BAR = 0.75  # a bar has no outline to set it off from the page

Shades = list[tuple[float, ...]]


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


def bar_colour(cmap: Any) -> tuple[float, ...]:
    return tuple(map(float, colour_map(cmap)(0.35)[:3]))


def bar_shades(cmap: Any) -> Shades:
    """Return the colours of a map that another bar chart could have, in place of the usual one."""
    shades = [tuple(shade) for shade in colour_map(cmap)(numpy.linspace(0, 1, 64))[:, :3].tolist()]
    return [shade for shade in shades if brightness(shade) <= _BRIGHTEST_BAR] or shades


def distinct_colours(colours: list[Any], spare_shades: list[Shades]) -> list[Any]:
    """Replace each repeat of a map's colour by the shade of that map that differs most in grey."""
    result = [tuple(to_mpl_color(colour)) for colour in colours]
    for i, (colour, shades) in enumerate(zip(result, spare_shades)):
        if shades and colour in result[:i]:
            result[i] = max(
                shades,
                key=lambda shade: min(abs(brightness(shade) - brightness(c)) for c in result),
            )
    return result
