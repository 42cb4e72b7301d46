"""The lexicographic order of a family. Its states are searched only as far as a question needs."""

import math
from collections.abc import Callable, Iterator
from itertools import chain
from random import Random

from ..._runtime.progress import timed
from ..content import Letters
from ..methods import TooSlow
from ..ranking.lexicographic import Ranking, SortedWords
from ..states.budget import seconds_spent, watch_search
from ..states.prefixes import PrefixGraph
from ..states.tables import Search, WordTable
from ..states.transfer import table_of
from ..statistics.rules import changed_rule, impurity

# A small family is searched whole at the first question.
_LEAST_WORK = 20_000
# Making a table uses a search up. To waste little, the next does this many times its work.
_GROWTH = 8
_WORDS_REPLAYED = 8


def _replayed(graph: PrefixGraph, table: WordTable) -> WordTable:
    """Read a few words from their start, to catch a user's rule with a hidden memory."""
    for rule in graph.users_rules if table.count() else ():
        rng = Random(0)
        for _ in range(_WORDS_REPLAYED):
            if any(rule.increments(table.random(rng), graph.content)):
                raise impurity(rule)
    return table


class FirstWords:
    """The table of the words that have been found so far."""

    def __init__(self, make_graph: Callable[[], PrefixGraph]) -> None:
        self._make_graph, self._work = make_graph, 0
        self.table: WordTable | None = None

    def _search(self, words: float, most_seconds: float) -> WordTable:
        search, least_work = Search(self._make_graph()), max(_LEAST_WORK, _GROWTH * self._work)
        while not search.is_complete and (search.words < words or search.work < least_work):
            if seconds_spent(search.graph, search.work) > most_seconds:
                if search.words >= words:
                    break
                raise TooSlow
            search.advance(watch_search(search))
        self._work = search.work
        return _replayed(search.graph, search.table())

    def table_if_it_has(self, words: float) -> WordTable | None:
        table = self.table
        return table if table and (table.is_complete or table.count() >= words) else None

    def table_with(self, words: float, most_seconds: float = math.inf) -> WordTable:
        """Return a table of so many words or more, or else of all. It may raise ``TooSlow``."""
        if table := self.table_if_it_has(words):
            return table
        with timed("finding the states", is_last=False):
            if words == math.inf:
                self.table = table_of(self._make_graph(), most_seconds)
            else:
                self.table = self._search(words, most_seconds)
        return self.table

    def last(self) -> Letters:
        if table := self.table_if_it_has(math.inf):
            return table.last()
        with timed("finding the states", is_last=False):
            search = Search(self._make_graph(), is_backwards=True)
            while not search.is_complete and not search.words:
                search.advance(watch_search(search))
        if not search.words:
            raise changed_rule("it gave a word, and now gives none")
        return _replayed(search.graph, search.table()).unrank(0)


class FamilyRanking(Ranking):
    def __init__(
        self, first_words: FirstWords, at_least: Callable[[float], WordTable | SortedWords]
    ) -> None:
        """The last one gives a table of at least so many words, or else a list of them all."""
        self._first_words, self._at_least = first_words, at_least

    def last(self) -> Letters:
        return self._first_words.last()

    def count(self) -> int:
        return self._at_least(math.inf).count()

    def rank(self, word: Letters) -> int:
        table = self._at_least(1)
        while isinstance(table, WordTable) and not table.has(word):
            if table.is_complete:
                raise changed_rule("it allows a word that it forbade before")
            table = self._at_least(table.count() + 1)
        return table.rank(word)

    def words_from(self, rank: int) -> Iterator[Letters]:
        return chain.from_iterable(self._stretches_from(rank))

    def _stretches_from(self, rank: int) -> Iterator[Iterator[Letters]]:
        while rank < (table := self._at_least(rank + 1)).count():
            yield table.words_from(rank)
            rank = table.count()
