"""The selection of the permutations with one descent set, which running sums rank and draw."""

from collections.abc import Sequence
from functools import cached_property
from itertools import chain, pairwise
from random import Random

from ..._runtime.plans import Plan, fits, solve
from ..content import Letters, sorted_word
from ..planning import inverses
from ..planning.problems import Problem
from ..planning.running_sums import ranking_plans
from ..planning.sources import Source
from ..ranking.lexicographic import Ranking, SortedWords
from ..statistics.restrictions import Restriction
from .base import Selection
from .families import Avoiding


def is_a_descent_class(problem: Problem) -> bool:
    """Its words share their up-down word, so its other rules keep all of them or none."""
    if problem.given_descents is None:
        return False
    essential = problem.without_idle_restrictions()
    return not essential.patterns and inverses.applies_to(essential)


class DescentClass(Avoiding):
    def __init__(
        self, base: Selection, restrictions: Sequence[Restriction], source: Source
    ) -> None:
        super().__init__(base, restrictions, source)
        assert self.problem.given_descents is not None
        self._descents, self._listing = self.problem.given_descents, None

    @cached_property
    def _has_words(self) -> bool:
        """Try the first, in which each stretch of descents reverses a part of the sorted word."""
        letters = sorted_word(self.content)
        cuts = [i for i in range(len(letters) + 1) if i not in self._descents.positions]
        first = chain.from_iterable(letters[start:stop][::-1] for start, stop in pairwise(cuts))
        return self.objection(tuple(first)) is None

    def _plans(self) -> list[Plan]:
        return ranking_plans(self.content, self._descents)

    def _table(self) -> Ranking:
        return solve("ranking these words", self._plans(), "Use fewer letters")

    def ranking(self) -> Ranking:
        """If the table does not fit, a search still finds the first words."""
        if not self._has_words:
            return SortedWords([])
        return self._table() if any(map(fits, self._plans())) else super().ranking()

    def size_up_to(self, limit: int) -> int:
        if limit <= 1 or not self._has_words:
            return min(limit, int(self._has_words))
        if any(map(fits, self._plans())):
            return min(limit, self._table().count())
        return super().size_up_to(limit)

    def can_draw(self) -> bool:
        return self._has_words

    def draw(self, rng: Random) -> Letters:
        return self._table().random(rng)
