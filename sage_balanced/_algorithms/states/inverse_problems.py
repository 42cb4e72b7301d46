"""When insertion on the inverse applies, and how a problem is put to it."""

from collections.abc import Sequence

from ..content import largest_maj
from ..problems import CONDITIONS, Problem, is_up_down
from ..statistics.by_position import UpDownReader, Weighted
from ..statistics.classical import those_that_fit
from ..statistics.definitions import COMAJ, MAJ, Statistic
from ..statistics.descent_set import DESCENT_SET
from ..statistics.symmetries import HALF_TURN, Direction
from .inverse_insertion import InverseGraph

#: The statistics that add up a weight for the position of each of these symbols.
_BY_POSITION = {MAJ: "D", COMAJ: "U", DESCENT_SET: "D"}


def applies_to(problem: Problem) -> bool:
    """It is about permutations, and but for classical patterns reads only their up-down words."""
    return (
        max(problem.content, default=0) == 1
        and problem.restricts_only_up_down_words
        and all(
            is_up_down(each) or (isinstance(each, Statistic) and each in _BY_POSITION)
            for each in problem.statistics
        )
    )


def should_carry_maj(problem: Problem) -> bool:
    """To remember what is lacking multiplies the states, but near an end it rules most of them out.

    With descent sets it must be remembered, or those with the wrong sum would pile up.
    """
    if (maj := problem.conditions.get("maj")) is None or DESCENT_SET in problem.statistics:
        return False
    return min(maj, largest_maj(problem.shape) - maj) > sum(problem.content)


def _weighted(statistic: Statistic, turn: Direction, length: int) -> Weighted:
    if statistic.factors:
        return Weighted(tuple(map(turn.of_factor, statistic.factors)), [1] * (length + 1))
    weights: Sequence[int] = range(length, -1, -1) if turn == HALF_TURN else range(length + 1)
    if statistic == DESCENT_SET:  # that of the image, as ``symmetries.py`` has it
        weights = [1 << i >> 1 for i in range(length + 1)]
    return Weighted((_BY_POSITION[statistic],), weights)


def reader_of(problem: Problem, turn: Direction) -> UpDownReader:
    """It leaves out the conditions and the classical patterns."""
    length, descents = sum(problem.content), problem.given_descents
    return UpDownReader(
        length,
        tuple(map(turn.of_factor, problem.forbidden_factors)),
        descents and turn.of_descents(descents),
        [_weighted(each, turn, length) for each in problem.statistics],
    )


def graph_of(problem: Problem, turn: Direction) -> InverseGraph:
    content, length = turn.of_content(problem.content), sum(problem.content)
    patterns = those_that_fit([*map(turn.of_pattern, problem.patterns)], content)
    required = [(_weighted(CONDITIONS[n], turn, length), v) for n, v in problem.conditions.items()]
    rules = [each.rule for each in problem.statistics]
    return InverseGraph(content, patterns, reader_of(problem, turn), required, rules)
