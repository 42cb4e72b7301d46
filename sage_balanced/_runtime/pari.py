"""Sage's library PARI crashes outside the main thread."""

from collections.abc import Iterator
from contextlib import contextmanager

from cysignals.signals import SignalError

from .machine import in_main_thread

# It names no value and no ring, since even printing one can call PARI.
_REFUSAL = (
    "Sage may use PARI for the ring of this x or q, and PARI works only in the main thread; "
    "call from there, or from a process pool"
)


@contextmanager
def no_pari_in_other_threads(may_use_pari: bool) -> Iterator[None]:
    """Outside the main thread, refuse work that may use PARI, or that turns out to."""
    if in_main_thread():
        yield
        return
    if may_use_pari:
        raise RuntimeError(_REFUSAL)
    try:
        yield
    except SignalError:  # a last resort, since PARI may be left unfit for further use
        raise RuntimeError(_REFUSAL) from None
