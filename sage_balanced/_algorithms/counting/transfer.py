"""The transfer method: a joint distribution with one polynomial for each state.

An edge multiplies its source's polynomial by a monomial, and adds that to its target's. The
exponents are packed into one integer. A polynomial starts as a dict of them; once its terms
fill enough of their range it becomes one GMP integer, with a digit for each exponent.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, repeat
from typing import NamedTuple

from sage.rings.integer import Integer

from ..._runtime import progress
from ..._runtime.memory import memory_limit, require_memory
from ..._runtime.messages import counted, number
from ..content import Content, number_of_words, shape_of
from ..costs import transfer as costs
from ..costs.rates import integers_seconds
from ..statistics.rules import Rule
from .states import Exploration, Layer, TooSlow

_FEWER = "Use fewer letters, or fewer statistics: on a whole set, each named one alone is quick"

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


class _Packing:
    """Numbers the tuples of values. The widest statistic varies slowest, which wastes least."""

    def __init__(self, layers: list[Layer], count: int) -> None:
        self.lowest, self.widths = [], []
        for i in progress.tracked(range(count)):
            increments = [layer.increments[i] for layer in layers]
            (*_, lows), (*_, highs) = (_extremes(layers, increments, sign) for sign in (1, -1))
            self.lowest.append(min(lows))
            self.widths.append(max(highs) - min(lows) + 1)
        self._strides, stride = [0] * count, 1
        for i in sorted(range(count), key=self.widths.__getitem__):
            self._strides[i], stride = stride, stride * self.widths[i]
        self._origin = sum(low * stride for low, stride in zip(self.lowest, self._strides))

    def pack(self, increments: list[list[int]]) -> list[int]:
        packed: Iterable[int] = repeat(0)
        for stride, added in zip(self._strides, increments):
            packed = [total + stride * increment for total, increment in zip(packed, added)]
        return list(packed)

    def unpack(self, exponent: int) -> tuple[int, ...]:
        digits = zip(self.lowest, self._strides, self.widths)
        return tuple([low + (exponent - self._origin) // s % width for low, s, width in digits])


class _Level(NamedTuple):
    """A layer, with its edges' packed exponents, and the range of them at each source."""

    layer: Layer
    shifts: list[int]
    lows: list[int]
    highs: list[int]

    def digits(self) -> int:
        return sum(self.highs) - sum(self.lows) + len(self.lows)

    def edges_by_source(self) -> Iterator[tuple[int, Iterator[tuple[int, int, int]]]]:
        edges = zip(self.layer.sources, self.layer.targets, self.shifts)
        for done, pair in enumerate(groupby(edges, key=lambda edge: edge[0])):
            progress.reach(done / len(self.lows))
            yield pair


