"""The selection of a family."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from copy import copy
from functools import cached_property, partial
from random import Random
from typing import Any, TypeVar, cast

from ..._runtime.progress import early_stages
from ..content import Letters
from ..costs.transfer import enumeration_seconds
from ..planning.budget import TooSlow, turns
from ..planning.methods import by_the_best_method
from ..planning.problems import Counts
from ..planning.routes import Graph, routes_of
from ..planning.sources import Source
from ..planning.theorems import theorem_plan
from ..planning.transfer import Guide, guide_of, size_of
from ..ranking.avoiding import WordTable
from ..ranking.lexicographic import Ranking, SortedWords
from ..statistics.restrictions import Restriction
from .base import Selection
from .family_draws import Draw, default_draw
from .family_listing import Listing
from .family_ranking import FamilyRanking
from .named_draws import by_rejection, by_runs
from .readings import Readings

T = TypeVar("T")

# A search that finds a word at all mostly does so at once. So it goes before any count, but
# after that a count gets the longer turns.
_HEAD_START_SECONDS = 2
_FIRST_SEARCH_SECONDS, _LONGER_FOR_A_COUNT = 0.4, 8


class Avoiding(Selection):
    """The words of a base that avoid some more restrictions, in lexicographic order."""

    is_family = True

    def __init__(
        self, base: Selection, restrictions: Sequence[Restriction], source: Source
    ) -> None:
        super().__init__(base.content, source, base.conditions, (*base.restrictions, *restrictions))
        self._base = base
        has_users_rules = self.problem.has_users_rules
        self._readings = Readings(self.problem.prefix_graph, has_users_rules)
        self._ranking = FamilyRanking(
            self.problem.prefix_graph, self._readings, self._table_or_list
        )
        self._essential = self.problem.without_idle_restrictions()
        self._listing = None if has_users_rules else Listing(self._essential, base.for_checks())
        self._is_check = False
        #: It is kept apart from the readings, which the checks use.
        self._size_by_a_theorem: int | None = None

    @cached_property
    def _has_a_theorem(self) -> bool:
        return theorem_plan(self._essential) is not None

    @cached_property
    def _for_checks(self) -> Selection:
        """The copy shares the states that have been found, to which no theorem has added."""
        twin = copy(self)
        twin._is_check = True
        return twin

    def for_checks(self) -> Selection:
        return self._for_checks if self._has_a_theorem and not self._is_check else self

    @property
    def _listed(self) -> SortedWords | None:
        return None if self._listing is None else self._listing.words

    def ranking(self) -> Ranking:
        return self._listed or self._ranking

    def _table_or_list(self, words: float) -> WordTable | SortedWords:
        if self._listing is None:
            return self._ranking.table_with(words)
        table_within = partial(self._ranking.table_with, words)
        is_a_search = words < math.inf and self._readings.size is None
        found = self._listed or self._listing.unless_quicker(
            table_within, self._size_within, head_start=_HEAD_START_SECONDS if is_a_search else 0
        )
        return found or cast(SortedWords, self._listed)

    def unless_listing_is_quicker(
        self, by_states: Callable[[float], T], statistics: tuple[Any, ...]
    ) -> T | None:
        if self._listing is None:
            return by_states(math.inf)
        # Where insertion can carry the statistics, to list by insertion would gain nothing.
        routes = routes_of(self._essential._replace(statistics=statistics))
        is_from_the_left = all(route.kind is Graph.FROM_THE_LEFT for route in routes)
        size_within = self._size_within if is_from_the_left else None
        seconds_per_word = enumeration_seconds(self.shape, 1, len(statistics), 0)
        return self._listing.unless_quicker(by_states, size_within, seconds_per_word)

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
        if self._readings.size is not None:
            return self._readings.size
        by_states = partial(
            by_the_best_method, self.problem, self._size_from_the_left, self._size_in
        )
        if self._listing is None:
            return by_states(most_seconds)
        size = self._listing.unless_quicker(by_states, None, most_seconds=most_seconds)
        return self._readings.found_size(self.ranking().count()) if size is None else size

    @property
    def size(self) -> int:
        if self._readings.size is not None or self._is_check or not self._has_a_theorem:
            return self._size_within(math.inf)
        if self._size_by_a_theorem is None:
            self._size_by_a_theorem = by_the_best_method(
                self.problem,
                self._size_from_the_left,
                lambda counts: counts.get((), 0),
                may_use_theorems=True,
            )
        return self._size_by_a_theorem

    def _search_for(self, words: int, most_seconds: float = math.inf) -> int:
        return self._ranking.table_with(words, most_seconds).count()

    def _has_a_word(self, most_seconds: float) -> bool | None:
        """Search and count, since either can be quick where the other is hopeless."""
        with suppress(TooSlow):
            return self._search_for(1, most_seconds) > 0
        with suppress(TooSlow):
            return self._size_within(_LONGER_FOR_A_COUNT * most_seconds) > 0
        return None

    def _size_at_least(self, words: int) -> int:
        """Return the size, or a number from this one on that the size is known to reach."""
        essential = self._essential
        if not essential.patterns and essential.needs_only_runs:
            return by_the_best_method(essential, partial(self._search_for, words), self._size_in)
        if words > 1:
            return self._ranking.at_least(words).count()
        with suppress(MemoryError):
            return self._ranking.at_least(1).count()
        return self.size  # no word has turned up, and counting needs less memory

    def size_up_to(self, limit: int) -> int:
        table = self._ranking.table
        if table is not None and table.count() >= limit:
            return limit
        if self._readings.size is not None:
            return min(limit, self._readings.size)
        if self._size_by_a_theorem is not None and not self._is_check:
            return min(limit, self._size_by_a_theorem)
        with early_stages():
            return min(limit, self._size_at_least(limit))

    def is_empty(self) -> bool:
        if self._readings.size is not None or len(routes_of(self._essential)) == 1:
            return super().is_empty()
        with early_stages():
            answers = map(self._has_a_word, turns(first=_FIRST_SEARCH_SECONDS))
            with suppress(MemoryError):
                return not next(has for has in answers if has is not None)
            return not self.size  # no word has turned up, and counting needs less memory

    @cached_property
    def _draw(self) -> Draw | None:
        with early_stages():
            # A draw may serve a check.
            return default_draw(self, self._base.for_checks(), self._ranking)

    def can_draw(self) -> bool:
        return self._draw is not None

    def draw(self, rng: Random) -> Letters:
        assert self._draw is not None
        return self._draw(rng)

    @cached_property
    def _draw_by_runs(self) -> Draw | None:
        return by_runs(self.problem)

    def draw_by(self, algorithm: str, rng: Random) -> Letters | None:
        if algorithm == "runs":
            return None if self._draw_by_runs is None else self._draw_by_runs(rng)
        return by_rejection(self, self._base, self._has_a_word, rng)

    def guide(self, most_seconds: float = math.inf) -> Guide | None:
        return guide_of(self._ranking.table_with(math.inf, most_seconds))


class Sorted(Avoiding):
    """A family whose rules forbid nothing. It has the words of its base, in lexicographic order."""

    def __init__(self, base: Selection, idle_restrictions: Sequence[Restriction]) -> None:
        """Seeded draws depend on the restrictions even so."""
        super().__init__(base, idle_restrictions, base.source)
        self._idle_restrictions = idle_restrictions
        self.like_des_and_maj = base.like_des_and_maj

    def ranking(self) -> Ranking:
        return super().ranking() if self.conditions else self._base.ranking()

    def guide(self, most_seconds: float = math.inf) -> Guide | None:
        return super().guide(most_seconds) if self.conditions else self._base.guide(most_seconds)

    @cached_property
    def _for_checks(self) -> Selection:
        base = self._base.for_checks()
        return self if base is self._base else Sorted(base, self._idle_restrictions)

    def for_checks(self) -> Selection:
        return self._for_checks

    def _size_within(self, most_seconds: float) -> int:
        return self._base.size

    def rough_size(self) -> int:
        return self._base.rough_size()

    def size_up_to(self, limit: int) -> int:
        return self._base.size_up_to(limit)
