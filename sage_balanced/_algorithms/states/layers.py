"""Go through the states breadth first. Those that so many steps reach form a *layer*."""

import random
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

from ..._kernels.edges import StepFailed, longer_prefix
from ..._runtime.messages import counted
from ..._runtime.progress import still_working
from ..content import Letters
from ..statistics.rules import impurity
from .graph import State, StateGraph

_CHOICES_BETWEEN_REPORTS = 2000
_WORDS_REPLAYED = 8

#: A prefix, as the one before it and its last letter, so that prefixes share their starts.
Prefix = tuple[Any, int] | None


class Layer(NamedTuple):
    """The edges into ``size`` states. They are by source, and then in the graph's order."""

    size: int
    sources: list[int]
    targets: list[int]
    choices: list[int]
    increments: list[list[int]]  # for each statistic, those of all the edges


class LayerSoFar(NamedTuple):
    """A report on the layer that is being made."""

    length: int
    sources: dict[State, int]
    sources_done: int
    targets: dict[State, int]
    edges: int

    @property
    def is_finished(self) -> bool:
        return self.sources_done == len(self.sources)


#: It may stop the work by raising an error. It returns how many new states may come before the
#: next report at the latest, since one state can be very large.
Watch = Callable[[LayerSoFar], int]


class _Frontier(NamedTuple):
    """The states of one length, with their numbers."""

    length: int
    states: dict[State, int]
    #: One prefix for each, to show a user where a rule went wrong.
    prefixes: list[Prefix]
    states_between_reports: int


def _letters_of(prefix: Prefix) -> Letters:
    letters = []
    while prefix is not None:
        prefix, letter = prefix
        letters.append(letter)
    return tuple(reversed(letters))


def _next_layer(graph: StateGraph, frontier: _Frontier, watch: Watch) -> tuple[Layer, _Frontier]:
    """Follow every edge from the frontier, and number the states that they reach."""
    reached: dict[State, int] = {}
    prefixes: list[Prefix] = []
    sources: list[int] = []
    targets, choices = [], []
    increments: list[int] = []  # for each edge, those of all the statistics
    last_source = len(frontier.states) - 1
    sources_between_reports = 1 + _CHOICES_BETWEEN_REPORTS // len(graph.content)
    edges_from, length = graph.edges_after(frontier.length), frontier.length + 1
    next_report = allowance = frontier.states_between_reports
    for state, source in frontier.states.items():
        prefix = frontier.prefixes[source]
        try:
            for choice, following, added in edges_from(state):
                if (target := reached.get(following)) is None:
                    target = reached[following] = len(prefixes)
                    prefixes.append(longer_prefix(prefix, choice))
                    if target >= next_report:
                        so_far = LayerSoFar(length, frontier.states, source, reached, len(sources))
                        next_report = target + watch(so_far)
                sources.append(source)
                targets.append(target)
                choices.append(choice)
                increments += added
        except StepFailed as failure:
            graph.blame(failure, _letters_of(prefix))
        if (last_source - source) % sources_between_reports == 0:
            allowance = watch(
                LayerSoFar(length, frontier.states, source + 1, reached, len(sources))
            )
    count = len(graph.statistics)
    by_statistic = [increments[i::count] for i in range(count)]
    layer = Layer(len(reached), sources, targets, choices, by_statistic)
    return layer, _Frontier(length, reached, prefixes, allowance)


class _Replay:
    """Follows one random word through the layers, to catch a user's rule with a hidden memory."""

    def __init__(self, seed: int, graph: StateGraph) -> None:
        self._rng, self._graph = random.Random(seed), graph
        self._totals = [0] * len(graph.statistics)
        self._state = 0
        self._word: list[int] = []

    def follow(self, layer: Layer) -> None:
        edges = range(*(bisect_left(layer.sources, self._state + i) for i in (0, 1)))
        if not edges:
            self._state = -1  # a dead end
            return
        edge = self._rng.choice(edges)
        self._state = layer.targets[edge]
        self._word.append(layer.choices[edge])
        self._totals = [total + added[edge] for total, added in zip(self._totals, layer.increments)]

    def check(self) -> None:
        """Read the word from its start, which must give what its edges gave."""
        graph = self._graph
        expected = [(ban, 0) for ban in graph.bans] + list(zip(graph.statistics, self._totals))
        for rule, total in expected:
            if rule.is_users and sum(rule.increments(self._word, graph.content)) != total:
                raise impurity(rule)


def layers_of(graph: StateGraph, watch: Watch) -> Iterator[Layer]:
    """Yield a layer for each letter of a word."""
    frontier = _Frontier(0, {graph.start: 0}, [None], 1)
    replays = [_Replay(seed, graph) for seed in range(_WORDS_REPLAYED) if graph.users_rules]
    while frontier.length < graph.length and frontier.states:
        layer, frontier = _next_layer(graph, frontier, watch)
        for replay in replays:
            replay.follow(layer)
        yield layer
    for replay in replays:
        replay.check()


def count_words(layers: Iterable[Layer]) -> int:
    """Carry the number of paths that reach each state. No layer is needed once it is passed."""
    paths = [1]
    for layer in layers:
        longer = [0] * layer.size
        for source, target in zip(layer.sources, layer.targets):
            longer[target] += paths[source]
        paths = longer
    return sum(paths)


def without_dead_ends(layers: list[Layer]) -> list[Layer]:
    """Keep the edges that lead to a word, and number the states that remain. There must be one."""
    kept: list[Layer] = []
    targets = {state: state for state in range(layers[-1].size)} if layers else {}
    for layer in reversed(layers):
        edges = [edge for edge, target in enumerate(layer.targets) if target in targets]
        sources: dict[int, int] = {}
        kept.append(
            Layer(
                len(targets),
                [sources.setdefault(layer.sources[edge], len(sources)) for edge in edges],
                [targets[layer.targets[edge]] for edge in edges],
                [layer.choices[edge] for edge in edges],
                [[added[edge] for edge in edges] for added in layer.increments],
            )
        )
        targets = sources
        still_working(partial(counted, len(kept), "letter"))
    return kept[::-1]
