"""The transfer method: go through a graph of states within a time and the memory limit.

That gives a size, a table or counts, or raises ``TooSlow`` past the time. Polynomials are carried
in the cheaper of the two forms of ``summation.py``.
"""

import math
from collections.abc import Sequence
from functools import partial

from ..._runtime import progress
from ..._runtime.memory import memory_limit, require_memory, stopped_at_the_limit
from ..._runtime.messages import counted, number
from ..content import Content, number_of_words, shape_of
from ..costs.rates import integers_seconds
from ..methods import Guide, Method, Offer, Question, TooSlow, size_as_counts
from ..problems import CONDITIONS, Counts, fewer
from ..statistics.rules import Rule
from . import costs, summation
from .budget import EvenBudget, LayerBudget, Timer, seconds_spent, within
from .graph import StateGraph
from .layers import Layer, count_words, layers_of, without_dead_ends
from .prefixes import PrefixGraph, graph_from_the_left
from .summation import PackedLayer, Terms
from .tables import Paths, WordTable, paths_through

_FEWEST_TERMS_WORTH_A_CHECK = 10**5


class _Summation:
    """Carries the polynomials through the layers: sparse at first, and dense once that pays."""

    def __init__(self, layers: list[Layer], rules: Sequence[Rule], words: int) -> None:
        self._rules, self.packing = rules, summation.packing_for(layers, len(rules))
        self._layers = summation.packed_layers(layers, self.packing)
        self._digit_bytes = (words.bit_length() + 7) // 8
        exponent_bytes = self.packing.size.bit_length() // 7
        self._term_bytes = costs.BYTES_PER_TERM + self._digit_bytes + exponent_bytes
        edges = sum(len(layer.sources) for layer in layers)
        self._edges_bytes = edges * (costs.edge_bytes(rules) + 40)
        # A source is freed as soon as its edges are done, so most of one layer is all that lives.
        self._dense_bytes = max(map(PackedLayer.digits, self._layers)) * self._digit_bytes * 3 // 2

    def _values(self) -> str:
        widths = self.packing.widths
        widest = self._rules[widths.index(max(widths))]
        if widest.is_scattered:
            return f"the values of {widest.name}"
        what = f"the values of {counted(len(widths), 'statistic')}"
        return f"{what}, with a range of {number(max(widths))} for {widest.name},"

    def _dense_seconds(self, layer: PackedLayer) -> float:
        bytes_each = layer.digits() // len(layer.lows) * self._digit_bytes
        return costs.dense_seconds(len(layer.shifts), bytes_each)

    def _should_turn_dense(self, layer: PackedLayer, terms: int, sparse_seconds: float) -> bool:
        if any(rule.is_scattered for rule in self._rules):
            return False
        is_dense_smaller = layer.digits() * self._digit_bytes < terms * costs.BYTES_PER_TERM
        if is_dense_smaller and terms > _FEWEST_TERMS_WORTH_A_CHECK:
            size = self._edges_bytes + self._dense_bytes  # dicts would only take more
            require_memory(size, self._values(), fewer(self._rules))
        fits = self._edges_bytes + self._dense_bytes <= memory_limit()
        return fits and self._dense_seconds(layer) < sparse_seconds

    def terms(self, most_seconds: float) -> Terms:
        """Return the packed exponents with their coefficients."""
        layers, polynomials = self._layers, [{0: 1}]
        progress.restart("adding up sparse terms")
        for done, layer in enumerate(layers):
            terms = sum(map(len, polynomials))
            seconds = costs.sparse_seconds(len(layer.shifts), terms / len(polynomials))
            if self._should_turn_dense(layer, terms, seconds):
                return self._finish_densely(layers[done:], polynomials, most_seconds)
            most_seconds -= seconds
            if most_seconds < 0:
                raise TooSlow
            polynomials = summation.carry_sparse(layer, polynomials, partial(self._watch, done))
        return polynomials[0]

    def counts(self, most_seconds: float) -> Counts:
        terms = self.terms(most_seconds)
        # Each term is copied, with a tuple in place of its exponent.
        size = len(terms) * (2 * self._term_bytes + 40 * len(self._rules))
        require_memory(self._edges_bytes + size, self._values(), fewer(self._rules))
        return {self.packing.unpack(exponent): count for exponent, count in terms.items()}

    def _watch(self, done: int, terms: int) -> None:
        if self._edges_bytes + terms * self._term_bytes > memory_limit():
            length = len(self._layers) - 1  # the last layer only adds up
            place = f"at letter {min(done + 1, length):,} of {length:,}"
            raise stopped_at_the_limit(
                f"{place}, as {self._values()} filled it", fewer(self._rules)
            )
        progress.still_working(lambda: counted(terms, "term"))

    def _finish_densely(
        self, layers: list[PackedLayer], sparse: list[Terms], most_seconds: float
    ) -> Terms:
        seconds, width = list(map(self._dense_seconds, layers)), self._digit_bytes
        if sum(seconds) > most_seconds:
            raise TooSlow
        reading = integers_seconds(3 * layers[-1].digits(), 8 * width)
        progress.restart("adding up", sum(seconds) + reading)
        dense = [
            summation.as_dense(terms, low, width) for terms, low in zip(sparse, layers[0].lows)
        ]
        sparse.clear()
        for layer in progress.tracked(layers, [*seconds[:-1], seconds[-1] + reading]):
            dense = summation.carry_dense(layer, dense, width)
        (total,), (low,) = dense, layers[-1].targets_lows
        return summation.as_sparse(total, low, width)


