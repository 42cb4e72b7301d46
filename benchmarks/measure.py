"""Time a job as a first call: in a newly forked process, where no cache is warm."""

import multiprocessing
import os
import resource
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

REPEATS = 5
SECONDS_WORTH_REPEATING = 3


class Measurement(NamedTuple):
    seconds: float
    peak_bytes: int
    finished: bool = True


def _child(
    job: Callable[..., Any], prepare: Callable[[], Any] | None, one_core: bool, pipe: Connection
) -> None:
    if one_core and hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    arguments = () if prepare is None else (prepare(),)
    pipe.send("ready")
    began = time.perf_counter()
    result = job(*arguments)  # kept, so that freeing it is not timed
    seconds = time.perf_counter() - began
    unit = 1 if sys.platform == "darwin" else 1024
    pipe.send(Measurement(seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit))
    del result


def measure(
    job: Callable[..., Any],
    prepare: Callable[[], Any] | None = None,
    cap: float | None = None,
    one_core: bool = True,
) -> Measurement:
    """Return the best run of ``job(prepare())``, or an unfinished one after ``cap`` seconds."""
    context = multiprocessing.get_context("fork")
    runs: list[Measurement] = []
    while len(runs) < REPEATS and not (runs and runs[0].seconds > SECONDS_WORTH_REPEATING):
        receiver, sender = context.Pipe(duplex=False)
        process = context.Process(target=_child, args=(job, prepare, one_core, sender))
        process.start()
        sender.close()
        receiver.recv()
        if not receiver.poll(cap):
            process.kill()
            process.join()
            return Measurement(cap, 0, finished=False)
        runs.append(receiver.recv())
        process.join()
    return min(runs)
