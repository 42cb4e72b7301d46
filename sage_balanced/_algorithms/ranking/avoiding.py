"""List and rank the words that break no ban, by a table of the states that lead to a word.

The whole table is quickest made from the layers, backwards. For the first few words there is a
depth-first search, which meets the words in lexicographic order and enters no state twice. It can
be stopped at any point, and what it has passed is then a table too.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from ..._kernels.edges import StepFailed
from ..._runtime.progress import tracked
from ..content import Letters
from ..counting.layers import Layer
from ..counting.states import Edge, State, StateGraph
from ..statistics.rules import Rule, relative_rule
from .lexicographic import Ranking


class _Node:
    """The number of ways to finish a word from a state, and the choices that begin one of them."""

    __slots__ = ("after", "endings")

    def __init__(self, endings: int = 0) -> None:
        self.endings = endings
        self.after: dict[int, _Node] = {}

    def attach(self, choice: int, node: _Node) -> None:
        if node.endings:
            self.after[choice] = node
            self.endings += node.endings


_DEAD_END, _WHOLE_WORD = _Node(0), _Node(1)


class WordTable(Ranking):
    """All the words, or the first few. Only the states that lead to one of them are kept."""

    def __init__(self, graph: StateGraph, start: _Node, edges: int, is_complete: bool) -> None:
        self._graph, self._start = graph, start
        self.edges, self.is_complete = edges, is_complete

    def as_ban(self) -> Rule:
        """Return one rule with the same words, which stops a prefix as soon as it is hopeless."""

        def step(node: _Node, choice: int, *_: Any) -> tuple[_Node | None, bool]:
            return node.after.get(choice), choice not in node.after

        if self._graph.forgets_letters:
            return relative_rule("the family", step, self._start)
        return Rule("the family", step, self._start)

    def count(self) -> int:
        return self._start.endings

    def has(self, word: Letters) -> bool:
        node = self._start
        for choice in self._graph.path_of(word):
            if choice not in node.after:
                return False
            node = node.after[choice]
        return True

    def agrees_with(self, other: WordTable) -> bool:
        """Whether the words of the shorter table are exactly the first words of the longer."""
        shorter, longer = sorted((self, other), key=WordTable.count)
        if shorter.is_complete and shorter.count() < longer.count():
            return False
        waiting = [(shorter._start, longer._start)]
        seen = set(waiting)
        while waiting:
            node, twin = waiting.pop()
            if not node.after.keys() <= twin.after.keys():
                return False
            pairs = {(child, twin.after[choice]) for choice, child in node.after.items()} - seen
            seen |= pairs
            waiting += pairs
        # The longer has all the words of the shorter. It must have no others among them.
        return not shorter.count() or longer.rank(shorter.last()) == shorter.count() - 1

    def rank(self, word: Letters) -> int:
        node, rank = self._start, 0
        for choice in self._graph.path_of(word):
            rank += sum(other.endings for earlier, other in node.after.items() if earlier < choice)
            node = node.after[choice]
        return rank

    def words_from(self, rank: int) -> Iterator[Letters]:
        return self._graph.words_of(self._paths_from(rank))

    def _paths_from(self, rank: int) -> Iterator[tuple[int, ...]]:
        """Go depth first, and skip whole branches until the rank is used up."""
        path, untried = [], [iter(self._start.after.items())]
        while untried:
            for choice, node in untried[-1]:
                if rank >= node.endings:
                    rank -= node.endings
                elif node.after:
                    path.append(choice)
                    untried.append(iter(node.after.items()))
                    break
                else:
                    yield (*path, choice)
            else:
                untried.pop()
                del path[-1:]


def whole_table(graph: StateGraph, layers: list[Layer]) -> WordTable:
    """Go back from the last layer, and free each one when it is done."""
    sizes = [1, *(layer.size for layer in layers)]
    nodes, edges = [_WHOLE_WORD] * sizes.pop(), 0
    for _ in tracked(range(len(layers))):
        layer, earlier = layers.pop(), [_Node() for _ in range(sizes.pop())]
        for source, target, choice in zip(layer.sources, layer.targets, layer.choices):
            if endings := nodes[target].endings:
                earlier[source].after[choice] = nodes[target]
                earlier[source].endings += endings
                edges += 1
        nodes = earlier
    return WordTable(graph, nodes[0], edges, is_complete=True)


class _Visit(NamedTuple):
    """A state on the present path. Its node has only the edges that are finished."""

    choice: int  # by which it was reached
    state: State
    node: _Node
    untried: Iterator[Edge]


class Search:
    """The words must have at least one letter. An error leaves a search unfit to go on."""

    def __init__(self, graph: StateGraph) -> None:
        self.graph = graph
        self.finished: dict[State, _Node] = {}
        self.path = [_Visit(0, graph.start, _Node(), graph.edges_from(graph.start))]
        #: The words passed, the edges kept, and about how many letters have been tried.
        self.words = self.edges = self.work = 0

    @property
    def is_complete(self) -> bool:
        return not self.path

    def advance(self, work: int) -> None:
        """Try about so many more letters, or all that remain."""
        stop = self.work + work
        try:
            while self.path and self.work < stop:
                self._go_on()
        except StepFailed as failure:
            prefix = [visit.choice for visit in self.path[1:]]
            raise self.graph.blame((*prefix, failure.letter)) from failure.__cause__

    def _go_on(self) -> None:
        """Enter the next new state after the last one on the path, or else finish that one."""
        graph, path, finished = self.graph, self.path, self.finished
        choice_made, state, node, untried = path[-1]
        is_last_letter = len(path) == graph.length
        for choice, following, _ in untried:
            known = _WHOLE_WORD if is_last_letter else finished.get(following)
            if known is None:
                path.append(_Visit(choice, following, _Node(), graph.edges_from(following)))
                self.work += 1
                return
            node.attach(choice, known)
            self.words += known.endings
        path.pop()
        finished[state] = node if node.endings else _DEAD_END
        self.edges += len(node.after)
        self.work += len(graph.content)
        if path:
            path[-1].node.attach(choice_made, node)

    def table(self) -> WordTable:
        """Hang each node of the path on the one before. The search cannot go on after this."""
        if self.is_complete:
            start = self.finished[self.graph.start]
            return WordTable(self.graph, start, self.edges, is_complete=True)
        for earlier, later in reversed(list(pairwise(self.path))):
            earlier.node.attach(later.choice, later.node)
        return WordTable(self.graph, self.path[0].node, self.edges, is_complete=False)
