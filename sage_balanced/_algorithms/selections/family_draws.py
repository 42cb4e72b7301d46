"""How to draw from a family: by rejection, from a table from the left, or from one of insertions.

A seeded draw must be the same on every machine and in every release. So the choice depends on the
family alone, and not on times, estimates or earlier calls. Never change it, nor these numbers.
"""

import math
from itertools import islice
from random import Random

from ..._runtime.progress import timed
from ..content import Letters
from ..counting.glance import shows_more_states
from ..planning.budget import most_states_held
from ..planning.problems import Problem, is_up_down
from ..planning.routes import PLAIN_ROUTE, Graph, Route, distinct
from ..planning.trials import most_promising
from ..ranking.avoiding import PathTable
from ..statistics.definitions import FIX
from ..statistics.symmetries import AS_GIVEN, DIRECTIONS, HALF_TURN
from .base import Selection
from .family_ranking import FamilyRanking
from .named_draws import Draw, has_quick_runs, quicker_than_a_table, tries

_TRIES_ALWAYS_WORTH_IT, _MOST_TRIES_FOR_SHORT_PATTERNS = 100, 10**6
_MOST_STATES_OF_A_SMALL_TABLE = 10**5
#: A family is *common* if it is worth drawing words of its base until one belongs. One that can be
#: counted quickly is common if it has at least one in this many of its base's words.
_MOST_TRIES = 10**5
#: Any other is common if it has a word of a fixed random sample from its base. These are the sizes
#: of that sample: the usual one, that where a table of insertions might serve in its place, and
#: that for a subset, whose words are slow to draw.
_SAMPLE, _SAMPLE_BESIDE_INSERTION, _SAMPLE_OF_A_SUBSET = 30_000, 10_000, 1000
_FIRST_SAMPLE, _FIRST_SAMPLE_FOR_DERANGEMENTS = 200, 1000
_MOST_PATTERN_LETTERS = 5000
# Two shortcuts, which change no choice. The first saves counting a vast family: if it had under
# 1% of the words, it would have so many of the first sample with a chance below 10^-37.
_VAST, _SURELY_OVER_ONE_PERCENT = 10**200, 40
_LETTERS_WORTH_A_GLANCE, _STRIDE_OF_A_GLANCE = 20, 7


def _label(what: str, quicker: str | None) -> str:
    return what if quicker is None else f'{what} (algorithm="{quicker}" is quicker)'


def _by_rejection(family: Selection, base: Selection) -> Draw:
    label = _label("drawing a word", "runs" if has_quick_runs(family.problem) else None)

    def draw(rng: Random) -> Letters:
        with timed(label, is_last=False):
            return next(filter(None, tries(family, base, rng)))

    return draw


def _has_some_of_a_sample(family: Selection, base: Selection, sample: int, some: int = 1) -> bool:
    """The generator is private, so the user's stream is left alone."""
    with timed("seeing whether the family is common", is_last=False):
        members = filter(None, islice(tries(family, base, Random(0)), sample))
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


def _is_common_without_fixed_points(family: Selection, base: Selection) -> bool:
    """Such a family has a state for each content of a prefix, so rejection goes before a table."""
    may_try = FIX in family.restrictions and not family.problem.has_users_rules
    return may_try and _has_some_of_a_sample(family, base, _FIRST_SAMPLE_FOR_DERANGEMENTS)


def _small_table(family: Selection, ranking: FamilyRanking) -> PathTable | None:
    """Where hashes can prove that there are too many states, the states need not be held."""
    most, make_graph = _MOST_STATES_OF_A_SMALL_TABLE, family.problem.prefix_graph
    if len(family.content) >= _LETTERS_WORTH_A_GLANCE and not family.problem.patterns:
        graph = make_graph()
        followed = max(10, 10 * most // (graph.length * len(graph.content)))
        if shows_more_states(graph, most, followed, _STRIDE_OF_A_GLANCE):
            return None
    try:
        return ranking.small_table(most)
    except MemoryError as error:
        refusal = MemoryError(str(error))  # without the frames, which hold much memory
    graph = make_graph()
    if shows_more_states(graph, most, most_states_held(graph), stride=1):
        return None
    raise refusal


def _is_common(family: Selection, base: Selection) -> bool:
    problem = family.problem
    if problem.needs_only_runs and not problem.patterns:  # it can be counted in polynomial time
        is_obvious = _has_some_of_a_sample(family, base, _FIRST_SAMPLE)
        return is_obvious or base.size <= _MOST_TRIES * family.size
    sample = _SAMPLE_BESIDE_INSERTION if problem.needs_only_runs else _SAMPLE
    return _has_some_of_a_sample(family, base, _SAMPLE_OF_A_SUBSET if base.conditions else sample)


def routes_for_a_draw(problem: Problem) -> list[Route]:
    """This list is apart from that for counting, which may grow."""
    pattern_letters = sum(len(pattern.letters) for pattern in problem.patterns)
    if "maj" in problem.conditions or pattern_letters > _MOST_PATTERN_LETTERS:
        return [PLAIN_ROUTE]
    if not all(map(is_up_down, problem.other_restrictions)):
        return [PLAIN_ROUTE]
    routes = [PLAIN_ROUTE, Route(Graph.FROM_THE_LEFT, HALF_TURN)]
    if problem.needs_only_runs:
        directions = DIRECTIONS if max(problem.content) > 1 else (AS_GIVEN, HALF_TURN)
        routes += [Route(Graph.INSERTION, each) for each in directions]
    return distinct(routes, problem)


def _from_a_large_table(family: Selection, ranking: FamilyRanking) -> Draw | None:
    if family.is_empty():
        return None
    problem = family.problem
    route = most_promising(problem, routes_for_a_draw(problem), is_for_a_table=True)
    if route == PLAIN_ROUTE:
        return ranking.random
    table = route.table(problem)
    return lambda rng: route.original(table.random(rng), problem)


def _by_states_or_rejection(
    family: Selection, base: Selection, ranking: FamilyRanking, quicker: str | None
) -> Draw | None:
    with timed(_label("finding the states", quicker), is_last=False):
        if (table := _small_table(family, ranking)) is not None:
            return table.random if table.count() else None
    if _is_common(family, base):
        return _by_rejection(family, base)
    try:
        what = "too rare for trial and error, so making a table"
        with timed(_label(what, quicker), is_last=False):
            return _from_a_large_table(family, ranking)
    except MemoryError as error:
        raise MemoryError(
            "this family is too rare to be drawn from by trying random words, so it needs a "
            f"table, but {error}"
        ) from None


def default_draw(family: Selection, base: Selection, ranking: FamilyRanking) -> Draw | None:
    """Return a function that draws exactly uniformly, or ``None`` if there is no word."""
    if not base.size_up_to(1):
        return None
    if _is_common_with_short_patterns(family, base) or _is_common_without_fixed_points(
        family, base
    ):
        return _by_rejection(family, base)
    quicker = quicker_than_a_table(family, base)
    try:
        return _by_states_or_rejection(family, base, ranking, quicker)
    except MemoryError as error:
        if quicker is None:
            raise
        raise MemoryError(
            f'Use random_element(algorithm="{quicker}"). By default, {error}'
        ) from None
