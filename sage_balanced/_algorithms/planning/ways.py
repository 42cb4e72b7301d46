"""The four ways to count a family, and the choice among them, for sizes and distributions alike."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import TypeVar

from ..._runtime.plans import Plan, is_practical, seconds_of, solve, why_impractical
from .budget import TooSlow
from .equal_neighbours import formula_plan
from .gaps import gaps_plan
from .problems import Counts, Problem, fewer
from .routes import PLAIN_ROUTE, routes_of
from .trials import most_promising

T = TypeVar("T")

# A family that is done so soon is not worth a trial of the routes.
_HEAD_START_SECONDS = 0.002


def _known_costs(problem: Problem) -> dict[str, Plan]:
    plans = {"counting by a formula": formula_plan(problem), "counting by gaps": gaps_plan(problem)}
    return {what: plan for what, plan in plans.items() if plan is not None}


def by_the_best_way(
    problem: Problem,
    from_the_left: Callable[[float], T],
    finish: Callable[[Counts], T],
    most_seconds: float = math.inf,
) -> T:
    """Use a formula, the gaps, insertion or the states from the left.

    ``from_the_left`` answers within so many seconds, or raises ``TooSlow``. For the other ways,
    ``finish`` makes the answer from the counts. A route that passes ``most_seconds`` raises it too.
    """
    plans = _known_costs(problem)
    if practical := [what for what in plans if is_practical(plans[what])]:
        what = min(practical, key=lambda what: seconds_of(plans[what]))
        with suppress(TooSlow, MemoryError):  # with few different letters, this is quicker
            return from_the_left(seconds_of(plans[what]) / 2)
        return finish(solve(what, [plans[what]], fewer(problem.statistics)))

    if problem.patterns and len(routes := routes_of(problem)) > 1:
        with suppress(TooSlow, MemoryError):
            return from_the_left(_HEAD_START_SECONDS)
        with suppress(MemoryError):  # the plain route may be slower, and yet need less memory
            route = most_promising(problem, routes, is_for_a_table=False)
            if route != PLAIN_ROUTE:
                return finish(route.counts(problem, most_seconds))

    try:
        return from_the_left(most_seconds)
    except MemoryError as error:
        if not plans:
            raise
        # A way that takes polynomial time is the one that was nearest to an answer.
        what = min(plans, key=lambda what: seconds_of(plans[what]))
        raise type(error)(why_impractical(what, plans[what], fewer(problem.statistics))) from None
