"""The states of the transfer method: which prefixes have the same future.

A *state* is what a prefix has left of the letters, together with each rule's memory. Each letter
that may follow is an *edge* to another state, and a ban takes away the edges that it forbids. The
words are the paths from the first state. ``layers.py`` goes through the states by length, and
``ranking/avoiding.py`` goes through them depth first.

If every rule depends on the order of the letters alone, the letters that are used up are
forgotten. Many more prefixes then share a state. An edge then names its letter by its place among
those that remain, and otherwise by the letter itself. Either name is a *choice*.
"""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from ..._kernels.edges import AllLetters, RemainingLetters, edges_from
from ..._kernels.letters import letters_at
from ..content import Content, Letters
from ..statistics.rules import Relative, Rule, impurity

#: What is left of the letters, the memory of each ban, and the memory of each statistic.
State = tuple[Any, ...]
#: A choice, the state that it leads to, and what it adds to each statistic.
Edge = tuple[int, State, list[int]]


def _places_of(word: Letters, content: Content) -> Iterator[int]:
    left = dict(enumerate(content, 1))
    remaining = [letter for letter, copies in left.items() if copies]
    for letter in word:
        place = bisect_left(remaining, letter)
        yield place
        left[letter] -= 1
        if not left[letter]:
            del remaining[place]


class StateGraph:
    """The states of the words of a content that break no ban. They are made when asked for."""

    def __init__(
        self, content: Content, bans: Sequence[Rule], statistics: Sequence[Rule] = ()
    ) -> None:
        self.content, self.length = content, sum(content)
        self.bans, self.statistics = bans, statistics
        rules = [*bans, *statistics]
        self.users_rules = [rule for rule in rules if rule.is_users]
        relative_forms = [rule.relative for rule in rules if rule.relative is not None]
        self.forgets_letters = len(relative_forms) == len(rules)
        forms: Sequence[Rule | Relative] = relative_forms if self.forgets_letters else rules
        alphabet = RemainingLetters(content) if self.forgets_letters else AllLetters(content)
        self.start: State = (alphabet.start, *(form.start for form in forms))
        steps = tuple(form.step for form in forms)
        bans_steps, statistics_steps = steps[: len(bans)], steps[len(bans) :]
        #: Yields a state's edges in order. If a user's step fails, it raises ``StepFailed``.
        self.edges_from: Callable[[State], Iterator[Edge]]
        self.edges_from = partial(
            edges_from, alphabet, bans_steps, statistics_steps, bool(self.users_rules)
        )

    def words_of(self, paths: Iterator[tuple[int, ...]]) -> Iterator[Letters]:
        """Turn sequences of choices into words."""
        return map(partial(letters_at, self.content), paths) if self.forgets_letters else paths

    def path_of(self, word: Letters) -> Iterable[int]:
        return _places_of(word, self.content) if self.forgets_letters else word

    def blame(self, prefix: Letters) -> RuntimeError:
        """Go through a prefix again, so that the rule at fault raises an error that names it."""
        for rule in self.users_rules:
            sum(rule.increments(prefix, self.content))
        return impurity(self.users_rules[0])
