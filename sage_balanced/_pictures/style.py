"""The frame, ticks and options that the pictures share."""

from typing import Any

from matplotlib import colormaps
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator

from sage.plot.colors import get_cmap
from sage.plot.graphics import Graphics


class _IntegerLocator(FixedLocator):
    """Round integer ticks that follow the axes when pictures are added.

    It passes for a ``FixedLocator`` because Sage puts fractional ticks between any other's.
    """

    def __init__(self, bins: int) -> None:
        super().__init__([])
        self._rounder = MaxNLocator(bins, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)

    def __call__(self) -> Any:
        assert self.axis is not None
        return self._rounder.tick_values(*sorted(self.axis.get_view_interval()))


def integer_ticks(*extents: int, most: int = 15) -> list[Any]:
    """Return a locator for each axis, with fewer ticks where their labels are long."""
    return [_IntegerLocator(most if extent < 100 else 8) for extent in extents]


def plain_integers() -> Any:
    """Return a formatter that never writes a large tick as an offset from another."""
    return FuncFormatter(lambda value, _: f"{value:.0f}")


def colour_map(cmap: Any) -> Any:
    # Older versions of Sage do not know Matplotlib's newer maps by name.
    return colormaps[cmap] if isinstance(cmap, str) else get_cmap(cmap)


def split_options(options: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Separate the options of ``show`` from those of the thing drawn."""
    rest = dict(options)
    return Graphics._extract_kwds_for_show(rest), rest


def framed(picture: Any, options: dict[str, Any]) -> Any:
    """Give a picture the options that it is shown and saved with, as Sage's own plots do."""
    picture._set_extra_kwds({"frame": True, "axes": False, "axes_labels_size": 1.1, **options})
    return picture
