"""The selection of a family."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, partial
from random import Random

from ..._runtime.progress import early_stages
from ..content import Letters
from ..planning.budget import TooSlow
from ..planning.problems import Counts
from ..planning.routes import routes_of
from ..planning.sources import Source
from ..planning.transfer import Guide, guide_of, size_of
from ..planning.ways import by_the_best_way
from ..ranking.lexicographic import Ranking
from ..statistics.restrictions import Restriction
from ..statistics.rules import Rule
from .base import Selection
from .family_draws import Draw, way_to_draw
from .family_ranking import FamilyRanking
from .readings import Readings

# To learn whether there is a word, searching and counting take ever longer turns.
_FIRST_TURN_SECONDS, _GROWTH_OF_TURNS = 0.1, 4


class Avoiding(Selection):
    """The words of a base that avoid some more restrictions, in lexicographic order."""

    is_family = True

    def __init__(
        self, base: Selection, restrictions: Sequence[Restriction], source: Source
    ) -> None:
        super().__init__(base.content, source, base.conditions, (*base.restrictions, *restrictions))
        self._base = base
        has_users_rules = any(isinstance(each, Rule) and each.is_users for each in restrictions)
        self._readings = Readings(self.problem.prefix_graph, has_users_rules)
        self._ranking = FamilyRanking(self.problem.prefix_graph, self._readings)

    def ranking(self) -> Ranking:
        return self._ranking

    def objection(self, letters: Letters) -> str | None:
        found = super().objection(letters)
        self._readings.tested_word(letters, found is None)
        return found

    def _size_from_the_left(self, most_seconds: float) -> int:
        self._readings.begin()
        return self._readings.found_size(size_of(self.problem.prefix_graph(), most_seconds))

    def _size_in(self, counts: Counts) -> int:
        return self._readings.found_size(counts.get((), 0))

    def _size_within(self, most_seconds: float) -> int:
        return by_the_best_way(self.problem, self._size_from_the_left, self._size_in, most_seconds)

    @property
    def size(self) -> int:
        return self._size_within(math.inf) if self._readings.size is None else self._readings.size

    def _search_for(self, words: int, most_seconds: float = math.inf) -> int:
        return self._ranking.table_with(words, most_seconds).count()

    def _search_and_count_in_turns(self) -> int:
        """Either can be quick where the other is hopeless. Return 0 only if there is no word."""
        seconds = _FIRST_TURN_SECONDS
        while True:
            with suppress(TooSlow):
                return self._search_for(1, seconds)
            with suppress(TooSlow):
                return self._size_within(seconds)
            seconds *= _GROWTH_OF_TURNS

    def _at_least(self, words: int) -> int:
        """Return the size, or a number from this one on that the size is known to reach."""
        if not self.problem.patterns and self.problem.needs_only_runs:
            return by_the_best_way(self.problem, partial(self._search_for, words), self._size_in)
        if words > 1:
            return self._search_for(words)
        with suppress(MemoryError):
            if self.problem.patterns and len(routes_of(self.problem)) > 1:
                return self._search_and_count_in_turns()
            return self._search_for(1)
        return self.size  # no word has turned up, and counting needs less memory

    def size_up_to(self, limit: int) -> int:
        table = self._ranking.table
        if table is not None and table.count() >= limit:
            return limit
        if self._readings.size is not None:
            return min(limit, self._readings.size)
        with early_stages():
            return min(limit, self._at_least(limit))

    @cached_property
    def _draw(self) -> Draw | None:
        with early_stages():
            # A draw may serve a check.
            return way_to_draw(self, self._base.for_checks(), self._ranking)

    def can_draw(self) -> bool:
        return self._draw is not None

    def draw(self, rng: Random) -> Letters:
        assert self._draw is not None
        return self._draw(rng)

    def guide(self, most_seconds: float = math.inf) -> Guide:
        return guide_of(self._ranking.table_with(math.inf, most_seconds))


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
