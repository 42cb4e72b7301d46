"""The first half of the transfer method: which prefixes have the same future.

A *state* is the content of a prefix together with each rule's memory. The states of one
length form a layer, and each letter that may follow is an edge to the next layer. A *ban* is a
rule that takes away every edge on which it would add something.
"""

import math
import random
import sys
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ..._runtime.memory import memory_limit, require_memory
from ..._runtime.messages import counted
from ..._runtime.progress import reach
from ..content import Content, Letters, shape_of
from ..costs.transfer import BYTES_PER_STATE, prefix_contents
from ..statistics.steps import Rule, any_of

_EDGES_BETWEEN_CHECKS = 2000
_WORDS_REPLAYED = 8

#: The number of each state, by its content and then its memories: the bans' and each rule's.
States = dict[Content, dict[tuple[Any, ...], int]]
#: A prefix, as the one before it and its last letter, so that prefixes share their starts.
Prefix = tuple[Any, int] | None


class Layer(NamedTuple):
    """The edges into ``size`` states. Those from one source are together, in order of letter."""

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
        self._state: int | None = 0
        self._word: list[int] = []

    def follow(self, layer: Layer, k: int) -> None:
        if self._state is None or self._state not in layer.sources:
            self._state = None
            return
        first = layer.sources.index(self._state)
        edge = first + self._source.randrange(layer.sources[first : first + k].count(self._state))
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
        self._edges = self._length = self._contents_done = 0

    def __iter__(self) -> Iterator[Layer]:
        content, rules = self._content, self._rules
        starts = (self._ban.start, *(rule.start for rule in rules))
        states: States = {(0,) * len(content): {starts: 0}}
        prefixes: list[Prefix] = [None]
        has_users_rules = not all(rule.largest for rule in (*self._bans, *rules))
        replays = [_Replay(seed, rules) for seed in range(_WORDS_REPLAYED * has_users_rules)]
        while self._length < sum(content) and prefixes:
            layer, states, prefixes = self._next_layer(states, prefixes)
            self._edges, self._length = self._edges + len(layer.sources), self._length + 1
            for replay in replays:
                replay.follow(layer, len(content))
            yield layer
        for replay in replays:
            replay.check(content, self._bans, rules)

    def _next_layer(
        self, states: States, prefixes: list[Prefix]
    ) -> tuple[Layer, States, list[Prefix]]:
        content, ban, steps = self._content, self._ban.step, [rule.step for rule in self._rules]
        following: States = {}
        longer: list[Prefix] = []  # one for each new state, to show a user where a rule went wrong
        sources, targets, letters, increments = [], [], [], []
        tried = done = 0
        for seen, group in states.items():
            left = [a for a, copies in enumerate(content, 1) if seen[a - 1] < copies]
            groups_after: dict[int, dict[tuple[Any, ...], int]] = {}
            for (bans_memory, *memories), source in group.items():
                for a in left:
                    try:
                        memory, is_banned = ban(bans_memory, a, seen, content)
                        if is_banned:
                            continue
                        state = [memory]
                        for step, memory in zip(steps, memories):
                            memory, increment = step(memory, a, seen, content)
                            state.append(memory)
                            increments.append(increment)
                    except Exception as error:
                        raise self._blame((prefixes[source], a)) from error
                    if (known := groups_after.get(a)) is None:
                        after = (*seen[: a - 1], seen[a - 1] + 1, *seen[a:])
                        known = groups_after[a] = following.setdefault(after, {})
                    target = known.setdefault(tuple(state), len(longer))
                    if target == len(longer):
                        longer.append((prefixes[source], a))
                    sources.append(source)
                    targets.append(target)
                    letters.append(a)
                tried, done = tried + len(left), done + 1
                if tried > _EDGES_BETWEEN_CHECKS or done == len(prefixes):
                    self._check_costs(following, len(prefixes) + len(longer), len(sources))
                    self._report(done / len(prefixes))
                    tried = 0
            self._contents_done += 1
        by_rule = [increments[i :: len(steps)] for i in range(len(steps))]
        return Layer(len(longer), sources, targets, letters, by_rule), following, longer

    def _blame(self, prefix: Prefix) -> RuntimeError:
        """Go through the prefix again, so that the rule at fault raises an error that names it."""
        rules = [*self._bans, *self._rules]
        for rule in rules:
            sum(rule.increments(_letters_of(prefix), self._content))
        return _impure(min(rules, key=lambda rule: bool(rule.largest)))

    def _report(self, share_of_layer: float) -> None:
        if self._bans:  # then there is no telling how many contents will occur
            reach((self._length + share_of_layer) / sum(self._content))
        else:
            reach(self._contents_done / prefix_contents(shape_of(self._content)))

    def _check_costs(self, following: States, states: int, edges: int) -> None:
        if self._edges + edges > self._most_edges:
            raise TooSlow
        memories = next(iter(next(reversed(following.values()), ())), ())
        held = self._edges * self._bytes_per_edge + edges * (100 + 24 * len(self._rules))
        held += 2 * len(following) * (BYTES_PER_STATE + 8 * len(self._content))
        held += states * (BYTES_PER_STATE + _deep_size(memories))
        if held <= memory_limit():
            return
        # Memories that follow from the content of the prefix cost nothing, so look within one.
        crowded, rules = max(following.values(), key=len, default={}), [self._ban, *self._rules]
        counts = [len({memories[i] for memories in crowded}) for i in range(len(rules))]
        after = f"after {counted(self._length + 1, 'letter')}"
        what = f"the states of the transfer method, {after},"
        if max(counts) > 1:
            name = rules[counts.index(max(counts))].name
            what = f"the memories of {name}, which has {max(counts):,} for one content {after},"
        instead = 'Use a rule that remembers less, or fewer letters, or algorithm="enumerate"'
        if not self._rules:
            instead = "Use rules that remember less or see a dead end sooner, or fewer letters"
        require_memory(held, what, instead)
