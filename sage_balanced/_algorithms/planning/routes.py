"""The routes to a family of classical patterns: two graphs of states, in several directions."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from ..content import Letters
from ..counting.insertion import InsertionGraph
from ..counting.insertion_runs import RunReader
from ..counting.states import StateGraph
from ..statistics.classical import those_that_fit
from ..statistics.definitions import Statistic
from ..statistics.symmetries import AS_GIVEN, DIRECTIONS, HALF_TURN, TURNED, Direction
from .problems import Counts, Problem, is_up_down
from .transfer import counts_along, counts_by_transfer, guide_of, size_of, table_of

# With more letters than this in its patterns, merely to set up every route would take long.
_MOST_PATTERN_LETTERS = 5000


class Route(NamedTuple):
    inserts: bool
    direction: Direction

    def image(self, problem: Problem) -> Problem:
        """The condition on des is left as it is, though it may now be one on asc."""
        turn = self.direction
        if turn == AS_GIVEN:
            return problem
        patterns = map(turn.of_pattern, problem.patterns)
        return Problem(
            turn.of_content(problem.content),
            problem.conditions,
            (*map(turn.of_statistic, problem.other_restrictions), *patterns),
            tuple(map(turn.of_statistic, problem.statistics)),
        )

    def _insertion_graph(self, problem: Problem, is_for_a_table: bool) -> InsertionGraph:
        """A table needs states that remember des. To count, it is quicker to carry des along."""
        des, required = problem.conditions.get("des"), None
        if not is_for_a_table:
            problem = problem._replace(statistics=problem.statistics_with_des)
        elif des is not None:
            required = self.direction.of_factor("D"), des
        image = self.image(problem)
        reader = RunReader([s.factors for s in image.statistics], image.forbidden_factors, required)
        patterns = those_that_fit(image.patterns, image.content)
        # A gap makes an ascent and a descent, unless it is at an end or the next copy may fill it.
        most_gaps = sum(image.content) if des is None else des + 2
        return InsertionGraph(image.content, patterns, reader, image.statistics, most_gaps)

    def graph(self, problem: Problem, is_for_a_table: bool) -> StateGraph:
        """Return the states that this route must find, before it does anything else."""
        if self.inserts:
            return self._insertion_graph(problem, is_for_a_table)
        return self.image(problem).prefix_graph()

    def original(self, word: Letters, problem: Problem) -> Letters:
        return self.direction.of_word(word, len(problem.content))

    def counts(self, problem: Problem, most_seconds: float = math.inf) -> Counts:
        """It may raise ``TooSlow``."""
        if not problem.statistics and not (self.inserts and problem.conditions):
            size = size_of(self.graph(problem, is_for_a_table=False), most_seconds)
            return {(): size} if size else {}
        if self.inserts:
            counts = counts_along(self.graph(problem, is_for_a_table=False), most_seconds)
            return problem.with_the_right_des(counts)
        image = self.image(problem)
        guide = guide_of(table_of(image.prefix_graph(), most_seconds))
        rules = [statistic.rule for statistic in image.statistics]
        return counts_by_transfer(image.content, rules, guide, most_seconds)


#: The transfer method on the problem as it was given, which can count anything.
PLAIN_ROUTE = Route(False, AS_GIVEN)


def _can_be_turned(problem: Problem) -> bool:
    return (
        "maj" not in problem.conditions
        and all(map(is_up_down, problem.other_restrictions))
        and all(
            is_up_down(each) or (isinstance(each, Statistic) and each in TURNED)
            for each in problem.statistics
        )
        and sum(len(pattern.letters) for pattern in problem.patterns) <= _MOST_PATTERN_LETTERS
    )


def _candidates(problem: Problem) -> Iterator[Route]:
    """From the left, to turn the letters upside down only renames the states."""
    yield Route(False, HALF_TURN)
    if problem.needs_only_runs:
        # And for insertion, so does reversing a permutation.
        for direction in DIRECTIONS if max(problem.content) > 1 else (AS_GIVEN, HALF_TURN):
            yield Route(True, direction)


def routes_of(problem: Problem) -> list[Route]:
    """List those that apply, with the plain one first. Of two that do the same, one is left out."""
    if not _can_be_turned(problem):
        return [PLAIN_ROUTE]
    distinct: dict[object, Route] = {}
    for route in (PLAIN_ROUTE, *_candidates(problem)):
        image = route.image(problem._replace(statistics=problem.statistics_with_des))
        counted = image.statistics if route.inserts else ()  # from the left, they come later
        key = route.inserts, image.content, frozenset(image.restrictions), frozenset(counted)
        distinct.setdefault(key, route)
    return list(distinct.values())
