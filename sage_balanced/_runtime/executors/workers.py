"""What differs between kinds of workers: how a chunk is handed over, and how many may wait."""

import numbers
import os
import pickle
import time
import warnings
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from importlib import import_module
from typing import Any, NamedTuple

from ..machine import available_cores
from ..messages import quote
from .outcome import Outcome, Task, attempt
from .remote_task import CHUNK_KEY, pickle_task
from .requests import Import, Request, WholeTask

_LARGEST_SENT_WITH_EVERY_CHUNK = 10**5  # bytes
# A larger cluster gets longer chunks, so that its scheduler sees no more of them a second.
_WORKERS_AT_SHORTEST_CHUNK = 16
# An ``ncpus`` beyond this would only use up memory and process numbers.
_MOST_FORKS_PER_CORE = 4


class Forks(NamedTuple):
    """What ``ncpus=`` asks for."""

    ncpus: int


Workers = Executor | Forks


class ThisThread:
    """No workers: each chunk is done when it is submitted."""

    chunks_per_worker = 1

    def __init__(self, executor: Any, task: Task, has_users_code: bool) -> None:
        self._executor, self._task = executor, task

    def count(self) -> int:
        return 1

    def chunk_seconds(self) -> float:
        return 0.1 * max(1, self.count() / _WORKERS_AT_SHORTEST_CHUNK)

    def submit(self, start: int, stop: int) -> Future[Outcome]:
        future: Future[Outcome] = Future()
        future.set_result(attempt(self._task, start, stop))
        return future

    def supply(self, requests: frozenset[Request]) -> None:
        """Send what a worker has asked for with every later chunk."""

    def wait(self, future: Future[Outcome], seconds: float) -> bool:
        """Return whether the chunk is done, after at most so long."""
        return bool(wait([future], seconds).done)

    def error_of(self, future: Future[Outcome]) -> BaseException | None:
        """Return why the workers have failed at a chunk, if they have. It is never the task's."""
        if future.cancelled():
            return CancelledError("a task was cancelled")
        return future.exception() if future.done() else None

    def cancel(self, futures: list[Future[Outcome]]) -> None:
        for future in reversed(futures):
            future.cancel()


class _Forked(ThisThread):
    chunks_per_worker = 4

    def __init__(self, forks: Forks, task: Task, has_users_code: bool) -> None:
        from .forks import ForkedPool  # it loads multiprocessing

        super().__init__(forks, task, has_users_code)
        self._count = min(forks.ncpus, _MOST_FORKS_PER_CORE * available_cores())
        self._pool = ForkedPool(self._count, task, has_users_code)

    def count(self) -> int:
        return self._count

    def submit(self, start: int, stop: int) -> Future[Outcome]:
        """Do the first word here, so that the workers inherit the tables that it needs."""
        return self._pool.submit(start, stop) if start else super().submit(start, stop)

    def wait(self, future: Future[Outcome], seconds: float) -> bool:
        self._pool.receive(seconds)
        return future.done()

    def cancel(self, futures: list[Future[Outcome]]) -> None:
        self._pool.close()


class _Threads(ThisThread):
    chunks_per_worker = 4

    def count(self) -> int:
        # Executor has no public way to tell.
        return int(getattr(self._executor, "_max_workers", 0) or os.cpu_count() or 1)

    def submit(self, start: int, stop: int) -> Future[Outcome]:
        return self._executor.submit(attempt, self._task, start, stop)


class _Processes(_Threads):
    def __init__(self, executor: Any, task: Task, has_users_code: bool) -> None:
        super().__init__(executor, task, has_users_code)
        self._asked: set[Request] = set()
        self._pickle(has_users_code)

    def _pickle(self, has_users_code: bool) -> None:
        self._remote_task, self._pickled = pickle_task(self._task, has_users_code, self._asked)
        self._is_large = has_users_code and len(self._pickled) > _LARGEST_SENT_WITH_EVERY_CHUNK
        self._copies_sent = 0

    def _pickle_to_send(self) -> Any:
        """Send a large task once for each worker, and as often again if one still lacks it."""
        self._copies_sent += 1
        return b"" if self._is_large and self._copies_sent > self.count() else self._pickled

    def submit(self, start: int, stop: int) -> Future[Outcome]:
        return self._executor.submit(self._remote_task, self._pickle_to_send(), start, stop)

    def supply(self, requests: frozenset[Request]) -> None:
        if WholeTask() in requests:
            self._copies_sent = 0
            return
        if requests <= self._asked:
            raise RuntimeError("the workers ask again for code that they were sent: no result")
        self._asked |= requests
        for name in sorted(
            request.module_name for request in requests if isinstance(request, Import)
        ):
            try:
                import_module(name)
            except ImportError as error:
                raise RuntimeError(
                    f"your code imports {name} on the workers, but this process cannot, so there "
                    f"is no result. {type(error).__name__}: {error}"
                ) from error
        self._pickle(self._remote_task.has_users_code)

    def cancel(self, futures: list[Future[Outcome]]) -> None:
        """End with an empty job: in Python 3.11.2, a pool with only cancelled ones never closes."""
        from concurrent.futures import ProcessPoolExecutor  # it loads multiprocessing

        super().cancel(futures)
        if isinstance(self._executor, ProcessPoolExecutor) and any(map(Future.cancelled, futures)):
            with suppress(RuntimeError):  # the pool is broken or closed already
                self._executor.submit(int)


