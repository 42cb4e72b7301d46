"""Choose a route by evidence: try them all on smaller words, and see how their work grows.

Seeded draws depend on this choice. So it reads no clock, and nothing that differs between machines.
"""

from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import compress, count, groupby
from math import inf, log, log2, sqrt

from ..._runtime.progress import timed
from ..content import largest_des, largest_maj, shape_of
from ..costs.rates import CALL
from ..costs.sizes import log2_of_count
from ..methods import Method, Offer, Question, TooSlow
from ..problems import Problem
from ..statistics.classical import those_that_fit
from ..statistics.given_descents import GivenDescents
from .budget import LayerBudget, within
from .layers import layers_of
from .routes import PLAIN_ROUTE, Graph, Route, routes_of

#: On a rung, a route may do so many times the work of the best so far, and this much more.
_FAR_BEHIND_NOW, _SLACK = 3, 6000
#: From this rung on, a route is also given up if it is foreseen to need so many times the work.
_FIRST_TELLING_RUNG, _FAR_BEHIND_LATER = 2, 8
#: The most rungs for which growth is continued.
_HORIZON = 8
#: The trials may cost this share of the work that is foreseen, within these bounds.
_SHARE_FOR_TRIALS, _LEAST_WORK, _MOST_WORK = 1 / 8, 30_000, 500_000
#: Given descents keep stretches of this length. A set of so few words needs no trials.
_SHORTEST_STRETCH, _FEWEST_WORDS = 2, 10**4


