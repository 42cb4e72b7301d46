"""The first half of the transfer method: which prefixes have the same future.

A *state* is the content of a prefix together with each rule's memory. The states of one
length form a layer, and each letter that may follow is an edge to the next layer. A *ban* is a
rule that takes away every edge on which it would add something.
"""

import math
import random
import sys
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from operator import mul
from typing import Any, NamedTuple

from ..._runtime.memory import memory_limit, require_memory
from ..._runtime.messages import counted
from ..._runtime.progress import reach
from ..content import Content, Letters, shape_of
from ..costs.transfer import BYTES_PER_STATE, prefix_bits, prefix_contents
from ..statistics.rules import Rule, any_of

_EDGES_BETWEEN_CHECKS = 2000
_WORDS_REPLAYED = 8

#: A state: the code of its content, the memory of the bans, and that of each rule.
State = tuple[Any, ...]
#: A prefix, as the one before it and its last letter, so that prefixes share their starts.
Prefix = tuple[Any, int] | None


class Layer(NamedTuple):
    """The edges into ``size`` states. They are in order of source, and then of letter."""

    size: int
    sources: list[int]
    targets: list[int]
    letters: list[int]
    increments: list[list[int]]  # for each rule, those of all the edges


class TooSlow(Exception):
    """Going through the words would be faster."""


def _deep_size(value: Any, depth: int = 5) -> int:
    parts = value if depth and isinstance(value, tuple | frozenset) else ()
    own = 0 if isinstance(value, type) else sys.getsizeof(value)
    return own + sum(_deep_size(part, depth - 1) for part in parts)


def _letters_of(prefix: Prefix) -> Letters:
    letters = []
    while prefix is not None:
        prefix, letter = prefix
        letters.append(letter)
    return tuple(reversed(letters))


def _impure(rule: Rule) -> RuntimeError:
    return RuntimeError(
        f"the rule {rule.name} gives different results for equal arguments; a step must depend "
        "on nothing else, and must return a new memory rather than change the old one"
    )


class _Replay:
    """Follows one random word through the layers, to catch a user's rule with a hidden memory."""

    def __init__(self, seed: int, rules: Sequence[Rule]) -> None:
        self._source, self._totals = random.Random(seed), [0] * len(rules)
        self._state = 0
        self._word: list[int] = []

    def follow(self, layer: Layer) -> None:
        edges = range(*(bisect_left(layer.sources, self._state + i) for i in (0, 1)))
        if not edges:
            self._state = -1  # a dead end
            return
        edge = self._source.choice(edges)
        self._state = layer.targets[edge]
        self._word.append(layer.letters[edge])
        self._totals = [total + added[edge] for total, added in zip(self._totals, layer.increments)]

    def check(self, content: Content, bans: Sequence[Rule], rules: Sequence[Rule]) -> None:
        for rule, total in zip([*bans, *rules], [0] * len(bans) + self._totals):
            if not rule.largest and sum(rule.increments(self._word, content)) != total:
                raise _impure(rule)


