"""The *rests* of classical patterns: what is left of one as its letters occur, in some order."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..._runtime.memory import memory_limit, stopped_at_the_limit
from ..._runtime.progress import watched
from ..content import Letters

LONGEST_PATTERN = 1000
_INTEGERS = list(range(LONGEST_PATTERN + 1))
_BYTES_PER_REST = 200


def _without(rest: Letters, position: int) -> Letters:
    """Return it in standard form. The integers come from one list, so that rests share them."""
    gone, others = rest[position], rest[:position] + rest[position + 1 :]
    if gone in others:
        return others
    return tuple([_INTEGERS[value - (value > gone)] for value in others])


def require_room_for_threats(size: int) -> None:
    if size > memory_limit():
        how_far = "while keeping track of the partial occurrences of these patterns"
        raise stopped_at_the_limit(how_far, "Use fewer or shorter patterns")


class Rests(NamedTuple):
    """Two with the same standard form are one, whatever their patterns."""

    letters: list[Letters]
    #: The number of the rest that follows each, or -1, and the numbers of the patterns themselves.
    shorter: list[int]
    patterns: list[int]
    #: With the tables that a kernel makes of them.
    bytes: int


def rests_of(patterns: Sequence[Letters], next_position: Callable[[Letters], int]) -> Rests:
    values = max(map(max, patterns), default=0)
    numbers: dict[Letters, int] = {}
    shorter: list[int] = []
    size = 0
    for pattern in watched(patterns, "reading the patterns"):
        # The rests that are new, from the longest. After one that is known, all are known.
        rest, new = pattern, []
        while rest and rest not in numbers:
            new.append(rest)
            size += _BYTES_PER_REST + 8 * len(rest) + 4 * values
            rest = _without(rest, next_position(rest))
        require_room_for_threats(size)
        for longer in reversed(new):
            shorter.append(numbers.get(rest, -1))
            numbers[rest := longer] = len(numbers)
    return Rests(list(numbers), shorter, [numbers[each] for each in patterns], size)
