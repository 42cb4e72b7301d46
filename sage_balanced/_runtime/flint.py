"""Keep Ctrl-C and ``alarm()`` from jumping out of a short call of FLINT.

Sage's handler, from cysignals, leaves such a call at once. If FLINT was asking for memory, the
process then hangs or crashes, and in a job of many products that is likely. So we hold the signal
until Python runs again, and then hand it to cysignals, which raises the right error once. Only a
call that goes on for two more seconds is left by a jump.

cysignals has two ways to hold a signal back, and neither serves. ``sig_block`` needs its headers,
which would tie a build to one Sage. ``containsignals`` blocks this thread only, so in a notebook
the signal would go to another thread, and the jump would be made from there.

We learn that Python runs again by a handler of SIGURG, which is otherwise unused and ignored.
Python's handler of SIGINT stays as it is, because an interrupt is lost while that is replaced.
"""

import signal
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from cysignals.pysignals import setossignal
from cysignals.signals import python_check_interrupt

from .._kernels.signals import hold, release
from .machine import in_main_thread


def _hand_back(*_: Any) -> None:
    """Restore Sage's handlers before anything is raised, so that no error can skip that."""
    try:
        setossignal(signal.SIGURG, signal.SIG_DFL)  # or Python may note one with no handler for it
        signal.signal(signal.SIGURG, signal.SIG_DFL)
    finally:
        owed = release()
    if owed:
        signal.raise_signal(owed)
    python_check_interrupt(signal.SIGINT, None)


class _Guard(AbstractContextManager[None]):
    """Not a generator, which an interrupt could leave suspended with the signals still held."""

    def __enter__(self) -> None:
        try:
            signal.signal(signal.SIGURG, _hand_back)
            hold()
        except BaseException:
            _hand_back()
            raise

    def __exit__(self, *_: object) -> None:
        _hand_back()


def interrupted_between_products() -> AbstractContextManager[None]:
    """Have an interrupt wait for the present call to return. A user's own handler is let be."""
    is_usual = (
        in_main_thread()
        and signal.getsignal(signal.SIGINT) is python_check_interrupt
        and signal.getsignal(signal.SIGURG) is signal.SIG_DFL
    )
    return _Guard() if is_usual else nullcontext()
