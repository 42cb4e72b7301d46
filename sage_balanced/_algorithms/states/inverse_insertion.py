"""Insertion on the inverse: states for a class of permutations in which positions are known.

A permutation avoids a pattern exactly when its inverse avoids the inverse pattern. To build the
inverse by insertion is to write the permutation itself from the left. A gap is then a stretch of
values that are still unused, and its size is left open. Bean, Bell and Ollson call this the
horizontal insertion encoding (arXiv:2505.08480).

To the state of ``insertion.py`` we add the number of gaps below the last letter. The next letter
makes a descent exactly when it goes into one of those. So each step knows its position and its
symbol, U or D, and that gives maj, the descent set and every up-down pattern.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import accumulate

from ..content import Content, Letters, sorted_word
from ..statistics.by_position import UpDownReader, Weighted
from ..statistics.classical import ClassicalPattern
from ..statistics.rules import Rule
from .graph import Edge, StateGraph
from .insertion import InsertionGraph
from .insertion_runs import RunReader

#: The last symbols that may begin a factor, and what is still lacking of each required value.
_Memory = tuple[str, tuple[int, ...]]
#: The state of the inverse, the gaps below the last letter, and a memory.
_State = tuple[int, int, _Memory]


def _inverse(permutation: Letters) -> Letters:
    return tuple(sorted(range(1, len(permutation) + 1), key=lambda i: permutation[i - 1]))


def inverse_patterns(patterns: Sequence[ClassicalPattern]) -> list[ClassicalPattern]:
    return [ClassicalPattern(_inverse(pattern.letters)) for pattern in patterns]


class _Required:
    """A weighted count of the descents that must come to a given value."""

    def __init__(self, weights: Sequence[int]) -> None:
        self.weights = weights
        backwards = weights[-2::-1]  # no descent follows the last letter
        self._most = [0, *accumulate(backwards)][::-1]
        self._least = [0, *accumulate(backwards, min)][::-1]

    def is_in_reach(self, lacking: int, position: int, must_fall: bool, must_rise: bool) -> bool:
        """Whether the descents from this position on might add up to what is lacking."""
        least, spare = self._least[position], self._most[position] - lacking
        has_room_to_fall = lacking >= least or (lacking == 0 and not must_fall)
        return has_room_to_fall and (spare >= least or (spare == 0 and not must_rise))


class InverseGraph(StateGraph):
    """The content has no repeated letter. A choice is that of the inverse."""

    def __init__(
        self,
        content: Content,
        patterns: Sequence[ClassicalPattern],
        reader: UpDownReader,
        required: Sequence[tuple[Weighted, int]],
        statistics: Sequence[Rule],
    ) -> None:
        """Only descents can be required. The reader must count these statistics."""
        start = 0, 0, ("", tuple(value for _, value in required))
        super().__init__(content, start, [], statistics)
        no_runs, ones = RunReader([], (), None), (1,) * self.length
        self._inverse = InsertionGraph(ones, inverse_patterns(patterns), no_runs, [], self.length)
        self._reader, self._required = reader, [_Required(each.weights) for each, _ in required]
        self._needs_symbols = reader.needs_symbols or bool(required)

    def _read(self, memory: _Memory, symbol: str, steps: int) -> tuple[_Memory, list[int]] | None:
        """Return the next memory and what a letter adds to each statistic, if it is allowed."""
        recent, lacking = memory
        if (found := self._reader.read(recent, symbol, steps)) is None:
            return None
        if symbol == "D":
            lacking = tuple(n - each.weights[steps] for n, each in zip(lacking, self._required))
        recent, added = found
        return (recent, lacking), added

    def edges_after(self, steps: int) -> Callable[[_State], Iterator[Edge]]:
        inverse, inverses_edges = self._inverse, cache(self._inverse.edges_after(steps))
        needs_symbols, has_requirements = self._needs_symbols, bool(self._required)

        @cache
        def outcomes(memory: _Memory) -> list[tuple[_Memory, list[int]] | None]:
            return [self._read(memory, symbol, steps) for symbol in "UD"]

        @cache
        def is_in_reach(memory: _Memory, must_fall: bool, must_rise: bool) -> bool:
            pairs = zip(self._required, memory[1])
            return all(each.is_in_reach(n, steps + 1, must_fall, must_rise) for each, n in pairs)

        def edges_from(state: _State) -> Iterator[Edge]:
            number, gaps_below, memory = state
            after_rise, after_fall = outcomes(memory)
            for choice, following, _ in inverses_edges(number):
                if (outcome := after_fall if choice // 4 < gaps_below else after_rise) is None:
                    continue
                below = choice // 4 + choice // 2 % 2 if needs_symbols else 0
                if not has_requirements or is_in_reach(
                    outcome[0], below > 0, below < inverse.gaps_of(following)
                ):
                    yield choice, (following, below, outcome[0]), outcome[1]

        return edges_from

    def words_of(self, paths: Iterator[tuple[int, ...]]) -> Iterator[Letters]:
        letters = sorted_word(self.content)
        for inverse in self._inverse.words_of(paths):
            yield tuple([letters[value - 1] for value in _inverse(inverse)])

    def work(self, edges: int) -> int:
        return self._inverse.work(edges) + edges // 2

    def bytes_kept(self) -> int:
        return self._inverse.bytes_kept()
