"""How to draw from a family: by rejection, from a table from the left, or from one of insertions.

A seeded draw must be the same on every machine and in every release. So the choice depends on the
family alone, and not on times, estimates or earlier calls. Never change it, nor these numbers.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, islice
from random import Random

from ..._runtime.messages import counted
from ..._runtime.progress import still_working, timed
from ..content import Letters
from ..counting.layers import shows_more_states
from ..planning.problems import is_up_down
from ..planning.routes import PLAIN_ROUTE, routes_of
from ..planning.transfer import paths_of
from ..planning.trials import most_promising
from ..ranking.avoiding import PathTable
from .base import Selection
from .family_ranking import FamilyRanking

Draw = Callable[[Random], Letters]

_TRIES_ALWAYS_WORTH_IT, _MOST_TRIES_FOR_SHORT_PATTERNS = 100, 10**6
_MOST_STATES_OF_A_SMALL_TABLE = 10**5
#: A family is common if it is known to have one in so many of its base's words.
_MOST_TRIES = 10**5
#: Or else if it has one of a sample, which is smaller if insertion may do as well, or if the base
#: is slow to draw from.
_SAMPLE, _SAMPLE_BESIDE_INSERTION, _SAMPLE_OF_A_SUBSET = 30_000, 10_000, 1000
_FIRST_SAMPLE = 200
# Two shortcuts, which change no choice. The first saves counting a vast family: if it had under
# 1% of the words, it would have so many of the first sample with a chance below 10^-37.
_VAST, _SURELY_OVER_ONE_PERCENT = 10**200, 40
_LETTERS_WORTH_A_GLANCE = 20


def _tries(family: Selection, base: Selection, rng: Random) -> Iterator[Letters | None]:
    """Draw from the base for ever, and yield ``None`` for a word that is not in the family."""
    for tried in count(1):
        word = base.draw(rng)
        yield word if family.objection(word) is None else None
        still_working(partial(counted, tried, "random word"))


def _by_rejection(family: Selection, base: Selection, rng: Random) -> Letters:
    with timed("drawing a word", is_last=False):
        return next(filter(None, _tries(family, base, rng)))


def _has_some_of_a_sample(family: Selection, base: Selection, sample: int, some: int = 1) -> bool:
    """The generator is private, so the user's stream is left alone."""
    with timed("seeing whether the family is common", is_last=False):
        members = filter(None, islice(_tries(family, base, Random(0)), sample))
        return len(list(islice(members, some))) == some


def _is_common_with_short_patterns(family: Selection, base: Selection) -> bool:
    """If each factor has one or two symbols, rejection goes even before a small table."""
    problem = family.problem
    if not problem.restrictions or "maj" in problem.conditions:
        return False
    if not all(map(is_up_down, problem.restrictions)):
        return False
    if max(map(len, problem.forbidden_factors)) > 2:
        return False
    is_vast = not problem.conditions and base.rough_size() > _VAST
    if is_vast and _has_some_of_a_sample(family, base, _FIRST_SAMPLE, _SURELY_OVER_ONE_PERCENT):
        return True
    # A table would have at least this many states.
    states = math.prod(copies ** min(letters, 20) for copies, letters in family.shape)
    most_tries = max(_TRIES_ALWAYS_WORTH_IT, min(_MOST_TRIES_FOR_SHORT_PATTERNS, states))
    return family.size != 1 and base.size <= most_tries * family.size


def _small_table(family: Selection, ranking: FamilyRanking) -> PathTable | None:
    most = _MOST_STATES_OF_A_SMALL_TABLE
    has_plain_states = all(map(is_up_down, family.restrictions))
    if has_plain_states and len(family.content) >= _LETTERS_WORTH_A_GLANCE:
        with timed("finding the states", is_last=False):
            if shows_more_states(family.problem.prefix_graph(), most):
                return None
    return ranking.small_table(most)


def _is_common(family: Selection, base: Selection) -> bool:
    problem = family.problem
    if problem.needs_only_runs and not problem.patterns:  # it can be counted in polynomial time
        is_obvious = _has_some_of_a_sample(family, base, _FIRST_SAMPLE)
        return is_obvious or base.size <= _MOST_TRIES * family.size
    sample = _SAMPLE_BESIDE_INSERTION if problem.needs_only_runs else _SAMPLE
    return _has_some_of_a_sample(family, base, _SAMPLE_OF_A_SUBSET if base.conditions else sample)


def _from_a_large_table(family: Selection, ranking: FamilyRanking) -> Draw | None:
    if not family.size_up_to(1):
        return None
    problem, routes = family.problem, routes_of(family.problem)
    route = most_promising(problem, routes, is_for_a_table=True)
    if route == PLAIN_ROUTE:
        return ranking.random
    graph = route.graph(problem, is_for_a_table=True)
    table = PathTable(graph, paths_of(graph, math.inf))
    return lambda rng: route.original(table.random(rng), problem)


def way_to_draw(family: Selection, base: Selection, ranking: FamilyRanking) -> Draw | None:
    """Return a function that draws exactly uniformly, or ``None`` if there is no word."""
    if not base.size_up_to(1):
        return None
    if _is_common_with_short_patterns(family, base):
        return partial(_by_rejection, family, base)
    if (table := _small_table(family, ranking)) is not None:
        return table.random if table.count() else None
    if _is_common(family, base):
        return partial(_by_rejection, family, base)
    try:
        with timed("too rare for trial and error, so making a table", is_last=False):
            return _from_a_large_table(family, ranking)
    except MemoryError as error:
        raise MemoryError(
            "this family is too rare to be drawn from by trying random words, so it needs a "
            f"table, but {error}"
        ) from None
