"""Bans that keep des, or maj, at a given value. They stop a prefix that can no longer reach it.

Each remembers how many of the remaining letters are smaller than the last one, and how much of
the value is still lacking.
"""

from functools import lru_cache

from ..content import Content
from .rules import Rule, relative_rule

Memory = tuple[int, int]


@lru_cache(4096)
def _extremes_after(place: int, left: Content) -> tuple[int, int, int]:
    """Bound the rest of the word, from the present letter on.

    Return its fewest descents, its most, and the number of pairs of unequal letters that follow.
    """
    rest = list(left)
    rest[place] -= 1
    length, commonest = sum(rest), max(rest)
    # The best ending starts with the largest of its commonest letters, and may descend to it.
    descends_first = length > 0 and commonest not in rest[place:]
    pairs = (length**2 - sum([copies**2 for copies in rest])) // 2
    return int(place > 0), length - commonest + descends_first, pairs


def _misses_des(memory: Memory, place: int, position: int, left: Content) -> tuple[Memory, bool]:
    smaller, lacking = memory
    if place < smaller:
        lacking -= 1
    fewest, most, _ = _extremes_after(place, left)
    return (place, lacking), not fewest <= lacking <= most


def _misses_maj(memory: Memory, place: int, position: int, left: Content) -> tuple[Memory, bool]:
    smaller, lacking = memory
    if place < smaller:
        lacking -= position
    # A later descent adds this letter's position, and its own within the rest.
    here = position + 1
    if lacking < (here if place else 0):  # a smaller letter is still to come
        return memory, True
    _, most, pairs = _extremes_after(place, left)
    return (place, lacking), lacking > most * here + pairs


def keeping(name: str, value: int) -> Rule:
    """Return the ban for ``"des"`` or ``"maj"``."""
    return relative_rule(name, {"des": _misses_des, "maj": _misses_maj}[name], (0, value))
