"""The progress bars: one counts words, and one follows any other long computation.

A computation runs inside ``timed``. Its loops go through ``steps``, which may be nested and
cost next to nothing, so an algorithm needs no argument to report how far it is.
"""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from itertools import repeat
from time import monotonic
from typing import Any, TypeVar

from .messages import duration, quote

T = TypeVar("T")

_SECONDS_BEFORE_SHOWING = 1
# One call into GMP or FLINT cannot redraw a bar, so one that is known to be long is announced.
_SECONDS_WORTH_ANNOUNCING = 2
_SECONDS_BETWEEN_DRAWS = 0.2
_SHORTEST_WATCHED = 60


def _someone_is_watching() -> bool:
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    ipython = sys.modules.get("IPython")
    in_notebook = ipython is not None and hasattr(ipython.get_ipython(), "kernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())


@cache
def _bar_class() -> Any:
    # The text bar works in notebooks too, with no need for a widget extension.
    from tqdm import tqdm

    class Bar(tqdm):
        monitor_interval = 0  # no thread of tqdm's: Sage's signals and fork() both want none

    return Bar


def require_progress(progress: Any) -> None:
    if progress not in (None, True, False):
        raise TypeError(f"progress must be True, False or None, not {quote(progress)}")


def progress_bar(total: int, label: str, progress: bool | None) -> Any:
    """Return a bar of words: always, never, or for ``None`` once a watched run proves long."""
    require_progress(progress)
    shown = _someone_is_watching() if progress is None else progress
    return _bar_class()(
        total=total,
        desc=label,
        unit=" words",
        unit_scale=True,
        miniters=0,
        disable=not shown,
        delay=0 if progress else _SECONDS_BEFORE_SHOWING,
        leave=bool(progress),
    )


class _Meter:
    """The innermost loop's step fills ``width`` of the bar, from ``low``."""

    def __init__(self, progress: bool | None) -> None:
        self._progress = progress
        self.bar: Any = None
        self._next_draw = monotonic() + (0 if progress else _SECONDS_BEFORE_SHOWING)

    def start(self, label: str, seconds: float) -> None:
        self._label, self._seconds, self._began = label, seconds, monotonic()
        self.low, self.width = 0.0, 1.0
        if seconds >= _SECONDS_WORTH_ANNOUNCING:
            self._next_draw = 0
        self.reach(0)

    def _time_left(self, done: float) -> str:
        """Go by the estimate at first, and then more and more by the pace so far."""
        elapsed = monotonic() - self._began
        if self._seconds:
            pace = (elapsed + 1) / (done + 1 / self._seconds)
        elif done:
            pace = elapsed / done
        else:
            return ""
        return f"about {duration((1 - done) * pace)} left"

    def reach(self, fraction: float) -> None:
        if monotonic() < self._next_draw:
            return
        self._next_draw = monotonic() + _SECONDS_BETWEEN_DRAWS
        if not (_someone_is_watching() if self._progress is None else self._progress):
            return
        done = min(1, self.low + self.width * fraction)
        state = {"desc": self._label, "postfix": self._time_left(done)}
        if self.bar is None:
            layout = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}{postfix}"
            leave = bool(self._progress)
            self.bar = _bar_class()(total=1, initial=done, bar_format=layout, leave=leave, **state)
        else:
            vars(self.bar).update(state, n=done)
            self.bar.refresh()

    def close(self, is_finished: bool) -> None:
        if self.bar is not None:
            vars(self.bar).update(n=1 if is_finished else self.bar.n, postfix="")
            self.bar.close()


_meter: ContextVar[_Meter | None] = ContextVar("meter", default=None)


@contextmanager
def timed(label: str, seconds: float = 0, progress: bool | None = None) -> Iterator[None]:
    """Show a bar for a computation of about ``seconds``, or 0 if that is not known.

    Inside another such computation, it is just a part of that one's present step.
    """
    if _meter.get() is not None:
        yield
        return
    meter, is_finished = _Meter(progress), False
    token = _meter.set(meter)
    try:
        meter.start(label, seconds)
        yield
        is_finished = True
    finally:
        _meter.reset(token)
        meter.close(is_finished)


def restart(label: str, seconds: float) -> None:
    """Begin the bar again, for a phase whose cost has only now become known."""
    if (meter := _meter.get()) is not None:
        meter.start(label, seconds)


def reach(fraction: float) -> None:
    """Say how much of the present step is done."""
    if (meter := _meter.get()) is not None:
        meter.reach(fraction)


@contextmanager
def share(start: float, stop: float) -> Iterator[None]:
    """Make a part of the present step the present step."""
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


def steps(items: Sequence[T], weights: Iterable[float] | None = None) -> Iterator[T]:
    """Yield the items, each with its share of the present step."""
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
    meter = _Meter(None if _meter.get() is None else False)
    meter.start(label, 0)
    stride = 1 if growth else 1 + len(items) // 10**4
    try:
        for start in range(0, len(items), stride):
            done = start / len(items)
            meter.reach(done + growth * done * (done - 1))
            yield from items[start : start + stride]
    finally:
        if meter.bar is not None:
            meter.close(True)
