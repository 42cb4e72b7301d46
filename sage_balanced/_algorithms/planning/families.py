"""The selection of a family, and the choice of how to count it and to draw from it."""

import math
from collections.abc import Sequence
from functools import cached_property, partial
from itertools import count
from random import Random

from ..._runtime.messages import counted
from ..._runtime.plans import Plan
from ..._runtime.progress import still_working, timed
from ..content import Letters
from ..counting.layers import count_words
from ..counting.states import StateGraph
from ..ranking.lexicographic import Ranking
from ..statistics.conditions import keeping
from ..statistics.restrictions import Restriction, bans_of
from ..statistics.rules import Rule
from .budget import LayerBudget
from .family_ranking import FamilyRanking
from .gaps import by_transfer_or_gaps, gaps_plan, is_short_pattern
from .readings import Readings
from .selections import Selection
from .sources import Source
from .transfer import Guide

# A seeded draw must be the same in every release, so never change these.
_TRIES_ALWAYS_WORTH_IT, _MOST_TRIES = 100, 10**6


class Avoiding(Selection):
    """The words of a base that avoid some more restrictions, in lexicographic order."""

    is_family = True

    def __init__(
        self, base: Selection, restrictions: Sequence[Restriction], source: Source
    ) -> None:
        super().__init__(base.content, source, base.conditions, (*base.restrictions, *restrictions))
        self._base = base
        has_users_rules = any(isinstance(each, Rule) and each.is_users for each in restrictions)
        self._readings = Readings(self._graph, has_users_rules)
        self._ranking = FamilyRanking(self._graph, self._readings)

    def _graph(self) -> StateGraph:
        conditions = [keeping(name, value) for name, value in self.conditions.items()]
        return StateGraph(self.content, conditions + bans_of(self.restrictions, self.content))

    def _gaps(self) -> Plan | None:
        return gaps_plan(self.content, self.conditions, self.restrictions, statistics=())

    def ranking(self) -> Ranking:
        return self._ranking

    def objection(self, letters: Letters) -> str | None:
        found = super().objection(letters)
        self._readings.tested_word(letters, found is None)
        return found

    def _count_by_layers(self, most_seconds: float = math.inf) -> int:
        """This needs less memory than a table of the words."""
        graph = self._graph()
        with timed("counting these words"):
            self._readings.begin()
            return count_words(graph, LayerBudget(graph, 0, most_seconds))

    @property
    def size(self) -> int:
        if self._readings.size is not None:
            return self._readings.size
        if (gaps := self._gaps()) is None:
            size = self._count_by_layers()
        else:
            size = by_transfer_or_gaps(self._count_by_layers, gaps, lambda found: found.get((), 0))
        return self._readings.found_size(size)

    def _search_up_to(self, limit: int, most_seconds: float = math.inf) -> int:
        return min(limit, self._ranking.table_with(limit, most_seconds).count())

    def size_up_to(self, limit: int) -> int:
        table = self._ranking.table
        if table is not None and table.count() >= limit:
            return limit
        if self._readings.size is not None:
            return min(limit, self._readings.size)
        if (gaps := self._gaps()) is not None:
            return by_transfer_or_gaps(
                partial(self._search_up_to, limit),
                gaps,
                lambda found: min(limit, self._readings.found_size(found.get((), 0))),
            )
        try:
            return self._search_up_to(limit)
        except MemoryError:
            if limit > 1:
                raise
        # No word has turned up, and counting can show in less memory that there is none.
        return min(limit, self.size)

    @cached_property
    def _is_drawn_by_rejection(self) -> bool:
        """Whether the method of gaps can count it, and it is not rare among its base's words."""
        if not self.restrictions or "maj" in self.conditions:
            return False
        if not all(map(is_short_pattern, self.restrictions)) or self.size == 1:
            return False
        # A table would have at least this many states.
        states = math.prod(copies ** min(letters, 20) for copies, letters in self.shape)
        most_tries = max(_TRIES_ALWAYS_WORTH_IT, min(_MOST_TRIES, states))
        return self._base.for_checks().size <= most_tries * self.size

    def draw(self, rng: Random) -> Letters:
        if not self._is_drawn_by_rejection:
            return super().draw(rng)
        base = self._base.for_checks()  # this draw may serve a check
        with timed("drawing a word"):
            for tries in count(1):
                word = base.draw(rng)
                if self.objection(word) is None:
                    break
                still_working(partial(counted, tries, "rejected word"))
        return word

    def guide(self, most_seconds: float = math.inf) -> Guide:
        table = self._ranking.table_with(math.inf, most_seconds)
        return Guide(table.as_ban(), table.count(), table.edges)


class Sorted(Avoiding):
    """A family with no rule has the words of its base, so only their order needs the states."""

    def __init__(self, base: Selection) -> None:
        super().__init__(base, (), base.source)
        self.like_des_and_maj = base.like_des_and_maj

    @cached_property
    def _for_checks(self) -> Selection:
        base = self._base.for_checks()
        return self if base is self._base else Sorted(base)

    def for_checks(self) -> Selection:
        return self._for_checks

    @property
    def size(self) -> int:
        return self._base.size

    def size_up_to(self, limit: int) -> int:
        return self._base.size_up_to(limit)
