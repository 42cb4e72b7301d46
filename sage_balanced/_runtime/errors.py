"""Catch errors without catching the user's time limit.

A handler that a user has set with ``signal.signal`` can raise any kind of error, at any line. So
each ``except`` in this package that goes on, or raises something else, begins with
``let_through()`` or ``before_blaming()``. In place of ``suppress`` there is ``ignoring``.
"""

import inspect
import sys

# The ``getsignal`` of ``signal`` is Python code, which itself swallows a ``ValueError``.
from _signal import SIGALRM, getsignal
from contextlib import suppress
from functools import cache
from types import FrameType
from typing import Any


def _is_a_handler(frame: FrameType) -> bool:
    """Python gives a handler the frame that it interrupts, which is also the handler's caller."""
    if frame.f_globals.get("__name__", "").startswith("sage_balanced."):
        return False
    if frame.f_code is getattr(getsignal(SIGALRM), "__code__", None):
        return True  # even if it has deleted its arguments
    names, more, _, values = inspect.getargvalues(frame)
    rest = values.get(more or "")
    arguments = [*map(values.get, names), *(rest if type(rest) is tuple else ())]
    return frame.f_back is not None and any(each is frame.f_back for each in arguments)


def _is_from_a_handler(error: BaseException) -> bool:
    entry = error.__traceback__
    while entry := entry and entry.tb_next:
        if _is_a_handler(entry.tb_frame):
            return True
    return False


def is_a_time_limit(error: BaseException) -> bool:
    return isinstance(error, TimeoutError) or _is_from_a_handler(error)


def let_through() -> None:
    """Raise the error that has just been caught again, if it is a time limit."""
    error = sys.exc_info()[1]
    if error is not None and is_a_time_limit(error):
        raise error


class ignoring(suppress):
    """Like ``suppress``, but it lets a time limit through."""

    def __exit__(self, kind: Any, error: Any, traceback: Any) -> bool:
        return bool(super().__exit__(kind, error, traceback)) and not is_a_time_limit(error)


@cache
def _with_runtime_error(kind: Any) -> Any:
    bases = (RuntimeError,) if issubclass(RuntimeError, kind) else (kind, RuntimeError)
    members = {"__module__": kind.__module__, "__reduce__": _as_the_original}
    return type(kind.__name__, bases, members)


def _as_the_original(error: BaseException) -> tuple[Any, ...]:
    """Pickle could not find a class that is made as the program runs."""
    return type(error).__bases__[0], error.args, vars(error)


def _as_a_runtime_error_too(error: BaseException) -> BaseException:
    if isinstance(error, RuntimeError):
        return error
    kind: Any = type(error)
    kind = _with_runtime_error(kind)
    both = kind.__new__(kind, *error.args)
    both.args = error.args
    vars(both).update(vars(error))
    return both.with_traceback(error.__traceback__)


def before_blaming() -> None:
    """Call this on catching an error that will be reported as a ``RuntimeError`` of users' code.

    A time limit is let through, as an error of both kinds, since programs catch it by either.
    """
    error = sys.exc_info()[1]
    if isinstance(error, AttributeError) and len(error.args) == 1:
        # Sage's all share one message, which the next failed look-up would overwrite.
        error.args = (str(error.args[0]),)
    if error is not None and is_a_time_limit(error):
        raise _as_a_runtime_error_too(error) from None
