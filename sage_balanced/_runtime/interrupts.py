"""The guard, under which Ctrl-C and ``alarm()`` raise one error and leave nothing behind.

``_sets/base.py`` puts the public methods that we define on a set under the guard. It leaves out
``in`` and the making of a word, and on a whole set ``next``, ``random_element`` and a short
``rank``, since none of these calls FLINT. A word's methods are not under it either. But a plan and
the next few words of an iterator always are, wherever they are run. The guard mends four things.

- Sage's handler, from cysignals, jumps out of a call of FLINT. If that was asking for memory, the
  process hangs or crashes. So we hold the signal until Python runs again, and only a call that goes
  on for two more seconds is left by a jump. We learn that Python runs by a handler of SIGURG, which
  is otherwise unused. A user's own handlers are let be.
- A Python kernel of Jupyter displaces Sage's handler, with one that waits for C code to return. So
  we borrow Sage's.
- Python ignores an error in a destructor, so an interrupt that lands there is held again. So is
  a ``TimeoutError``, which a user's own handler may raise.
- An interrupt can skip the end of a ``with`` block, so each call has its own context variables.

cysignals has two ways to hold a signal back, and neither serves. ``sig_block`` needs its headers,
which would tie a build to one Sage. ``containsignals`` blocks this thread only, so in a notebook
the signal would go to another thread, and the jump would be made from there.
"""

import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextvars import copy_context
from functools import cache, partial
from itertools import islice
from typing import Any, TypeVar

from cysignals import init_cysignals
from cysignals.pysignals import getossignal, setossignal, setsignal

from sage.misc.decorators import sage_wraps
from sage.rings.integer import Integer

from .._kernels.signals import call_guarded, is_guarding, leave
from .machine import in_main_thread

T = TypeVar("T")
Function = TypeVar("Function", bound=Callable[..., Any])

# A process that is forked under the guard may never come to the end of the call.
os.register_at_fork(after_in_child=leave)


@cache
def _sages_handlers() -> tuple[Any, Any]:
    """Return Python's and the system's. Starting cysignals leaks a stack, so it is done once."""
    others = signal.valid_signals() - {signal.SIGINT, signal.SIGKILL, signal.SIGSTOP}
    before = {number: getossignal(number) for number in others}
    try:
        init_cysignals()
    finally:
        for number, action in before.items():
            setossignal(number, action)
    return signal.getsignal(signal.SIGINT), getossignal(signal.SIGINT)


def _borrow_sages_handler() -> None:
    setsignal(signal.SIGINT, *_sages_handlers())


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


def _is_a_time_limit(error: BaseException) -> bool:
    return isinstance(error, TimeoutError)


def guarded(function: Function) -> Function:
    """Have a function run under the guard. Inside another such call, that costs next to nothing."""

    def under_the_guard(*arguments: Any, **keywords: Any) -> Any:
        try:
            if is_guarding() or not in_main_thread():
                return function(*arguments, **keywords)
            call = partial(copy_context().run, function, *arguments, **keywords)
            return call_guarded(call, _borrow_sages_handler, _is_a_time_limit)
        except KeyboardInterrupt as interruption:
            _have_cysignals_forget(interruption)
            raise

    return sage_wraps(function)(under_the_guard)


@guarded
def _next_few(items: Iterator[T], count: int) -> list[T]:
    return list(islice(items, count))


def in_guarded_pieces(items: Iterator[T], longest_piece: int) -> Iterator[T]:
    """Read ahead under the guard, but never by more than has been asked for already."""
    count = 1
    while piece := _next_few(items, count):
        yield from piece
        count = min(2 * count, longest_piece)
