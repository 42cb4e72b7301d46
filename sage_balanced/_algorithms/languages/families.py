"""The language of a family: the words of a base that avoid some more restrictions."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property, partial
from operator import methodcaller
from random import Random
from typing import Any

from ..._runtime.interrupts import guarded
from ..._runtime.plans import Plan, Stage, ready, seconds_of, solve
from ..._runtime.progress import early_stages
from ..array.sources import Given
from ..chooser import FORMULAS, a_theorem_applies, choose
from ..coefficients import Part, Rows, rows_from_terms
from ..content import Letters, sorted_word
from ..formulas.equal_neighbours import has_no_word, require_only_long_runs
from ..methods import Guide, Method, Offer, Question, TooSlow, as_counts, as_polynomial
from ..problems import Problem
from ..ranking.lexicographic import Ranking, SortedWords
from ..states.budget import turns
from ..states.costs import edge_seconds
from ..states.prefixes import PrefixGraph, graph_from_the_left
from ..states.tables import WordTable
from ..states.transfer import guide_of
from ..statistics.definitions import DES, MAJ
from ..statistics.restrictions import Restriction
from .base import Language
from .draws import Draw, by_a_table, by_rejection, by_runs, quickest_draw
from .family_ranking import FamilyRanking, FirstWords
from .listing import listing_plan, may_be_listed, only_from_the_left

# A search that finds a word at all mostly does so at once. So it goes before any count, but
# after that a count gets the longer turns.
_HEAD_START_SECONDS = 2
_FIRST_SEARCH_SECONDS, _LONGER_FOR_A_COUNT = 0.1, 8
# Even a search for one word takes this long, so a quicker formula goes first.
_LEAST_SEARCH_SECONDS = 0.005


class _Counted(Given):
    """The coefficients of a family, which are counted when first needed."""

    def __init__(self, words: Language) -> None:
        super().__init__(Part(words.shape), self._count_both)
        self._words = words
        self._polynomials: dict[str, Any] = {}

    def _count_both(self) -> Rows:
        counts: Any = as_counts(self._words.count_by([DES, MAJ]))
        return rows_from_terms(counts)

    def _by_one(self, statistic: Any, variable: str) -> list[Plan]:
        if variable not in self._polynomials:
            answer = self._words.count_by([statistic])
            self._polynomials[variable] = as_polynomial(answer, (variable,))
        return ready(self._polynomials[variable])

    def descent_polynomial(self) -> list[Plan]:
        return self._by_one(DES, "x")

    def major_polynomial(self) -> list[Plan]:
        return self._by_one(MAJ, "q")

    def size(self) -> list[Plan]:
        return ready(self._words.size)

    def constant_term(self) -> list[Plan]:
        return ready(int(self._words.objection(sorted_word(self._words.content)) is None))


class Avoiding(Language):
    """The words are in lexicographic order."""

    is_family = True

    def __init__(
        self,
        base: Language,
        restrictions: Sequence[Restriction],
        require_same_rules: Callable[[], None] | None = None,
    ) -> None:
        """The last one is called whenever the rules are about to be read."""
        super().__init__(base.content, base.conditions, (*base.restrictions, *restrictions))
        self.source = _Counted(self)
        self._base, self._own_restrictions = base, restrictions
        self._require_same_rules = require_same_rules or (lambda: None)
        self._first_words = FirstWords(self._graph)
        self._ranking = FamilyRanking(self._first_words, self._at_least)
        is_plainly_empty = self.problem.contradicts_its_descents or has_no_word(self.problem)
        self._listed = SortedWords([]) if is_plainly_empty else None
        self._size: int | None = None
        self._draws: dict[str | None, Draw | None] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        self._require_same_rules()
        if self.is_check:
            return methodcaller("for_checks"), (type(self)(self._base, self._own_restrictions),)
        return type(self), (self._base, self._own_restrictions)

    @cached_property
    def _for_checks(self) -> Language:
        """It shares the states that have been found, to which no theorem has added."""
        base, questions = self._base.for_checks(), map(self.question, ([], [DES, MAJ]))
        if base is self._base and not self.is_check and not any(map(a_theorem_applies, questions)):
            return self
        twin = type(self)(base, self._own_restrictions, self._require_same_rules)
        twin.is_check, twin._first_words = True, self._first_words
        return twin

    def for_checks(self) -> Language:
        return self if self.is_check else self._for_checks

    @property
    def _unrestricted(self) -> Language:
        """The whole set or subset that it lies in."""
        return self._base._unrestricted if isinstance(self._base, Avoiding) else self._base

    def _graph(self) -> PrefixGraph:
        self._require_same_rules()
        return graph_from_the_left(self.problem)

    def question(self, *arguments: Any) -> Question:
        self._require_same_rules()
        return super().question(*arguments)

    def objection(self, letters: Letters) -> str | None:
        self._require_same_rules()
        return super().objection(letters)

    def ranking(self) -> Ranking:
        return self._listed or self._ranking

    def guide(self, most_seconds: float = math.inf) -> Guide | None:
        return guide_of(self._first_words.table_with(math.inf, most_seconds))

    def _keep(self, words: SortedWords) -> SortedWords:
        self._listed = words
        return words

    def _listing(self, may_count: bool, most_seconds: float) -> tuple[Plan, int] | None:
        if self._listed is not None:
            return ready(self._listed)[0], self._listed.count()
        if not may_be_listed(self.problem):
            return None
        found = listing_plan(self, self._unrestricted, may_count, most_seconds)
        return found and ((*found[0], Stage(self._keep)), found[1])

    def listing(self, problem: Problem, most_seconds: float) -> tuple[Plan, int] | None:
        return self._listing(bool(problem.statistics) and only_from_the_left(problem), most_seconds)

    def _offer_a_list(self, _: Question, most_seconds: float) -> Offer | None:
        if (found := self._listing(True, most_seconds)) is None:
            return None
        run = partial(solve, "listing these words", [found[0]], "Use fewer letters", False)
        return Offer(run, seconds_of(found[0]))

    @guarded
    def _at_least(self, words: float, most_seconds: float = math.inf) -> WordTable | SortedWords:
        """Return a table of so many words or more, or else a list of them all."""
        if found := self._listed or self._first_words.table_if_it_has(words):
            return found
        table_within = partial(self._first_words.table_with, words)
        if may_be_listed(self.problem) and words < math.inf and self._size is None:
            with suppress(TooSlow, MemoryError):
                return table_within(min(most_seconds, _HEAD_START_SECONDS))
        ways = self._offer_a_list, lambda _, seconds: Offer(partial(table_within, seconds))
        methods = [Method(way, uses_a_theorem=False) for way in ways]
        return choose(self.question([]), most_seconds, methods).run()

    def _known_size(self) -> int | None:
        if self._size is None and (
            whole := self._listed or self._first_words.table_if_it_has(math.inf)
        ):
            return whole.count()
        return self._size

    def size_within(self, most_seconds: float) -> int:
        if (size := self._known_size()) is None:
            size = self._size = super().size_within(most_seconds)
        return size

    @property
    def _first_turn(self) -> float:
        """Allow for a search that tries each letter at each position, and meets a few dead ends."""
        tries = sum(self.content) * len(self.content)
        return _FIRST_SEARCH_SECONDS + 3 * tries * edge_seconds([], len(self.content))

    def _has_a_word(self, most_seconds: float) -> bool | None:
        """Search and count, since either can be quick where the other is hopeless."""
        with suppress(TooSlow):
            return self._first_words.table_with(1, most_seconds).count() > 0
        with suppress(TooSlow):
            return self.size_within(_LONGER_FOR_A_COUNT * most_seconds) > 0
        return None

    def _seconds_by_a_formula(self) -> float:
        with suppress(TooSlow, MemoryError):
            return choose(self.question([]), methods=FORMULAS).seconds or 0
        return math.inf

    def size_up_to(self, limit: int) -> int:
        if (size := self._known_size()) is not None:
            return min(limit, size)
        if self._first_words.table_if_it_has(limit):
            return limit
        with early_stages():
            if (seconds := self._seconds_by_a_formula()) < _LEAST_SEARCH_SECONDS:
                return min(limit, self.size)
            with suppress(TooSlow, MemoryError):
                return min(limit, self._first_words.table_with(limit, self._first_turn).count())
            try:
                return min(limit, self._at_least(limit, seconds).count())
            except (TooSlow, MemoryError):
                if limit > 1 and seconds == math.inf:
                    raise
            return min(limit, self.size)  # counting needs less memory

    def is_empty(self) -> bool:
        if self._known_size() is not None or not self.problem.patterns:
            return super().is_empty()
        with early_stages():
            answers = map(self._has_a_word, turns(self._first_turn))
            with suppress(MemoryError):
                return not next(has for has in answers if has is not None)
            return not self.size  # no word has turned up, and counting needs less memory

    @property
    def _superset(self) -> Language:
        """The set from which rejection draws, which must be quick to draw from."""
        return self._unrestricted if type(self._base) is Avoiding else self._base

    def _new_draw(self, algorithm: str | None) -> Draw | None:
        self._require_same_rules()
        if algorithm == "runs":
            require_only_long_runs(self.problem)
        if self._known_size() == 0 or not self._superset.can_draw():
            return None
        if algorithm == "runs":
            return by_runs(self.problem)
        if algorithm == "table":
            return by_a_table(self.problem)
        return quickest_draw(self, self._superset)

    def _draw_by(self, algorithm: str | None) -> Draw | None:
        if algorithm not in self._draws:
            with early_stages():
                self._draws[algorithm] = self._new_draw(algorithm)
        return self._draws[algorithm]

    def can_draw(self) -> bool:
        return self._draw_by(None) is not None

    def draw(self, rng: Random) -> Letters:
        draw = self._draw_by(None)
        assert draw is not None
        return draw(rng)

    def draw_by(self, algorithm: str, rng: Random) -> Letters | None:
        if algorithm != "rejection":
            return None if (draw := self._draw_by(algorithm)) is None else draw(rng)
        if self._known_size() == 0 or not self._superset.can_draw():
            return None
        return by_rejection(self, self._superset, self._has_a_word, rng)


class SortedSubset(Avoiding):
    """A family whose rules forbid nothing. It has the words of a subset, in lexicographic order."""

    def __init__(self, base: Language, *others: Any) -> None:
        super().__init__(base, *others)
        self.source = base.source

    def size_up_to(self, limit: int) -> int:
        return self._base.size_up_to(limit)

    def is_empty(self) -> bool:
        return self._base.is_empty()

    def _new_draw(self, algorithm: str | None) -> Draw | None:
        if algorithm == "runs":
            return super()._new_draw(algorithm)
        return self._base.draw if self._base.can_draw() else None
