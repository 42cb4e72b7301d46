"""The number of states cannot be foreseen, so their time and memory are watched as they grow."""

import math
from collections.abc import Collection, Iterator

from ..._runtime.memory import memory_limit, stopped_at_the_limit
from ..._runtime.messages import counted
from ..._runtime.progress import reach, still_working
from ..costs import transfer as costs
from ..costs.rates import CALL
from ..counting.layers import LayerSoFar
from ..counting.prefixes import PrefixGraph
from ..counting.states import State, StateGraph
from ..ranking.avoiding import Search
from .problems import fewer

#: Between two looks, the new states may fill this share of the memory limit.
_SHARE_BETWEEN_LOOKS = 1 / 100
_MOST_WORK_BETWEEN_LOOKS = 2000
_FIRST_TURN_SECONDS, _GROWTH_OF_TURNS = 0.025, 4


class TooSlow(Exception):
    """Another algorithm would be faster."""


def turns(longest: float = math.inf, first: float = _FIRST_TURN_SECONDS) -> Iterator[float]:
    """Yield the seconds of ever longer turns, for rivals of which either may be hopeless."""
    seconds = first
    while seconds <= longest:
        yield seconds
        seconds *= _GROWTH_OF_TURNS


def _stopped(graph: StateGraph, states: Collection[State], how_far: str) -> MemoryError:
    """Only a user's own rule is named as the cause, since only that could be written otherwise."""
    if not graph.users_rules:
        instead = f'{fewer(graph.statistics)} (see "Will it finish?" in the manual)'
        return stopped_at_the_limit(how_far, instead)
    if (largest := graph.largest_memory(states)) is not None and largest[0].is_users:
        rule, memories = largest
        name = rule.name if rule.name.isidentifier() else f"the rule {rule.name}"
        how_far += f", when the memories of {name} numbered {memories:,} for one content"
    if graph.statistics:
        instead = 'Use a rule that remembers less, or fewer letters, or algorithm="enumerate"'
    else:
        instead = "Use rules that remember less or see a dead end sooner, or fewer letters"
    return stopped_at_the_limit(how_far, instead)


def _state_bytes(state: State) -> int:
    return costs.BYTES_PER_STATE + costs.deep_size(state)


def _states_before_a_look(state_bytes: int) -> int:
    return 1 + int(_SHARE_BETWEEN_LOOKS * memory_limit()) // state_bytes


def most_states_held(graph: StateGraph) -> int:
    """Return about how many fill a tenth of the memory limit."""
    return 10 * _states_before_a_look(_state_bytes(graph.start))


def most_edges(graph: StateGraph, seconds: float) -> float:
    """Return how many edges can be followed in so many seconds.

    In a ``PrefixGraph`` an edge costs more the more letters there are, which ``work`` leaves out.
    The other graphs are timed well by their ``work`` alone, so their edges need no bound.
    """
    if not isinstance(graph, PrefixGraph):
        return math.inf
    return seconds / costs.edge_seconds([*graph.bans, *graph.statistics], len(graph.content))


class LayerBudget:
    """Watches ``layers_of``. ``bytes_per_edge`` is what its caller keeps of each edge.

    It raises ``TooSlow`` past any of its bounds. The last two are the same on every machine.
    """

    def __init__(
        self,
        graph: StateGraph,
        bytes_per_edge: int,
        most_seconds: float = math.inf,
        *,
        most_work: float = math.inf,
        most_states: float = math.inf,
    ) -> None:
        self._graph, self._bytes_per_edge = graph, bytes_per_edge
        self._most_edges = most_edges(graph, most_seconds)
        self._most_work = min(most_work, most_seconds / CALL)
        self._most_states = most_states
        self._earlier_edges, self._earlier_states = 0, 1
        self._state_bytes = _state_bytes(graph.start)

    def __call__(self, layer: LayerSoFar) -> int:
        edges = self._earlier_edges + layer.edges
        is_last = layer.length == self._graph.length  # whole words are not counted as states
        states = self._earlier_states + (0 if is_last else len(layer.targets))
        is_late = edges > self._most_edges or self._graph.work(edges) > self._most_work
        if is_late or states > self._most_states:
            raise TooSlow
        self._check_memory(layer)
        self._show_progress(layer)
        if layer.is_finished:
            self._earlier_edges, self._earlier_states = edges, states
        return _states_before_a_look(self._state_bytes)

    def _check_memory(self, layer: LayerSoFar) -> None:
        if layer.targets:  # states differ in size, so go by the latest few that were seen
            latest = _state_bytes(next(reversed(layer.targets)))
            self._state_bytes = (self._state_bytes + latest) // 2
        held = self._earlier_edges * self._bytes_per_edge + self._graph.bytes_kept()
        held += layer.edges * (100 + 24 * len(self._graph.statistics))
        held += (len(layer.sources) + len(layer.targets)) * self._state_bytes
        if held > memory_limit():
            raise _stopped(self._graph, layer.targets, f"at {self._place_of(layer)}")

    def _place_of(self, layer: LayerSoFar) -> str:
        return f"letter {layer.length:,} of {self._graph.length:,}"

    def _show_progress(self, layer: LayerSoFar) -> None:
        still_working(lambda: f"{self._place_of(layer)}, {counted(len(layer.sources), 'state')}")


class EvenBudget(LayerBudget):
    """For our own statistics on all the words from the left, so that it can show a share.

    Only then does each content of a prefix cost about the same, out of a known number of them.
    """

    def __init__(
        self, graph: StateGraph, bytes_per_edge: int, most_seconds: float, contents: int
    ) -> None:
        super().__init__(graph, bytes_per_edge, most_seconds)
        self._all_contents = contents
        self._contents_passed = self._contents_now = 0

    def _show_progress(self, layer: LayerSoFar) -> None:
        if not self._contents_now:
            self._contents_now = len({state[0] for state in layer.sources})
        share = layer.sources_done / len(layer.sources)
        reach((self._contents_passed + share * self._contents_now) / self._all_contents)
        if layer.is_finished:
            self._contents_passed += self._contents_now
            self._contents_now = 0


def watch_search(search: Search) -> int:
    """Return the work that it may do before the next look."""
    graph, finished, path = search.graph, search.finished, search.path
    samples = [next(reversed(finished), ()), *(visit.state for visit in path[-1:])]
    state_bytes = max(map(_state_bytes, samples))
    held = len(finished) * (costs.BYTES_PER_NODE + state_bytes) + 40 * search.edges
    held += graph.bytes_kept()
    held += len(path) * (costs.BYTES_PER_VISIT + state_bytes + 8 * len(graph.content))
    if held > memory_limit():
        raise _stopped(graph, finished, f"after finding {counted(search.words, 'word')}")
    still_working(lambda: counted(len(finished), "state"))
    return min(_MOST_WORK_BETWEEN_LOOKS, _states_before_a_look(state_bytes))
