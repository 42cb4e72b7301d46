"""Warnings that point at the user's own line."""

import inspect
import warnings

_LIBRARIES = ("sage_balanced", "sage")


def warn_user(message: str, category: type[Warning] = UserWarning) -> None:
    """Python shows a warning once for each line, so one blamed on ours would show only once."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _LIBRARIES:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
