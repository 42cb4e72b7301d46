"""What a graph of states must supply. ``StateGraph`` declares it, once.

A word is built in steps, one for each of its letters. Partial words with the same future share a
*state*. Each way to take a step is an *edge* to another state, and is named by a *choice*. The
words are the paths from the first state. There are three graphs: ``prefixes.py`` writes a word from
the left, ``insertion.py`` places its letters from the smallest up, and ``inverse_insertion.py``
does so for the inverse of a permutation.

Each one gets the rest for nothing. ``layers.py`` goes through the states step by step and counts
the words, ``summation.py`` carries polynomials along, and ``tables.py`` makes tables.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any, NoReturn

from ..._kernels.edges import StepFailed
from ..content import Content, Letters
from ..statistics.rules import Rule

#: Anything that can be the key of a dict.
State = Any
#: A choice, the state that it leads to, and what it adds to each statistic.
Edge = tuple[int, State, Sequence[int]]


class StateGraph(ABC):
    """A subclass passes on the data of ``__init__``, and supplies the abstract methods."""

    def __init__(
        self, content: Content, start: State, bans: Sequence[Rule], statistics: Sequence[Rule]
    ) -> None:
        """The bans are the rules that are asked at every edge."""
        self.content, self.length, self.start = content, sum(content), start
        self.bans, self.statistics = bans, statistics
        self.users_rules = [rule for rule in (*bans, *statistics) if rule.is_users]

    @abstractmethod
    def edges_after(self, steps: int) -> Callable[[State], Iterable[Edge]]:
        """Return the function that gives the edges of a state that so many steps have reached.

        Their order is always the same. If a user's rule fails, it raises ``StepFailed``.
        """

    @abstractmethod
    def words_of(self, paths: Iterator[tuple[int, ...]]) -> Iterator[Letters]:
        """Turn sequences of choices into words."""

    @abstractmethod
    def work(self, edges: int) -> int:
        """Measure the work so far, in which so many edges were given, in about microseconds.

        It is the same on every machine. So the choice of how to draw may depend on it.
        """

    def bytes_kept(self) -> int:
        """Estimate what the graph itself has come to hold."""
        return 0

    def largest_memory(self, states: Collection[State]) -> tuple[Rule, int] | None:
        """If one rule is to blame for so many states, return it and its number of memories."""
        return None

    def blame(self, failure: StepFailed, prefix: Sequence[int]) -> NoReturn:
        """Raise the error of the step that failed after this prefix."""
        assert failure.__cause__ is not None
        [*self.bans, *self.statistics][failure.rule].blame(
            failure.__cause__, prefix, failure.letter
        )
