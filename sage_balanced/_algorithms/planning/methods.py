"""The choice of a *method*: one of known cost, or states. It serves sizes and distributions."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import TypeVar

from ..._runtime.plans import Plan, is_practical, seconds_of, solve, why_impractical
from .budget import TooSlow
from .equal_neighbours import formula_plan
from .gaps import gaps_plan
from .problems import Counts, Problem, fewer
from .routes import PLAIN_ROUTE, Route, routes_of
from .running_sums import running_sums_plan
from .theorems import theorem_plan
from .trials import most_promising

T = TypeVar("T")

# A family that is done so soon is not worth a trial of the routes.
_HEAD_START_SECONDS = 0.002


def _known_costs(problem: Problem, may_use_theorems: bool) -> dict[str, Plan]:
    plans = {
        "counting by a formula": formula_plan(problem),
        "counting by a theorem": theorem_plan(problem) if may_use_theorems else None,
        "counting by gaps": gaps_plan(problem),
        "counting by running sums": running_sums_plan(problem),
    }
    return {what: plan for what, plan in plans.items() if plan is not None}


@lru_cache(8)  # one question can ask several times, with ever more time
def _winner(problem: Problem) -> Route:
    return most_promising(problem, routes_of(problem), is_for_a_table=False)


def best_route(problem: Problem) -> Route:
    """A user's rule has only the plain route, and so is not kept in the cache."""
    return _winner(problem) if len(routes_of(problem)) > 1 else PLAIN_ROUTE


def by_the_best_method(
    problem: Problem,
    from_the_left: Callable[[float], T],
    finish: Callable[[Counts], T],
    most_seconds: float = math.inf,
    *,
    may_use_theorems: bool = False,
) -> T:
    """Answer within so many seconds, or raise ``TooSlow``.

    So does ``from_the_left``, which takes the plain route. For every other method and route,
    ``finish`` makes the answer from the counts.
    """
    problem = problem.without_idle_restrictions()
    plans = _known_costs(problem, may_use_theorems)
    in_time = [what for what in plans if seconds_of(plans[what]) <= most_seconds]
    if practical := [what for what in in_time if is_practical(plans[what])]:
        what = min(practical, key=lambda what: seconds_of(plans[what]))
        with suppress(TooSlow, MemoryError):  # with few different letters, this is quicker
            return from_the_left(seconds_of(plans[what]) / 2)
        return finish(solve(what, [plans[what]], fewer(problem.statistics)))

    refusal = None
    if len(routes_of(problem)) > 1:
        with suppress(TooSlow, MemoryError):
            return from_the_left(_HEAD_START_SECONDS)
        try:
            if (route := best_route(problem)) != PLAIN_ROUTE:
                return finish(route.counts(problem, most_seconds))
        except MemoryError as error:  # the plain route may be slower, and yet need less memory
            refusal = str(error)

    try:
        return from_the_left(most_seconds)
    except MemoryError as error:
        # The cause to report is that of the method, or else the route, that was nearest an answer.
        if plans:
            what = min(plans, key=lambda what: seconds_of(plans[what]))
            if is_practical(plans[what]):
                raise TooSlow from None
            refusal = why_impractical(what, plans[what], fewer(problem.statistics))
        if refusal is None:
            raise
        raise type(error)(refusal) from None
