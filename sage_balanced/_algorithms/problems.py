"""What is to be counted, as plain data."""

from collections.abc import Mapping, Sized
from typing import Any, NamedTuple

from .content import Content, Shape, shape_of
from .statistics.classical import ClassicalPattern
from .statistics.definitions import DES, MAJ, Statistic
from .statistics.given_descents import GivenDescents
from .statistics.restrictions import Restriction, can_be_broken
from .statistics.rules import Rule
from .statistics.up_down import Factors, is_within_a_run

#: The number of words with each tuple of values. With no statistic, the one tuple is empty.
Counts = Mapping[tuple[int, ...], int]


CONDITIONS = {"des": DES, "maj": MAJ}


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
    #: Each is a ``Statistic`` or a ``UsersStatistic``.
    statistics: tuple[Any, ...] = ()

    def __hash__(self) -> int:
        return hash((self.content, self.restrictions, self.statistics))

    @property
    def shape(self) -> Shape:
        return shape_of(self.content)

    @property
    def copies(self) -> list[int]:
        """The content without its zeros."""
        return [n for n in self.content if n]

    def asks(self, *statistics: Any, avoiding: Any = None) -> bool:
        """Whether it is just these statistics, on all the words or on those that obey one rule."""
        is_on_those_words = not self.conditions and set(self.restrictions) == {avoiding} - {None}
        return self.statistics == statistics and is_on_those_words

    @property
    def has_all_words(self) -> bool:
        return not self.conditions and not self.restrictions

    @property
    def patterns(self) -> list[ClassicalPattern]:
        return [each for each in self.restrictions if isinstance(each, ClassicalPattern)]

    @property
    def other_restrictions(self) -> list[Any]:
        return [each for each in self.restrictions if not isinstance(each, ClassicalPattern)]

    @property
    def given_descents(self) -> GivenDescents | None:
        return next((each for each in self.restrictions if isinstance(each, GivenDescents)), None)

    @property
    def restricts_only_up_down_words(self) -> bool:
        """But for classical patterns."""
        return all(
            is_up_down(each) or isinstance(each, GivenDescents) for each in self.other_restrictions
        )

    @property
    def has_users_rules(self) -> bool:
        return any(isinstance(each, Rule) and each.is_users for each in self.restrictions)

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
    def contradicts_its_descents(self) -> bool:
        descents = self.given_descents
        return descents is not None and not self.conditions.items() <= descents.values.items()

    def simplified(self) -> "Problem":
        """Leave out the patterns that cannot occur, and a des or maj that the descents imply."""
        kept = (each for each in self.restrictions if can_be_broken(each, self.content))
        is_implied = self.given_descents is not None and not self.contradicts_its_descents
        conditions = {} if is_implied else self.conditions
        return self._replace(conditions=conditions, restrictions=tuple(kept))

    def carrying(self, name: str | None) -> "Problem":
        """A method can meet a condition by counting its statistic too, as the last one."""
        if name is None or name not in self.conditions:
            return self
        others = {other: value for other, value in self.conditions.items() if other != name}
        return self._replace(conditions=others, statistics=(*self.statistics, CONDITIONS[name]))

    def with_the_right(self, name: str, counts: Counts) -> Counts:
        """Take the counts for ``carrying(name)`` to those that were asked for."""
        if (wanted := self.conditions.get(name)) is None:
            return counts
        return {values[:-1]: count for values, count in counts.items() if values[-1] == wanted}
