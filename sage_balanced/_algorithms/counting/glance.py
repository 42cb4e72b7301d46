"""Prove that a graph has many states without holding them: distinct hashes are enough."""

from functools import partial

from ..._kernels.edges import StepFailed
from ..._runtime.messages import counted
from ..._runtime.progress import still_working
from .states import State, StateGraph


class _Sample:
    """Counts the states of a layer, and keeps a few of them, evenly spread."""

    def __init__(self, most_kept: int, stride: int) -> None:
        self._most_kept, self.stride = most_kept, stride
        self.hashes: set[int] = set()
        self.kept: list[State] = []

    def add(self, state: State) -> None:
        if (key := hash(state)) not in self.hashes:
            if len(self.hashes) % self.stride == 0:
                self.kept.append(state)
                if len(self.kept) > self._most_kept:
                    self.kept, self.stride = self.kept[::2], 2 * self.stride
            self.hashes.add(key)


def shows_more_states(graph: StateGraph, most_states: int, most_followed: int, stride: int) -> bool:
    """Follow only some states of each layer. If states have many edges, that meets most others.

    If it returns false, there may still be more.
    """
    states, met = [graph.start], 0
    for steps in range(graph.length - 1):
        edges_from, layer = graph.edges_after(steps), _Sample(most_followed, stride)
        for state in states:
            try:
                for _, following, _ in edges_from(state):
                    layer.add(following)
            except StepFailed:  # a search of all the states will report it
                return False
            if met + len(layer.hashes) > most_states:
                return True
            still_working(partial(counted, met + len(layer.hashes), "state"))
        if graph.depends_on_order and layer.stride > 1:
            return False
        states, met = layer.kept, met + len(layer.hashes)
    return False