class _Sum:
    """Carries the polynomials through the layers."""

    def __init__(self, layers: list[Layer], rules: Sequence[Rule], words: int) -> None:
        self._rules, self.packing = rules, _Packing(layers, len(rules))
        self._digit_bytes = (words.bit_length() + 7) // 8
        self._held = sum(len(layer.sources) for layer in layers) * (costs.edge_bytes(rules) + 40)
        # One more layer adds up the last states.
        last = layers[-1].size if layers else 1
        shifts = [self.packing.pack(layer.increments) for layer in layers] + [[0] * last]
        layers = [*layers, Layer(1, list(range(last)), [0] * last, [], [])]
        self._lows, highs = (list(_extremes(layers, shifts, sign)) for sign in (1, -1))
        self._levels = list(map(_Level, layers, shifts, self._lows, highs))

    def _require_room(self, size: int) -> None:
        if self._held + size > memory_limit():
            widths = self.packing.widths
            widest = self._rules[widths.index(max(widths))].name
            what = f"the values of {counted(len(widths), 'statistic')}"
            require_memory(
                self._held + size,
                f"{what}, with a range of {number(max(widths))} for {widest},",
                _FEWER,
            )

    def _dense_seconds(self, level: _Level) -> float:
        bytes_each = level.digits() // len(level.lows) * self._digit_bytes
        return costs.dense_seconds(len(level.shifts), bytes_each)

    def terms(self, most_seconds: float) -> Terms:
        """Return the packed exponents with their coefficients."""
        levels, polynomials = self._levels, [{0: 1}]
        # A source is freed as soon as its edges are done, so most of one level is all that lives.
        dense_bytes = max(level.digits() for level in levels) * self._digit_bytes * 3 // 2
        progress.restart("adding up sparse terms", 0)
        for done in progress.tracked(range(len(levels)), (len(level.shifts) for level in levels)):
            level, terms = levels[done], sum(map(len, polynomials))
            if terms * costs.BYTES_PER_TERM > level.digits() * self._digit_bytes and terms > 10**5:
                self._require_room(dense_bytes)  # dicts would only take more
            sparse_seconds = costs.sparse_seconds(len(level.shifts), terms / len(polynomials))
            if (
                sparse_seconds > self._dense_seconds(level)
                and self._held + dense_bytes <= memory_limit()
            ):
                break
            most_seconds -= sparse_seconds
            if most_seconds < 0:
                raise TooSlow
            polynomials = self._sparse_step(level, polynomials, terms)
        else:
            return polynomials[0]
        if sum(map(self._dense_seconds, levels[done:])) > most_seconds:
            raise TooSlow
        return self._finish_densely(done, polynomials)

    def _sparse_step(self, level: _Level, polynomials: list[Terms], terms: int) -> list[Terms]:
        following: list[Terms] = [{} for _ in range(level.layer.size)]
        for source, edges in level.edges_by_source():
            items, polynomials[source] = polynomials[source].items(), {}
            for _, target, shift in edges:
                total = following[target]
                terms -= len(total)
                for exponent, count in items:
                    exponent += shift
                    total[exponent] = total.get(exponent, 0) + count
                terms += len(total)
            terms -= len(items)
            self._require_room(terms * (costs.BYTES_PER_TERM + self._digit_bytes))
        return following

    def _as_integer(self, polynomial: Terms, low: int) -> Integer:
        width = self._digit_bytes
        digits = bytearray(width * (max(polynomial) - low + 1))
        for exponent, count in polynomial.items():
            start = width * (exponent - low)
            digits[start : start + width] = count.to_bytes(width, "little")
        return Integer(int.from_bytes(digits, "little"))

    def _finish_densely(self, done: int, polynomials: list[Terms]) -> Terms:
        levels, width = self._levels, self._digit_bytes
        seconds = [self._dense_seconds(level) for level in levels[done:]]
        progress.restart("adding up", sum(seconds))
        values = list(map(self._as_integer, polynomials, self._lows[done]))
        polynomials.clear()
        zero, bits = Integer(0), 8 * width
        for i in progress.tracked(range(done, len(levels)), seconds):
            level, following_lows = levels[i], self._lows[i + 1]
            following = [zero] * level.layer.size
            for source, edges in level.edges_by_source():
                value, low, values[source] = values[source], level.lows[source], zero
                for _, target, shift in edges:
                    following[target] += value << bits * (low + shift - following_lows[target])
            values = following
        total, (low,) = int(values[0]), self._lows[-1]
        digits = total.to_bytes(total.bit_length() // 8 + 1, "little")
        starts = range(0, len(digits), width)
        progress.restart("reading the terms", integers_seconds(3 * len(starts), bits))
        counts = (int.from_bytes(digits[start : start + width], "little") for start in starts)
        return {exponent: count for exponent, count in enumerate(counts, low) if count}


def joint_counts(
    content: Content, rules: Sequence[Rule], most_seconds: float, family: tuple[Rule, int] | None
) -> dict[tuple[int, ...], int]:
    """Count the words with each tuple of values, or raise ``TooSlow`` if that is slow.

    A ``family`` is a ban that leaves no dead end, and the number of words that it allows.
    """
    shape, seconds = shape_of(content), costs.edge_seconds(rules, len(content))
    most_edges = most_seconds / 2 / seconds  # the other half of the time is for adding up
    if family is None:
        if costs.least_edges(shape) > most_edges:
            raise TooSlow
        require_memory(costs.least_bytes(shape, rules), "the transfer method", _FEWER)
    bans, words = ([], int(number_of_words(shape))) if family is None else ([family[0]], family[1])
    if not words:
        return {}
    with progress.timed("finding the states"):
        layers = list(Exploration(content, bans, rules, costs.edge_bytes(rules), most_edges))
        progress.restart("finding the ranges", sum(len(x.sources) for x in layers) * seconds / 4)
        total = _Sum(layers, rules, words)
        terms = total.terms(most_seconds / 2)
        return {total.packing.unpack(exponent): count for exponent, count in terms.items()}