class Exploration:
    """Iterates over the layers, one for each letter of a word. Each step is called once an edge."""

    def __init__(
        self,
        content: Content,
        bans: Sequence[Rule],
        rules: Sequence[Rule],
        bytes_per_edge: int,
        most_edges: float = math.inf,
    ) -> None:
        """``bytes_per_edge`` is what the caller will keep of each."""
        self._content, self._bans, self._rules, self._ban = content, bans, rules, any_of(bans)
        self._bytes_per_edge, self._most_edges = bytes_per_edge, most_edges
        self._edges = self._length = self._contents_passed = 0
        # A content is coded as one number, in which each letter has a digit.
        size = len(content) * prefix_bits(shape_of(content)) / 8
        require_memory(int(size), "the states of the transfer method", "Use fewer letters")
        self._units = [0, *accumulate((n + 1 for n in content[:-1]), mul, initial=1)]

    def __iter__(self) -> Iterator[Layer]:
        content, rules = self._content, self._rules
        states: dict[State, int] = {(0, self._ban.start, *(rule.start for rule in rules)): 0}
        contents: dict[int, Content] = {0: (0,) * len(content)}
        prefixes: list[Prefix] = [None]
        has_users_rules = not all(rule.largest for rule in (*self._bans, *rules))
        replays = [_Replay(seed, rules) for seed in range(_WORDS_REPLAYED * has_users_rules)]
        while self._length < sum(content) and states:
            layer, states, contents, prefixes = self._next_layer(states, contents, prefixes)
            self._edges, self._length = self._edges + len(layer.sources), self._length + 1
            for replay in replays:
                replay.follow(layer)
            yield layer
        for replay in replays:
            replay.check(content, self._bans, rules)

    def _next_layer(
        self, states: dict[State, int], contents: dict[int, Content], prefixes: list[Prefix]
    ) -> tuple[Layer, dict[State, int], dict[int, Content], list[Prefix]]:
        """A prefix is kept for each state, to show a user where a rule went wrong."""
        content, ban, steps = self._content, self._ban.step, [rule.step for rule in self._rules]
        alphabet = [(a, n, self._units[a]) for a, n in enumerate(content, 1) if n]
        following: dict[State, int] = {}
        longer_contents: dict[int, Content] = {}
        longer: list[Prefix] = []
        sources, targets, letters, increments = [], [], [], []
        states_between_checks = 1 + _EDGES_BETWEEN_CHECKS // len(alphabet)
        for (code, bans_memory, *memories), source in states.items():
            seen, readers = contents[code], list(zip(steps, memories)) if steps else ()
            for a, copies, unit in alphabet:
                if seen[a - 1] == copies:
                    continue
                try:
                    memory, is_banned = ban(bans_memory, a, seen, content)
                    if is_banned:
                        continue
                    state: State = (code + unit, memory)
                    for step, memory in readers:
                        memory, increment = step(memory, a, seen, content)
                        state += (memory,)
                        increments.append(increment)
                except Exception as error:
                    raise self._blame((prefixes[source], a)) from error
                if (target := following.get(state)) is None:
                    target = following[state] = len(longer)
                    longer.append((prefixes[source], a))
                    if state[0] not in longer_contents:
                        longer_contents[state[0]] = (*seen[: a - 1], seen[a - 1] + 1, *seen[a:])
                sources.append(source)
                targets.append(target)
                letters.append(a)
            if (len(states) - 1 - source) % states_between_checks == 0:
                self._check_costs(following, len(states), len(longer_contents), len(sources))
                self._report((source + 1) / len(states), len(contents))
        self._contents_passed += len(contents)
        by_rule = [increments[i :: len(steps)] for i in range(len(steps))]
        layer = Layer(len(longer), sources, targets, letters, by_rule)
        return layer, following, longer_contents, longer

    def _blame(self, prefix: Prefix) -> RuntimeError:
        """Go through the prefix again, so that the rule at fault raises an error that names it."""
        rules = [*self._bans, *self._rules]
        for rule in rules:
            sum(rule.increments(_letters_of(prefix), self._content))
        return _impure(min(rules, key=lambda rule: bool(rule.largest)))

    def _report(self, share_of_layer: float, contents: int) -> None:
        if self._bans:  # then there is no telling how many contents will occur
            reach((self._length + share_of_layer) / sum(self._content))
        else:
            passed = self._contents_passed + share_of_layer * contents
            reach(passed / prefix_contents(shape_of(self._content)))

    def _check_costs(
        self, states: dict[State, int], earlier: int, contents: int, edges: int
    ) -> None:
        if self._edges + edges > self._most_edges:
            raise TooSlow
        held = self._edges * self._bytes_per_edge + edges * (100 + 24 * len(self._rules))
        held += 2 * contents * (150 + 8 * len(self._content))
        held += (earlier + len(states)) * (BYTES_PER_STATE + _deep_size(next(reversed(states), ())))
        if held <= memory_limit():
            return
        # Memories that follow from the content of the prefix cost nothing, so look within one.
        rules, crowds = [self._ban, *self._rules], Counter(state[0] for state in states)
        crowded = max(crowds, key=crowds.__getitem__, default=0)
        counts = [len({s[i] for s in states if s[0] == crowded}) for i in range(1, len(rules) + 1)]
        after = f"after {counted(self._length + 1, 'letter')}"
        what = f"the states of the transfer method, {after},"
        if max(counts) > 1:
            name = rules[counts.index(max(counts))].name
            name = name if name.isidentifier() else f"the rule {name}"
            what = f"the memories of {name}, which has {max(counts):,} for one content {after},"
        instead = 'Use a rule that remembers less, or fewer letters, or algorithm="enumerate"'
        if not self._rules:
            instead = "Use rules that remember less or see a dead end sooner, or fewer letters"
        require_memory(held, what, instead)
