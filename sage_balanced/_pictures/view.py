"""The part of the plane that a picture shows, and the scales of its axes."""

from collections.abc import Iterable
from typing import Any, NamedTuple

#: Where a logarithmic axis starts in place of 0. A bar of height 1 can be seen above it.
LOGARITHMIC_FLOOR = 0.5
LIMITS = ("xmin", "xmax", "ymin", "ymax")


class View(NamedTuple):
    width: float
    height: float
    is_x_logarithmic: bool = False
    is_y_logarithmic: bool = False


def chosen_limits(options: dict[str, Any]) -> dict[str, Any]:
    return {key: options[key] for key in LIMITS if options.get(key) is not None}


def logarithmic_axes(scale: Any) -> tuple[bool, bool]:
    """Read Sage's option ``scale``, which may come in a tuple with its bases."""
    name = scale[0] if isinstance(scale, (list, tuple)) and scale else scale
    return name in ("semilogx", "loglog"), name in ("semilogy", "loglog")


def lowest_positive(primitives: Iterable[Any], axis: str, floor: float) -> float:
    """Return the start of a logarithmic axis. Sage would ask for 0, which Matplotlib ignores."""
    lows = [primitive.get_minmax_data()[f"{axis}min"] for primitive in primitives]
    return float(min((low if low > 0 else floor for low in lows), default=floor))
