"""Refuse a logarithmic axis that would leave out some of the words."""

from collections.abc import Iterable
from typing import Any

from .bars import Bars
from .cells import Cells
from .units import require_room_for_heights
from .view import LOGARITHMIC_FLOOR, logarithmic_axes


def _least_values(part: Any) -> dict[str, float]:
    """Return the least value of the statistic on each axis that shows one."""
    if isinstance(part, Bars) and not part.is_empty():
        return {"x": min(part.counts)}
    if isinstance(part, Cells) and not part.is_empty():
        return {axis: part.get_minmax_data()[f"{axis}min"] + 0.5 for axis in "xy"}
    return {}


def require_all_shown(parts: Iterable[Any], scale: Any, limits: dict[str, Any]) -> None:
    """Only a limit that the user has chosen may leave out a bar or a cell."""
    is_logarithmic = dict(zip("xy", logarithmic_axes(scale)))
    for part in parts:
        for axis, least in _least_values(part).items():
            if is_logarithmic[axis] and least <= 0 and limits.get(f"{axis}min", 0) <= 0:
                raise ValueError(
                    f"a logarithmic axis has no place for the words with the value {least:.0f}. "
                    f"Keep that axis linear, or give {axis}min={LOGARITHMIC_FLOOR} to show only "
                    "the positive values"
                )
    if is_logarithmic["y"]:
        require_room_for_heights(parts, limits)
