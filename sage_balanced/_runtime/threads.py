"""Threads for the compiled kernels. They live for one computation, so a fork finds none."""

import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from .machine import available_cores, dask_worker, in_main_thread, is_a_child_process
from .messages import quote
from .progress import reach

#: A job works in short pieces, and yields how much work each one was.
Job = Iterable[float]

_VARIABLE = "SAGE_BALANCED_THREADS"
_OPERATIONS_WORTH_THREADS = 5 * 10**7
_SECONDS_BETWEEN_LOOKS = 0.1


def _is_a_worker() -> bool:
    """Whether this is a thread, a child process or a Dask worker, and so probably one of many."""
    return not in_main_thread() or is_a_child_process() or dask_worker() is not None


def thread_count(operations: float) -> int:
    """Return the number of threads for so many operations of a kernel."""
    if operations < _OPERATIONS_WORTH_THREADS or _is_a_worker():
        return 1
    limit = os.environ.get(_VARIABLE, "").strip()
    if limit and not (limit.isdecimal() and int(limit) > 0):
        raise ValueError(f"{_VARIABLE} must be a whole number from 1 up, not {quote(limit)}")
    return min(available_cores(), int(limit or sys.maxsize))


class Crew:
    """Runs jobs side by side, while the calling thread sees to Ctrl-C and the progress bar."""

    def __init__(self, pool: Any, total: float) -> None:
        self._pool, self._total, self._done = pool, total or 1, 0.0
        self.is_dismissed = False

    def _work(self, job: Job) -> None:
        for amount in job:
            self._done += amount  # a lost update would only slow the bar
            if self.is_dismissed:
                return
            if self._pool is None:
                reach(self._done / self._total)

    def run(self, jobs: Sequence[Job]) -> None:
        """Return when all the jobs are finished."""
        if self._pool is None:
            for job in jobs:
                self._work(job)
            return
        from concurrent.futures import FIRST_EXCEPTION, wait

        waiting = {self._pool.submit(self._work, job) for job in jobs}
        while waiting:
            finished, waiting = wait(waiting, _SECONDS_BETWEEN_LOOKS, FIRST_EXCEPTION)
            for future in finished:
                future.result()
            reach(self._done / self._total)


@contextmanager
def crew_of(threads: int, total: float) -> Iterator[Crew]:
    """Start threads for jobs whose pieces add up to ``total``, and see them all end."""
    if threads == 1:
        yield Crew(None, total)
        return
    from concurrent.futures import ThreadPoolExecutor

    pool = ThreadPoolExecutor(threads)
    crew = Crew(pool, total)
    try:
        yield crew
    finally:
        crew.is_dismissed = True
        pool.shutdown(cancel_futures=True)
