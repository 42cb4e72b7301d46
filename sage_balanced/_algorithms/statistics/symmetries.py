"""Reversal and complement, which give four *directions* in which a problem is the same."""

from dataclasses import replace
from typing import Any, NamedTuple

from ..content import Content, Letters
from .classical import ClassicalPattern
from .definitions import ASC, COMAJ, DES, INV, MAJ, Statistic, up_down_statistic
from .descent_set import DESCENT_SET
from .given_descents import GivenDescents
from .rules import relative_rule

_UP_FOR_DOWN, _START_FOR_END = str.maketrans("UD", "DU"), str.maketrans("^$", "$^")


def _from_the_end(total: Statistic, number: Statistic) -> Statistic:
    """Make what maj or comaj becomes by a half-turn, from des or asc: positions count backwards."""
    assert number.rule.relative is not None
    is_there, start = number.rule.relative

    def step(memory: Any, place: int, position: int, left: Content) -> tuple[Any, int]:
        memory, found = is_there(memory, place, position, left)
        return memory, sum(left) if found else 0

    return replace(
        total,
        names=(f"{total.name} from the end",),
        of_word=lambda w: total.of_word(tuple(max(w) + 1 - a for a in reversed(w))),
        rule=relative_rule(total.name, step, start),
    )


#: What a half-turn makes of each statistic that it can carry, other than the up-down patterns.
#: The descent set stays that of the image, whose numbers grow slowly, and is turned back later.
TURNED = {
    INV: INV,
    MAJ: _from_the_end(MAJ, DES),
    COMAJ: _from_the_end(COMAJ, ASC),
    DESCENT_SET: DESCENT_SET,
}


class Direction(NamedTuple):
    """Each of the four undoes itself."""

    reverses: bool
    complements: bool

    def of_content(self, content: Content) -> Content:
        return content[::-1] if self.complements else content

    def of_word(self, w: Letters, k: int) -> Letters:
        w = w[::-1] if self.reverses else w
        return tuple([k + 1 - a for a in w]) if self.complements else w

    def of_factor(self, factor: str) -> str:
        if self.reverses:
            factor = factor[::-1].translate(_START_FOR_END)
        return factor.translate(_UP_FOR_DOWN) if self.reverses != self.complements else factor

    def of_pattern(self, pattern: ClassicalPattern) -> ClassicalPattern:
        return ClassicalPattern(self.of_word(pattern.letters, max(pattern.letters)))

    def of_descents(self, descents: GivenDescents) -> GivenDescents:
        """Only these two directions take descents to descents."""
        return {AS_GIVEN: descents, HALF_TURN: descents.after_a_half_turn()}[self]

    def of_statistic(self, statistic: Statistic) -> Statistic:
        """It keeps its name, for messages."""
        if statistic.factors:
            return up_down_statistic(statistic.name, tuple(map(self.of_factor, statistic.factors)))
        return {AS_GIVEN: statistic, HALF_TURN: TURNED[statistic]}[self]


AS_GIVEN, HALF_TURN = Direction(False, False), Direction(True, True)
DIRECTIONS = (AS_GIVEN, HALF_TURN, Direction(True, False), Direction(False, True))
