"""The first half of the transfer method: which prefixes have the same future.

A *state* is the content of a prefix together with each rule's memory. The states of one
length form a layer, and each letter that may follow is an edge to the next layer.
"""

import math
import random
import sys
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..._runtime.memory import memory_limit, require_memory
from ..._runtime.messages import counted
from ..._runtime.progress import reach
from ..content import Content, Shape
from ..statistics.steps import Rule

_BYTES_PER_STATE = 200
_EDGES_BETWEEN_CHECKS = 2000
_WORDS_REPLAYED = 8

States = dict[Content, dict[tuple[Any, ...], int]]


class Layer(NamedTuple):
    """The edges into ``size`` states. Those from one source are next to each other."""

    size: int
    sources: list[int]
    targets: list[int]
    letters: list[int]
    increments: list[list[int]]  # for each rule, those of all the edges


class TooSlow(Exception):
    """Going through the words would be faster."""


def log_of_contents(shape: Shape) -> float:
    """Return the logarithm of the number of contents that a prefix can have."""
    return sum(letters * math.log(copies + 1) for copies, letters in shape)


def edge_seconds(rules: Sequence[Rule]) -> float:
    return 1.5e-6 + sum(0.6e-6 if rule.largest else 1e-6 for rule in rules)


def edge_bytes(rules: Sequence[Rule]) -> int:
    return 50 + 12 * len(rules)


def _deep_size(value: Any, depth: int = 3) -> int:
    parts = value if depth and isinstance(value, tuple | frozenset) else ()
    return sys.getsizeof(value) + sum(_deep_size(part, depth - 1) for part in parts)


def _refuse_memories(rules: Sequence[Rule], states: States, length: int, size: int) -> None:
    # Memories that follow from the content of the prefix cost nothing, so look within one.
    crowded = max(states.values(), key=len)
    counts = [len({memories[i] for memories in crowded}) for i in range(len(rules))]
    what = f"the states of the transfer method, after only {counted(length, 'letter')},"
    if max(counts) > 1:
        what = (
            f"the memories of {rules[counts.index(max(counts))].name}, which has "
            f"{max(counts):,} of them for one content after {counted(length, 'letter')},"
        )
    require_memory(
        size, what, 'Let it remember less, or use fewer letters or algorithm="enumerate"'
    )


def _prefix(layers: list[Layer], state: int) -> tuple[int, ...]:
    letters = []
    for layer in reversed(layers):
        edge = layer.targets.index(state)
        letters.append(layer.letters[edge])
        state = layer.sources[edge]
    return tuple(reversed(letters))


def _impure(rule: Rule) -> RuntimeError:
    return RuntimeError(
        f"the rule {rule.name} gives different results for equal arguments; a step must depend "
        "on nothing else, and must return a new memory rather than change the old one"
    )


def _replay_some_words(layers: list[Layer], rules: Sequence[Rule], content: Content) -> None:
    """Catch a user's rule with a hidden memory, for which merging prefixes would be wrong."""
    source = random.Random(0)
    for _ in range(_WORDS_REPLAYED):
        state, path = 0, []
        for layer in layers:
            first = layer.sources.index(state)
            edge = first + source.randrange(
                layer.sources[first : first + len(content)].count(state)
            )
            state = layer.targets[edge]
            path.append((layer, edge))
        word = tuple(layer.letters[edge] for layer, edge in path)
        for i, rule in enumerate(rules):
            if rule.total(word, content) != sum(layer.increments[i][edge] for layer, edge in path):
                raise _impure(rule)


def explore(
    content: Content, shape: Shape, rules: Sequence[Rule], most_edges: float
) -> list[Layer]:
    """Return a layer for each letter of a word. Each step is called once for each edge."""
    used = [a for a, copies in enumerate(content, 1) if copies]
    steps = [rule.step for rule in rules]
    states: States = {(0,) * len(content): {tuple(rule.start for rule in rules): 0}}
    layers: list[Layer] = []
    contents_done, all_contents = 0, math.exp(log_of_contents(shape))
    edges, next_check = 0, min(most_edges, _EDGES_BETWEEN_CHECKS)
    for length in range(sum(content)):
        following: States = {}
        size, sources, targets, letters = 0, [], [], []
        increments: list[int] = []
        for seen, group in states.items():
            moves = [
                (a, following.setdefault((*seen[: a - 1], seen[a - 1] + 1, *seen[a:]), {}))
                for a in used
                if seen[a - 1] < content[a - 1]
            ]
            for memories, source in group.items():
                for a, known in moves:
                    try:
                        results = [f(m, a, seen, content) for f, m in zip(steps, memories)]
                    except Exception as error:
                        for rule in rules:  # the one at fault names the letter and the prefix
                            rule.total((*_prefix(layers, source), a), content)
                        raise _impure(min(rules, key=lambda rule: bool(rule.largest))) from error
                    new_memories, added = zip(*results)
                    target = known.setdefault(new_memories, size)
                    size += target == size
                    sources.append(source)
                    targets.append(target)
                    letters.append(a)
                    increments.extend(added)
                edges += len(moves)
                if edges > next_check:
                    if edges > most_edges:
                        raise TooSlow
                    next_check = min(most_edges, edges + _EDGES_BETWEEN_CHECKS)
                    alive = size + (layers[-1].size if layers else 1)
                    held = (edges + len(sources)) * edge_bytes(rules) + 8 * len(content) * len(
                        following
                    )
                    held += alive * (_BYTES_PER_STATE + _deep_size(new_memories))
                    if held > memory_limit():
                        _refuse_memories(rules, following, length + 1, held)
                    reach(contents_done / all_contents)
            contents_done += 1
        by_rule = [increments[i :: len(rules)] for i in range(len(rules))]
        layers.append(Layer(size, sources, targets, letters, by_rule))
        states = following
    if not all(rule.largest for rule in rules):
        _replay_some_words(layers, rules, content)
    return layers