class _Dask(_Processes):
    """Dask's executor has no public way to its client or futures, so we can do without them."""

    # An adaptive cluster grows only while each worker has over five seconds of work waiting.
    chunks_per_worker = 16
    _count, _counted_at = os.cpu_count() or 1, -1.0

    def count(self) -> int:
        if time.monotonic() > self._counted_at + 1:
            with suppress(AttributeError):
                self._count = sum(self._executor._client.nthreads().values())
            self._counted_at = time.monotonic()
        return self._count

    def chunk_seconds(self) -> float:
        return max(0.5, super().chunk_seconds())

    def _pickle(self, has_users_code: bool) -> None:
        """Make a large task a result in the cluster, which Dask copies once to each worker."""
        super()._pickle(has_users_code)
        if self._is_large:
            with suppress(AttributeError), warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Sending large graph")
                self._pickled = self._executor._client.submit(bytes, self._pickled, pure=False)
                self._is_large = False

    def submit(self, start: int, stop: int) -> Future[Outcome]:
        # Dask runs a coroutine in the worker's main thread, the only one where Sage can start
        # and PARI works. A local function travels by value, so a worker that lacks this
        # package reports it, where it would otherwise drop the task in silence.
        async def chunk(remote_task_pickle: bytes, *arguments: Any) -> Any:
            import asyncio

            remote_task = pickle.loads(remote_task_pickle)
            if remote_task.has_users_code:
                return remote_task(*arguments)
            return await asyncio.to_thread(remote_task, *arguments)

        key = f"{CHUNK_KEY}-{id(self):x}-{os.urandom(16).hex()}"
        arguments = (pickle.dumps(self._remote_task), self._pickle_to_send(), start, stop)
        future = self._executor.submit(chunk, *arguments, key=key)
        with suppress(AttributeError, KeyError):
            future.state_in_dask = self._executor._client.futures[key]
        return future

    def error_of(self, future: Future[Outcome]) -> BaseException | None:
        """If a result is lost with its worker and cannot be redone, Dask's future never ends."""
        state = getattr(future, "state_in_dask", None)
        if getattr(state, "status", None) in ("error", "cancelled"):
            return getattr(state, "exception", None) or CancelledError("a task was cancelled")
        return super().error_of(future)

    def cancel(self, futures: list[Future[Outcome]]) -> None:
        """Leave alone a result that is on its way here, or Dask would log a traceback for it."""

        async def cancel_waiting() -> None:  # in the client's loop, where no status can change
            mine = f"{CHUNK_KEY}-{id(self):x}-"
            own = [f for f in list(self._executor._futures) if str(f.key).startswith(mine)]
            await client.cancel([f for f in own if f.status == "pending"], asynchronous=True)

        try:
            client = self._executor._client
            if futures and client.status == "running":
                client.sync(cancel_waiting)
        except AttributeError:
            super().cancel(futures)


def read_workers(executor: Any, ncpus: Any) -> Workers | None:
    """Check the two options that share out work. Return ``None`` if it stays in this process."""
    if executor is not None and not isinstance(executor, Executor):
        raise TypeError(
            "executor must be a concurrent.futures.Executor, such as a Dask client's "
            f"get_executor(), not {quote(executor)}; for this machine's cores, write as in ncpus=4"
        )
    if ncpus is None:
        return executor
    if executor is not None:
        raise ValueError(
            "give ncpus= for this machine's cores or executor= for a cluster, not both"
        )
    if isinstance(ncpus, bool) or not isinstance(ncpus, numbers.Integral):
        raise TypeError(f"ncpus must be a number of processes, such as 4, not {quote(ncpus)}")
    if int(ncpus) < 1:
        raise ValueError(f"ncpus must be 1 or more, not {quote(ncpus)}")
    return None if ncpus == 1 else Forks(int(ncpus))


def workers_of(workers: Workers | None, task: Task, has_users_code: bool) -> ThisThread:
    kind: type[ThisThread] = _Processes
    if workers is None:
        kind = ThisThread
    elif isinstance(workers, Forks):
        kind = _Forked
    elif isinstance(workers, ThreadPoolExecutor):
        kind = _Threads
    elif any(c.__module__.startswith("distributed.") for c in type(workers).__mro__):
        kind = _Dask
    return kind(workers, task, has_users_code)
