"""The *routes* to a family: three graphs of states, in several directions."""

import math
from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple

from ..content import Letters
from ..methods import size_as_counts
from ..problems import Counts, Problem, is_up_down
from ..statistics.classical import those_that_fit
from ..statistics.definitions import Statistic
from ..statistics.descent_set import DESCENT_SET, after_a_half_turn
from ..statistics.given_descents import GivenDescents
from ..statistics.symmetries import AS_GIVEN, DIRECTIONS, HALF_TURN, TURNED, Direction
from . import inverse_problems as inverses
from .budget import Timer, within
from .graph import StateGraph
from .insertion import InsertionGraph
from .insertion_runs import RunReader
from .inverse_insertion import inverse_patterns
from .prefixes import PrefixGraph, graph_from_the_left
from .tables import PathTable
from .transfer import counts_along, counts_by_transfer, guide_of, paths_of, size_of, table_of

# With more letters than this in its patterns, merely to set up every route would take long.
_MOST_PATTERN_LETTERS = 5000


class Graph(Enum):
    FROM_THE_LEFT = "prefixes.py"
    INSERTION = "insertion.py"
    INVERSE_INSERTION = "inverse_insertion.py"


class Route(NamedTuple):
    kind: Graph
    direction: Direction

    def image(self, problem: Problem) -> Problem:
        """The conditions are left as they are, though one on des may now be one on asc."""
        turn = self.direction
        if turn == AS_GIVEN:
            return problem
        others = [
            turn.of_descents(each) if isinstance(each, GivenDescents) else turn.of_statistic(each)
            for each in problem.other_restrictions
        ]
        return Problem(
            turn.of_content(problem.content),
            problem.conditions,
            (*others, *map(turn.of_pattern, problem.patterns)),
            tuple(map(turn.of_statistic, problem.statistics)),
        )

    def _carried(self, problem: Problem, is_for_a_table: bool) -> str | None:
        """Name the condition that is quicker to count, as a last statistic, than to remember."""
        if is_for_a_table or self.kind is Graph.FROM_THE_LEFT:
            return None
        if self.kind is Graph.INSERTION:
            return "des" if "des" in problem.conditions else None
        return "maj" if inverses.should_carry_maj(problem) else None

    def _insertion_graph(self, problem: Problem, most_des: int | None) -> InsertionGraph:
        des, image = problem.conditions.get("des"), self.image(problem)
        required = None if des is None else (self.direction.of_factor("D"), des)
        reader = RunReader([s.factors for s in image.statistics], image.forbidden_factors, required)
        patterns = those_that_fit(image.patterns, image.content)
        # A gap makes an ascent and a descent, unless it is at an end or the next copy may fill it.
        most_gaps = sum(image.content) if most_des is None else most_des + 2
        return InsertionGraph(image.content, patterns, reader, image.statistics, most_gaps)

    def graph(self, problem: Problem, is_for_a_table: bool) -> StateGraph:
        """Return the states that this route must find, before it does anything else."""
        if self.kind is Graph.FROM_THE_LEFT:
            return graph_from_the_left(self.image(problem))
        counted = problem.carrying(self._carried(problem, is_for_a_table))
        if self.kind is Graph.INSERTION:
            return self._insertion_graph(counted, problem.conditions.get("des"))
        return inverses.graph_of(counted, self.direction)

    def table(self, problem: Problem, timer: Timer | None = None) -> PathTable:
        """Its words are those of the image, in no useful order."""
        graph = self.graph(problem, is_for_a_table=True)
        return PathTable(graph, paths_of(graph, timer or within(math.inf)))

    def original(self, word: Letters, problem: Problem) -> Letters:
        return self.direction.of_word(word, len(problem.content))

    def _counts_of_the_image(self, problem: Problem, most_seconds: float) -> Counts:
        graph = self.graph(problem, is_for_a_table=False)
        if (carried := self._carried(problem, is_for_a_table=False)) is not None:
            return problem.with_the_right(carried, counts_along(graph, most_seconds))
        if not problem.statistics:
            return size_as_counts(size_of(graph, most_seconds))
        if not isinstance(graph, PrefixGraph):
            return counts_along(graph, most_seconds)
        guide = guide_of(table_of(graph, most_seconds))
        rules = [statistic.rule for statistic in self.image(problem).statistics]
        return counts_by_transfer(graph.content, rules, guide, most_seconds)

    def counts(self, problem: Problem, most_seconds: float = math.inf) -> Counts:
        """It may raise ``TooSlow``. If the descent set is counted, it must come first."""
        counts = self._counts_of_the_image(problem, most_seconds)
        if problem.statistics[:1] == (DESCENT_SET,) and self.direction == HALF_TURN:
            length = sum(problem.content)
            return {(after_a_half_turn(key[0], length), *key[1:]): n for key, n in counts.items()}
        return counts

    def _key(self, problem: Problem) -> object:
        """Two routes have the same key only if they do the same."""
        image = self.image(problem.carrying("des"))
        if self.kind is Graph.FROM_THE_LEFT:  # its statistics come later
            return self.kind, image.content, frozenset(image.restrictions)
        kind, restrictions = self.kind, frozenset(image.restrictions)
        sees_descents = image.statistics or image.conditions or image.other_restrictions
        if kind is Graph.INVERSE_INSERTION and not sees_descents:
            kind, restrictions = Graph.INSERTION, frozenset(inverse_patterns(image.patterns))
        turn = self.direction if "maj" in problem.conditions else None
        return kind, image.content, restrictions, frozenset(image.statistics), turn


#: The transfer method on the problem as it was given, which can count anything.
PLAIN_ROUTE = Route(Graph.FROM_THE_LEFT, AS_GIVEN)


def _distinct(routes: Iterable[Route], problem: Problem) -> list[Route]:
    """Of two that do the same, leave out the later."""
    by_key: dict[object, Route] = {}
    for route in routes:
        by_key.setdefault(route._key(problem), route)
    return list(by_key.values())


def _can_be_turned(problem: Problem) -> bool:
    return (
        problem.restricts_only_up_down_words
        and all(
            is_up_down(each) or (isinstance(each, Statistic) and each in TURNED)
            for each in problem.statistics
        )
        and sum(len(pattern.letters) for pattern in problem.patterns) <= _MOST_PATTERN_LETTERS
    )


def routes_of(problem: Problem) -> list[Route]:
    """List those that apply, with the plain one first."""
    if not _can_be_turned(problem):
        return [PLAIN_ROUTE]
    # Most graphs need only two of the four directions, as the other two give the same states under
    # new names. Complementing the letters does that to the graph from the left, and to insertion
    # on the inverse. Reversing does it to insertion, if no letter is repeated.
    two_directions = (AS_GIVEN, HALF_TURN)
    routes = [PLAIN_ROUTE]
    if "maj" not in problem.conditions:
        routes.append(Route(Graph.FROM_THE_LEFT, HALF_TURN))
    if problem.needs_only_runs:
        directions = DIRECTIONS if max(problem.content) > 1 else two_directions
        routes += [Route(Graph.INSERTION, each) for each in directions]
    if inverses.applies_to(problem):
        routes += [Route(Graph.INVERSE_INSERTION, each) for each in two_directions]
    return _distinct(routes, problem)
