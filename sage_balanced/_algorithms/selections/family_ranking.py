"""The lexicographic order of a family. Its states are searched only as far as a question needs."""

import math
from collections.abc import Callable, Iterator
from itertools import chain

from ..._runtime.interrupts import guarded
from ..._runtime.progress import timed
from ..content import Letters
from ..costs.rates import CALL
from ..counting.prefixes import PrefixGraph
from ..planning.budget import TooSlow, most_edges, watch_search
from ..planning.transfer import table_of
from ..ranking.avoiding import Search, WordTable
from ..ranking.lexicographic import Ranking, SortedWords
from .readings import Readings, disagreement

# A small family is searched whole at the first question, so that its rule is read only once.
_LEAST_WORK = 20_000
# Each later search starts afresh, so that a table never mixes two readings of a user's rule. To
# waste little, it does this many times the work of the one before.
_GROWTH = 8
# A search that has had longer is not kept for its next turn, as its rivals need the memory.
_LONGEST_KEPT_SECONDS = 3


class FamilyRanking(Ranking):
    def __init__(
        self,
        make_graph: Callable[[], PrefixGraph],
        readings: Readings,
        unless_listed: Callable[[float], WordTable | SortedWords],
    ) -> None:
        """The last one makes a table of at least so many words, or else lists them all."""
        self._make_graph, self._readings = make_graph, readings
        self._unless_listed = unless_listed
        self._work = 0
        #: A search whose turn has ended, and which the next turn carries on.
        self._paused: Search | None = None
        #: The words found so far.
        self.table: WordTable | None = None

    def _first_words(self, words: float, most_seconds: float) -> WordTable:
        search, self._paused = self._paused, None  # an error would leave it unfit to go on
        search = search or Search(self._make_graph())
        most_work = most_edges(search.graph, most_seconds)
        least_work = min(most_work, max(_LEAST_WORK, _GROWTH * self._work))
        while not search.is_complete and (search.words < words or search.work < least_work):
            if search.work > most_work or search.graph.work(0) * CALL > most_seconds:
                if search.words >= words:
                    break
                if most_seconds <= _LONGEST_KEPT_SECONDS and not search.graph.users_rules:
                    self._paused = search
                raise TooSlow
            search.advance(watch_search(search))
        self._work = search.work
        return search.table()

    def _read_anew(self, make_table: Callable[[], WordTable]) -> WordTable:
        with timed("finding the states", is_last=False):
            self._readings.begin()
            table = make_table()
            self._readings.found_table(table)
        self.table = table
        return table

    def table_with(self, words: float, most_seconds: float = math.inf) -> WordTable:
        """Return a table of so many words or more, or else of all. It may raise ``TooSlow``."""
        table = self.table
        if table is not None and (table.is_complete or table.count() >= words):
            return table
        if words == math.inf or self._readings.must_confirm_size(words):
            return self._read_anew(lambda: table_of(self._make_graph(), most_seconds))
        return self._read_anew(lambda: self._first_words(words, most_seconds))

    @guarded
    def at_least(self, words: float) -> WordTable | SortedWords:
        return self._unless_listed(words)

    def small_table(self, most_states: int) -> WordTable | None:
        """Return the whole table if there are at most so many states, whatever was asked before."""
        if self.table is not None and self.table.states is not None:
            return self.table if self.table.states <= most_states else None
        try:
            return self._read_anew(lambda: table_of(self._make_graph(), math.inf, most_states))
        except TooSlow:
            return None

    def last(self) -> Letters:
        if self.table is not None and self.table.is_complete:
            return self.table.last()
        with timed("finding the states", is_last=False):
            self._readings.begin()
            search = Search(self._make_graph(), is_backwards=True)
            while not search.is_complete and not search.words:
                search.advance(watch_search(search))
        if not search.words:
            raise disagreement("it gave a word, and now gives none")
        table = search.table()
        self._readings.replay_some_words(table)
        return table.unrank(0)

    def count(self) -> int:
        return self.at_least(math.inf).count()

    def rank(self, word: Letters) -> int:
        table = self.at_least(1)
        while isinstance(table, WordTable) and not table.has(word):
            if table.is_complete:
                raise disagreement("it allows a word that it forbade before")
            table = self.at_least(table.count() + 1)
        return table.rank(word)

    def words_from(self, rank: int) -> Iterator[Letters]:
        return chain.from_iterable(self._stretches_from(rank))

    def _stretches_from(self, rank: int) -> Iterator[Iterator[Letters]]:
        while rank < (table := self.at_least(rank + 1)).count():
            yield table.words_from(rank)
            rank = table.count()
