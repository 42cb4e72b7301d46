"""A small family can have very many states from the left. It is then listed otherwise, and sorted.

Its words come from filtering a small subset, or from a table of insertions.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from ..._runtime.plans import Plan, fits, plan, seconds_of
from ..._runtime.progress import early_stages, tracked
from ..content import Letters
from ..costs.rates import CALL
from ..methods import TooSlow
from ..problems import Problem
from ..ranking.lexicographic import SortedWords
from ..ranking.subset_plans import ranking_plans
from ..states.routes import Graph, Route, routes_of
from ..states.trials import best_route
from ..statistics.restrictions import objection
from .base import Language
from .whole import Subset

_MOST_WORDS = 10**6
#: A family or a subset that is small enough is hardly ever slower than this to count.
_LONGEST_COUNT_SECONDS, _LONGEST_SUBSET_SECONDS = 2, 0.5

#: What yields the words in any order, and a bound on their number.
_Stream = tuple[Callable[[], Iterator[Letters]], int]


def _filtered(problem: Problem, subset: Subset) -> Iterator[Letters]:
    for _, word in zip(tracked(range(subset.size)), subset.ranking().words_from(0)):
        if objection(problem.restrictions, word, problem.content) is None:
            yield word


def _inserted(problem: Problem, route: Route, size: int) -> Iterator[Letters]:
    for _, word in zip(tracked(range(size)), route.table(problem).words_from(0)):
        yield route.original(word, problem)


def _by_filtering(problem: Problem, subset: Language) -> _Stream | None:
    if not isinstance(subset, Subset):
        return None
    tables = filter(fits, ranking_plans(subset.content, subset.part))
    if not any(seconds_of(each) <= _LONGEST_SUBSET_SECONDS for each in tables):
        return None
    return partial(_filtered, problem, subset), subset.size


def _by_insertion(family: Language, most_seconds: float) -> _Stream | None:
    if (route := best_route(family.problem)).kind is not Graph.FROM_THE_LEFT:
        with suppress(TooSlow, MemoryError):
            size = family.size_within(min(most_seconds, _LONGEST_COUNT_SECONDS))
            return partial(_inserted, family.problem, route, size), size
    return None


def may_be_listed(problem: Problem) -> bool:
    """Otherwise its states are few if its words are."""
    return bool(problem.restrictions and (problem.conditions or problem.patterns))


def listing_plan(
    family: Language, unrestricted: Language, may_count: bool, most_seconds: float
) -> tuple[Plan, int] | None:
    """Plan the ``SortedWords``. To list by insertion, the family must first be counted."""
    problem, length = family.problem, sum(family.content)
    with early_stages():
        streams = [_by_filtering(problem, unrestricted)]
        if may_count and problem.patterns:
            streams.append(_by_insertion(family, most_seconds))
    words, count = min(filter(None, streams), key=lambda stream: stream[1], default=(None, 0))
    if words is None or count > _MOST_WORDS:
        return None
    seconds, size = count * (5 + length / 2) * CALL, count * (100 + 8 * length)
    making = plan(lambda: SortedWords(words()), seconds, size)
    return (making, count) if fits(making) else None


def only_from_the_left(problem: Problem) -> bool:
    """Where insertion can carry the statistics, to list by insertion would gain nothing."""
    return all(route.kind is Graph.FROM_THE_LEFT for route in routes_of(problem))
