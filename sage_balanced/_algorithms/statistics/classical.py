"""Classical patterns. A word *contains* one if some subsequence has the same order relations.

The ban remembers *threats*. A threat is the unread *rest* of a pattern whose start has occurred,
together with an interval of the remaining letters for each value in that rest. The pattern itself
is the first threat. ``_kernels/threats.pyx`` moves them on by one letter.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from math import comb

from ..._kernels.edges import without_one
from ..._kernels.threats import Threats
from ..content import Content, Letters
from .rules import Rule, relative_rule

# Looking ahead is paid for by credit, in tests of three letters. See ``_Lookahead``.
_FIRST_CREDIT = 2000
_CREDIT_FOR_A_STEP = 0.05
_SEARCHES_EARNED_BY_A_DEAD_END = 30
_MOST_COPIES_LOOKED_AT = 3
_RESULTS_REMEMBERED = 2**15


def standardized(values: Sequence[int]) -> Letters:
    """Replace the smallest value by 1, the next by 2, and so on."""
    rank = {value: i for i, value in enumerate(sorted(set(values)), 1)}
    return tuple(rank[value] for value in values)


@dataclass(frozen=True)
class ClassicalPattern:
    #: In standard form.
    letters: Letters

    @property
    def name(self) -> str:
        return ("," if max(self.letters) >= 10 else "").join(map(str, self.letters))

    def occurs_in(self, w: Letters, content: Content) -> bool:
        return _threats_of((self,)).complete_in(w, content)


@lru_cache(64)
def _threats_of(patterns: tuple[ClassicalPattern, ...]) -> Threats:
    """Number the rests. Two with the same standard form are one, whatever their patterns."""
    rests = sorted({standardized(p.letters[i:]) for p in patterns for i in range(len(p.letters))})
    number = {rest: i for i, rest in enumerate(rests)}
    shorter = [number.get(standardized(rest[1:]), -1) for rest in rests]
    return Threats(rests, shorter, [number[pattern.letters] for pattern in patterns])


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

    def _search(self, memory: bytes, left: Content) -> bool:
        for place in range(len(left)):
            following = self._threats.after(memory, place, left)
            if following is not None and self._can_finish(following, without_one(left, place)):
                return True
        return not left

    def _is_stuck_on_three_letters(self, memory: bytes, left: Content) -> bool:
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
    threats = _threats_of(tuple(patterns))
    lookahead = _Lookahead(threats)

    def step(memory: bytes, place: int, _: int, left: Content) -> tuple[bytes | None, bool]:
        following = threats.after(memory, place, left)
        return following, following is None or lookahead.sees_a_dead_end(following, place, left)

    return relative_rule(" and ".join(p.name for p in patterns), step, threats.first())
