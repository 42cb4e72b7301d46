"""The number of states cannot be foreseen, so their time and memory are watched as they grow."""

from collections.abc import Callable, Collection, Iterator

from ..._runtime.memory import memory_limit, stopped_at_the_limit
from ..._runtime.messages import counted
from ..._runtime.progress import reach, still_working
from ..costs.rates import CALL
from ..methods import TooSlow
from ..problems import fewer
from . import costs
from .graph import State, StateGraph
from .layers import LayerSoFar
from .prefixes import PrefixGraph
from .tables import Search

#: Between two looks, the new states may fill this share of the memory limit.
_SHARE_BETWEEN_LOOKS = 1 / 100
_MOST_WORK_BETWEEN_LOOKS, _VAST = 2000, 10**30
_FIRST_TURN_SECONDS, _GROWTH_OF_TURNS = 0.025, 4


def turns(first: float = _FIRST_TURN_SECONDS) -> Iterator[float]:
    """Yield the seconds of ever longer turns, for rivals of which either may be hopeless."""
    seconds = first
    while True:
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


def seconds_spent(graph: StateGraph, edges: int, states: int = 0) -> float:
    """Estimate the time so far, in the same way on every machine.

    In a ``PrefixGraph`` every letter is tried at each state, and an edge costs more the more
    letters there are. Its ``work`` leaves both out.
    """
    edges = min(edges, _VAST)  # so that the result is a float
    seconds = graph.work(edges) * CALL
    if not isinstance(graph, PrefixGraph):
        return seconds
    each = costs.edge_seconds([*graph.bans, *graph.statistics], len(graph.content))
    return max(seconds, edges * each + states * len(graph.content) * CALL / 4)


#: It is told the seconds spent so far, and may raise ``TooSlow``.
Timer = Callable[[float], None]


def within(most_seconds: float) -> Timer:
    def timer(seconds: float) -> None:
        if seconds > most_seconds:
            raise TooSlow

    return timer


class LayerBudget:
    """Watches ``layers_of``. ``bytes_per_edge`` is what its caller keeps of each edge."""

    def __init__(self, graph: StateGraph, bytes_per_edge: int, timer: Timer) -> None:
        self._graph, self._bytes_per_edge, self._timer = graph, bytes_per_edge, timer
        self._earlier_edges = self._earlier_states = 0
        self._state_bytes = _state_bytes(graph.start)

    def __call__(self, layer: LayerSoFar) -> int:
        edges = self._earlier_edges + layer.edges
        states = self._earlier_states + layer.sources_done
        self._timer(seconds_spent(self._graph, edges, states))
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

    def __init__(self, graph: StateGraph, bytes_per_edge: int, timer: Timer, contents: int) -> None:
        super().__init__(graph, bytes_per_edge, timer)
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
