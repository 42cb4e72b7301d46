"""A word as a lattice path, or as letter against position."""

from itertools import accumulate
from typing import Any

from sage.plot.line import line
from sage.plot.point import point

from .._algorithms.content import Content, Letters
from .._algorithms.statistics import descents as descents_of
from .style import framed, integer_ticks, split_options

_VERMILION = "#D55E00"  # from Okabe and Ito's palette for colour-blind readers
_GRID_GREY = "#D0D0D0"
_LARGEST_GRID = 60
_LONGEST_JOINED_WORD = 150


def _lattice_path(
    word: Letters, content: Content, marked: list[int], diagonal: bool, style: dict[str, Any]
) -> Any:
    width, height = content
    east = [0, *accumulate(int(letter == 1) for letter in word)]
    path = [(x, steps - x) for steps, x in enumerate(east)]
    scale = min(1, 20 / max(width, height, 1))
    picture = line(path, **{"thickness": 1 + scale, "zorder": 3, **style})
    if max(content) <= _LARGEST_GRID:
        # One polyline each way; it turns on the border, which is a grid line too.
        upright = [(x, y) for x in range(width + 1) for y in (0, height)[:: (-1) ** (x % 2)]]
        level = [(x, y) for y in range(height + 1) for x in (0, width)[:: (-1) ** (y % 2)]]
        for lines in (upright, level):
            picture += line(lines, color=_GRID_GREY, thickness=0.6, zorder=1)
    if diagonal:
        corners = [(0, height), (width, 0)]
        picture += line(corners, color="gray", linestyle="--", thickness=1, zorder=2)
    if marked and max(content) <= 10 * _LARGEST_GRID:  # past that, dots only thicken the path
        dots = [path[i] for i in marked]
        picture += point(dots, color=style["color"], size=6 + 40 * scale**2, zorder=4)
    return picture


def _letters_by_position(word: Letters, marked: list[int], style: dict[str, Any]) -> Any:
    points = list(enumerate(word, 1))
    size = max(1.5, min(36, 1500 / max(len(word), 1) ** 0.8))
    joined = len(word) <= _LONGEST_JOINED_WORD
    dots = {"marker": "o", "markersize": size**0.5, "thickness": 0.8, "zorder": 2}
    picture = line(points, **{**dots, "linestyle": "-" if joined else "", **style})
    if marked:
        tops = [points[i - 1] for i in marked]
        scale = 3 if joined else 2
        picture += point(tops, color=_VERMILION, marker="v", size=scale * size, zorder=3)
    return picture


def plot_word(
    word: Letters, content: Content, descents: bool = True, diagonal: bool = False, **options: Any
) -> Any:
    binary = len(content) == 2
    if diagonal and not (binary and content[0] == content[1]):
        raise ValueError("only a balanced word on two letters has a mirror diagonal")
    marked = descents_of(word) if descents else []
    shown, style = split_options(options)
    style["color"] = style.pop("rgbcolor", style.get("color", "black" if binary else "#0072B2"))
    if binary:
        picture = _lattice_path(word, content, marked, diagonal, style)
        ticks = [integer_ticks(0, copies) for copies in content]
        defaults = {"axes_labels": ["letters 1", "letters 2"], "ticks": ticks}
        if max(content) <= 5 * min(content):
            picture.set_aspect_ratio(1)
    else:
        picture = _letters_by_position(word, marked, style)
        ticks = [integer_ticks(1, len(word)), integer_ticks(1, len(content))]
        defaults = {"axes_labels": ["position", "letter"], "ticks": ticks}
    return framed(picture, defaults | shown)
