"""A word as a lattice path, or as letter against position."""

from itertools import accumulate
from typing import Any

from sage.plot.graphics import Graphics
from sage.plot.line import Line, line

from .._algorithms.content import Content, Letters
from .._algorithms.statistics.positions import descents as descents_of
from .fitting import points
from .names import Names
from .options import split_options
from .picture import framed

_BLUE, _VERMILION = "#0072B2", "#D55E00"  # from Okabe and Ito's palette for the colour-blind
_GRID_GREY = "#D0D0D0"
_LARGEST_GRID = 60
_LONGEST_JOINED_WORD = 150
_OPTIONS = {"descents", "diagonal", "color", *Line([], [], {})._allowed_options()}


def _descent_marks(places: list[tuple[int, int]], size: float, style: dict[str, Any]) -> Any:
    color, alpha = style.get("color") or _VERMILION, style.get("alpha", 1)
    return points(places, color=color, marker="v", size=2.5 * size, alpha=alpha, zorder=4)


def _lattice_path(
    word: Letters, content: Content, marked: list[int], diagonal: bool, style: dict[str, Any]
) -> Any:
    width, height = content
    east = [0, *accumulate(int(letter == 1) for letter in word)]
    path = [(x, length - x) for length, x in enumerate(east)]
    scale = min(1, 20 / max(width, height, 1))
    picture = line(path, **{"color": "black", "thickness": 1 + scale, "zorder": 3, **style})
    if max(content) <= _LARGEST_GRID:
        # One polyline each way; it turns on the border, which is a grid line too.
        upright = [(x, y) for x in range(width + 1) for y in (0, height)[:: (-1) ** (x % 2)]]
        level = [(x, y) for y in range(height + 1) for x in (0, width)[:: (-1) ** (y % 2)]]
        for lines in (upright, level):
            picture += line(lines, color=_GRID_GREY, thickness=0.6, zorder=1)
    if diagonal:
        corners = [(0, height), (width, 0)]
        picture += line(corners, color="gray", linestyle="--", thickness=1, zorder=2)
    if marked and max(content) <= 10 * _LARGEST_GRID:  # past that, marks only thicken the path
        picture += _descent_marks([path[i] for i in marked], 4 + 40 * scale**2, style)
    return picture


def _letters_by_position(word: Letters, marked: list[int], style: dict[str, Any]) -> Any:
    places = dict(enumerate(word, 1))
    size = max(2, min(40, 300 / max(len(word), 1) ** 0.6))
    color, label = style.get("color") or _BLUE, style.get("legend_label")
    picture = Graphics()
    if len(word) <= _LONGEST_JOINED_WORD:
        picture += line(list(places.items()), **{"thickness": 0.8, **style, "color": color})
        label = None  # the line carries it
    tops = [(i, places.pop(i)) for i in marked]
    dots = {"color": color, "size": 0.7 * size, "alpha": style.get("alpha", 1), "zorder": 3}
    picture += points(list(places.items()), legend_label=label, **dots)
    return picture + _descent_marks(tops, size, style)


def plot_word(
    word: Letters, content: Content, descents: bool = True, diagonal: bool = False, **options: Any
) -> Any:
    binary = len(content) == 2
    if diagonal and not (binary and content[0] == content[1]):
        raise ValueError("only a balanced word on two letters has a mirror diagonal")
    marked = descents_of(word) if descents else []
    shown, style = split_options(options, _OPTIONS)
    if "rgbcolor" in style:
        style["color"] = style.pop("rgbcolor")
    defaults: dict[str, Any] = {"axes_pad": 0.06}
    if binary:
        picture = _lattice_path(word, content, marked, diagonal, style)
        names = Names(("number of 1's",), ("number of 2's",))
        defaults["aspect_ratio"] = 1 if max(content) <= 5 * min(content) else "automatic"
    else:
        picture = _letters_by_position(word, marked, style)
        names = Names(("position",), ("letter",))
    if "legend_label" in style:  # a word can pass anywhere in the frame, so this goes outside
        picture.set_legend_options(loc=(1.03, 0.7))
    return framed(picture, names, defaults, shown)
