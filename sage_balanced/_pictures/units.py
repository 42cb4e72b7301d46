"""Heights are numbers of words. Only those too large for a float are divided by a power of ten."""

import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from sage.plot.text import Text

from .bars import LARGEST_HEIGHT, Bars, exponent_for
from .fitting import IntegerTicks

_TALLEST_IN_VIEWS = 10**6  # a bar that ymax cuts off must not overflow when it is put in pixels


def _has_heights(part: Any) -> bool:
    return not (isinstance(part, Text) and part.options().get("axis_coords"))


def require_same_units(parts: Iterable[Any]) -> None:
    """Our bars can all be put in one unit, but Sage's plots cannot."""
    exponent = max((part.exponent for part in parts if isinstance(part, Bars)), default=0)
    if exponent and any(_has_heights(part) for part in parts if not isinstance(part, Bars)):
        raise ValueError(
            f"these counts are too large for a float, so their bars are drawn in units of "
            f"10^{exponent}, and can be added only to other bar charts from plot_distribution "
            f"and to text with axis_coords=True"
        )


def require_true_units(picture: Any) -> None:
    """A bar chart saved by 0.2.0 or 0.3.0 may be scaled, and only its label says so."""
    ticks, labels = picture._extra_kwds.get("ticks"), picture._extra_kwds.get("axes_labels")
    is_old = isinstance(ticks, list) and any(isinstance(each, IntegerTicks) for each in ticks)
    if is_old and labels and r"words ($\times 10^" in str(labels[1]):
        raise ValueError(
            "this bar chart was saved by an earlier release, which divided its counts by a power "
            "of ten; make it again to add it to another picture"
        )


def _exact(limit: Any) -> Fraction:
    return Fraction(int(limit)) if abs(limit) > 2**53 else Fraction(float(limit))


def _logarithmic_exponent(top: int) -> int:
    """Use the floats from the top, to leave room for small counts, and keep the ticks round."""
    if top < LARGEST_HEIGHT:
        return 0
    return 100 * (int(math.log10(top // LARGEST_HEIGHT)) // 100 + 1)


def _counts(parts: Iterable[Any]) -> list[int]:
    return [count for part in parts if isinstance(part, Bars) for count in part.counts.values()]


def _heights(limits: dict[str, Any]) -> dict[str, Fraction]:
    return {key: _exact(limits[key]) for key in ("ymin", "ymax") if key in limits}


def _top(counts: list[int], heights: dict[str, Fraction]) -> int:
    return math.ceil(max(map(abs, heights.values()))) if "ymax" in heights else max(counts)


def require_room_for_heights(parts: Iterable[Any], limits: dict[str, Any]) -> None:
    """A logarithmic axis spans no more powers of ten than floats do."""
    counts = _counts(parts)
    if max(counts, default=0) < LARGEST_HEIGHT:
        return
    heights = _heights(limits)
    exponent = _logarithmic_exponent(_top(counts, heights))
    too_short = 10**exponent // LARGEST_HEIGHT
    if any(heights.get("ymin", 0) <= count <= too_short for count in counts):
        raise ValueError(
            "these counts span more powers of ten than one logarithmic axis can. Give "
            f"ymin=10**{exponent - 304} for the tall bars, or ymax=10**600 for the short ones"
        )


def in_one_unit(
    parts: Iterable[Any], limits: dict[str, Any], is_logarithmic: bool
) -> tuple[list[Any], dict[str, Any], int]:
    """Return the parts and limits in a unit that suits the top of the picture, and its exponent.

    The limits come in numbers of words, however large. The bars that are returned are copies.
    """
    require_same_units(parts)
    if not any(isinstance(part, Bars) for part in parts):
        return list(parts), limits, 0
    counts, heights = _counts(parts) or [1], _heights(limits)
    top = _top(counts, heights)
    if max(counts) < LARGEST_HEIGHT:
        exponent = 0
    else:
        exponent = _logarithmic_exponent(top) if is_logarithmic else exponent_for(top)
    unit = 10**exponent
    ceiling = 100 * LARGEST_HEIGHT * unit
    if not is_logarithmic:
        ceiling = min(ceiling, _TALLEST_IN_VIEWS * top)
    return (
        [part.in_units(exponent, ceiling) if isinstance(part, Bars) else part for part in parts],
        limits | {key: float(height / unit) for key, height in heights.items()},
        exponent,
    )
