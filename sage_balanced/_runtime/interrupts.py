"""Let Ctrl-C stop FLINT and GMP cleanly, under a plain Python kernel of Jupyter too."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from cysignals import init_cysignals
from cysignals.pysignals import getossignal, setossignal, setsignal

from sage.rings.integer import Integer

_LEFT_ALONE = (signal.SIGALRM, signal.SIGHUP, signal.SIGTERM)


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


@contextmanager
def interruptible() -> Iterator[None]:
    """Put Sage's handler for Ctrl-C back for a while, if Python's own has displaced it.

    That kernel displaces it before each cell, and Python's waits for C code to return.
    """
    in_main_thread = threading.current_thread() is threading.main_thread()
    is_displaced = in_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    try:
        if is_displaced:
            setsignal(signal.SIGINT, *_sages_handlers())
        yield
    except KeyboardInterrupt as interruption:
        _have_cysignals_forget(interruption)
        raise
    finally:
        if is_displaced:
            signal.signal(signal.SIGINT, signal.default_int_handler)
