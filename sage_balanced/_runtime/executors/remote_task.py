"""A task that is pickled for an executor, and how a worker loads and runs it."""

import io
import os
import pickle
import zlib
from functools import cache
from typing import Any, NamedTuple

from sage.interfaces.quit import invalidate_all

from ..machine import dask_worker
from ..memory import chosen_limit, clients_limit
from ..scripts import hidden_from_sage_all, scripts_names
from .module_proxies import blank_module, replacing_users_modules
from .outcome import Outcome, Task, attempt_on_a_worker
from .requests import Import, Request, WholeTask
from .users_code import is_users

_THIS_IMPORT = os.urandom(16)
#: The keys of our tasks on Dask start with this.
CHUNK_KEY = "sage_balanced_chunk"

# The latest task that this worker has loaded, by its token.
_loaded: dict[bytes, Any] = {}


def _load(pickled: bytes) -> tuple[Task, dict[str, Any], set[Request], set[str], Any]:
    stream = io.BytesIO(pickled)
    folders, clients_names = pickle.load(stream)
    not_sages = clients_names | scripts_names()
    # Sage's metaclasses look up their class's module while the proxies are still loading.
    blanks = {name: blank_module(name, path) for name, path in folders.items()}
    with replacing_users_modules(blanks), hidden_from_sage_all(not_sages):
        task, modules, missed = pickle.load(stream)
    return task, modules, missed, not_sages, pickle.loads(zlib.decompress(stream.read()))


def _other_tasks_are_running() -> bool:
    """Those of a Dask worker's other threads would break on meeting the proxies.

    None can start meanwhile, because the user's code holds the worker's main thread.
    """
    worker = dask_worker()
    try:
        running = () if worker is None else worker.state.all_running_tasks
        return any(not str(task.key).startswith(CHUNK_KEY) for task in running)
    except AttributeError:  # a Dask that does not tell
        return True


@cache
def _leave_parents_interfaces(pid: int) -> None:
    """Once in each worker, since a forked one would share a running gp or gap with its parent."""
    invalidate_all()


def _this_process() -> tuple[bytes, int]:
    """A fork has the same import, and a process on another machine may have the same number."""
    return _THIS_IMPORT, os.getpid()


def pickle_task(
    task: Task, has_users_code: bool, asked: set[Request]
) -> tuple["RemoteTask", bytes]:
    """Return what goes with every chunk, and the task's pickle, which only a worker loads.

    Dask unpickles arguments in the client and the scheduler too, where loading the user's
    code could fail with no report, or change the user's own objects.
    """
    pickled, pickling_error = b"", ""
    if has_users_code:
        from .by_value import PICKLING_ERRORS, pickle_by_value

        try:
            pickled = pickle_by_value(task, asked)
        except PICKLING_ERRORS as error:  # of no consequence if the workers are threads
            pickling_error = f"{type(error).__name__}: {error}"
    else:
        pickled = pickle.dumps(task)
    remote_task = RemoteTask(
        has_users_code=has_users_code,
        pickling_error=pickling_error,
        token=os.urandom(16),
        origin=_this_process(),
        memory_limit=chosen_limit(),
        asked=frozenset(asked),
    )
    return remote_task, pickled


class RemoteTask(NamedTuple):
    """What goes with every chunk. A worker that has loaded the pickle needs that no more."""

    has_users_code: bool
    #: Why the task could not be pickled, if it could not.
    pickling_error: str
    #: Tells this task from every other.
    token: bytes
    origin: tuple[bytes, int]
    memory_limit: int | None
    #: What the workers have asked for so far. The pickle includes it.
    asked: frozenset[Request]

    def __call__(self, pickled: bytes, start: int, stop: int) -> Outcome:
        is_the_client = self.origin == _this_process()
        if self.has_users_code and (is_the_client or _other_tasks_are_running()):
            return Outcome(is_declined=True)
        if self.pickling_error:
            raise pickle.PicklingError(
                f"your code, or a value in one of its caches, cannot be sent to a worker "
                f"({self.pickling_error}). With ncpus= nothing needs to be sent"
            )
        if not pickled and self.token not in _loaded:
            return Outcome(missed=frozenset([WholeTask()]))
        with clients_limit(self.memory_limit):
            if self.has_users_code:
                return self._run_users_code(pickled, start, stop)
            return attempt_on_a_worker(pickle.loads(pickled), start, stop, has_users_code=False)

    def _run_users_code(self, pickled: bytes, start: int, stop: int) -> Outcome:
        _leave_parents_interfaces(os.getpid())
        try:
            if self.token not in _loaded:
                _loaded.clear()
                _loaded[self.token] = _load(pickled)
        except Exception as error:
            raise pickle.UnpicklingError(
                "a worker cannot load your code, or a value in one of its caches "
                f"({type(error).__name__}: {error}). It needs the same Python, Sage and libraries "
                "as this process. With ncpus= nothing needs to be sent"
            ) from None
        task, modules, missed, not_sages, libraries = _loaded[self.token]
        with replacing_users_modules(modules), hidden_from_sage_all(not_sages):
            outcome = attempt_on_a_worker(task, start, stop, has_users_code=True)
        # A module that the task has imported by itself came from this process's own path.
        imported = {Import(name) for name, module in modules.items() if is_users(module)}
        if requests := frozenset(missed | (imported - self.asked)):
            return Outcome(missed=requests)
        if name := libraries.difference():
            raise RuntimeError(
                f"{name} has been changed, here or on a worker, and a change to a library cannot "
                "be sent. Use ncpus=, or undo the change and start new workers"
            )
        return outcome
