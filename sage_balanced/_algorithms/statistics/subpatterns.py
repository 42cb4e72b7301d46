"""A *subpattern* is what is left of a classical pattern as its letters occur, in some order."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..._runtime.memory import memory_limit, stopped_at_the_limit
from ..._runtime.progress import watched
from ..content import Letters

LONGEST_PATTERN = 1000
_INTEGERS = list(range(LONGEST_PATTERN + 1))
_BYTES_PER_SUBPATTERN = 200


def _without(subpattern: Letters, position: int) -> Letters:
    """Return it in standard form. The integers come from one list, so that they are shared."""
    gone, others = subpattern[position], subpattern[:position] + subpattern[position + 1 :]
    if gone in others:
        return others
    return tuple([_INTEGERS[value - (value > gone)] for value in others])


def require_room_for_threats(size: int) -> None:
    if size > memory_limit():
        how_far = "while keeping track of the partial occurrences of these patterns"
        raise stopped_at_the_limit(how_far, "Use fewer or shorter patterns")


class Subpatterns(NamedTuple):
    """Two with the same standard form are one, whatever their patterns."""

    letters: list[Letters]
    #: The number of the subpattern that follows each, or -1, and the numbers of the patterns
    #: themselves.
    shorter: list[int]
    patterns: list[int]
    #: With the tables that a kernel makes of them.
    bytes: int


def subpatterns_of(
    patterns: Sequence[Letters], next_position: Callable[[Letters], int]
) -> Subpatterns:
    values = max(map(max, patterns), default=0)
    numbers: dict[Letters, int] = {}
    shorter: list[int] = []
    size = 0
    for pattern in watched(patterns, "reading the patterns"):
        # The subpatterns that are new, from the longest. After one that is known, all are known.
        subpattern, new = pattern, []
        while subpattern and subpattern not in numbers:
            new.append(subpattern)
            size += _BYTES_PER_SUBPATTERN + 8 * len(subpattern) + 4 * values
            subpattern = _without(subpattern, next_position(subpattern))
        require_room_for_threats(size)
        for longer in reversed(new):
            shorter.append(numbers.get(subpattern, -1))
            numbers[subpattern := longer] = len(numbers)
    return Subpatterns(list(numbers), shorter, [numbers[each] for each in patterns], size)