class _Ladder:
    """Each rung has one more letter, and one more copy of each, until they are all there."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._copies = problem, [n for n in problem.content if n]
        # The patterns must fit from the first rung on, or that would be no evidence.
        sizes = [pattern.size for pattern in those_that_fit(problem.patterns, problem.content)]
        self._first_letters = max([3, *(size.letters for size in sizes)])
        self._first_copies = max([2, *(size.copies for size in sizes)])
        #: The number of the rung that is the problem itself.
        self.top = max(
            0, len(self._copies) - self._first_letters, max(self._copies) - self._first_copies
        )

    def scale(self, rung: int) -> int:
        return self._first_letters + rung

    def _descents_for(self, length: int, given: GivenDescents) -> GivenDescents:
        """Shorten the stretches of ascents and of descents in proportion, and cut off the end."""
        symbols = (i in given.positions for i in range(1, given.length))
        stretches = [(falls, len(list(same))) for falls, same in groupby(symbols)]
        for total in count(length - 1):
            kept = []
            for falls, size in stretches:
                kept += [falls] * max(min(size, _SHORTEST_STRETCH), size * total // given.length)
            if len(kept) >= length - 1:
                break
        return GivenDescents(frozenset(compress(range(1, length), kept)), length)

    def problem_at(self, rung: int) -> Problem:
        """The letters that are kept are evenly spread."""
        problem, copies = self._problem, self._copies
        letters = min(self._first_letters + rung, len(copies))
        places = [(2 * i + 1) * len(copies) // (2 * letters) for i in range(letters)]
        content = tuple(min(copies[place], self._first_copies + rung) for place in places)
        conditions = {}
        for name, value in problem.conditions.items():
            # It stays as far from the nearer end, but not past the middle.
            largest = {"des": largest_des, "maj": largest_maj}[name]
            top, new_top = largest(problem.shape), largest(shape_of(content))
            distance = max(0, min(value, top - value, new_top // 2))
            conditions[name] = distance if 2 * value <= top else new_top - distance
        restrictions = tuple(
            self._descents_for(sum(content), each) if isinstance(each, GivenDescents) else each
            for each in problem.restrictions
        )
        return Problem(content, conditions, restrictions, problem.statistics)

    def growth(self, works: list[int]) -> float:
        """The stretches of given descents grow in turns, so there the last two rungs count."""
        rungs = min(1 if self._problem.given_descents is None else 2, len(works) - 1)
        return max(1, (works[-1] / works[-1 - rungs]) ** (1 / rungs)) if rungs else 1

    def foreseen(self, works: list[int]) -> float:
        """Continue the last growth of the work on each rung, as if it were exponential."""
        return works[-1] * self.growth(works) ** min(self.top + 1 - len(works), _HORIZON)

    def worth_spending(self, works: list[int]) -> float:
        """Go by the mean of an exponential growth and a polynomial one."""
        scale = self.scale(len(works) - 1)
        degree = log(self.growth(works)) / log(scale / (scale - 1))
        as_polynomial = works[-1] * (self.scale(self.top) / scale) ** min(degree, 30)
        share = _SHARE_FOR_TRIALS * sqrt(as_polynomial * self.foreseen(works))
        return min(max(share, _LEAST_WORK), _MOST_WORK)


class _Race:
    def __init__(
        self, problem: Problem, routes: Sequence[Route], is_for_a_table: bool, most_work: float
    ) -> None:
        self.ladder, self._is_for_a_table = _Ladder(problem), is_for_a_table
        #: The work on each rung so far, for the routes that are still in the race, the best first.
        self.works: dict[Route, list[int]] = {route: [] for route in routes}
        self._spent, self._most_work = 0, most_work

    def _work_of(self, route: Route, problem: Problem, most_work: int) -> int | None:
        graph = route.graph(problem, self._is_for_a_table)
        try:
            layers = layers_of(graph, LayerBudget(graph, 0, within(most_work * CALL)))
            work = 1 + graph.work(sum(len(layer.sources) for layer in layers))
        except TooSlow:
            self._spent += most_work
            return None
        self._spent += work
        return work

    def climb(self, rung: int) -> bool:
        """Try each route on this rung, and return whether the next is worth trying."""
        ladder, finished = self.ladder, {}
        smaller, most_work = ladder.problem_at(rung), _MOST_WORK if rung else _LEAST_WORK
        for route, earlier in self.works.items():
            if (work := self._work_of(route, smaller, most_work)) is not None:
                finished[route] = [*earlier, work]
                most_work = min(most_work, _FAR_BEHIND_NOW * work + _SLACK)
        if not finished:
            return False
        ranked = sorted(finished, key=lambda route: ladder.foreseen(finished[route]))
        best = finished[ranked[0]]
        bound = _FAR_BEHIND_LATER * ladder.foreseen(best) if rung >= _FIRST_TELLING_RUNG else inf
        self.works = {
            route: finished[route]
            for route in ranked
            if finished[route][-1] <= 2 * best[-1] or ladder.foreseen(finished[route]) <= bound
        }
        next_rung = sum(works[-1] * ladder.growth(works) for works in self.works.values())
        allowed = min(self._most_work, ladder.worth_spending(self.works[self.leader()]))
        return len(self.works) > 1 and self._spent + next_rung <= allowed

    def leader(self) -> Route:
        best = next(iter(self.works))
        if len(self.works[best]) > _FIRST_TELLING_RUNG:
            return best
        # Insertion starts well even where it grows wildly, so a rung or two prove little for it.
        return next((route for route in self.works if route.kind is Graph.FROM_THE_LEFT), best)


@lru_cache(8)  # one question can ask several times
def _winner(problem: Problem, is_for_a_table: bool, most_work: float) -> Route:
    race = _Race(problem, routes_of(problem), is_for_a_table, most_work)
    with timed("trying some routes on shorter words", is_last=False):
        for rung in range(race.ladder.top):
            if not race.climb(rung):
                break
    return race.leader()


def best_route(problem: Problem, most_seconds: float = inf, is_for_a_table: bool = False) -> Route:
    """The trials take a part of the route's seconds. With no evidence, it is the plain one."""
    is_small = log2_of_count(problem.shape) <= log2(_FEWEST_WORDS)
    if is_small or len(routes_of(problem)) == 1:
        return PLAIN_ROUTE
    return _winner(problem, is_for_a_table, min(_MOST_WORK, most_seconds / 4 / CALL))


def _offer(question: Question, most_seconds: float) -> Offer | None:
    """With no classical pattern, the gaps and the running sums do what insertion would."""
    problem = question.problem
    if not problem.patterns or (route := best_route(problem, most_seconds)) == PLAIN_ROUTE:
        return None
    return Offer(partial(route.counts, problem, most_seconds))


#: Any route but the plain one, which is ``TRANSFER``. That may be slower, yet need less memory.
BEST_ROUTE = Method(_offer, uses_a_theorem=False)
