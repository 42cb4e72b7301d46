"""Classical patterns. A word *contains* one if some subsequence has the same order relations.

A word is read from the left, with a list of *threats*. A threat is a *subpattern*, the unread end
of a pattern whose start has occurred, together with an interval of the remaining letters for each
value in that subpattern. The pattern itself is the first threat. ``_kernels/threats.pyx`` moves
them on by one letter.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from operator import le
from typing import NamedTuple

from ..._kernels.threats import Threats
from ..content import Content, Letters
from .subpatterns import require_room_for_threats, subpatterns_of

_LONGEST_PATTERN_KEPT = 30


def standardized(values: Sequence[int]) -> Letters:
    """Replace the smallest value by 1, the next by 2, and so on."""
    rank = {value: i for i, value in enumerate(sorted(set(values)), 1)}
    return tuple(rank[value] for value in values)


class Size(NamedTuple):
    length: int
    #: The number of different letters, and the most copies of one.
    letters: int
    copies: int


@dataclass(frozen=True)
class ClassicalPattern:
    #: In standard form.
    letters: Letters

    @property
    def name(self) -> str:
        return ("," if max(self.letters) >= 10 else "").join(map(str, self.letters))

    @cached_property
    def size(self) -> Size:
        return Size(len(self.letters), max(self.letters), max(Counter(self.letters).values()))

    def can_occur(self, content: Content) -> bool:
        """Give each of its values, from the smallest, the first letter that has enough copies."""
        unused, needed = iter(content), Counter(self.letters)
        return all(any(n >= needed[value] for n in unused) for value in sorted(needed))

    def occurs_in(self, w: Letters, content: Content) -> bool:
        if len(self.letters) > len(w):
            return False
        is_short = len(self.letters) <= _LONGEST_PATTERN_KEPT
        threats = (_kept_threats_of if is_short else _threats_of)(self.letters)
        return threats.complete_in(w, content)


def those_that_fit(
    patterns: Sequence[ClassicalPattern], content: Content
) -> list[ClassicalPattern]:
    """Leave out those that need more letters, different letters or copies than the words have."""
    room = Size(sum(content), len(content) - content.count(0), max(content, default=0))
    return [pattern for pattern in patterns if all(map(le, pattern.size, room))]


def threats_from_the_left(patterns: Sequence[Letters]) -> tuple[Threats, int]:
    """Return the bytes that their tables take too."""
    subpatterns = subpatterns_of(patterns, lambda _: 0)
    threats = Threats(
        subpatterns.letters, subpatterns.shorter, subpatterns.patterns, require_room_for_threats
    )
    return threats, subpatterns.bytes


def _threats_of(pattern: Letters) -> Threats:
    return threats_from_the_left([pattern])[0]


_kept_threats_of = lru_cache(256)(_threats_of)
