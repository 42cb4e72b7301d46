"""Warnings that point at the user's own line."""

import inspect
import warnings
from types import FrameType

from .scripts import SAGES_HOSTS

_LIBRARIES = ("sage_balanced", "sage")


def is_a_librarys(frame: FrameType) -> bool:
    module = frame.f_globals.get("__name__", "")
    return module.partition(".")[0] in _LIBRARIES and module not in SAGES_HOSTS


def warn_user(message: str, category: type[Warning] = UserWarning) -> None:
    """Python shows a warning once for each line, so one blamed on ours would show only once."""
    frame, level = inspect.currentframe(), 1
    while frame and is_a_librarys(frame):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
