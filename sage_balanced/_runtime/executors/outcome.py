"""A task, and what comes of running it on a range of words."""

import time
import traceback
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from .requests import Request

Task = Callable[[int, int], Any]

_WORDS_TO_REPEAT = 100


class Outcome(NamedTuple):
    """The task's values on the ranges between consecutive ``cuts``, as far as it came."""

    cuts: Sequence[int] = ()
    values: Sequence[Any] = ()
    seconds: float = 0
    error: Any = None
    #: Whether another process ran the task.
    is_remote: bool = False
    #: What the worker lacked. If there is anything, the other fields mean nothing.
    missed: frozenset[Request] = frozenset()
    #: The worker could not safely run the user's code, and has left the range to the client.
    is_declined: bool = False


def attempt(task: Task, *cuts: int) -> Outcome:
    """Return the task's own error rather than raise it, to tell it from the workers' own."""
    began, values = time.perf_counter(), []
    try:
        for start, stop in pairwise(cuts):
            values.append(task(start, stop))
    except BaseException as error:  # an alarm or SystemExit too, which would end a worker
        if type(error) is KeyboardInterrupt:
            raise
        return Outcome(cuts, values, error=error)
    return Outcome(cuts, values, time.perf_counter() - began)


def _plain(error: BaseException) -> BaseException:
    """Return an error that holds only text, so that the client unpickles nothing of the user's."""
    kinds = (MemoryError, TypeError, ValueError)
    text = "".join(traceback.format_exception_only(error)).strip()
    plain = next((kind for kind in kinds if isinstance(error, kind)), RuntimeError)(text)
    vars(plain)["worker_traceback"] = "".join(traceback.format_exception(error))
    return plain


def attempt_on_a_worker(task: Task, start: int, stop: int, has_users_code: bool) -> Outcome:
    """Give the last few words a value of their own, if the client will want to check that."""
    last_few = max(start, stop - _WORDS_TO_REPEAT) if has_users_code else start
    outcome = attempt(task, *sorted({start, last_few, stop}))
    error = None if outcome.error is None else _plain(outcome.error)
    return outcome._replace(error=error, is_remote=True)
