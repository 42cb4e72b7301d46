"""Run a task over ``range(total)`` in chunks, here or on an executor.

Chunks are sized by the time that earlier ones took, so Ctrl-C and the progress bar respond
however slow the task is. Their results come back in order, so nothing depends on timing.
"""

import time
from collections import deque
from collections.abc import Callable, Generator
from concurrent.futures import Executor, Future, wait
from contextlib import closing
from typing import Any

from ..messages import counted, number, quote
from ..progress import progress_bar
from .parcel import Outcome, Task, attempt
from .workers import ThisThread, workers_of

WORD_LIMIT = 10**12
WORD_LIMIT_WITH_EXECUTOR = 10**15
_LARGEST_GROWTH = 8
_SECONDS_BETWEEN_LOOKS = 0.5
# The client repeats the workers' work for this long, and then for this share of its time.
_FIRST_CHECKS_SECONDS = 0.25
_CHECKS_SHARE = 0.1

_NOT_THE_SAME = (
    "The workers may have another version of an installed library, or your function may depend "
    "on chance, on earlier calls or on its process. Restart the workers, or leave out executor="
)


def is_feasible(total: int, executor: Executor | None) -> bool:
    return total <= (WORD_LIMIT if executor is None else WORD_LIMIT_WITH_EXECUTOR)


def require_feasible(total: int, executor: Executor | None, instead: str) -> None:
    """Refuse a run over more words than could ever be finished."""
    if not is_feasible(total, executor):
        raise ValueError(
            f"cannot go through {counted(total, 'word')}: the limit is 10^12, "
            f"or 10^15 with an executor. {instead}."
        )


def call_on_word(function: Callable[[Any], Any], role: str, word: Any) -> Any:
    """Call a user's function, and name the word if it raises."""
    try:
        return function(word)
    except Exception as error:
        raise RuntimeError(
            f"the {role} raised {type(error).__name__} on the word {quote(word)}: {error}"
        ) from error


def require_agreement(theirs: Any, ours: Any) -> None:
    """Compare what the workers found with what this process finds."""
    if theirs != ours:
        raise RuntimeError(
            "the workers and this process got different results from your code, so there is "
            f"no result. {_NOT_THE_SAME}."
        )


def _raise_as_here(task: Task, outcome: Outcome) -> None:
    """Raise a worker's error: by making it here, with its whole traceback, if that can be."""
    task(*outcome.cuts[len(outcome.values) :][:2])
    raise type(outcome.error)(
        f"{outcome.error}. This happens on a worker only. {_NOT_THE_SAME}."
    ) from RuntimeError(vars(outcome.error)["worker_traceback"])


def _outcomes(
    workers: ThisThread, task: Task, total: int, bar: Any
) -> Generator[Outcome, None, None]:
    in_flight: deque[tuple[int, Future[Outcome]]] = deque()
    submitted, finished, size = 0, 0, 1

    def cancel() -> None:
        while in_flight:
            in_flight.pop()[1].cancel()

    try:
        while finished < total:
            try:
                count = workers.count()
                window = workers.chunks_per_worker * max(count, 1)
                while submitted < total and len(in_flight) < window:
                    stop = min(submitted + size, total)
                    in_flight.append((stop, workers.submit(submitted, stop)))
                    submitted = stop
                stop, future = in_flight[0]
                bar.set_postfix_str("" if count else "waiting for a worker", refresh=False)
                if not future.done() and not wait([future], _SECONDS_BETWEEN_LOOKS).done:
                    bar.update(0)
                    continue
                outcome = future.result()
            except Exception as error:
                raise RuntimeError(
                    f"the executor failed after {number(finished)} of "
                    f"{counted(total, 'word')}, so there is no result. "
                    f"{type(error).__name__}: {error}"
                ) from error
            if outcome.missed:
                cancel()
                workers.supply(outcome.missed)
                submitted = finished
                continue
            if outcome.is_returned:
                outcome = attempt(task, finished, stop)._replace(is_returned=True)
            in_flight.popleft()
            target = workers.chunk_seconds()
            growth = target / max(outcome.seconds, target / _LARGEST_GROWTH)
            size = max(1, int((stop - finished) * growth))
            bar.update(stop - finished)
            finished = stop
            yield outcome
    finally:
        cancel()


def run_in_chunks(
    task: Task,
    total: int,
    label: str,
    executor: Executor | None,
    progress: bool | None,
    has_users_code: bool,
) -> Generator[Any, None, None]:
    """Yield ``task(start, stop)`` for consecutive ranges that cover ``total``.

    Closing the generator cancels the chunks in flight.
    """
    workers = workers_of(executor, task, has_users_code)
    began, checking = time.monotonic(), 0.0
    with (
        progress_bar(int(total), label, progress) as bar,
        closing(_outcomes(workers, task, int(total), bar)) as outcomes,
    ):
        for outcome in outcomes:
            is_foreign = workers.is_remote and not outcome.is_returned
            now = time.monotonic()
            has_time = checking <= _FIRST_CHECKS_SECONDS + _CHECKS_SHARE * (now - began)
            yield from outcome.values[:-1]
            if is_foreign and has_users_code and has_time and outcome.error is None:
                now = time.monotonic()
                require_agreement(outcome.values[-1], task(*outcome.cuts[-2:]))
                checking += time.monotonic() - now
            yield from outcome.values[-1:]
            if outcome.error is not None:
                if is_foreign:
                    _raise_as_here(task, outcome)
                raise outcome.error
