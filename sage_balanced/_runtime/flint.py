"""Keep Ctrl-C and ``alarm()`` from jumping out of a short call of FLINT.

Sage's handler, from cysignals, leaves such a call at once. If FLINT was asking for memory, the
process then hangs or crashes, and in a job of many products that is likely. So we hold the signal
until Python runs again, and then hand it to cysignals, which raises the right error once. Only a
call that goes on for two more seconds is left by a jump.

cysignals has two ways to hold a signal back, and neither serves. ``sig_block`` needs its headers,
which would tie a build to one Sage. ``containsignals`` blocks this thread only, so in a notebook
the signal would go to another thread, and the jump would be made from there.
"""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from cysignals.pysignals import setsignal
from cysignals.signals import python_check_interrupt

from .._kernels.signals import hold, release
from .machine import in_main_thread


def _hand_back(*_: Any) -> None:
    """Restore Sage's handlers before anything is raised, so that no error can skip that."""
    owed = release()
    setsignal(signal.SIGINT, python_check_interrupt)
    if owed:
        signal.raise_signal(owed)
    python_check_interrupt(signal.SIGINT, None)


@contextmanager
def interrupted_between_products() -> Iterator[None]:
    """Have an interrupt wait for the present call to return. A user's own handler is let be."""
    if not in_main_thread() or signal.getsignal(signal.SIGINT) is not python_check_interrupt:
        yield
        return
    try:
        setsignal(signal.SIGINT, _hand_back)
        hold()
        yield
    finally:
        _hand_back()
