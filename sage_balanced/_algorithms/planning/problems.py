"""What is to be counted, as plain data."""

from collections.abc import Mapping, Sized
from typing import Any, NamedTuple

from ..content import Content
from ..counting.prefixes import PrefixGraph
from ..statistics.classical import ClassicalPattern
from ..statistics.conditions import keeping
from ..statistics.definitions import DES, Statistic
from ..statistics.restrictions import Restriction, bans_of
from ..statistics.up_down import Factors, is_within_a_run

#: The number of words with each tuple of values. With no statistic, the one tuple is empty.
Counts = Mapping[tuple[int, ...], int]


def is_up_down(rule: object) -> bool:
    return isinstance(rule, Statistic) and bool(rule.factors)


def fewer(statistics: Sized) -> str:
    """Return the advice for a count that is refused."""
    return "Use fewer letters" + (" or fewer statistics" if len(statistics) > 1 else "")


class Problem(NamedTuple):
    """The words of a content that meet the conditions and avoid the restrictions."""

    content: Content
    #: The values that des or maj must have, by name.
    conditions: Mapping[str, int]
    restrictions: tuple[Restriction, ...]
    #: Ours, or a user's step statistics.
    statistics: tuple[Any, ...] = ()

    @property
    def patterns(self) -> list[ClassicalPattern]:
        return [each for each in self.restrictions if isinstance(each, ClassicalPattern)]

    @property
    def other_restrictions(self) -> list[Any]:
        return [each for each in self.restrictions if not isinstance(each, ClassicalPattern)]

    @property
    def forbidden_factors(self) -> Factors:
        statistics = (each for each in self.restrictions if isinstance(each, Statistic))
        return tuple(factor for each in statistics for factor in each.factors)

    @property
    def needs_only_runs(self) -> bool:
        """Whether, but for classical patterns, it asks only what can be seen from within a run."""
        return "maj" not in self.conditions and all(
            is_up_down(rule) and all(map(is_within_a_run, rule.factors))
            for rule in (*self.other_restrictions, *self.statistics)
        )

    @property
    def statistics_with_des(self) -> tuple[Any, ...]:
        """A method can meet a condition on des by counting des too, as the last statistic."""
        return (*self.statistics, DES) if "des" in self.conditions else self.statistics

    def with_the_right_des(self, counts: Counts) -> Counts:
        """Take the counts for ``statistics_with_des`` to those that were asked for."""
        if (des := self.conditions.get("des")) is None:
            return counts
        return {values[:-1]: count for values, count in counts.items() if values[-1] == des}

    def prefix_graph(self) -> PrefixGraph:
        """Return the states of its words from the left, with no statistic."""
        conditions = [keeping(name, value) for name, value in self.conditions.items()]
        return PrefixGraph(self.content, conditions + bans_of(self.restrictions, self.content))
