"""Have Ctrl-C stop a computation, in FLINT and GMP too, and under any kernel of Jupyter."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from cysignals import init_cysignals
from cysignals.pysignals import getossignal, setossignal, setsignal

from sage.rings.integer import Integer

from .machine import in_main_thread

_LEFT_ALONE = (signal.SIGALRM, signal.SIGHUP, signal.SIGTERM)

#: The kinds of interrupt that Python has swallowed, and that are still to be raised.
lost_interrupts: list[type[BaseException]] = []


@cache
def _sages_handlers() -> tuple[Any, Any]:
    """Return Python's and the system's. Starting cysignals leaks a stack, so it is done once."""
    others = {number: getossignal(number) for number in _LEFT_ALONE}
    init_cysignals()
    for number, action in others.items():
        setossignal(number, action)
    return signal.getsignal(signal.SIGINT), getossignal(signal.SIGINT)


def _have_cysignals_forget(interruption: BaseException) -> None:
    """SageMath 9.5 hangs if cysignals is the last to hold an exception whose frames hold Integers.

    It lets go of one that it finds in ``sys.last_value``, and it looks whenever an Integer dies.
    """
    before = vars(sys).get("last_value")
    sys.last_value = interruption
    Integer(2**100)
    if before is None:
        del sys.last_value
    else:
        sys.last_value = before


def raise_lost_interrupt() -> None:
    if lost_interrupts and in_main_thread():
        raise lost_interrupts.pop()


@contextmanager
def interruptible() -> Iterator[None]:
    """Guard against two ways in which Ctrl-C goes unheard.

    A Python kernel displaces Sage's handler before each cell, with one that waits for C code to
    return. And Python ignores an exception in a destructor or a weak reference's callback, so
    an interrupt that lands there is noted, for the next report of progress to raise.
    """
    if not in_main_thread():
        yield
        return
    is_displaced = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    report_ignored = sys.unraisablehook

    def note_interrupts(ignored: Any) -> None:
        if issubclass(ignored.exc_type, KeyboardInterrupt):
            lost_interrupts[:] = [ignored.exc_type]
        else:
            report_ignored(ignored)

    try:
        sys.unraisablehook = note_interrupts
        if is_displaced:
            setsignal(signal.SIGINT, *_sages_handlers())
        yield
    except KeyboardInterrupt as interruption:
        lost_interrupts.clear()
        _have_cysignals_forget(interruption)
        raise
    finally:
        sys.unraisablehook = report_ignored
        if is_displaced:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        raise_lost_interrupt()
