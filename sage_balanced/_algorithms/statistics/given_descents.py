"""The restriction to one descent set."""

from bisect import bisect_left
from dataclasses import dataclass

from ..._runtime.messages import quote
from ..content import Content, Letters
from .positions import descents
from .rules import Rule, relative_rule


@dataclass(frozen=True)
class GivenDescents:
    #: Each is from 1 to one less than the length of the words.
    positions: frozenset[int]
    length: int

    @property
    def values(self) -> dict[str, int]:
        """The des and maj of its words."""
        return {"des": len(self.positions), "maj": sum(self.positions)}

    def objection(self, w: Letters) -> str | None:
        if (found := descents(w)) == (wanted := sorted(self.positions)):
            return None
        return f"the word has the descents {quote(found)}, but this set needs {quote(wanted)}"

    def after_a_half_turn(self) -> "GivenDescents":
        return GivenDescents(frozenset(self.length - i for i in self.positions), self.length)

    def ban(self) -> Rule:
        """It also stops a letter that is too low for the falls that follow, or too high to rise.

        So a permutation meets no dead end.
        """
        stops = [*sorted(self.positions), self.length]
        falls_from: dict[int, int] = {}
        for i in reversed(stops[:-1]):
            falls_from[i] = 1 + falls_from.get(i + 1, 0)

        def step(smaller: int, place: int, position: int, left: Content) -> tuple[int, bool]:
            if (place < smaller) != (position in falls_from):
                return place, True
            here = position + 1
            rises = stops[bisect_left(stops, here)] - here
            has_repeats = len(left) < self.length - position
            not_smaller = sum(left[place:]) if has_repeats else len(left) - place
            return place, place < falls_from.get(here, 0) or not_smaller <= rises

        return relative_rule("the given descents", step, 0)
