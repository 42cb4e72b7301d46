"""When insertion on the inverse applies, and how a problem is put to it."""

from ..content import largest_maj, shape_of
from ..counting.inverse_insertion import InverseGraph, Weighted
from ..statistics.classical import those_that_fit
from ..statistics.definitions import COMAJ, MAJ, Statistic
from ..statistics.descent_set import DESCENT_SET
from ..statistics.symmetries import HALF_TURN, Direction
from .problems import CONDITIONS, Problem, is_up_down


def applies_to(problem: Problem) -> bool:
    """The restrictions must be classical or up-down patterns."""
    by_position = (MAJ, COMAJ, DESCENT_SET)
    is_seen = (is_up_down(each) or each in by_position for each in problem.statistics)
    return max(problem.content) == 1 and all(is_seen)


def should_carry_maj(problem: Problem) -> bool:
    """To remember what is lacking multiplies the states, but near an end it rules most of them out.

    With descent sets it must be remembered, or those with the wrong sum would pile up.
    """
    if (maj := problem.conditions.get("maj")) is None or DESCENT_SET in problem.statistics:
        return False
    return min(maj, largest_maj(shape_of(problem.content)) - maj) > sum(problem.content)


def _weighted(statistic: Statistic, turn: Direction, length: int) -> Weighted:
    if statistic.factors:
        return Weighted(tuple(map(turn.of_factor, statistic.factors)), [1] * (length + 1))
    if statistic == DESCENT_SET:  # that of the image, as ``symmetries.py`` has it
        return Weighted(("D",), [1 << i >> 1 for i in range(length + 1)])
    positions = range(length, -1, -1) if turn == HALF_TURN else range(length + 1)
    return Weighted(("D",) if statistic == MAJ else ("U",), positions)


def graph_of(problem: Problem, turn: Direction) -> InverseGraph:
    content, length = turn.of_content(problem.content), sum(problem.content)
    patterns = those_that_fit([*map(turn.of_pattern, problem.patterns)], content)
    forbidden = tuple(map(turn.of_factor, problem.forbidden_factors))
    required = [(_weighted(CONDITIONS[n], turn, length), v) for n, v in problem.conditions.items()]
    counted = [(_weighted(each, turn, length), each.rule) for each in problem.statistics]
    return InverseGraph(content, patterns, forbidden, required, counted)
