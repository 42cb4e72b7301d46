"""Three ways to draw from a family, each exactly uniform, and the choice among them.

*Rejection* draws from a larger set until a word belongs. A *table* of states numbers the words. And
a family with no long run can be drawn from by *runs*; see ``formulas/short_runs.py``.

Neither the size of the table nor the rarity of the family is known at first. So while the table is
being made, a fixed sample of the larger set is tried. The first member in it tells what a draw by
rejection costs, and so how long the table is worth waiting for.

A seed must give the same words on every machine, whatever was asked before. So every time here is
an estimate from the work done, and the choice depends only on two totals: the table's work, and
the tries up to the first member. A table that does not fit in memory is refused, not replaced.
"""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count, islice
from random import Random

from ..._runtime.messages import counted
from ..._runtime.plans import seconds_of, solve
from ..._runtime.progress import still_working, timed
from ..content import Letters
from ..costs.rates import CALL
from ..formulas.equal_neighbours import longest_run, require_only_long_runs
from ..formulas.short_runs import drawing_plan
from ..methods import TooSlow
from ..problems import Problem
from ..states.budget import Timer, seconds_spent, turns, within
from ..states.costs import size_of_states
from ..states.prefixes import graph_from_the_left
from ..states.routes import PLAIN_ROUTE, Graph, Route
from ..states.trials import best_route
from .base import Language

Draw = Callable[[Random], Letters]

#: A table that is made so soon always wins. Failing that, so does a member in so few tries.
_SECONDS_OF_A_SMALL_TABLE, _TRIES_ALWAYS_WORTH_IT = 0.02, 10
#: The sample gets this share of the time that the table gets, and this much before it starts.
_SHARE_FOR_THE_SAMPLE, _HEAD_START_SECONDS = 1 / 3, 0.005
#: A table is worth so many draws by rejection, but that is claimed for no more than these seconds.
_DRAWS_FORESEEN, _LONGEST_GAMBLE_SECONDS = 30, 0.5
#: A table may take this share of the time of a first draw by runs.
_SHARE_OF_RUNS = 1 / 2


def _tries(family: Language, base: Language, rng: Random) -> Iterator[Letters | None]:
    """Draw from the base for ever, and yield ``None`` for a word that is not in the family."""
    for tried in count(1):
        word = base.draw(rng)
        yield word if family.objection(word) is None else None
        still_working(partial(counted, tried, "random word"))


def _seconds_of_tries(family: Language, base: Language) -> tuple[float, float]:
    """Return those for setting up, and for each."""
    setting_up, each = base.drawing_seconds()
    return setting_up, each + sum(family.content) * len(family.restrictions) * CALL / 10


def _until_a_member(family: Language, base: Language, rng: Random) -> Letters:
    with timed("drawing a word", is_last=False):
        return next(filter(None, _tries(family, base, rng)))


def by_rejection(
    family: Language, base: Language, has_a_word: Callable[[float], bool | None], rng: Random
) -> Letters | None:
    """Between ever more tries, ask for as long whether there is a word. ``None`` means not."""
    words, (_, each) = _tries(family, base, rng), _seconds_of_tries(family, base)
    before = rng.getstate()
    with timed("drawing a word", is_last=False):
        for seconds in turns():
            if word := next(filter(None, islice(words, math.ceil(seconds / each))), None):
                return word
            with suppress(MemoryError):
                if has_a_word(seconds) is False:
                    break
    rng.setstate(before)  # as if the family had been known to be empty
    return None


def by_runs(problem: Problem) -> Draw:
    """There must be a word."""
    longest = require_only_long_runs(problem)
    preparing = drawing_plan(problem.content, longest)
    short_runs = solve("drawing by runs", [preparing], "Use fewer letters", is_last=False)

    def draw(rng: Random) -> Letters:
        with timed("drawing by runs", is_last=False):
            return short_runs.random(rng)

    return draw


