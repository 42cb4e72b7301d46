"""The ban for classical patterns. It remembers their threats, and looks ahead for dead ends."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from math import comb

from ..._kernels.edges import without_one
from ..._kernels.threats import Threats
from ..._runtime.messages import counted
from ..content import Content
from .classical import ClassicalPattern, threats_from_the_left
from .rules import Rule, relative_rule

# Looking ahead is paid for by credit, in tests of three letters. See ``_Lookahead``.
_FIRST_CREDIT = 2000
_CREDIT_FOR_A_STEP = 0.05
_SEARCHES_EARNED_BY_A_DEAD_END = 30
_MOST_COPIES_LOOKED_AT = 3
_RESULTS_REMEMBERED = 2**15
# Memories of the usual size take little room in all. Those past this size are added up.
_LONG_MEMORY, _BYTES_OF_LONG_MEMORIES = 1000, 10**7
_MOST_LETTERS_NAMED = 40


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
    threats, size = threats_from_the_left([pattern.letters for pattern in patterns])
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
