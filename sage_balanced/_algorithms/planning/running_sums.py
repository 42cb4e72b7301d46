"""When running sums apply, and what it costs to count or to rank by them."""

from functools import lru_cache, partial
from itertools import pairwise

from sage.rings.integer import Integer

from ..._runtime.memory import memory_limit
from ..._runtime.plans import Plan, cached, plan
from ..content import Content, number_of_words, shape_of
from ..costs.rates import BYTE, CALL, JOB, STATEMENT
from ..costs.transfer import BYTES_PER_TERM
from ..counting.running_sums import layers_of_memories, terms_by_running_sums
from ..counting.transfer import packed_layers, packing_for
from ..ranking.descent_classes import DescentClassRanking
from ..statistics.definitions import PLATEAUS
from ..statistics.given_descents import GivenDescents
from ..statistics.symmetries import AS_GIVEN
from . import inverses
from .problems import Counts, Problem

# Past this length the method takes hours, and even its estimate is slow.
_LONGEST = 30_000
_BYTES_PER_INTEGER, _MOST_DIGITS = 70, 10**30


def _addition_seconds(size: int) -> float:
    return 1.5 * STATEMENT + 2 * size * BYTE


def _bytes_in_count(length: int, descents: GivenDescents | None) -> int:
    """With given descents, a word is known from the letters in each rise, or in each fall."""
    if descents is None:
        return int(Integer(length).factorial().nbits()) // 8 + 1
    bounds = []
    for cuts in (descents.positions, set(range(1, length)) - descents.positions):
        parts = tuple(stop - start for start, stop in pairwise([0, *sorted(cuts), length]))
        bounds.append(number_of_words(shape_of(parts)))
    return int(min(bounds).nbits()) // 8 + 1


@lru_cache(8)  # one question can ask several times, with ever more time
def _counting_plan(problem: Problem) -> Plan:
    with_des = problem.carrying("des")
    carried = with_des.carrying("maj")
    # With no statistic to pack, count one that is 0 on every permutation.
    counted = carried._replace(statistics=carried.statistics or (PLATEAUS,))
    if (memories := layers_of_memories(inverses.reader_of(counted, AS_GIVEN))) is None:
        return plan(dict)
    packing = packing_for(memories, len(counted.statistics))
    layers = packed_layers(memories, packing)
    length = len(memories)
    digit_bytes = _bytes_in_count(length, problem.given_descents)

    seconds, most_bytes = [], 0
    for letters, layer in enumerate(layers[1:], 2):
        states = len(layer.lows)
        digits = min(layer.digits() // states, _MOST_DIGITS)
        size = digit_bytes * (digits - 1) + digit_bytes * letters // length
        # Each edge makes running sums, and all but one for each target are added to others.
        passes = 2 * len(layer.shifts) - layer.edges.size + (states if digits > 1 else 0)
        seconds.append(passes * (3 * CALL + letters * _addition_seconds(size)))
        most_bytes = max(most_bytes, (2 * states + 3) * letters * (_BYTES_PER_INTEGER + size))
    terms = min(packing.size, _MOST_DIGITS)

    def run() -> Counts:
        found = terms_by_running_sums(layers, digit_bytes, seconds[:-1])
        counts = {packing.unpack(e)[: len(carried.statistics)]: n for e, n in found.items()}
        return problem.with_the_right("des", with_des.with_the_right("maj", counts))

    result_bytes = 3 * terms * (BYTES_PER_TERM + digit_bytes)
    return plan(run, JOB + sum(seconds) + 2 * terms * CALL, result_bytes, most_bytes)


def _is_hopeless(problem: Problem) -> bool:
    """A rough look, since the plan itself is slow to make for long words and long patterns."""
    if problem.given_descents is not None:
        return False
    factors = [
        *problem.forbidden_factors,
        *(f for each in problem.statistics for f in each.factors),
    ]
    length, vectors = sum(problem.content), 2 * max(map(len, factors), default=1)
    return vectors * length * _bytes_in_count(length, None) > memory_limit()


def running_sums_plan(problem: Problem) -> Plan | None:
    if problem.patterns or not inverses.applies_to(problem) or sum(problem.content) > _LONGEST:
        return None
    return None if _is_hopeless(problem) else _counting_plan(problem)


def ranking_plans(content: Content, descents: GivenDescents) -> list[Plan]:
    def plans() -> list[Plan]:
        entries = (descents.length + 1) ** 2 // 2
        size = 2 * _bytes_in_count(descents.length, descents) // 3  # most are in long vectors
        build = partial(DescentClassRanking, content, descents.positions)
        seconds = JOB + 3 * entries * _addition_seconds(size)
        return [plan(build, seconds, entries * (_BYTES_PER_INTEGER + size))]

    return cached(("a descent class", content, descents), plans)