def _from_a_table(problem: Problem, route: Route, timer: Timer | None = None) -> Draw | None:
    table = route.table(problem, timer)
    return (lambda rng: route.original(table.random(rng), problem)) if table.count() else None


def by_a_table(problem: Problem) -> Draw | None:
    return _from_a_table(problem, best_route(problem, is_for_a_table=True))


class _Race:
    """The sample that is tried while a table is made, for which there are at most so many seconds.

    Its generator is private, so the user's stream is left alone.
    """

    def __init__(self, family: Language, base: Language, most_seconds: float) -> None:
        self._sample, self._tried = _tries(family, base, Random(0)), 0
        self._setting_up, self._each = _seconds_of_tries(family, base)
        self.has_a_member, self.tables_seconds = False, most_seconds
        if self._setting_up <= _HEAD_START_SECONDS:
            self._try_up_to(_TRIES_ALWAYS_WORTH_IT)
        self._try_for(min(_HEAD_START_SECONDS, _SHARE_FOR_THE_SAMPLE * most_seconds))

    def _try_for(self, seconds: float) -> None:
        self._try_up_to((seconds - self._setting_up) / self._each)

    def _try_up_to(self, tries: float) -> None:
        while not self.has_a_member and self._tried + 1 <= tries:
            self._tried += 1
            if next(self._sample) is not None:
                self.has_a_member = True
                self.tables_seconds = min(self.tables_seconds, self._worth_of_a_table())

    def _worth_of_a_table(self) -> float:
        if self._tried <= _TRIES_ALWAYS_WORTH_IT and self._setting_up <= _HEAD_START_SECONDS:
            return 0
        draw = self._tried * self._each
        so_far = (self._setting_up + draw) / _SHARE_FOR_THE_SAMPLE
        return max(so_far, min(_DRAWS_FORESEEN * draw, _LONGEST_GAMBLE_SECONDS))

    def watch(self, least_if_dense: float, seconds: float) -> None:
        """Raise ``TooSlow`` once the table has lost. A member shows that the family is dense."""
        self._try_for(_SHARE_FOR_THE_SAMPLE * min(seconds, self.tables_seconds))
        if max(seconds, least_if_dense * self.has_a_member) > self.tables_seconds:
            raise TooSlow


def _seconds_if_dense(problem: Problem, route: Route) -> float:
    """Estimate a table from the left from below, if it has a state for each content of a prefix."""
    if route.kind is not Graph.FROM_THE_LEFT or problem.patterns or problem.conditions:
        return 0
    graph = graph_from_the_left(problem)
    states = size_of_states(problem.content, graph.bans, graph.forgets_letters)
    return seconds_spent(graph, states.edges)


def _table_unless_it_loses(problem: Problem, race: _Race) -> Draw | None:
    if not race.tables_seconds:
        raise TooSlow
    route = best_route(problem, race.tables_seconds, is_for_a_table=True)
    timer = partial(race.watch, _seconds_if_dense(problem, route))
    timer(0)
    return _from_a_table(problem, route, timer)


def quickest_draw(family: Language, base: Language) -> Draw | None:
    """Return a function that draws, or ``None`` if there is no word. The base has some."""
    problem, runs_seconds = family.problem, math.inf
    if (longest := longest_run(problem)) is not None:
        runs_seconds = seconds_of(drawing_plan(problem.content, longest))
    with timed("choosing how to draw", is_last=False):
        if _seconds_if_dense(problem, PLAIN_ROUTE) <= _SECONDS_OF_A_SMALL_TABLE:
            with suppress(TooSlow):
                return _from_a_table(problem, PLAIN_ROUTE, within(_SECONDS_OF_A_SMALL_TABLE))
        race = _Race(family, base, _SHARE_OF_RUNS * runs_seconds)
        with suppress(TooSlow):
            return _table_unless_it_loses(problem, race)
    return partial(_until_a_member, family, base) if race.has_a_member else by_runs(problem)
