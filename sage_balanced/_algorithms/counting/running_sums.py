"""Running sums: count permutations by their up-down words, as de Bruijn and Viennot did.

Keep a vector, whose entry j counts the prefixes in which the last letter is larger than just j
others. An ascent turns the vector into its running sums from below, and a descent into those from
above. There is one vector for each memory of the patterns. With statistics an entry is a
polynomial, in the dense form of ``transfer.py``.
"""

from collections.abc import Iterable
from itertools import accumulate, product
from operator import add

from sage.rings.integer import Integer

from ..._runtime.progress import tracked, watched
from ..statistics.by_position import UpDownReader
from .layers import Layer, without_dead_ends
from .transfer import PackedLayer, Terms, as_sparse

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
