"""Count, list and rank the words that break no ban, on the states of the transfer method."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._runtime.progress import share, timed, tracked
from ..content import Content, Letters
from ..counting.states import Exploration
from ..statistics.rules import Rule
from .lexicographic import Ranking

_BYTES_PER_EDGE = 200


def count_avoiding(content: Content, bans: Sequence[Rule]) -> int:
    """Carry the number of prefixes that reach each state, and keep no layer once it is passed."""
    prefixes = [1]
    with timed("counting these words"):
        for layer in Exploration(content, bans, (), 0):
            longer = [0] * layer.size
            for source, target in zip(layer.sources, layer.targets):
                longer[target] += prefixes[source]
            prefixes = longer
    return sum(prefixes)


class _State:
    """The number of ways to finish a word from here, and the letters that begin one of them."""

    __slots__ = ("after", "endings")

    def __init__(self, endings: int = 0) -> None:
        self.endings = endings
        self.after: dict[int, _State] = {}


class AvoidingRanking(Ranking):
    """The lexicographic order. Only the states that lead to a word are kept."""

    def __init__(self, content: Content, bans: Sequence[Rule]) -> None:
        with timed("finding the states"):
            with share(0, 0.8):
                layers = list(Exploration(content, bans, (), _BYTES_PER_EDGE))
            sizes = [1, *(layer.size for layer in layers)]
            states = [_State(1)] * sizes.pop()
            with share(0.8, 1):
                for _ in tracked(range(len(layers))):
                    layer, earlier = layers.pop(), [_State() for _ in range(sizes.pop())]
                    for source, target, letter in zip(layer.sources, layer.targets, layer.letters):
                        if states[target].endings:
                            earlier[source].after[letter] = states[target]
                            earlier[source].endings += states[target].endings
                    states = earlier
        (self._start,) = states

    def as_ban(self) -> Rule:
        """Return one rule with the same words, which stops a prefix as soon as it is hopeless."""

        def step(state: _State, a: int, *_: Content) -> tuple[_State | None, int]:
            return state.after.get(a), a not in state.after

        return Rule("the family", step, self._start, lambda _: 0)

    def count(self) -> int:
        return self._start.endings

    def rank(self, word: Letters) -> int:
        state, rank = self._start, 0
        for letter in word:
            rank += sum(other.endings for a, other in state.after.items() if a < letter)
            state = state.after[letter]
        return rank

    def words_from(self, rank: int) -> Iterator[Letters]:
        """Search depth first, and skip whole branches until the rank is used up."""
        if not self._start.after:
            yield ()
        word, untried = [], [iter(self._start.after.items())]
        while untried:
            for letter, state in untried[-1]:
                if rank >= state.endings:
                    rank -= state.endings
                elif state.after:
                    word.append(letter)
                    untried.append(iter(state.after.items()))
                    break
                else:
                    yield (*word, letter)
            else:
                untried.pop()
                del word[-1:]
