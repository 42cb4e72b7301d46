"""The progress bar of long runs."""

import sys
from functools import cache
from typing import Any

from .messages import quote

_SECONDS_BEFORE_SHOWING = 1


def _someone_is_watching() -> bool:
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    ipython = sys.modules.get("IPython")
    in_notebook = ipython is not None and hasattr(ipython.get_ipython(), "kernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())


@cache
def _bar_class() -> Any:
    # The text bar works in notebooks too, with no need for a widget extension.
    from tqdm import tqdm

    class Bar(tqdm):
        monitor_interval = 0  # no thread of tqdm's: Sage's signals and fork() both want none

    return Bar


def progress_bar(total: int, label: str, progress: bool | None) -> Any:
    """Return a tqdm bar: always, never, or for ``None`` once a watched run proves long."""
    if progress not in (None, True, False):
        raise TypeError(f"progress must be True, False or None, not {quote(progress)}")
    shown = _someone_is_watching() if progress is None else progress
    return _bar_class()(
        total=total,
        desc=label,
        unit=" words",
        unit_scale=True,
        miniters=1,
        disable=not shown,
        delay=0 if progress else _SECONDS_BEFORE_SHOWING,
        leave=bool(progress),
    )
