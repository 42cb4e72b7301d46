"""The lexicographic order of a family. Its states are searched only as far as a question needs."""

import math
from collections.abc import Callable, Iterator
from itertools import chain

from ..._runtime.progress import restart, timed
from ..content import Letters
from ..costs.rates import CALL
from ..costs.transfer import BYTES_PER_EDGE_OF_A_TABLE
from ..counting.layers import layers_of
from ..counting.states import StateGraph
from ..ranking.avoiding import Search, WordTable, whole_table
from ..ranking.lexicographic import Ranking
from .budget import LayerBudget, TooSlow, most_edges, watch_search
from .readings import Readings, disagreement

_WORK_BETWEEN_LOOKS = 2000
# A small family is searched whole at the first question, so that its rule is read only once.
_LEAST_WORK = 20_000
# Each later search starts afresh, so that a table never mixes two readings of a user's rule. To
# waste little, it does this many times the work of the one before.
_GROWTH = 8


class FamilyRanking(Ranking):
    def __init__(self, make_graph: Callable[[], StateGraph], readings: Readings) -> None:
        self._make_graph, self._readings = make_graph, readings
        self._work = 0
        #: The words found so far.
        self.table: WordTable | None = None

    def _whole_table(self, most_seconds: float) -> WordTable:
        graph = self._make_graph()
        layers = list(layers_of(graph, LayerBudget(graph, BYTES_PER_EDGE_OF_A_TABLE, most_seconds)))
        restart("ranking the states", sum(len(layer.sources) for layer in layers) * CALL / 2)
        return whole_table(graph, layers)

    def _first_words(self, words: float, most_seconds: float) -> WordTable:
        search = Search(self._make_graph())
        most_work = most_edges(search.graph, most_seconds)
        least_work = min(most_work, max(_LEAST_WORK, _GROWTH * self._work))
        while not search.is_complete and (search.words < words or search.work < least_work):
            if search.work > most_work:
                raise TooSlow
            search.advance(_WORK_BETWEEN_LOOKS)
            watch_search(search)
        self._work = search.work
        return search.table()

    def table_with(self, words: float, most_seconds: float = math.inf) -> WordTable:
        """Return a table of so many words or more, or else of all. It may raise ``TooSlow``."""
        table = self.table
        if table is not None and (table.is_complete or table.count() >= words):
            return table
        with timed("finding the states"):
            self._readings.begin()
            if words == math.inf or self._readings.must_confirm_size(words):
                table = self._whole_table(most_seconds)
            else:
                table = self._first_words(words, most_seconds)
            self._readings.found_table(table)
        self.table = table
        return table

    def count(self) -> int:
        return self.table_with(math.inf).count()

    def rank(self, word: Letters) -> int:
        table = self.table_with(1)
        while not table.has(word):
            if table.is_complete:
                raise disagreement("it allows a word that it forbade before")
            table = self.table_with(table.count() + 1)
        return table.rank(word)

    def words_from(self, rank: int) -> Iterator[Letters]:
        return chain.from_iterable(self._stretches_from(rank))

    def _stretches_from(self, rank: int) -> Iterator[Iterator[Letters]]:
        while rank < (table := self.table_with(rank + 1)).count():
            yield table.words_from(rank)
            rank = table.count()
