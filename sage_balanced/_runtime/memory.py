"""The memory limit."""

import math
import numbers
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any

from .machine import available_memory
from .messages import byte_size, quote

_chosen_limit: int | None = None
_chosen_in_process = 0
_clients_limit: ContextVar[int | None] = ContextVar("clients_limit", default=None)


def set_memory_limit(gigabytes: Any = None) -> None:
    r"""
    Set the memory that one request may need before it is refused.

    The size of a polynomial, array, table or list is estimated before it is computed,
    and a ``MemoryError`` is raised at once if the estimate is over the limit.

    The limit holds in each worker of ``ncpus=`` or ``executor=`` too.

    EXAMPLES::

        sage: from sage_balanced import BalancedWords, set_memory_limit
        sage: set_memory_limit(1/10)
        sage: BalancedWords(15, 15).descent_major_polynomial()
        Traceback (most recent call last):
        ...
        MemoryError: the coefficients of C(x, q) would need about ..., over the limit of 100 MB...
        sage: set_memory_limit()

    INPUT:

    - ``gigabytes`` -- a positive number, in units of `10^9` bytes; or ``None`` for the
      default, which is half of the memory of the machine, or of what a container, Slurm or
      ``ulimit`` allows
    """
    global _chosen_limit, _chosen_in_process
    if gigabytes is None:
        _chosen_limit = None
        return
    if isinstance(gigabytes, bool) or not isinstance(gigabytes, numbers.Real):
        raise TypeError(f"the limit is a number of gigabytes, such as 16, not {quote(gigabytes)}")
    if not 0 < float(gigabytes) < math.inf:
        raise ValueError(f"the limit must be positive and finite, not {quote(gigabytes)}")
    _chosen_limit, _chosen_in_process = round(float(gigabytes) * 10**9), os.getpid()


@cache
def _default_limit() -> int:
    return available_memory() // 2


def chosen_limit() -> int | None:
    """Return the limit in bytes, if the user has set one."""
    return _chosen_limit


def memory_limit() -> int:
    """Return the limit in bytes."""
    limit = _chosen_limit if _clients_limit.get() is None else _clients_limit.get()
    return _default_limit() if limit is None else limit


@contextmanager
def clients_limit(limit: int | None) -> Iterator[None]:
    """Follow a client's choice in a worker, and never one inherited when it was forked."""
    if limit is None and _chosen_in_process != os.getpid():
        limit = _default_limit()
    token = _clients_limit.set(limit)
    try:
        yield
    finally:
        _clients_limit.reset(token)


def _what_to_do(size: int, instead: str) -> str:
    where = "" if size <= 2 * _default_limit() else "on a machine with that much memory "
    return f"{instead}, or {where}raise the limit with sage_balanced.set_memory_limit(gigabytes)."


def over_the_limit(size: int, what: str, instead: str) -> str:
    needed, limit = byte_size(int(size)), byte_size(memory_limit())
    amount = "a little more than" if needed == limit else f"about {needed}, over"
    return f"{what} would need {amount} the limit of {limit}. {_what_to_do(size, instead)}"


def require_memory(size: int, what: str, instead: str) -> None:
    """Refuse a request whose estimated ``size`` in bytes is over the limit."""
    if size > memory_limit():
        raise MemoryError(over_the_limit(size, what, instead))


def stopped_at_the_limit(how_far: str, instead: str) -> MemoryError:
    """For work whose needs show only as it goes, so that what it would need in all is unknown."""
    return MemoryError(
        f"the work was stopped at the memory limit of {byte_size(memory_limit())}, {how_far}. "
        + _what_to_do(memory_limit(), instead)
    )
