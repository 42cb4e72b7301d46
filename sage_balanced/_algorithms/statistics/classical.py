"""Classical patterns. A word *contains* one if some subsequence has the same order relations.

The ban remembers *threats*. A threat is the unread *rest* of a pattern whose start has occurred,
together with an interval of the remaining letters for each value in that rest. The pattern itself
is the first threat. ``_kernels/threats.pyx`` moves them on by one letter.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import combinations
from math import comb
from operator import le
from typing import NamedTuple

from ..._kernels.edges import without_one
from ..._kernels.threats import Threats
from ..._runtime.memory import require_memory
from ..._runtime.messages import counted
from ..._runtime.progress import watched
from ..content import Content, Letters
from .rules import Rule, relative_rule

# Looking ahead is paid for by credit, in tests of three letters. See ``_Lookahead``. These decide
# how many states a family has, and so how it is drawn from. Never change them.
_FIRST_CREDIT = 2000
_CREDIT_FOR_A_STEP = 0.05
_SEARCHES_EARNED_BY_A_DEAD_END = 30
_MOST_COPIES_LOOKED_AT = 3
_RESULTS_REMEMBERED = 2**15
# Memories of the usual size take little room in all. Those past this size are added up.
_LONG_MEMORY, _BYTES_OF_LONG_MEMORIES = 1000, 10**7
_BYTES_PER_REST = 200
_LONGEST_PATTERN_KEPT = 30
_MOST_LETTERS_NAMED = 40

LONGEST_PATTERN = 1000
_INTEGERS = list(range(LONGEST_PATTERN + 1))


def standardized(values: Sequence[int]) -> Letters:
    """Replace the smallest value by 1, the next by 2, and so on."""
    rank = {value: i for i, value in enumerate(sorted(set(values)), 1)}
    return tuple(rank[value] for value in values)


def _without(rest: Letters, position: int) -> Letters:
    """Return it in standard form. The integers come from one list, so that rests share them."""
    gone, others = rest[position], rest[:position] + rest[position + 1 :]
    if gone in others:
        return others
    return tuple([_INTEGERS[value - (value > gone)] for value in others])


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

    def occurs_in(self, w: Letters, content: Content) -> bool:
        if len(self.letters) > len(w):
            return False
        is_short = len(self.letters) <= _LONGEST_PATTERN_KEPT
        threats, _ = (_kept_threats_of if is_short else _threats_of)((self,))
        return threats.complete_in(w, content)


def those_that_fit(
    patterns: Sequence[ClassicalPattern], content: Content
) -> list[ClassicalPattern]:
    """Leave out those that need more letters, different letters or copies than the words have."""
    room = Size(sum(content), len(content) - content.count(0), max(content, default=0))
    return [pattern for pattern in patterns if all(map(le, pattern.size, room))]


def require_room_for_threats(size: int) -> None:
    what = "keeping track of the partial occurrences of these patterns"
    require_memory(size, what, "Use fewer or shorter patterns")


class Rests(NamedTuple):
    """Two with the same standard form are one, whatever their patterns."""

    letters: list[Letters]
    #: The number of the rest that follows each, or -1, and the numbers of the patterns themselves.
    shorter: list[int]
    patterns: list[int]
    #: With the tables that a kernel makes of them.
    bytes: int


def rests_of(
    patterns: Sequence[ClassicalPattern], next_position: Callable[[Letters], int]
) -> Rests:
    values = max((max(pattern.letters) for pattern in patterns), default=0)
    numbers: dict[Letters, int] = {}
    shorter: list[int] = []
    size = 0
    for pattern in watched(patterns, "reading the patterns"):
        # The rests that are new, from the longest. After one that is known, all are known.
        rest, new = pattern.letters, []
        while rest and rest not in numbers:
            new.append(rest)
            size += _BYTES_PER_REST + 8 * len(rest) + 4 * values
            rest = _without(rest, next_position(rest))
        require_room_for_threats(size)
        for longer in reversed(new):
            shorter.append(numbers.get(rest, -1))
            numbers[rest := longer] = len(numbers)
    return Rests(list(numbers), shorter, [numbers[each.letters] for each in patterns], size)


def _threats_of(patterns: Sequence[ClassicalPattern]) -> tuple[Threats, int]:
    """Return their bytes too."""
    rests = rests_of(patterns, lambda _: 0)
    threats = Threats(rests.letters, rests.shorter, rests.patterns, require_room_for_threats)
    return threats, rests.bytes


_kept_threats_of = lru_cache(256)(_threats_of)


class _Lookahead:
    """Finds dead ends early: deleting letters from a word keeps it free of the patterns.

    So a prefix is hopeless if some three of the remaining letters alone cannot be placed. Trying
    every three is costly, and for many patterns it never finds anything. So it is done only while
    there is credit, which each dead end found replenishes. No word depends on whether it is done.
    """

    def __init__(self, threats: Threats) -> None:
        self._threats, self._credit = threats, float(_FIRST_CREDIT)
        self._can_finish = lru_cache(_RESULTS_REMEMBERED)(self._search)
        self._is_stuck = lru_cache(_RESULTS_REMEMBERED)(self._is_stuck_on_three_letters)
        self._long_bytes = 0

    def _make_room_for(self, memory: bytes) -> None:
        if len(memory) > _LONG_MEMORY:
            self._long_bytes += len(memory)
            if self._long_bytes > _BYTES_OF_LONG_MEMORIES:
                self._long_bytes = 0
                self._can_finish.cache_clear()
                self._is_stuck.cache_clear()

    def _search(self, memory: bytes, left: Content) -> bool:
        self._make_room_for(memory)
        for place in range(len(left)):
            following = self._threats.after(memory, place, left)
            if following is not None and self._can_finish(following, without_one(left, place)):
                return True
        return not left

    def _is_stuck_on_three_letters(self, memory: bytes, left: Content) -> bool:
        self._make_room_for(memory)
        searches = comb(len(left), 3)
        for places in combinations(range(len(left)), 3):
            few = self._threats.on_letters(memory, left, places, _MOST_COPIES_LOOKED_AT)
            if not self._can_finish(*few):
                self._credit += _SEARCHES_EARNED_BY_A_DEAD_END * searches
                return True
        self._credit -= searches
        return False

    def sees_a_dead_end(self, memory: bytes, place: int, left: Content) -> bool:
        """The memory is that after the letter at this place."""
        self._credit += _CREDIT_FOR_A_STEP
        if self._credit < comb(len(left), 3):
            return False
        return self._is_stuck(memory, without_one(left, place))


def classical_ban(patterns: Sequence[ClassicalPattern]) -> Rule:
    """Return one ban for all the patterns, since they can make a dead end together."""
    threats, size = _threats_of(patterns)
    lookahead = _Lookahead(threats)

    def step(memory: bytes, place: int, _: int, left: Content) -> tuple[bytes | None, bool]:
        following = threats.after(memory, place, left)
        return following, following is None or lookahead.sees_a_dead_end(following, place, left)

    is_few = sum(len(pattern.letters) for pattern in patterns) <= _MOST_LETTERS_NAMED
    name = " and ".join(p.name for p in patterns) if is_few else counted(len(patterns), "pattern")
    return relative_rule(name, step, threats.first())._replace(
        work=lambda: threats.memories + threats.items // 30 + threats.compared // 15,
        bytes_kept=size,
    )
