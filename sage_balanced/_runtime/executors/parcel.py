"""A task sealed for another process, and what comes back from it."""

import io
import os
import pickle
import time
import traceback
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from ..memory import chosen_limit, clients_limit
from .stand_ins import A_MODULE, NO_CACHES, Attribute, blank_module, in_place_of_own, is_users

Task = Callable[[int, int], Any]

_WORDS_TO_REPEAT = 100
_THIS_IMPORT = os.urandom(16)


class Outcome(NamedTuple):
    """The task's values on the ranges between consecutive ``cuts``, as far as it came."""

    cuts: Sequence[int] = ()
    values: Sequence[Any] = ()
    seconds: float = 0
    error: Any = None
    #: Attributes of the user's modules that the worker lacked. They void all the rest.
    missed: frozenset[Attribute] = frozenset()
    #: The worker is the client's own process, and has left the range to the client.
    is_returned: bool = False


def attempt(task: Task, *cuts: int) -> Outcome:
    """Return the task's own error rather than raise it, to tell it from the executor's."""
    began, values = time.perf_counter(), []
    try:
        for start, stop in pairwise(cuts):
            values.append(task(start, stop))
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # SystemExit too, which would end a worker
        return Outcome(cuts, values, error=error)
    return Outcome(cuts, values, time.perf_counter() - began)


def _plain(error: BaseException) -> BaseException:
    """Return an error that holds only text, so that the client unpickles nothing of the user's."""
    kinds = (MemoryError, TypeError, ValueError)
    plain = next((kind for kind in kinds if isinstance(error, kind)), RuntimeError)(str(error))
    vars(plain)["worker_traceback"] = "".join(traceback.format_exception(error))
    return plain


@lru_cache(1)
def _opened(contents: bytes, _run: bytes) -> tuple[Task, dict[str, Any], set[Attribute]]:
    stream = io.BytesIO(contents)
    # Sage's metaclasses look up their class's module while the stand-ins are still loading.
    blanks = {name: blank_module(name, path) for name, path in pickle.load(stream).items()}
    with in_place_of_own(blanks):
        return pickle.load(stream)


class Parcel:
    """A task as bytes, which stay unopened until a worker runs it.

    Dask unpickles arguments in the client and the scheduler too, where loading the user's
    code could fail with no report, or change the user's own objects.
    """

    def __init__(self, task: Task, has_users_code: bool, asked: set[Attribute]) -> None:
        self.has_users_code = has_users_code
        self._run = os.urandom(16)  # else Dask would reuse the keys of a cancelled run
        self._origin = (_THIS_IMPORT, os.getpid())
        self._memory_limit, self._asked = chosen_limit(), frozenset(asked)
        self.contents, self._trouble = b"", ""
        if not has_users_code:
            self.contents = pickle.dumps(task)
            return
        from .by_value import pickle_by_value

        try:
            self.contents = pickle_by_value(task, asked)
        except Exception as error:  # of no consequence if the workers are threads
            self._trouble = f"{type(error).__name__}: {error}"

    def __call__(self, start: int, stop: int) -> Outcome:
        if self.has_users_code and self._origin == (_THIS_IMPORT, os.getpid()):
            return Outcome(is_returned=True)
        if self._trouble:
            raise pickle.PicklingError(f"your code cannot be sent to a worker ({self._trouble})")
        with clients_limit(self._memory_limit):
            if self.has_users_code:
                outcome = self._run_users_code(start, stop)
            else:
                outcome = attempt(pickle.loads(self.contents), start, stop)
        return outcome if outcome.error is None else outcome._replace(error=_plain(outcome.error))

    def _run_users_code(self, start: int, stop: int) -> Outcome:
        try:
            task, modules, missed = _opened(self.contents, self._run)
        except Exception as error:
            if NO_CACHES not in self._asked:
                return Outcome(missed=frozenset([NO_CACHES]))
            raise pickle.UnpicklingError(
                f"a worker cannot load your code ({type(error).__name__}: {error}); it needs "
                "the same Python, Sage and libraries as this process"
            ) from None
        # The last few words have a value of their own, which the client can check.
        cuts = sorted({start, max(start, stop - _WORDS_TO_REPEAT), stop})
        with in_place_of_own(modules):
            outcome = attempt(task, *cuts)
        # A module that the task has imported by itself came from this process's own path.
        imported = {(A_MODULE, name) for name, module in modules.items() if is_users(module)}
        wanted = frozenset(missed | imported - self._asked)
        return Outcome(missed=wanted) if wanted else outcome
