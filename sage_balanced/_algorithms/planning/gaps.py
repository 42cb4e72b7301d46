"""When the method of gaps applies, and what it costs."""

from functools import cache, partial
from itertools import accumulate

from ..._runtime.plans import Plan, Stage, plan
from ..content import Content, shape_of
from ..costs.gaps import GapsJob
from ..costs.sizes import estimated_bits
from ..counting import gaps
from ..counting.gap_weights import Weights
from ..statistics.symmetries import AS_GIVEN, DIRECTIONS, HALF_TURN, Direction
from .problems import Problem
from .rows import sample_of

# Past this many different letters the method is out of reach, and even its estimate is slow.
_MOST_LETTERS = 10**5


def _job(content: Content, weights: Weights) -> GapsJob:
    length, des = sum(content), weights.most_des
    return GapsJob(
        length=length,
        bits=estimated_bits(shape_of(content), des),
        widths=cache(lambda letters: weights.packing(letters).widths),
        powers_of_g=weights.powers_of_g,
        exponents=weights.wanted_exponents(weights.packing(length)),
        has_ends=not weights.ends_are_ordinary,
        most_gaps=length if des is None else des + 1,  # each inner gap is left by a descent
    )


def _counting_plan(content: Content, weights: Weights) -> Plan:
    job = _job(content, weights)
    copies = [n for n in content if n]
    letters = list(zip(copies, accumulate(copies, initial=0)))
    # The weights for each number of copies are found once. The middle of the word has most gaps.
    busiest = dict(sorted(letters, key=lambda letter: -abs(2 * letter[1] - job.length)))
    sampled = [job.placing_seconds(n, placed) for n, placed in sample_of(letters)]
    seconds = len(letters) * sum(sampled) / len(sampled)
    seconds += sum(job.preparing_seconds(n, placed) for n, placed in busiest.items())
    size = job.values_bytes() + sum(job.preparing_bytes(*letter) for letter in busiest.items())
    shares = (job.placing_seconds(n, placed) for n, placed in letters)
    return plan(partial(gaps.counts_by_gaps, content, weights, shares), seconds, scratch=size)


def _weights(problem: Problem, turn: Direction) -> Weights:
    statistics = problem.carrying("des").statistics
    carried = [tuple(map(turn.of_factor, each.factors)) for each in statistics]
    forbidden = tuple(map(turn.of_factor, problem.forbidden_factors))
    return Weights(carried, forbidden, problem.conditions.get("des"))


def gaps_plan(problem: Problem) -> Plan | None:
    """It applies to up-down patterns within one run, on a whole set or a subset with given des."""
    content = problem.content
    if problem.patterns or not problem.needs_only_runs:
        return None
    if not any(content) or len(content) > _MOST_LETTERS:
        return None
    # Ends that need no states of their own make it several times quicker: valleys for peaks.
    turns = (AS_GIVEN, HALF_TURN) if problem.conditions else DIRECTIONS
    turn = next((each for each in turns if _weights(problem, each).ends_are_ordinary), AS_GIVEN)
    counting = _counting_plan(turn.of_content(content), _weights(problem, turn))
    return (*counting, Stage(partial(problem.with_the_right, "des")))
