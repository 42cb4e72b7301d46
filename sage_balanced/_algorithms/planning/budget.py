"""The number of states cannot be foreseen, so their time and memory are watched as they grow."""

import math
from collections import Counter
from typing import Any

from ..._runtime.memory import memory_limit, require_memory
from ..._runtime.messages import counted
from ..._runtime.progress import reach, still_working
from ..costs import transfer as costs
from ..counting.layers import LayerSoFar
from ..counting.states import State, StateGraph
from ..ranking.avoiding import Search


class TooSlow(Exception):
    """Another algorithm would be faster."""


def _refuse(graph: StateGraph, size: int, states: dict[State, Any], when: str) -> None:
    """Name the rule that remembers the most, if one is to blame."""
    # Memories that follow from the content of the prefix cost nothing, so look within one.
    crowds = Counter(state[0] for state in states)
    crowded = max(crowds, key=crowds.__getitem__, default=None)
    crowd = [state[1:] for state in states if state[0] == crowded]
    counts = [len(set(memories)) for memories in zip(*crowd)]
    what = f"the states of the transfer method, {when},"
    if max(counts, default=0) > 1:
        name = [*graph.bans, *graph.statistics][counts.index(max(counts))].name
        name = name if name.isidentifier() else f"the rule {name}"
        what = f"the memories of {name}, which has {max(counts):,} for one content {when},"
    if not graph.users_rules:
        instead = "Use fewer letters"
    elif graph.statistics:
        instead = 'Use a rule that remembers less, or fewer letters, or algorithm="enumerate"'
    else:
        instead = "Use rules that remember less or see a dead end sooner, or fewer letters"
    require_memory(size, what, instead)


def _state_bytes(states: dict[State, Any]) -> int:
    latest = next(reversed(states), ())
    return costs.BYTES_PER_STATE + costs.deep_size(latest)


def most_edges(graph: StateGraph, seconds: float) -> float:
    return seconds / costs.edge_seconds([*graph.bans, *graph.statistics], len(graph.content))


class LayerBudget:
    """Watches ``layers_of``. ``bytes_per_edge`` is what its caller keeps of each edge."""

    def __init__(self, graph: StateGraph, bytes_per_edge: int, seconds: float = math.inf) -> None:
        self._graph, self._bytes_per_edge = graph, bytes_per_edge
        self._most_edges, self._earlier_edges = most_edges(graph, seconds), 0
        # With our own statistics and no ban, each content of a prefix costs about the same. Only
        # then is the share of them that has been passed an honest measure of progress.
        self._all_contents: int | None = None
        self._contents_passed = self._contents_now = 0
        if not graph.bans and not graph.users_rules:
            size = costs.size_of_states(graph.content, graph.statistics, graph.forgets_letters)
            self._all_contents = size.contents

    def __call__(self, layer: LayerSoFar) -> None:
        if self._earlier_edges + layer.edges > self._most_edges:
            raise TooSlow
        self._check_memory(layer)
        self._show_progress(layer)
        if layer.sources_done == len(layer.sources):
            self._earlier_edges += layer.edges
            self._contents_passed += self._contents_now
            self._contents_now = 0

    def _check_memory(self, layer: LayerSoFar) -> None:
        held = self._earlier_edges * self._bytes_per_edge
        held += layer.edges * (100 + 24 * len(self._graph.statistics))
        held += (len(layer.sources) + len(layer.targets)) * _state_bytes(layer.targets)
        if held > memory_limit():
            _refuse(self._graph, held, layer.targets, f"after {counted(layer.length, 'letter')}")

    def _show_progress(self, layer: LayerSoFar) -> None:
        if self._all_contents is None:
            place = f"letter {layer.length:,} of {self._graph.length:,}"
            still_working(lambda: f"{place}, {counted(len(layer.sources), 'state')}")
            return
        if not self._contents_now:
            self._contents_now = len({state[0] for state in layer.sources})
        share = layer.sources_done / len(layer.sources)
        reach((self._contents_passed + share * self._contents_now) / self._all_contents)


def watch_search(search: Search) -> None:
    graph, finished = search.graph, search.finished
    held = len(finished) * (costs.BYTES_PER_NODE + _state_bytes(finished)) + 40 * search.edges
    held += len(search.path) * (costs.BYTES_PER_VISIT + 16 * len(graph.content))
    if held > memory_limit():
        _refuse(graph, held, finished, f"after {counted(len(finished), 'state')}")
    still_working(lambda: counted(len(finished), "state"))
