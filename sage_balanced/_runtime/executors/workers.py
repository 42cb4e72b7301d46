"""What differs between executors: how a chunk is handed over, and how many should wait."""

import os
import pickle
import time
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from importlib import import_module
from typing import Any

from ..messages import quote
from .parcel import Outcome, Parcel, Task, attempt
from .stand_ins import A_MODULE, Attribute

_BYTES_SENT_PER_SECOND = 10**7
# A larger cluster gets longer chunks, so that its scheduler sees no more of them a second.
_WORKERS_AT_SHORTEST_CHUNK = 16


class ThisThread:
    """No executor: each chunk is done when it is submitted."""

    is_remote = False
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

    def supply(self, attributes: frozenset[Attribute]) -> None:
        """Send these attributes of the user's modules with every later chunk."""

    def cancel(self, futures: list[Future[Outcome]]) -> None:
        for future in reversed(futures):
            future.cancel()


class _Threads(ThisThread):
    chunks_per_worker = 4

    def count(self) -> int:
        # Executor has no public way to tell.
        return int(getattr(self._executor, "_max_workers", 0) or os.cpu_count() or 1)

    def submit(self, start: int, stop: int) -> Future[Outcome]:
        return self._executor.submit(attempt, self._task, start, stop)


class _Processes(_Threads):
    is_remote = True

    def __init__(self, executor: Any, task: Task, has_users_code: bool) -> None:
        super().__init__(executor, task, has_users_code)
        self._asked: set[Attribute] = set()
        self._parcel = Parcel(task, has_users_code, self._asked)

    def chunk_seconds(self) -> float:
        sending = self.count() * len(self._parcel.contents) / _BYTES_SENT_PER_SECOND
        return max(super().chunk_seconds(), sending)

    def submit(self, start: int, stop: int) -> Future[Outcome]:
        return self._executor.submit(self._parcel, start, stop)

    def supply(self, attributes: frozenset[Attribute]) -> None:
        if attributes <= self._asked:
            raise RuntimeError("the workers ask again for code that they were sent: no result")
        self._asked |= attributes
        for name in sorted(name for identity, name in attributes if identity == A_MODULE):
            try:
                import_module(name)
            except Exception as error:
                raise RuntimeError(
                    f"your code imports {name} on the workers, but this process cannot, so there "
                    f"is no result. {type(error).__name__}: {error}"
                ) from error
        self._parcel = Parcel(self._task, self._parcel.has_users_code, self._asked)


class _Dask(_Processes):
    # An adaptive cluster grows only while each worker has over five seconds of work waiting.
    chunks_per_worker = 16
    _count, _counted_at = 0, -1.0

    def count(self) -> int:
        if time.monotonic() > self._counted_at + 1:
            self._count = sum(self._executor._client.nthreads().values())
            self._counted_at = time.monotonic()
        return self._count

    def chunk_seconds(self) -> float:
        return max(0.5, super().chunk_seconds())

    def submit(self, start: int, stop: int) -> Future[Outcome]:
        # Dask runs a coroutine in the worker's main thread, the only one where Sage can start
        # and PARI works. A local function travels by value, so a worker that lacks this
        # package reports it, where it would otherwise drop the task in silence.
        async def sage_balanced_chunk(sealed: bytes, start: int, stop: int) -> Any:
            import asyncio

            parcel = pickle.loads(sealed)
            if parcel.has_users_code:
                return parcel(start, stop)
            return await asyncio.to_thread(parcel, start, stop)

        sage_balanced_chunk.__name__ += f"-{id(self):x}"  # the start of its keys
        return self._executor.submit(sage_balanced_chunk, pickle.dumps(self._parcel), start, stop)

    def cancel(self, futures: list[Future[Outcome]]) -> None:
        """Leave alone a result that is on its way here, or Dask would log a traceback for it."""
        client, mine = self._executor._client, f"sage_balanced_chunk-{id(self):x}-"

        async def cancel_waiting() -> None:  # in the client's loop, where no status can change
            own = [f for f in list(self._executor._futures) if str(f.key).startswith(mine)]
            await client.cancel([f for f in own if f.status == "pending"], asynchronous=True)

        if futures and client.status == "running":
            client.sync(cancel_waiting)


def require_executor(executor: Any) -> None:
    if executor is not None and not isinstance(executor, Executor):
        raise TypeError(
            "executor must be a concurrent.futures.Executor, such as ProcessPoolExecutor() "
            f"or a Dask client's get_executor(), not {quote(executor)}"
        )


def workers_of(executor: Any, task: Task, has_users_code: bool) -> ThisThread:
    require_executor(executor)
    kind: type[ThisThread] = _Processes
    if executor is None:
        kind = ThisThread
    elif isinstance(executor, ThreadPoolExecutor):
        kind = _Threads
    elif hasattr(getattr(executor, "_client", None), "nthreads"):
        kind = _Dask
    return kind(executor, task, has_users_code)
