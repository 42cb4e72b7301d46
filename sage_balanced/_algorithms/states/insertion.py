"""Insertion: states for classical patterns that need not know which letters remain.

This is the insertion encoding of Albert, Linton and Ruškuc, with repeated letters. Place the
letters from the smallest up, and the copies of each from left to right. Start with one *gap*, a
place that must still be filled. A copy goes into a gap, and may leave a gap on either side of
itself. With _ for a gap, the word 3122 is built as

    _,   _1_,   _12_,   _122,   3122.

Every word is built in exactly one way. A state keeps the number of gaps, the first gap that the
next copy may use, and the *threats*.

The letters of a pattern occur in that same order: by value, and then by position. A threat is the
*subpattern* that is left of a pattern once the first few have occurred. It has an interval of gaps
for each position of the subpattern, and says whether its next letter must equal the one being
placed, exceed it, or may be any. So after _1_ above, the pattern 212 threatens a copy in the first
gap and an equal one in the second, both larger than 1. A copy keeps each threat, and adds its next
stage if it can play the next letter. ``_kernels/insertion.pyx`` does that, and finds the copies
after which a pattern is sure to occur.

None of this depends on how many letters are placed already. So the edges of a state are found
once, and serve at every step. But positions are never known, so there is no inv or rank, and
maj needs ``inverse_insertion.py``.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

from ..._kernels.insertion import GapThreats
from ..content import Content, Letters, sorted_word
from ..statistics.classical import ClassicalPattern
from ..statistics.definitions import Statistic
from ..statistics.subpatterns import require_room_for_threats, subpatterns_of
from .graph import Edge, StateGraph
from .insertion_runs import Place, RunMemory, RunReader

#: Whether a copy leaves a gap on its left and on its right, by what that adds to their number.
_SIDES = {-1: [(0, 0)], 0: [(0, 1), (1, 0)], 1: [(1, 1)]}
_BYTES_PER_STATE, _BYTES_PER_LIST, _BYTES_PER_EDGE = 330, 200, 75


class _State(NamedTuple):
    gaps: int
    #: The first gap that the next copy may use. Those before it await larger letters.
    first_usable: int
    threats: bytes
    runs: RunMemory


class InsertionGraph(StateGraph):
    """A state is known by its number. A choice is 4 gap + 2 left + right."""

    def __init__(
        self,
        content: Content,
        patterns: Sequence[ClassicalPattern],
        reader: RunReader,
        statistics: Sequence[Statistic],
        most_gaps: int,
    ) -> None:
        """The reader must count these statistics. Words that need more gaps are left out."""
        super().__init__(content, 0, [], [statistic.rule for statistic in statistics])
        subpatterns = subpatterns_of(
            [pattern.letters for pattern in patterns], lambda subpattern: subpattern.index(1)
        )
        self._threats = GapThreats(
            subpatterns.letters, subpatterns.shorter, subpatterns.patterns, require_room_for_threats
        )
        self._reader, self._most_gaps = reader, most_gaps
        self._letters = sorted_word(content)
        self._up_to_letter = list(accumulate(content, initial=0))
        self._states = [_State(1, 0, self._threats.first(), reader.start)]
        self._numbers = {self._states[0]: 0}
        self._edges: dict[tuple[int, bool, int], list[Edge]] = {}
        self._edges_found, self._bytes_of_threats = 0, subpatterns.bytes

    def _number(self, state: _State) -> int:
        number = self._numbers.setdefault(state, len(self._states))
        if number == len(self._states):
            self._states.append(state)
            self._bytes_of_threats += len(state.threats)
        return number

    def gaps_of(self, number: int) -> int:
        return self._states[number].gaps

    def _find_edges(self, state: _State, is_last_copy: bool, change: int) -> Iterator[Edge]:
        """Yield those that change the number of gaps by so much."""
        gaps, first_usable, threats, runs = state
        read = self._reader.read
        for left, right in _SIDES[change]:
            # If another copy is to come, it needs a gap on the right of this one.
            usable = range(first_usable, gaps if is_last_copy or right else gaps - 1)
            for gap, moved in self._threats.placements(threats, usable, left, right, is_last_copy):
                place = Place(gap == 0, gap == gaps - 1, gap == first_usable, left, right)
                if (result := read(runs, place, is_last_copy)) is not None:
                    memory, added = result
                    next_usable = 0 if is_last_copy else gap + left
                    following = self._number(_State(gaps + change, next_usable, moved, memory))
                    yield 4 * gap + 2 * left + right, following, added

    def _edges_with(self, number: int, is_last_copy: bool, change: int) -> list[Edge]:
        key = number, is_last_copy, change
        if (edges := self._edges.get(key)) is None:
            edges = list(self._find_edges(self._states[number], is_last_copy, change))
            self._edges[key] = edges
            self._edges_found += len(edges)
        return edges

    def edges_after(self, steps: int) -> Callable[[int], list[Edge]]:
        to_come = self.length - steps - 1
        larger_to_come = self.length - self._up_to_letter[self._letters[steps]]
        is_last_copy = to_come == larger_to_come
        # Each gap needs a letter, and each letter a gap.
        fewest_gaps, most_gaps = min(1, to_come), min(to_come, self._most_gaps)
        states = self._states

        def edges_from(number: int) -> list[Edge]:
            gaps, edges = states[number].gaps, []
            for change in range(max(-1, fewest_gaps - gaps), min(1, most_gaps - gaps) + 1):
                edges += self._edges_with(number, is_last_copy, change)
            if not to_come:
                return [edge for edge in edges if self._reader.may_end(states[edge[1]].runs)]
            if gaps > larger_to_come and not is_last_copy:
                return [edge for edge in edges if states[edge[1]].first_usable <= larger_to_come]
            return edges

        return edges_from

    def _word_of(self, path: tuple[int, ...]) -> Letters:
        blocks: list[list[int]] = [[], []]  # the gap number i lies after the block number i
        for letter, choice in zip(self._letters, path):
            gap, left, right = choice // 4, choice // 2 % 2, choice % 2
            if left:
                gap += 1
                blocks.insert(gap, [])
            blocks[gap].append(letter)
            if not right:
                blocks[gap] += blocks.pop(gap + 1)
        return tuple(chain.from_iterable(blocks))

    def words_of(self, paths: Iterator[tuple[int, ...]]) -> Iterator[Letters]:
        return map(self._word_of, paths)

    def work(self, edges: int) -> int:
        finding = 5 * len(self._edges) + 3 * self._edges_found
        return edges // 2 + finding + self._threats.moved // 16 + self._threats.compared // 60

    def bytes_kept(self) -> int:
        states = _BYTES_PER_STATE * len(self._states) + self._bytes_of_threats
        return states + _BYTES_PER_LIST * len(self._edges) + _BYTES_PER_EDGE * self._edges_found
