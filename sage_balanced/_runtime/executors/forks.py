"""Workers that are forked for one task, and so inherit it: only ranges and outcomes are pickled.

The standard pools do not serve. Neither can be told to stop at once and also notice a worker's
death, and both start threads, to which Sage's signals could go.
"""

import gc
import os
import signal
import sys
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, Pipe, wait
from typing import NoReturn

from sage.interfaces.quit import invalidate_all

from .outcome import Outcome, Task, attempt_on_a_worker

_INTERRUPTS = (signal.SIGINT, signal.SIGALRM)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """An interrupt could otherwise lose a worker, or send one back into the user's program."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTS)
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _flush_output() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(AttributeError, ValueError):  # it is missing or closed
            stream.flush()


class _Worker:
    """A child process, as its parent sees it."""

    def __init__(self, pid: int, connection: Connection) -> None:
        self._pid, self.connection = pid, connection
        self._exit_code: int | None = None
        self.unanswered: deque[Future[Outcome]] = deque()

    def submit(self, start: int, stop: int) -> Future[Outcome]:
        self.unanswered.append(Future())
        with suppress(ConnectionError):  # it has died, as ``receive`` will find
            self.connection.send((start, stop))
        return self.unanswered[-1]

    def receive(self) -> None:
        """A death is the error of its chunk, since an earlier chunk may have a counterexample."""
        future = self.unanswered.popleft()
        try:
            future.set_result(self.connection.recv())
        except (EOFError, ConnectionError):
            code = self.kill()
            how = f"by a signal ({signal.strsignal(-code)})" if code < 0 else f"with status {code}"
            future.set_exception(ChildProcessError(f"a worker ended {how}"))

    def kill(self) -> int:
        with _uninterrupted():
            if self._exit_code is None:
                os.kill(self._pid, signal.SIGKILL)
                self._exit_code = os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
        return self._exit_code


class ForkedPool:
    """Up to ``size`` workers. One is forked whenever a range finds the others busy."""

    def __init__(self, size: int, task: Task, has_users_code: bool) -> None:
        self._size, self._task, self._has_users_code = size, task, has_users_code
        self._workers: list[_Worker] = []

    def _fork(self) -> None:
        ours, theirs = Pipe()
        _flush_output()  # or the worker would print it again
        with _uninterrupted(), theirs:
            if not (pid := os.fork()):
                self._serve(theirs, parents_end=ours)
            self._workers.append(_Worker(pid, ours))

    def _serve(self, connection: Connection, parents_end: Connection) -> NoReturn:
        """Be a worker, until it is killed or its parent's end of the connection closes."""
        try:
            for inherited in (parents_end, *(worker.connection for worker in self._workers)):
                inherited.close()
            gc.freeze()  # a collection would copy every page of the parent's objects
            invalidate_all()  # a running gp or gap is the parent's
            signal.pthread_sigmask(signal.SIG_UNBLOCK, _INTERRUPTS)
            while True:
                start, stop = connection.recv()
                outcome = attempt_on_a_worker(self._task, start, stop, self._has_users_code)
                _flush_output()
                connection.send(outcome)
        finally:
            os._exit(1)

    def submit(self, start: int, stop: int) -> Future[Outcome]:
        if len(self._workers) < self._size and all(w.unanswered for w in self._workers):
            self._fork()
        return min(self._workers, key=lambda worker: len(worker.unanswered)).submit(start, stop)

    def receive(self, seconds: float) -> None:
        """Take in the outcomes that are ready, waiting at most so long for one."""
        busy = [worker for worker in self._workers if worker.unanswered]
        ready = wait([worker.connection for worker in busy], seconds)
        for worker in busy:
            if worker.connection in ready:
                worker.receive()

    def close(self) -> None:
        with _uninterrupted():
            for worker in self._workers:
                worker.kill()
                worker.connection.close()
            self._workers.clear()
