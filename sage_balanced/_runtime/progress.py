"""How far a computation has come, and how long it has left. ``progress_bar.py`` draws that.

A computation runs inside ``timed``. Its loops go through ``tracked``, which may be nested and
cost next to nothing, so an algorithm needs no argument to report how far it is.

The time left is shown only if it is that of the user's whole job. So a stage with others after it
says so, by ``is_last=False`` or by running inside ``early_stages``.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import ContextVar
from itertools import repeat
from time import monotonic
from typing import Any, TypeVar

from .messages import duration
from .progress_bar import Bar

T = TypeVar("T")

# One call into GMP or FLINT cannot redraw a bar, so one that is known to be long is announced.
_SECONDS_WORTH_ANNOUNCING = 2
_SHORTEST_WATCHED = 60


class Meter:
    """Follows one computation. Its *present part* fills ``width`` of it, from ``low``."""

    def __init__(
        self, label: str, seconds: float, progress: bool | None, is_last: bool = True
    ) -> None:
        self.bar = Bar(progress)
        if (began := _early_stages_began.get()) is not None:  # many short stages are a long wait
            self.bar.next_draw -= monotonic() - began
        self.start(label, seconds, is_last)

    def start(self, label: str, seconds: float, is_last: bool) -> None:
        self._is_last = is_last and _early_stages_began.get() is None
        self._label, self._seconds, self._began = label, seconds, monotonic()
        self.low, self.width = 0.0, 1.0
        if seconds >= _SECONDS_WORTH_ANNOUNCING:
            self.bar.next_draw = 0
        if seconds or is_last:
            self.reach(0)
        else:
            self.still_working(str)

    def _time_left(self, done: float) -> str:
        """Go by the estimate at first, and then more and more by the pace so far."""
        if not self._is_last:
            return ""
        elapsed = monotonic() - self._began
        if self._seconds:
            pace = (elapsed + 1) / (done + 1 / self._seconds)
        elif done:
            pace = elapsed / done
        else:
            return ""
        return f"about {duration((1 - done) * pace)} left"

    def reach(self, fraction: float, note: str = "") -> None:
        if monotonic() >= self.bar.next_draw:
            done = min(1, self.low + self.width * min(1, fraction))
            self.bar.draw(self._label, done, ", ".join(filter(None, [note, self._time_left(done)])))

    def still_working(self, describe: Callable[[], str]) -> None:
        if monotonic() >= self.bar.next_draw:
            self.bar.draw(self._label, None, describe())


_meter: ContextVar[Meter | None] = ContextVar("meter", default=None)
_wish: ContextVar[bool | None] = ContextVar("progress", default=None)
_early_stages_began: ContextVar[float | None] = ContextVar("early stages", default=None)


class _Setting(AbstractContextManager[None]):
    """Gives a context variable a value for the length of a ``with`` block."""

    def __init__(self, variable: ContextVar[T], value: T) -> None:
        self._variable: ContextVar[Any] = variable
        self._value = value

    def __enter__(self) -> None:
        self._token = self._variable.set(self._value)

    def __exit__(self, *_: object) -> None:
        with suppress(ValueError):  # an interrupt left it to be closed later, in another context
            self._variable.reset(self._token)


def early_stages() -> AbstractContextManager[None]:
    """Show no time left for the computations inside."""
    return _Setting(_early_stages_began, _early_stages_began.get() or monotonic())


def as_wished(progress: bool | None) -> AbstractContextManager[None]:
    """Apply a user's ``progress=`` to the computations inside."""
    return _Setting(_wish, progress)


@contextmanager
def metered(
    label: str, seconds: float, progress: bool | None, is_last: bool = True
) -> Iterator[Meter]:
    """Yield a meter of its own for a computation."""
    meter, is_finished = Meter(label, seconds, progress, is_last), False
    try:
        yield meter
        is_finished = True
    finally:
        meter.bar.close(is_finished)


@contextmanager
def timed(label: str, seconds: float = 0, is_last: bool = True) -> Iterator[None]:
    """Show a bar for a computation of about ``seconds``, or 0 if that is not known.

    Inside another such computation, it is just a piece of that one's present part.
    """
    if _meter.get() is not None:
        yield
        return
    with metered(label, seconds, _wish.get(), is_last) as meter, _Setting(_meter, meter):
        yield


def restart(label: str, seconds: float | None = None) -> None:
    """Begin the bar again, for the next stage. Give the seconds only if it is the last."""
    if (meter := _meter.get()) is not None:
        meter.start(label, seconds or 0, is_last=seconds is not None)


def reach(fraction: float) -> None:
    """Say how much of the present part is done."""
    if (meter := _meter.get()) is not None:
        meter.reach(fraction)


def still_working(describe: Callable[[], str]) -> None:
    """Show a note in place of a share and a time, where those cannot honestly be estimated."""
    if (meter := _meter.get()) is not None:
        meter.still_working(describe)


@contextmanager
def share(start: float, stop: float) -> Iterator[None]:
    """Narrow the present part to the piece of it between two fractions."""
    meter = _meter.get()
    if meter is None:
        yield
        return
    low, width = meter.low, meter.width
    meter.low, meter.width = low + width * start, width * (stop - start)
    try:
        yield
    finally:
        meter.low, meter.width = low, width


def tracked(items: Sequence[T], weights: Iterable[float] | None = None) -> Iterator[T]:
    """Yield the items, each with its share of the present part."""
    meter = _meter.get()
    if meter is None:
        yield from items
        return
    shares = None if weights is None else list(weights)
    low, width = meter.low, meter.width
    position, scale = low, width / ((sum(shares) if shares else len(items)) or 1)
    try:
        for item, weight in zip(items, shares or repeat(1)):
            meter.low, meter.width = position, weight * scale
            meter.reach(0)
            yield item
            position += weight * scale
    finally:
        # No call here: Python would ignore a Ctrl-C that it raised in an abandoned generator.
        meter.low, meter.width = low, width


def watched(items: Sequence[T], label: str, growth: int = 0) -> Iterable[T]:
    """Give a loop over many items a bar of its own, so that a short one pays nothing.

    With ``growth`` 1 the items take ever longer in proportion, and with -1 ever less long.
    """
    return items if len(items) < _SHORTEST_WATCHED else _watched(items, label, growth)


def _watched(items: Sequence[T], label: str, growth: int) -> Iterator[T]:
    # The meter is not made current, since a generator can be abandoned at any point.
    meter = Meter(label, 0, None if _meter.get() is None else False)
    stride = 1 if growth else 1 + len(items) // 10**4
    try:
        for start in range(0, len(items), stride):
            done = start / len(items)
            meter.reach(done + growth * done * (done - 1))
            yield from items[start : start + stride]
    finally:
        if meter.bar.drawing is not None:
            meter.bar.close(True)
