"""Choose among algorithms of known cost, refuse a request, cache it and show its progress.

Each algorithm offers a ``Plan``: how to run it, and what that will cost.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from math import ceil
from typing import Any, NamedTuple, TypeVar

from .cache import recall, remember
from .interrupts import guarded
from .memory import memory_limit, require_memory
from .messages import duration
from .progress import timed, tracked

T = TypeVar("T")


class Stage(NamedTuple):
    """One part of a plan. Its ``run`` takes the result of the stage before."""

    run: Callable[[Any], Any]
    seconds: float = 0
    #: Bytes of the result, and bytes needed beside it only while it is made.
    kept: int = 0
    scratch: int = 0


Plan = tuple[Stage, ...]

#: An algorithm that would take longer than this is no substitute for one that is refused.
LONGEST_SECONDS = 24 * 3600
#: The cost of a loop is judged from so many of its items.
ITEMS_SAMPLED = 8


def plan(run: Callable[[], Any], seconds: float = 0, kept: int = 0, scratch: int = 0) -> Plan:
    return (Stage(lambda _: run(), seconds, kept, scratch),)


def ready(result: Any) -> list[Plan]:
    return [plan(lambda: result)]


def then(plans: Iterable[Plan], *stages: Stage) -> list[Plan]:
    return [(*first, *stages) for first in plans]


def seconds_of(chosen: Plan) -> float:
    return sum(stage.seconds for stage in chosen)


def bytes_of(chosen: Plan) -> int:
    """Return the peak, if each stage's result stays to the end."""
    held = peak = 0
    for stage in chosen:
        held += stage.kept
        peak = max(peak, held + stage.scratch)
    return peak


def kept_by(chosen: Plan) -> int:
    """Return the size of the result, or of what its last stages merely rearrange."""
    return max(stage.kept for stage in chosen)


def fits(chosen: Plan) -> bool:
    return bytes_of(chosen) <= memory_limit()


def sample_of(items: Sequence[T]) -> Sequence[T]:
    """Return a few evenly spaced items, in order, and the last one among them."""
    return items[:: -ceil(len(items) / ITEMS_SAMPLED)][::-1]


def cached(key: Hashable, make_plans: Callable[[], Iterable[Plan]]) -> list[Plan]:
    """Return a free plan if the result is in the cache, or else plans that put it there."""
    result = recall(key)
    if result is not None:
        return ready(result)
    return [(*each, Stage(partial(remember, key, kept_by(each)))) for each in make_plans()]


def fastest_that_fits(what: str, plans: list[Plan], instead: str) -> Plan:
    """Return the fastest plan that fits in memory. ``instead`` is advice for when none does."""
    if not plans:
        raise MemoryError(f"{what} would be too large for any of our algorithms. {instead}.")
    fastest = min(filter(fits, plans), key=seconds_of, default=None)
    if fastest is None or seconds_of(fastest) > LONGEST_SECONDS:
        if fastest is not None:
            time = duration(seconds_of(fastest))
            instead = f"In less memory it would take about {time}. {instead}"
        require_memory(min((bytes_of(p) for p in plans if not fits(p)), default=0), what, instead)
    assert fastest is not None
    return fastest


@guarded
def solve(what: str, plans: list[Plan], instead: str, is_last: bool = True) -> Any:
    """Carry out the best of the plans."""
    chosen, result = fastest_that_fits(what, plans, instead), None
    with timed(what, seconds_of(chosen), is_last):
        for stage in tracked(chosen, [stage.seconds for stage in chosen]):
            result = stage.run(result)
    return result
