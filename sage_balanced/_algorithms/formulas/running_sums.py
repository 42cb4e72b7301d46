"""Running sums: count permutations by their up-down words, as de Bruijn and Viennot did.

Keep a vector, whose entry j counts the prefixes in which the last letter is larger than just j
others. An ascent turns the vector into its running sums from below, and a descent into those from
above. There is one vector for each memory of the patterns. With statistics an entry is a
polynomial, in the dense form of ``states/summation.py``.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import accumulate, pairwise, product
from operator import add

from sage.rings.integer import Integer

from ..._runtime.memory import memory_limit
from ..._runtime.plans import Plan, plan
from ..._runtime.progress import tracked, watched
from ..content import number_of_words, shape_of
from ..costs.rates import BYTE, CALL, JOB, STATEMENT
from ..methods import formula
from ..problems import Counts, Problem
from ..states import inverse_problems as inverses
from ..states.costs import BYTES_PER_TERM
from ..states.layers import Layer, without_dead_ends
from ..states.summation import PackedLayer, Terms, as_sparse, packed_layers, packing_for
from ..statistics.by_position import UpDownReader
from ..statistics.definitions import PLATEAUS
from ..statistics.given_descents import GivenDescents
from ..statistics.symmetries import AS_GIVEN

Vector = list[Integer]


def sums_from_below(vector: Vector) -> Vector:
    return list(accumulate(vector, initial=Integer(0)))


def sums_from_above(vector: Vector) -> Vector:
    return sums_from_below(vector[::-1])[::-1]


def layers_of_memories(reader: UpDownReader) -> list[Layer] | None:
    """A choice is 1 for a descent, and otherwise 0. Return ``None`` if there is no word."""
    layers, memories = [], {"": 0}
    for steps in watched(range(reader.length), "reading the patterns"):
        reached: dict[str, int] = {}
        edges = []
        for (recent, source), symbol in product(memories.items(), "UD" if steps else "U"):
            if (found := reader.read(recent, symbol, steps)) is not None:
                target = reached.setdefault(found[0], len(reached))
                edges.append((source, target, int(symbol == "D"), *found[1]))
        if not edges:
            return None
        sources, targets, choices, *increments = map(list, zip(*edges))
        layers.append(Layer(len(reached), sources, targets, choices, increments))
        memories = reached
    return without_dead_ends(layers)


def _after_a_letter(packed: PackedLayer, vectors: list[Vector], bits: int) -> list[Vector]:
    layer = packed.edges
    following: list[Vector] = [[] for _ in range(layer.size)]
    edges = list(zip(layer.sources, layer.targets, layer.choices, packed.shifts))
    for source, target, descends, shift in tracked(edges):
        sums = (sums_from_above if descends else sums_from_below)(vectors[source])
        if digits := packed.lows[source] + shift - packed.targets_lows[target]:
            sums = [entry << bits * digits for entry in sums]
        following[target] = list(map(add, following[target], sums)) if following[target] else sums
    return following


def terms_by_running_sums(
    layers: list[PackedLayer], digit_bytes: int, shares: Iterable[float]
) -> Terms:
    """The ``shares`` are those of the letters after the first in the progress bar."""
    _, *later, last = layers
    vectors, bits, (low,) = [[Integer(1)]], 8 * digit_bytes, last.targets_lows
    for layer in tracked(later, shares):
        vectors = _after_a_letter(layer, vectors, bits)
    total = sum(sum(vector) << bits * (own - low) for vector, own in zip(vectors, last.lows))
    return as_sparse(total, low, digit_bytes)


# Past this length the method takes hours, and even its estimate is slow.
_LONGEST = 30_000
BYTES_PER_INTEGER, _MOST_DIGITS = 70, 10**30


def addition_seconds(size: int) -> float:
    return 1.5 * STATEMENT + 2 * size * BYTE


def bytes_in_count(length: int, descents: GivenDescents | None) -> int:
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
    digit_bytes = bytes_in_count(length, problem.given_descents)

    seconds, most_bytes = [], 0
    for letters, layer in enumerate(layers[1:], 2):
        states = len(layer.lows)
        digits = min(layer.digits() // states, _MOST_DIGITS)
        size = digit_bytes * (digits - 1) + digit_bytes * letters // length
        # Each edge makes running sums, and all but one for each target are added to others.
        passes = 2 * len(layer.shifts) - layer.edges.size + (states if digits > 1 else 0)
        seconds.append(passes * (3 * CALL + letters * addition_seconds(size)))
        most_bytes = max(most_bytes, (2 * states + 3) * letters * (BYTES_PER_INTEGER + size))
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
    return vectors * length * bytes_in_count(length, None) > memory_limit()


def _plans(problem: Problem) -> Iterator[Plan]:
    applies = not problem.patterns and inverses.applies_to(problem)
    if applies and sum(problem.content) <= _LONGEST and not _is_hopeless(problem):
        yield _counting_plan(problem)


RUNNING_SUMS = formula("counting by running sums", _plans, uses_a_theorem=False)
