"""Choose a route by evidence: try them all on smaller words, and see how their work grows.

Seeded draws depend on this choice. So it reads no clock and no estimate, and must never change.
"""

from collections.abc import Sequence
from contextlib import suppress
from math import log

from ..._runtime.progress import timed
from ..content import largest_des, shape_of
from ..counting.layers import layers_of
from .budget import LayerBudget, TooSlow
from .problems import Problem
from .routes import Route

_FIRST_SCALE = 3
#: Less work than this tells nothing, as the patterns may hardly fit yet.
_LEAST_TELLING_WORK = 300
#: A route is given up when it needs so many times the work of the best, now or as foreseen.
_FAR_BEHIND_NOW, _FAR_BEHIND_LATER = 20, 6
#: The most steps of the scale by which growth is continued.
_HORIZON = 8
#: The trials end when they have cost this share of the work that is foreseen, or this much.
_SHARE_FOR_TRIALS, _MOST_WORK = 1 / 12, 300_000


def _scaled_down(problem: Problem, scale: int) -> Problem:
    """Keep so many letters, evenly spread, and at most so many copies of each."""
    copies = [n for n in problem.content if n]
    letters = min(scale, len(copies))
    places = [(2 * i + 1) * len(copies) // (2 * letters) for i in range(letters)]
    content = tuple(min(copies[place], scale) for place in places)
    conditions = dict(problem.conditions)
    if "des" in conditions:  # it stays as far from the nearer end, but does not pass the middle
        des, top = conditions["des"], largest_des(shape_of(problem.content))
        new_top = largest_des(shape_of(content))
        distance = max(0, min(des, top - des, new_top // 2))
        conditions["des"] = distance if 2 * des <= top else new_top - distance
    return problem._replace(content=content, conditions=conditions)


def _work_of(route: Route, problem: Problem, is_for_a_table: bool, most_work: float) -> int | None:
    graph = route.graph(problem, is_for_a_table)
    with suppress(TooSlow):
        budget = LayerBudget(graph, 0, most_work=most_work)
        edges = sum(len(layer.sources) for layer in layers_of(graph, budget))
        return 1 + graph.work(edges)
    return None


def _foreseen(works: list[int], steps: int) -> float:
    """Continue the last growth as if it were exponential."""
    growth = max(1, works[-1] / works[-2]) if len(works) > 1 else 1
    return works[-1] * growth ** min(steps, _HORIZON)


def _least_foreseen(works: list[int], scale: int, full_scale: int) -> float:
    """Continue it as if it were polynomial."""
    degree = log(max(1, works[-1] / works[-2])) / log(scale / (scale - 1))
    return works[-1] * (full_scale / scale) ** min(degree, 30)


def most_promising(problem: Problem, routes: Sequence[Route], is_for_a_table: bool) -> Route:
    if len(routes) == 1:
        return routes[0]
    full_scale = max(len(problem.content) - problem.content.count(0), *problem.content)
    works: dict[Route, list[int]] = {route: [] for route in routes}
    spent = 0
    with timed("trying some routes on shorter words", is_last=False):
        for scale in range(_FIRST_SCALE, full_scale):
            smaller, least = _scaled_down(problem, scale), float(_MOST_WORK)
            finished = {}
            for route, earlier in works.items():
                most_work = min(_MOST_WORK, _FAR_BEHIND_NOW * max(least, _LEAST_TELLING_WORK))
                work = _work_of(route, smaller, is_for_a_table, most_work)
                spent += work or int(most_work)
                if work is not None:
                    finished[route], least = [*earlier, work], min(least, work)
            if not finished:
                break
            foreseen = {r: _foreseen(found, full_scale - scale) for r, found in finished.items()}
            ranked = sorted(finished, key=foreseen.__getitem__)
            works = {route: finished[route] for route in ranked}
            if scale == _FIRST_SCALE or least < _LEAST_TELLING_WORK:
                continue
            bound = _FAR_BEHIND_LATER * foreseen[ranked[0]]
            works = {route: found for route, found in works.items() if foreseen[route] <= bound}
            needed = _least_foreseen(works[ranked[0]], scale, full_scale)
            if len(works) == 1 or spent > min(_MOST_WORK, _SHARE_FOR_TRIALS * needed):
                break
    return next(iter(works))
