"""The states from the left, for the transfer method: which prefixes have the same future.

A state is what a prefix has left of the letters, followed by the memory of each ban and of each
statistic. Each letter that may follow is an edge, and a ban takes away the edges that it forbids.

If every rule depends on the order of the letters alone, the letters that are used up are
forgotten. Many more prefixes then share a state. The choice that names an edge is then the place
of its letter among those that remain, and otherwise it is the letter itself.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial

from ..._kernels.edges import AllLetters, RemainingLetters, edges_from
from ..._kernels.letters import letters_at
from ..content import Content, Letters
from ..problems import Problem
from ..statistics.conditions import keeping
from ..statistics.restrictions import bans_of
from ..statistics.rules import Relative, Rule
from .graph import Edge, State, StateGraph


def _places_of(word: Letters, content: Content) -> Iterator[int]:
    left = dict(enumerate(content, 1))
    remaining = [letter for letter, copies in left.items() if copies]
    for letter in word:
        place = bisect_left(remaining, letter)
        yield place
        left[letter] -= 1
        if not left[letter]:
            del remaining[place]


class PrefixGraph(StateGraph):
    """The states of the words of a content that break no ban. They are made when asked for."""

    def __init__(
        self, content: Content, bans: Sequence[Rule], statistics: Sequence[Rule] = ()
    ) -> None:
        rules = [*bans, *statistics]
        relative_forms = [rule.relative for rule in rules if rule.relative is not None]
        self.forgets_letters = len(relative_forms) == len(rules)
        forms: Sequence[Rule | Relative] = relative_forms if self.forgets_letters else rules
        alphabet = RemainingLetters(content) if self.forgets_letters else AllLetters(content)
        start = (alphabet.start, *(form.start for form in forms))
        super().__init__(content, start, bans, statistics)
        steps = tuple(form.step for form in forms)
        bans_steps, statistics_steps = steps[: len(bans)], steps[len(bans) :]
        #: Yields a state's edges in the order of their letters.
        self.edges_from: Callable[[State], Iterator[Edge]]
        is_users = bool(self.users_rules)
        self.edges_from = partial(edges_from, alphabet, bans_steps, statistics_steps, is_users)

    def edges_after(self, steps: int) -> Callable[[State], Iterable[Edge]]:
        return self.edges_from

    def words_of(self, paths: Iterator[tuple[int, ...]]) -> Iterator[Letters]:
        return map(partial(letters_at, self.content), paths) if self.forgets_letters else paths

    def path_of(self, word: Letters) -> Iterable[int]:
        return _places_of(word, self.content) if self.forgets_letters else word

    def work(self, edges: int) -> int:
        return 3 * edges // 2 + sum(ban.work() if ban.work else edges for ban in self.bans)

    def bytes_kept(self) -> int:
        return sum(ban.bytes_kept for ban in self.bans)

    def largest_memory(self, states: Collection[State]) -> tuple[Rule, int] | None:
        # Memories that follow from the content of the prefix cost nothing, so look within one.
        crowds = Counter(state[0] for state in states)
        crowded = max(crowds, key=crowds.__getitem__, default=None)
        crowd = [state[1:] for state in states if state[0] == crowded]
        counts = [len(set(memories)) for memories in zip(*crowd)]
        if max(counts, default=0) <= 1:
            return None
        return [*self.bans, *self.statistics][counts.index(max(counts))], max(counts)


def graph_from_the_left(problem: Problem) -> PrefixGraph:
    """Return the states of its words, with no statistic."""
    conditions = [keeping(name, value) for name, value in problem.conditions.items()]
    return PrefixGraph(problem.content, conditions + bans_of(problem.restrictions, problem.content))
