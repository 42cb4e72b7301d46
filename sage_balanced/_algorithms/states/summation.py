"""Adding up a joint distribution, with one polynomial for each state.

An edge multiplies its source's polynomial by a monomial, and adds that to its target's. The
exponents are packed into one integer. A polynomial has two forms. The *sparse* one is a dict from
exponents to coefficients. The *dense* one is a GMP integer, with a digit for each exponent.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from sage.rings.integer import Integer

from ..._runtime.progress import reach, tracked
from .layers import Layer
from .packing import Packing

Terms = dict[int, int]


def _extremes(
    layers: list[Layer], increments: Iterable[Sequence[int]], sign: int
) -> Iterator[list[int]]:
    """Yield for each layer the least sum on a path to each state, or with sign -1 the most."""
    best = [0]
    yield best
    for layer, added in zip(layers, increments):
        following: list[int] = [None] * layer.size  # type: ignore[list-item]
        for source, target, increment in zip(layer.sources, layer.targets, added):
            value, known = best[source] + increment, following[target]
            if known is None or sign * value < sign * known:
                following[target] = value
        best = following
        yield best


def packing_for(layers: list[Layer], statistics: int) -> Packing:
    """Find the range of each statistic. The widest varies slowest, which wastes least."""
    lowest, widths = [], []
    for i in tracked(range(statistics)):
        increments = [layer.increments[i] for layer in layers]
        *_, lows = _extremes(layers, increments, 1)
        *_, highs = _extremes(layers, increments, -1)
        lowest.append(min(lows))
        widths.append(max(highs) - min(lows) + 1)
    return Packing(lowest, widths, order=sorted(range(statistics), key=widths.__getitem__))


class PackedLayer(NamedTuple):
    """A layer, with the packed exponent that each edge adds."""

    edges: Layer
    shifts: list[int]
    #: The least and the greatest exponent at each source, and the least at each target.
    lows: list[int]
    highs: list[int]
    targets_lows: list[int]

    def digits(self) -> int:
        """Return the number of digits in the dense polynomials of all the sources."""
        return sum(self.highs) - sum(self.lows) + len(self.lows)

    def edges_by_source(self) -> Iterator[tuple[int, Iterator[tuple[int, int, int]]]]:
        edges = zip(self.edges.sources, self.edges.targets, self.shifts)
        return groupby(edges, key=itemgetter(0))


def packed_layers(layers: list[Layer], packing: Packing) -> list[PackedLayer]:
    """Pack each layer, and add a last one that adds up the final states."""
    finals = layers[-1].size if layers else 1
    shifts = [packing.numbers(layer.increments) for layer in layers] + [[0] * finals]
    layers = [*layers, Layer(1, list(range(finals)), [0] * finals, [], [])]
    lows, highs = list(_extremes(layers, shifts, 1)), _extremes(layers, shifts, -1)
    return list(map(PackedLayer, layers, shifts, lows, highs, lows[1:]))


def carry_sparse(
    packed: PackedLayer, polynomials: list[Terms], watch: Callable[[int], None]
) -> list[Terms]:
    """Return the targets' polynomials, and free the sources'. ``watch`` hears of terms to come."""
    following: list[Terms] = [{} for _ in range(packed.edges.size)]
    terms = sum(map(len, polynomials))
    for source, edges in packed.edges_by_source():
        items, polynomials[source] = polynomials[source].items(), {}
        outgoing = list(edges)
        watch(terms + len(outgoing) * len(items))
        for _, target, shift in outgoing:
            total = following[target]
            terms -= len(total)
            for exponent, count in items:
                exponent += shift
                total[exponent] = total.get(exponent, 0) + count
            terms += len(total)
        terms -= len(items)
    return following


def carry_dense(packed: PackedLayer, polynomials: list[Integer], digit_bytes: int) -> list[Integer]:
    """Do the same in the dense form, whose first digit is that of a state's least exponent."""
    zero, bits, targets_lows = Integer(0), 8 * digit_bytes, packed.targets_lows
    following = [zero] * packed.edges.size
    for source, edges in packed.edges_by_source():
        reach(source / len(polynomials))
        value, low, polynomials[source] = polynomials[source], packed.lows[source], zero
        for _, target, shift in edges:
            following[target] += value << bits * (low + shift - targets_lows[target])
    return following


def as_dense(polynomial: Terms, low: int, digit_bytes: int) -> Integer:
    """A digit holds the number of words. Only a dead end, which is never read, has more paths."""
    digits = bytearray(digit_bytes * (max(polynomial) - low + 1))
    largest = 256**digit_bytes - 1
    for exponent, count in polynomial.items():
        start = digit_bytes * (exponent - low)
        digits[start : start + digit_bytes] = min(count, largest).to_bytes(digit_bytes, "little")
    return Integer(int.from_bytes(digits, "little"))


def as_sparse(polynomial: Integer, low: int, digit_bytes: int) -> Terms:
    digits = int(polynomial).to_bytes(polynomial.nbits() // 8 + 1, "little")
    starts = range(0, len(digits), digit_bytes)
    counts = (int.from_bytes(digits[start : start + digit_bytes], "little") for start in starts)
    return {exponent: count for exponent, count in enumerate(counts, low) if count}
