"""Run a task over ``range(total)`` in chunks, here or on workers.

Chunks are sized by the time that earlier ones took, so Ctrl-C and the progress bar respond
however slow the task is. Their results come back in order, so nothing depends on timing.
"""

import time
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import BrokenExecutor, Future
from itertools import pairwise
from typing import Any

from ..messages import counted, number
from ..progress import Meter, metered
from .outcome import Outcome, Task, attempt
from .requests import Import, Request
from .users_code import users_modules
from .workers import ThisThread, Workers, workers_of

_LARGEST_GROWTH = 8
_SECONDS_BETWEEN_LOOKS = 0.5
# The client repeats the workers' work for this long, and then for this share of its time.
_FIRST_CHECKS_SECONDS = 0.25
_CHECKS_SHARE = 0.1

_NOT_THE_SAME = (
    "Your code may depend on chance, on earlier calls, or on what a running gp or gap holds; then "
    "leave out executor= and ncpus=. An executor's workers may also have another version of a "
    "library, or an object may not survive pickling (try loads(dumps(it))); then make that object "
    "inside your function, or use ncpus="
)


def require_agreement(theirs: Any, ours: Any) -> None:
    """Compare what the workers found with what this process finds."""
    if theirs != ours:
        raise RuntimeError(
            "the workers and this process got different results from your code, so there is "
            f"no result. {_NOT_THE_SAME}."
        )


def _missed_behind_error(task: Task, outcome: Outcome) -> frozenset[Request]:
    """Repeat what raised an error on a worker, so that it is raised here with its traceback.

    If it is not, the worker may only have failed to find a module that is now imported here.
    """
    before = users_modules()
    failed = len(outcome.values)
    task(outcome.cuts[failed], outcome.cuts[failed + 1])
    if imported := users_modules().keys() - before:
        return frozenset(Import(name) for name in imported)
    raise type(outcome.error)(
        f"{outcome.error}\nThis happens on a worker only. {_NOT_THE_SAME}."
    ) from RuntimeError(vars(outcome.error)["worker_traceback"])


class _Run:
    """The chunks in flight, and the client's checks on them."""

    def __init__(self, task: Task, total: int, workers: ThisThread, meter: Meter) -> None:
        self._task, self._total, self._workers, self._meter = task, total, workers, meter
        self._in_flight: deque[tuple[int, Future[Outcome]]] = deque()
        self._submitted, self._finished, self._size = 0, 0, 1
        self._began, self._checking = time.monotonic(), 0.0

    def _next_outcome(self) -> Outcome:
        """Keep the workers, however many there are by now, fed until the first chunk is back."""
        workers, in_flight = self._workers, self._in_flight
        while True:
            count = workers.count()
            window = workers.chunks_per_worker * max(count, 1)
            if count and not self._finished:  # the first chunks may only ask for more code
                window = count
            while self._submitted < self._total and len(in_flight) < window:
                self._submit_next()
            future = in_flight[0][1]
            is_done = future.done() or workers.wait(future, _SECONDS_BETWEEN_LOOKS)
            if (error := workers.error_of(future)) is not None:
                raise self._breakdown(error) from error
            if is_done:
                return future.result()
            self._show("" if count else "waiting for a worker")

    def _submit_next(self) -> None:
        stop = min(self._submitted + self._size, self._total)
        try:
            self._in_flight.append((stop, self._workers.submit(self._submitted, stop)))
        except BrokenExecutor as error:
            raise self._breakdown(error) from error
        self._submitted = stop

    def _breakdown(self, error: BaseException) -> RuntimeError:
        return RuntimeError(
            f"the workers failed after {number(self._finished)} of "
            f"{counted(self._total, 'word')}, so there is no result. "
            f"{type(error).__name__}: {error}"
        )

    def cancel(self) -> None:
        self._workers.cancel([future for _, future in self._in_flight])
        self._in_flight.clear()
        self._submitted = self._finished

    def _show(self, note: str = "") -> None:
        words = f"{number(self._finished)} of {counted(self._total, 'word')}"
        self._meter.reach(self._finished / self._total, note or words)

    def _check_if_there_is_time(self, value: Any, start: int, stop: int) -> None:
        now = time.monotonic()
        if self._checking <= _FIRST_CHECKS_SECONDS + _CHECKS_SHARE * (now - self._began):
            require_agreement(value, self._task(start, stop))
            self._checking += time.monotonic() - now

    def values(self, has_users_code: bool) -> Iterator[Any]:
        while self._finished < self._total:
            outcome = self._next_outcome()
            start, (stop, _) = self._finished, self._in_flight.popleft()
            if outcome.is_declined:
                outcome = attempt(self._task, start, stop)
            for value, cuts in zip(outcome.values, pairwise(outcome.cuts)):
                if outcome.is_remote and has_users_code and cuts[1] == stop:
                    self._check_if_there_is_time(value, *cuts)
                self._finished = cuts[1]
                self._show()
                yield value
            if outcome.error is not None and not outcome.is_remote:
                raise outcome.error
            if self._finished < stop:
                self.cancel()
                self._workers.supply(outcome.missed or _missed_behind_error(self._task, outcome))
                continue
            target = self._workers.chunk_seconds()
            growth = target / max(outcome.seconds, target / _LARGEST_GROWTH)
            self._size = max(1, int((stop - start) * growth))


def run_in_chunks(
    task: Task,
    total: int,
    label: str,
    workers: Workers | None,
    progress: bool | None,
    has_users_code: bool,
) -> Generator[Any, None, None]:
    """Yield ``task(start, stop)`` for consecutive ranges that cover ``total``.

    Closing the generator cancels the chunks in flight.
    """
    with metered(label, 0, progress) as meter:
        run = _Run(task, int(total), workers_of(workers, task, has_users_code), meter)
        try:
            yield from run.values(has_users_code)
            run.cancel()  # an interrupt could still come before the other call has begun
        finally:
            run.cancel()
