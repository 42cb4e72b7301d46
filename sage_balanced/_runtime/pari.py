"""PARI works only in the main thread. We never call it, but a ring of the user's may."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from cysignals.signals import SignalError

# These reach PARI where Sage cannot catch the crash.
_ELEMENTS_IN_PARI = ("FiniteFieldElement_pari_ffelt", "OrderElement_absolute")


def _is_in_pari(value: Any) -> bool:
    ring = value.parent()
    while type(ring.one()).__name__ not in _ELEMENTS_IN_PARI:
        if ring.base_ring() in (ring, None):
            return False
        ring = ring.base_ring()
    return True


@contextmanager
def pari_in_main_thread(*values: Any) -> Iterator[None]:
    """In any other thread, give a clear error if computing with these values needs PARI."""
    if threading.current_thread() is threading.main_thread():
        yield
        return
    given = [value for value in values if value is not None]
    refusal = RuntimeError(
        f"Sage uses PARI for {' and '.join(str(value.parent()) for value in given)}, and PARI "
        "works only in the main thread; call from there, or from a process pool"
    )
    try:
        if any(map(_is_in_pari, given)):
            raise refusal
        yield
    except SignalError:
        raise refusal from None
