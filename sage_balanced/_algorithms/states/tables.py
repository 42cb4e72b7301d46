"""List and rank the words that break no ban, by a table of the states that lead to a word.

The whole table is quickest made from the layers, backwards. For the first few words there is a
depth-first search, which meets the words in lexicographic order and enters no state twice. It can
be stopped at any point, and what it has passed is then a table too.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from random import Random
from typing import Any, NamedTuple

from ..._kernels.edges import StepFailed
from ..._runtime.progress import tracked
from ..content import Letters
from ..ranking.lexicographic import Ranking
from ..statistics.rules import Rule, relative_rule
from .graph import Edge, State, StateGraph
from .layers import Layer
from .prefixes import PrefixGraph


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


class Paths(NamedTuple):
    """The states that lead to a word, from the first one."""

    start: _Node
    edges: int


class PathTable:
    """Numbers the words of any graph, in the order of its edges."""

    def __init__(self, graph: StateGraph, paths: Paths) -> None:
        self._graph = graph
        self._start, self.edges = paths

    def count(self) -> int:
        return self._start.endings

    def random(self, rng: Random) -> Letters:
        return next(self.words_from(rng.randrange(self.count())))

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


class WordTable(PathTable, Ranking):
    """All the words in lexicographic order, or the first few."""

    _graph: PrefixGraph

    def __init__(self, graph: PrefixGraph, paths: Paths, is_complete: bool) -> None:
        super().__init__(graph, paths)
        self.is_complete = is_complete

    def as_ban(self) -> Rule:
        """Return one rule with the same words, which stops a prefix as soon as it is hopeless."""

        def step(node: _Node, choice: int, *_: Any) -> tuple[_Node | None, bool]:
            return node.after.get(choice), choice not in node.after

        if self._graph.forgets_letters:
            return relative_rule("the family", step, self._start)
        return Rule("the family", step, self._start)

    def has(self, word: Letters) -> bool:
        node = self._start
        for choice in self._graph.path_of(word):
            if choice not in node.after:
                return False
            node = node.after[choice]
        return True

    def rank(self, word: Letters) -> int:
        node, rank = self._start, 0
        for choice in self._graph.path_of(word):
            rank += sum(other.endings for earlier, other in node.after.items() if earlier < choice)
            node = node.after[choice]
        return rank


def paths_through(layers: list[Layer]) -> Paths:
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
    return Paths(nodes[0], edges)


class _Visit(NamedTuple):
    """A state on the present path. Its node has only the edges that are finished."""

    choice: int  # by which it was reached
    state: State
    node: _Node
    untried: Iterator[Edge]


def _backwards(graph: PrefixGraph, state: State) -> Iterator[Edge]:
    yield from reversed(list(graph.edges_from(state)))


class Search:
    """The words must have at least one letter. An error leaves a search unfit to go on."""

    def __init__(self, graph: PrefixGraph, is_backwards: bool = False) -> None:
        """Backwards it meets the last word first, and its table serves only to give that word."""
        self.graph = graph
        self._edges_from = partial(_backwards, graph) if is_backwards else graph.edges_from
        self.finished: dict[State, _Node] = {}
        self.path = [_Visit(0, graph.start, _Node(), self._edges_from(graph.start))]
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
            self.graph.blame(failure, [visit.choice for visit in self.path[1:]])

    def _go_on(self) -> None:
        """Enter the next new state after the last one on the path, or else finish that one."""
        graph, path, finished = self.graph, self.path, self.finished
        choice_made, state, node, untried = path[-1]
        is_last_letter = len(path) == graph.length
        for choice, following, _ in untried:
            known = _WHOLE_WORD if is_last_letter else finished.get(following)
            if known is None:
                path.append(_Visit(choice, following, _Node(), self._edges_from(following)))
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
            paths = Paths(self.finished[self.graph.start], self.edges)
            return WordTable(self.graph, paths, is_complete=True)
        for earlier, later in reversed(list(pairwise(self.path))):
            earlier.node.attach(later.choice, later.node)
        return WordTable(self.graph, Paths(self.path[0].node, self.edges), is_complete=False)
