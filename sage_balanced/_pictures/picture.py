"""A Sage ``Graphics`` that tells its own default options from those of the user."""

import inspect
from typing import Any

from sage.plot.graphics import Graphics

from .._runtime.pickling import picture_call
from .drawing import draw
from .logarithmic import require_all_shown
from .names import Names
from .units import require_same_units, require_true_units
from .view import chosen_limits

_FRAME = {"frame": True, "axes": False, "axes_labels_size": 1.1}


class Picture(Graphics):
    """What depends on all the parts of a sum, or on options of ``show``, waits until it is drawn.

    So a picture holds nothing of Matplotlib's, and can be saved before or after it is shown.
    Saved pictures name its attributes.
    """

    def __init__(self) -> None:
        super().__init__()
        self._defaults: dict[str, Any] = {}
        self._names: tuple[tuple[str, ...], ...] = tuple(Names())

    def __reduce__(self) -> tuple[Any, ...]:
        return *picture_call("picture"), {**vars(self), "_bbox_extra_artists": []}

    def __add__(self, other: Any) -> Any:
        return _sum(self, other) if isinstance(other, Graphics) else super().__add__(other)

    def __radd__(self, other: Any) -> Any:
        # Python asks a subclass first, so this is reached when one of Sage's plots is on the left.
        return _sum(other, self) if isinstance(other, Graphics) else super().__radd__(other)

    def matplotlib(self, *arguments: Any, **options: Any) -> Any:
        """Return a Matplotlib figure of the picture; see Sage's ``Graphics.matplotlib``."""
        options = inspect.signature(super().matplotlib).bind(*arguments, **options).arguments
        if self.axes_labels() and options.get("axes_labels") is self._defaults.get("axes_labels"):
            options["axes_labels"] = self.axes_labels()
        axes, self._bbox_extra_artists = draw(self, options)
        Names(*self._names).keep_from_tex(axes)
        return axes.figure


def framed(parts: Any, names: Names, defaults: dict[str, Any], given: dict[str, Any]) -> Picture:
    """Give a ``Graphics`` the options that it is shown and saved with, as Sage's own plots do."""
    # The prompt would turn a refusal into a warning, if it came only as the picture is drawn.
    require_all_shown(parts, given.get("scale"), chosen_limits(given))
    picture = Picture()
    picture.__dict__.update(vars(parts))
    picture.set_legend_options(**given.pop("legend_options", {}))  # or show would displace them
    defaults = _FRAME | defaults | names.options()
    picture._names = tuple(names)
    picture._defaults = {key: value for key, value in defaults.items() if key not in given}
    picture._set_extra_kwds(defaults | given)
    return picture


def _given_options(part: Any) -> dict[str, Any]:
    defaults = part._defaults if isinstance(part, Picture) else {}
    return {
        key: value
        for key, value in part._extra_kwds.items()
        if key not in defaults or value != defaults[key]
    }


def _sum(left: Any, right: Any) -> Picture:
    """Add as Sage does, except that a default never displaces what the user has asked for."""
    total = Graphics.__add__(left, right)
    require_same_units(total)
    require_true_units(left)
    require_true_units(right)
    ours = [part for part in (left, right) if isinstance(part, Picture)]
    first, last = ours[0], ours[-1]
    defaults = first._defaults | last._defaults
    defaults.pop("title", None)
    if "figsize" in first._defaults and "figsize" in last._defaults:
        defaults["figsize"] = list(map(max, first._defaults["figsize"], last._defaults["figsize"]))
    given = _given_options(left) | _given_options(right)
    given["aspect_ratio"] = total.aspect_ratio()
    return framed(total, Names(*first._names).joined(Names(*last._names)), defaults, given)
