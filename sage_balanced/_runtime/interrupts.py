"""Let Ctrl-C stop FLINT and GMP under a plain Python kernel of Jupyter."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from cysignals import init_cysignals
from cysignals.pysignals import getossignal, setossignal, setsignal

_LEFT_ALONE = (signal.SIGALRM, signal.SIGHUP, signal.SIGTERM)


@cache
def _sages_handlers() -> tuple[Any, Any]:
    """Return Python's and the system's. Starting cysignals leaks a stack, so it is done once."""
    others = {number: getossignal(number) for number in _LEFT_ALONE}
    init_cysignals()
    for number, action in others.items():
        setossignal(number, action)
    return signal.getsignal(signal.SIGINT), getossignal(signal.SIGINT)


@contextmanager
def interruptible() -> Iterator[None]:
    """Put Sage's handler for Ctrl-C back for a while, if Python's own has displaced it.

    That kernel displaces it before each cell, and Python's waits for C code to return.
    """
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    try:
        setsignal(signal.SIGINT, *_sages_handlers())
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
