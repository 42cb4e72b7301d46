"""Run the transfer method within a time and the memory limit, in the cheaper of its two forms."""

from collections.abc import Sequence
from typing import NamedTuple

from ..._runtime import progress
from ..._runtime.memory import memory_limit, require_memory
from ..._runtime.messages import counted, number
from ..content import Content, number_of_words, shape_of
from ..costs import transfer as costs
from ..costs.rates import integers_seconds
from ..counting import transfer
from ..counting.layers import Layer, layers_of
from ..counting.states import StateGraph
from ..counting.transfer import PackedLayer, Terms
from ..statistics.rules import Rule
from .budget import LayerBudget, TooSlow, most_edges

_FEWER = "Use fewer letters, or fewer statistics: on a whole set, each named one alone is quick"
_FEWEST_TERMS_WORTH_A_CHECK = 10**5


class Guide(NamedTuple):
    """What keeps the transfer method to the words of a set: a ban that leaves no dead end."""

    ban: Rule
    words: int
    #: The edges between the ban's own states. The statistics can only add to them.
    edges: int


class _Summation:
    """Carries the polynomials through the layers: sparse at first, and dense once that pays."""

    def __init__(self, layers: list[Layer], rules: Sequence[Rule], words: int) -> None:
        self._rules, self.packing = rules, transfer.packing_for(layers, len(rules))
        self._layers = transfer.packed_layers(layers, self.packing)
        self._digit_bytes = (words.bit_length() + 7) // 8
        edges = sum(len(layer.sources) for layer in layers)
        self._edges_bytes = edges * (costs.edge_bytes(rules) + 40)
        # A source is freed as soon as its edges are done, so most of one layer is all that lives.
        self._dense_bytes = max(map(PackedLayer.digits, self._layers)) * self._digit_bytes * 3 // 2

    def _require_room(self, size: int) -> None:
        if self._edges_bytes + size > memory_limit():
            widths = self.packing.widths
            widest = self._rules[widths.index(max(widths))].name
            what = f"the values of {counted(len(widths), 'statistic')}"
            what += f", with a range of {number(max(widths))} for {widest},"
            require_memory(self._edges_bytes + size, what, _FEWER)

    def _dense_seconds(self, layer: PackedLayer) -> float:
        bytes_each = layer.digits() // len(layer.lows) * self._digit_bytes
        return costs.dense_seconds(len(layer.shifts), bytes_each)

    def _should_turn_dense(self, layer: PackedLayer, terms: int, sparse_seconds: float) -> bool:
        is_dense_smaller = layer.digits() * self._digit_bytes < terms * costs.BYTES_PER_TERM
        if is_dense_smaller and terms > _FEWEST_TERMS_WORTH_A_CHECK:
            self._require_room(self._dense_bytes)  # dicts would only take more
        fits = self._edges_bytes + self._dense_bytes <= memory_limit()
        return fits and self._dense_seconds(layer) < sparse_seconds

    def terms(self, most_seconds: float) -> Terms:
        """Return the packed exponents with their coefficients."""
        layers, polynomials = self._layers, [{0: 1}]
        progress.restart("adding up sparse terms", 0)
        for done, layer in enumerate(layers):
            terms = sum(map(len, polynomials))
            seconds = costs.sparse_seconds(len(layer.shifts), terms / len(polynomials))
            if self._should_turn_dense(layer, terms, seconds):
                return self._finish_densely(layers[done:], polynomials, most_seconds)
            most_seconds -= seconds
            if most_seconds < 0:
                raise TooSlow
            polynomials = transfer.carry_sparse(layer, polynomials, self._watch_sparse)
        return polynomials[0]

    def _watch_sparse(self, terms: int) -> None:
        self._require_room(terms * (costs.BYTES_PER_TERM + self._digit_bytes))
        progress.still_working(lambda: counted(terms, "term"))

    def _finish_densely(
        self, layers: list[PackedLayer], sparse: list[Terms], most_seconds: float
    ) -> Terms:
        seconds, width = list(map(self._dense_seconds, layers)), self._digit_bytes
        if sum(seconds) > most_seconds:
            raise TooSlow
        progress.restart("adding up", sum(seconds))
        dense = [transfer.as_dense(terms, low, width) for terms, low in zip(sparse, layers[0].lows)]
        sparse.clear()
        for layer in progress.tracked(layers, seconds):
            dense = transfer.carry_dense(layer, dense, width)
        (total,), (low,) = dense, layers[-1].targets_lows
        digits = total.nbits() // (8 * width)
        progress.restart("reading the terms", integers_seconds(3 * digits, 8 * width))
        return transfer.as_sparse(total, low, width)


def _refuse_what_is_hopeless(graph: StateGraph, guide: Guide | None, seconds: float) -> None:
    rules = graph.statistics
    if guide is None:
        size = costs.size_of_states(graph.content, rules, graph.forgets_letters)
        edges, least_bytes = size.edges, costs.least_bytes(shape_of(graph.content), rules, size)
    else:
        edges, least_bytes = guide.edges, guide.edges * costs.edge_bytes(rules)
    if edges > most_edges(graph, seconds):
        raise TooSlow
    require_memory(least_bytes, "the transfer method", _FEWER)


def counts_by_transfer(
    content: Content, rules: Sequence[Rule], guide: Guide | None, most_seconds: float
) -> dict[tuple[int, ...], int]:
    """Count the words with each tuple of values; with no guide, all the words of the content.

    Half of the time is for finding the states, and half for adding up. Past it, raise ``TooSlow``.
    """
    if guide is not None and not guide.words:
        return {}
    graph = StateGraph(content, [] if guide is None else [guide.ban], rules)
    _refuse_what_is_hopeless(graph, guide, most_seconds / 2)
    words = int(number_of_words(shape_of(content))) if guide is None else guide.words
    with progress.timed("finding the states"):
        layers = list(
            layers_of(graph, LayerBudget(graph, costs.edge_bytes(rules), most_seconds / 2))
        )
        edges = sum(len(layer.sources) for layer in layers)
        progress.restart("finding the ranges", edges * costs.edge_seconds(rules, len(content)) / 4)
        summation = _Summation(layers, rules, words)
        terms = summation.terms(most_seconds / 2)
        return {summation.packing.unpack(exponent): count for exponent, count in terms.items()}
