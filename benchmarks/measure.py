"""Time a job as a first call: in a newly forked process, where no cache is warm."""

import gc
import multiprocessing
import os
import resource
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

REPEATS = 5
SECONDS_WORTH_REPEATING = 8


class Measurement(NamedTuple):
    seconds: float
    peak_bytes: int
    finished: bool = True
    #: What the job returned, if it is a ``Note``.
    note: Any = None


class Note(NamedTuple):
    """A result that is to be sent back with the time."""

    value: Any


class Job(NamedTuple):
    """``run(prepare())`` is timed, or ``run()`` if there is nothing to prepare."""

    run: Callable[..., Any]
    prepare: Callable[[], Any] | None = None
    cap: float | None = None  # in seconds
    one_core: bool = True


def _child(job: Job, pipe: Connection) -> None:
    if job.one_core and hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    arguments = () if job.prepare is None else (job.prepare(),)
    gc.collect()  # else a full collection of Sage's heap falls due in some jobs and not others
    pipe.send("ready")
    began = time.perf_counter()
    result = job.run(*arguments)  # kept, so that freeing it is not timed
    seconds = time.perf_counter() - began
    unit = 1 if sys.platform == "darwin" else 1024
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
    pipe.send(Measurement(seconds, peak, True, result.value if type(result) is Note else None))


def run_once(job: Job) -> Measurement:
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_child, args=(job, sender))
    process.start()
    sender.close()
    receiver.recv()
    if receiver.poll(job.cap):
        measurement = receiver.recv()
    else:
        process.kill()
        measurement = Measurement(job.cap, 0, finished=False)
    process.join()
    return measurement


def measure(*jobs: Job) -> list[Measurement]:
    """Return each job's best run. They take turns, so that a slow spell falls on all alike."""
    runs: list[list[Measurement]] = [[] for _ in jobs]
    for _ in range(REPEATS):
        for job, done in zip(jobs, runs):
            if not done or done[0].seconds < SECONDS_WORTH_REPEATING:
                done.append(run_once(job))
    return [min(done) for done in runs]
