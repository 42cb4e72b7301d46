"""Run a task over ``range(total)`` in chunks, here or on an executor.

Chunks are sized by the time that earlier ones took, so Ctrl-C and the progress bar respond
however slow the task is. Their results come back in order, so nothing depends on timing.
"""

import os
import pickle
import time
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import Executor, Future
from contextlib import suppress
from typing import Any, NamedTuple

from .messages import counted, number, quote
from .progress import progress_bar

Task = Callable[[int, int], Any]

WORD_LIMIT = 10**12
WORD_LIMIT_WITH_EXECUTOR = 10**15
_CHUNK_SECONDS = 0.1
_LARGEST_GROWTH = 8
_CHUNKS_PER_WORKER = 4
# A larger cluster gets longer chunks, so that its scheduler sees no more of them a second.
_WORKERS_AT_SHORTEST_CHUNK = 16


def require_feasible(total: int, executor: Executor | None, instead: str) -> None:
    """Refuse a run over more words than could ever be finished."""
    if total > (WORD_LIMIT if executor is None else WORD_LIMIT_WITH_EXECUTOR):
        raise ValueError(
            f"cannot go through {counted(total, 'word')}: the limit is 10^12, "
            f"or 10^15 with an executor. {instead}."
        )


def call_on_word(function: Callable[[Any], Any], word: Any, role: str) -> Any:
    """Call a user's function, and name the word if it raises."""
    try:
        return function(word)
    except Exception as error:
        raise RuntimeError(
            f"the {role} raised {type(error).__name__} on the word {quote(word)}: {error}"
        ) from error


class _Outcome(NamedTuple):
    value: Any
    error: Exception | None
    seconds: float


def _attempt(task: Task, start: int, stop: int) -> _Outcome:
    """Return the task's own error rather than raise it, to tell it from the executor's."""
    began = time.perf_counter()
    try:
        return _Outcome(task(start, stop), None, time.perf_counter() - began)
    except Exception as error:
        return _Outcome(None, error, 0)


class _ByValue:
    """A task that is pickled once, and only if the executor sends it to another process."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self._pickled: bytes | None = None

    def __call__(self, start: int, stop: int) -> Any:
        return self._task(start, stop)

    def __reduce__(self) -> tuple[Any, ...]:
        from .shipping import pickle_by_value

        if self._pickled is None:
            self._pickled = pickle_by_value(self._task)
        return pickle.loads, (self._pickled,)


def _worker_count(executor: Any) -> int:
    """Guess the number of workers, which ``Executor`` has no public way to tell."""
    with suppress(AttributeError):  # the standard library's pools
        return int(executor._max_workers)
    with suppress(AttributeError):  # Dask's
        return max(1, sum(executor._client.nthreads().values()))
    return os.cpu_count() or 1


class _ThisThread(Executor):
    def submit(self, fn: Callable[..., Any], /, *args: Any, **keywords: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(fn(*args, **keywords))
        return future


def run_in_chunks(
    task: Task, total: int, label: str, executor: Executor | None, progress: bool | None
) -> Generator[Any, None, None]:
    """Yield ``task(start, stop)`` for consecutive ranges that cover ``total``.

    Closing the generator cancels the chunks in flight.
    """
    if executor is None:
        executor, workers, window = _ThisThread(), 1, 1
    elif isinstance(executor, Executor):
        workers = _worker_count(executor)
        window = _CHUNKS_PER_WORKER * workers
    else:
        raise TypeError(
            "executor must be a concurrent.futures.Executor, such as ProcessPoolExecutor() "
            f"or a Dask client's get_executor(), not {quote(executor)}"
        )
    target_seconds = _CHUNK_SECONDS * max(1, workers / _WORKERS_AT_SHORTEST_CHUNK)
    portable = _ByValue(task)
    in_flight: deque[tuple[int, Future[_Outcome]]] = deque()
    total, submitted, finished, size = int(total), 0, 0, 1
    with progress_bar(total, label, progress) as bar:
        try:
            while finished < total:
                try:
                    while submitted < total and len(in_flight) < window:
                        stop = min(submitted + size, total)
                        future = executor.submit(_attempt, portable, submitted, stop)
                        in_flight.append((stop - submitted, future))
                        submitted = stop
                    outcome = in_flight[0][1].result()
                except Exception as error:
                    raise RuntimeError(
                        f"the executor failed after {number(finished)} of "
                        f"{counted(total, 'word')}, so there is no result. "
                        f"{type(error).__name__}: {error}"
                    ) from error
                if outcome.error is not None:
                    raise outcome.error
                count, _ = in_flight.popleft()
                finished += count
                bar.update(count)
                growth = target_seconds / max(outcome.seconds, target_seconds / _LARGEST_GROWTH)
                size = max(1, int(count * growth))
                yield outcome.value
        finally:
            for _, future in in_flight:
                future.cancel()
