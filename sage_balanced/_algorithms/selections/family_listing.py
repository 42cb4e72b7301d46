"""A small family can have very many states from the left. It is then listed otherwise, and sorted.

Its words come from filtering a small subset, or from a table of insertions.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple, TypeVar

from ..._runtime.plans import Plan, fits, plan, seconds_of, solve
from ..._runtime.progress import early_stages, tracked
from ..content import Letters
from ..costs.rates import CALL
from ..planning.budget import TooSlow, turns
from ..planning.methods import best_route
from ..planning.problems import Problem
from ..planning.rankings import ranking_plans
from ..planning.routes import Graph
from ..ranking.lexicographic import SortedWords
from ..statistics.restrictions import objection
from .base import Selection
from .formulas import Subset

T = TypeVar("T")

_MOST_WORDS, _INSTEAD = 10**6, "Use fewer letters"
#: The states get this share of the time that the words would take, since they often need far less.
_SHARE_FOR_STATES = 1 / 4
#: After a turn of this length, we no longer try to learn whether the family is small.
_LONGEST_TURN_SECONDS = 3


class _Offer(NamedTuple):
    plan: Plan
    most_words: int


class Listing:
    """The problem has no rule of a user's, which must be read as ``readings.py`` says."""

    def __init__(self, problem: Problem, base: Selection) -> None:
        self._problem, self._base = problem, base
        self.words: SortedWords | None = None

    def _offer(self, stream: Callable[[], Iterator[Letters]], count: int) -> _Offer | None:
        if count > _MOST_WORDS:
            return None
        length = sum(self._problem.content)
        seconds, size = count * (5 + length / 2) * CALL, count * (100 + 8 * length)
        listing = plan(lambda: SortedWords(stream()), seconds, size)
        return _Offer(listing, count) if fits(listing) else None

    def _filtered(self) -> Iterator[Letters]:
        base, problem = self._base, self._problem
        for _, word in zip(tracked(range(base.size)), base.ranking().words_from(0)):
            if objection(problem.restrictions, word, problem.content) is None:
                yield word

    def _inserted(self, size: int) -> Iterator[Letters]:
        route = best_route(self._problem)
        for _, word in zip(tracked(range(size)), route.table(self._problem).words_from(0)):
            yield route.original(word, self._problem)

    def _best_offer(
        self, size_within: Callable[[float], int] | None, most_seconds: float
    ) -> _Offer | None:
        """It raises ``TooSlow`` if it cannot tell in time."""
        if size_within is not None and self._problem.patterns:
            size = size_within(most_seconds)  # which may itself list the words
            if self.words is None and best_route(self._problem).kind is not Graph.FROM_THE_LEFT:
                return self._offer(partial(self._inserted, size), size)
        if self.words is not None:
            return _Offer(plan(lambda: self.words), self.words.count())
        base = self._base
        tables = ranking_plans(base.content, base.part) if isinstance(base, Subset) else []
        if (seconds := min(map(seconds_of, filter(fits, tables)), default=None)) is None:
            return None
        if seconds > most_seconds:
            raise TooSlow
        return self._offer(self._filtered, base.size)

    def unless_quicker(
        self,
        by_states: Callable[[float], T],
        size_within: Callable[[float], int] | None,
        seconds_per_word: float = 0,
        most_seconds: float = math.inf,
        head_start: float = 0,
    ) -> T | None:
        """Answer by the states; or list the words and return ``None``, if that looks quicker.

        With no way to learn the size, the only listing is by filtering.
        """
        offer = None
        if self._base.conditions or (size_within is not None and self._problem.patterns):
            tried = 0.0
            for seconds in turns(min(most_seconds, _LONGEST_TURN_SECONDS)):
                if seconds > tried:
                    tried = max(seconds, head_start)
                    with suppress(TooSlow, MemoryError):
                        return by_states(tried)
                with suppress(TooSlow, MemoryError), early_stages():
                    offer = self._best_offer(size_within, seconds)
                    break
        if offer is None:
            return by_states(most_seconds)
        seconds = seconds_of(offer.plan) + offer.most_words * seconds_per_word
        if seconds > most_seconds:
            return by_states(most_seconds)
        with suppress(TooSlow, MemoryError):
            return by_states(_SHARE_FOR_STATES * seconds)
        with suppress(MemoryError):  # a table of insertions may not fit, and the states may
            self.words = solve("listing these words", [offer.plan], _INSTEAD, is_last=False)
            return None
        return by_states(most_seconds)