def size_of(graph: StateGraph, most_seconds: float) -> int:
    """This needs less memory than a table."""
    with progress.timed("counting these words", is_last=False):
        return count_words(layers_of(graph, LayerBudget(graph, 0, within(most_seconds))))


def paths_of(graph: StateGraph, timer: Timer) -> Paths:
    budget = LayerBudget(graph, costs.BYTES_PER_EDGE_OF_A_TABLE, timer)
    with progress.timed("finding the states", is_last=False):
        return paths_through(list(layers_of(graph, budget)))


def table_of(graph: PrefixGraph, most_seconds: float) -> WordTable:
    return WordTable(graph, paths_of(graph, within(most_seconds)), is_complete=True)


def guide_of(table: WordTable) -> Guide:
    return Guide(table.as_ban(), table.count(), table.edges)


def _counts(graph: StateGraph, budget: LayerBudget, words: int | None, seconds: float) -> Counts:
    with progress.timed("finding the states", is_last=False):
        layers = list(layers_of(graph, budget))
        if not (words := count_words(layers) if words is None else words):
            return {}
        progress.restart("finding the ranges")
        if any(rule.is_scattered for rule in graph.statistics):
            layers = without_dead_ends(layers)  # which can have far more values than the words do
        return _Summation(layers, graph.statistics, words).counts(seconds)


def counts_along(graph: StateGraph, most_seconds: float, words: int | None = None) -> Counts:
    """Count the words of a graph with each tuple of values; it helps to know how many there are.

    Half of the time is for finding the states, and half for adding up.
    """
    budget = LayerBudget(graph, costs.edge_bytes(graph.statistics), within(most_seconds / 2))
    return _counts(graph, budget, words, most_seconds / 2)


def _refuse_what_is_hopeless(graph: StateGraph, edges: int, size: int, seconds: float) -> None:
    if seconds_spent(graph, edges) > seconds / 2:
        raise TooSlow
    require_memory(size, "the transfer method", fewer(graph.statistics))


def counts_by_transfer(
    content: Content, rules: Sequence[Rule], guide: Guide | None, most_seconds: float
) -> Counts:
    """Count from the left; with no guide, all the words of the content."""
    if guide is not None and not guide.words:
        return {}
    graph = PrefixGraph(content, [] if guide is None else [guide.ban], rules)
    edge_bytes, shape = costs.edge_bytes(rules), shape_of(content)
    if guide is not None:
        _refuse_what_is_hopeless(graph, guide.edges, guide.edges * edge_bytes, most_seconds)
        return counts_along(graph, most_seconds, guide.words)
    size = costs.size_of_states(content, rules, graph.forgets_letters)
    _refuse_what_is_hopeless(graph, size.edges, costs.least_bytes(shape, rules, size), most_seconds)
    words = int(number_of_words(shape))
    if graph.users_rules:
        return counts_along(graph, most_seconds, words)
    budget = EvenBudget(graph, edge_bytes, within(most_seconds / 2), size.contents)
    return _counts(graph, budget, words, most_seconds / 2)


def by_transfer(question: Question, most_seconds: float = math.inf) -> Counts:
    """Count the words as they were given, from the left."""
    problem, statistics = question.problem, question.problem.statistics
    if any(each.rule is None for each in statistics):
        raise ValueError(
            "the transfer method cannot see inside a function; give a name, a pattern or a "
            'StepStatistic, or use algorithm="enumerate"'
        )
    if not statistics:
        return size_as_counts(size_of(graph_from_the_left(problem), most_seconds))
    with progress.early_stages():
        guide = question.words.guide(most_seconds)
        if guide is None and problem.conditions and statistics[0].rule.is_scattered:
            # The values of the content's other words would be far too many to carry along.
            guide = guide_of(table_of(graph_from_the_left(problem), most_seconds))
    # With no guide, des and maj are carried along, and the terms with the right values are kept.
    required = {} if guide else {CONDITIONS[name]: v for name, v in problem.conditions.items()}
    place = {each: i for i, each in enumerate(dict.fromkeys([*statistics, *required]))}
    counts = counts_by_transfer(problem.content, [each.rule for each in place], guide, most_seconds)
    return {
        tuple([values[place[each]] for each in statistics]): count
        for values, count in counts.items()
        if all(values[place[each]] == value for each, value in required.items())
    }


def _offer(question: Question, most_seconds: float) -> Offer | None:
    """If the formulas for the size of a subset are out of reach, so are its states."""
    problem = question.problem
    if not (problem.statistics or problem.restrictions):
        return None
    return Offer(partial(by_transfer, question, most_seconds))


TRANSFER = Method(_offer, uses_a_theorem=False)
