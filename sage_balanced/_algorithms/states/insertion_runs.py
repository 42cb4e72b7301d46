"""For insertion: up-down factors that lie within one run of equal letters.

A gap will receive larger letters, and the letters that are placed are smaller. So the symbol before
a copy is known when it is placed, and so is the symbol after it if no gap follows. If one does, the
run is *open*: it goes on if the next copy stands directly after, and otherwise it ends with U.
"""

from collections.abc import Sequence
from functools import cache
from itertools import chain
from typing import NamedTuple

from ..statistics.up_down import Factors, worth_remembering


class Place(NamedTuple):
    """Where a copy goes."""

    is_first_gap: bool
    is_last_gap: bool
    is_first_usable_gap: bool
    #: The gaps that it leaves on each side, 0 or 1.
    left: int
    right: int


class RunMemory(NamedTuple):
    """What no factor can tell apart is left out, so that there are fewer states."""

    starts_with_a_gap: bool
    ends_with_a_gap: bool
    #: Those last symbols of an open run that may begin a factor, or ``None`` if no run is open.
    recent: str | None
    #: How many more times the required symbol must occur.
    lacking: int


class RunReader:
    def __init__(
        self, counted: Sequence[Factors], forbidden: Factors, required: tuple[str, int] | None
    ) -> None:
        """The words may be required to have a given number of U's, or of D's."""
        self._counted, self._forbidden = counted, forbidden
        self._required: Factors = required[:1] if required else ()
        factors = self._factors = tuple(chain(*counted, forbidden, self._required))
        self._follows_runs = any(factor != "D" for factor in factors)
        sees_the_start = any(factor[0] in "^U" for factor in factors)
        sees_the_end = any(factor[-1] in "D$" for factor in factors if factor != "D")
        self.start = RunMemory(sees_the_start, sees_the_end, None, required[1] if required else 0)
        self.read = cache(self._read)

    def may_end(self, memory: RunMemory) -> bool:
        return not memory.lacking

    def _read(
        self, memory: RunMemory, place: Place, is_last_copy: bool
    ) -> tuple[RunMemory, list[int]] | None:
        """Return the next memory and what the copy adds to each statistic, if it is allowed."""
        at_start = memory.starts_with_a_gap and place.is_first_gap and not place.left
        at_end = memory.ends_with_a_gap and place.is_last_gap and not place.right
        ended: list[str] = []  # the symbols of the runs that end now
        if memory.recent is not None and place.is_first_usable_gap and not place.left:
            symbols = memory.recent + "L"
        else:
            symbols = "D" if place.left else "^" if at_start else "U"
            if memory.recent is not None:
                ended.append(memory.recent + "U")
        if is_last_copy or not place.right:
            ended.append(symbols + ("U" if place.right else "$" if at_end else "D"))

        def occurrences(factors: Factors) -> int:
            """A factor of one symbol is charged to the letter after it."""
            at_ends = (run.endswith(each) for run in ended for each in factors if len(each) > 1)
            return sum(map(symbols.endswith, factors)) + sum(at_ends)

        lacking = memory.lacking - occurrences(self._required)
        if lacking < 0 or occurrences(self._forbidden):
            return None
        added = list(map(occurrences, self._counted))
        is_open = self._follows_runs and place.right and not is_last_copy
        following = RunMemory(
            memory.starts_with_a_gap and not at_start,
            memory.ends_with_a_gap and not at_end,
            worth_remembering(symbols, self._factors) if is_open else None,
            lacking,
        )
        return following, added
