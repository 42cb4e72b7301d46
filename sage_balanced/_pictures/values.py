"""Keep the ticks of a distribution to the values that its statistics can take."""

import math
from collections.abc import Iterable
from typing import Any

from matplotlib.ticker import Locator

from .bars import Bars
from .cells import Cells


class _Among(Locator):
    """Those of another locator's ticks that are integers from ``low`` to ``high``."""

    def __init__(self, ticks: Any, low: float, high: float) -> None:
        self._ticks, self._low, self._high = ticks, low, high

    def __call__(self) -> Any:
        axis: Any = self.axis
        start, end = sorted(axis.get_view_interval())
        floor = self._low if self._low < 0 else 0
        seen = [float(tick) for tick in self._ticks() if max(start, floor) <= tick <= end]
        taken = [t for t in seen if self._low <= t <= self._high and round(t, 9).is_integer()]
        # It takes two ticks to give a scale.
        return taken if len(taken) >= (1 if self._low == self._high else 2) else seen


def _span(part: Any, name: str) -> tuple[float, float]:
    """Return the first and last values of a part along one axis, without its margins."""
    if isinstance(part, Bars):
        return (min(part.counts), max(part.counts)) if name == "x" else (0, math.inf)
    ends, margin = part.get_minmax_data(), 0.5 if isinstance(part, Cells) else 0
    return ends[f"{name}min"] + margin, ends[f"{name}max"] - margin


def trim_ticks(axis: Any, parts: Iterable[Any], limits: dict[str, Any]) -> None:
    """A range that the user has widened keeps its ticks, but only data make them negative."""
    name = axis.axis_name
    drawn = [part for part in parts if not (isinstance(part, (Bars, Cells)) and part.is_empty())]
    ends = [end for part in drawn for end in _span(part, name)] or [0]
    asked = [float(limits[key]) for key in (f"{name}min", f"{name}max") if key in limits]
    ends += asked if min(ends) < 0 else [max(end, 0) for end in asked]
    axis.set_major_locator(_Among(axis.get_major_locator(), min(ends), max(ends)))
