"""The permutations with one descent set, which running sums rank and draw."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import chain, pairwise

from ..._runtime.plans import Plan, fits, solve
from ..content import sorted_word
from ..costs.rates import CALL
from ..formulas.descent_ranks import ranking_plans
from ..problems import Problem
from ..ranking.lexicographic import Ranking, SortedWords
from ..states import inverse_problems as inverses
from ..statistics.given_descents import GivenDescents
from ..statistics.restrictions import Restriction, can_be_broken
from .base import Language
from .draws import Draw
from .families import Avoiding, SortedSubset
from .whole import Subset


def _is_a_descent_class(problem: Problem) -> bool:
    """Its words share their up-down word, so its other rules keep all of them or none."""
    is_of_permutations = problem.given_descents is not None and inverses.applies_to(problem)
    return is_of_permutations and not problem.patterns


class DescentClass(Avoiding):
    @cached_property
    def _descents(self) -> GivenDescents:
        assert self.problem.given_descents is not None
        return self.problem.given_descents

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

    def is_empty(self) -> bool:
        return not self._has_words

    def _new_draw(self, algorithm: str | None) -> Draw | None:
        if algorithm == "runs":
            return super()._new_draw(algorithm)
        return (lambda rng: self._table().random(rng)) if self._has_words else None

    def drawing_seconds(self) -> tuple[float, float]:
        length = sum(self.content)
        return length**2 * CALL / 4, 5 * length * CALL


def language_of(
    base: Language,
    restrictions: Sequence[Restriction],
    require_same_rules: Callable[[], None] | None,
) -> Language:
    """Return the words of the base that avoid these too, in lexicographic order."""
    if not any(can_be_broken(each, base.content) for each in restrictions):
        return SortedSubset(base, restrictions) if isinstance(base, Subset) else base
    problem = base.problem._replace(restrictions=(*base.restrictions, *restrictions)).simplified()
    kind = DescentClass if _is_a_descent_class(problem) else Avoiding
    return kind(base, restrictions, require_same_rules)
