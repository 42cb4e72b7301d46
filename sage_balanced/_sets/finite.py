"""Sage's interface for finite enumerated sets, on top of a language."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError
from sage.misc.randstate import current_randstate
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element
from sage.structure.parent import Parent

from .._algorithms.content import Letters, length_of
from .._algorithms.languages.base import Language
from .._input.arguments import integer, one_of
from .._input.errors import NotAWordError
from .._input.words import read_with_content
from .._runtime.memory import require_memory
from .._runtime.messages import counted, number
from .._runtime.progress import early_stages, timed, tracked
from .._words.sequence import WordSequence
from .base import WordSet

_BYTES_PER_WORD = 250


class FiniteWordSet(WordSet):
    """All or some of the words of one content.

    A subclass supplies a ``Language``, which says which words these are, and the whole set that
    they belong to. ``_algorithms/languages/base.py`` declares what a language can be asked.
    """

    def __init__(self, language: Language, whole: FiniteWordSet | None = None) -> None:
        self._language = language
        self._content, self._shape = language.content, language.shape
        self._whole: Any = self if whole is None else whole
        Parent.__init__(self, category=FiniteEnumeratedSets(), facade=whole)

    def _word(self, letters: Letters) -> Any:
        return self._whole.element_class(self._whole, letters)

    def _words(self, stream: Iterator[Letters]) -> Iterator[Any]:
        # This is _word without two Python calls for each word, which would double the time.
        whole, word_class = self._whole, self._whole.element_class
        allocate, set_parent = word_class.__new__, Element.__init__
        for letters in stream:
            word = allocate(word_class)
            set_parent(word, whole)
            word._letters = letters
            yield word

    def _read(self, data: Any, alphabet: Any = None) -> Any:
        """Return a word of the whole set."""
        if isinstance(data, WordSequence) and data.parent() is self._whole and alphabet is None:
            return data
        return self._word(read_with_content(data, alphabet, self._content))

    def _element_constructor_(self, data: Any, alphabet: Any = None) -> Any:
        word = self._read(data, alphabet)
        if self._whole is not self and (objection := self._language.objection(word._letters)):
            raise NotAWordError(objection)
        return word

    def __contains__(self, data: Any) -> bool:
        try:
            word = self._read(data)
        except NotAWordError:
            return False
        # The error of a faulty rule must not pass for a "no".
        return self._language.objection(word._letters) is None

    def __iter__(self) -> Iterator[Any]:
        if not self._has_rank(0):
            return iter(())
        return self._words(self._language.ranking().words_from(0))

    def __bool__(self) -> bool:
        return not self.is_empty()

    def __len__(self) -> int:
        if (count := self._language.rough_size()) > sys.maxsize:
            raise OverflowError(
                f"{counted(count, 'word')} are too many for len() or list(); "
                "use cardinality(), or take some with W[:10] or random_element()"
            )
        return count

    def _has_rank(self, rank: int) -> bool:
        return 0 <= rank < self._language.size_up_to(max(rank, 0) + 1)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return self.unrank_range(index.start, index.stop, index.step)
        rank = integer(index, "an index")
        if rank == -1 and self._has_rank(0):
            return self.last()  # which may need no count
        if rank < 0:
            rank += self.cardinality()
        if not self._has_rank(rank):
            size = counted(self.cardinality(), "word")
            raise IndexError(f"the index {number(index)} is out of range for {size}")
        return self.unrank(rank)

    def cardinality(self) -> Integer:
        r"""
        Return the number of words, without listing them.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(3, 4).cardinality()
            369600
            sage: BalancedWords(2, 3, des=2, maj=6).cardinality()
            14
        """
        return Integer(self._language.size)

    def is_empty(self) -> bool:
        r"""
        Return whether there is no word, which can happen only in a subset or a family.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(0, 3).is_empty(), BalancedWords(2, 3, des=1, maj=6).is_empty()
            (False, True)
        """
        return self._language.is_empty()

    def _require_words(self) -> None:
        if not self._has_rank(0):
            raise EmptySetError(f"there are no words in {self}")

    def _require_draws(self) -> None:
        if not self._language.can_draw():
            raise EmptySetError(f"there are no words in {self}")

    def rank(self, word: Any) -> Integer:
        r"""
        Return the number of words that come before this one.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 2).rank("2112")
            3
        """
        return Integer(self._language.ranking().rank(self(word)._letters))

    def unrank(self, rank: Any) -> Any:
        r"""
        Return the word that has ``rank`` words before it; ``W[rank]`` does the same.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(5, 5).unrank(10^14)
            1512432242415131352553443
        """
        rank = integer(rank, "a rank")
        if not self._has_rank(rank):
            raise ValueError(
                f"there is no word of rank {number(rank)}: ranks start at 0, and the set has "
                + counted(self.cardinality(), "word")
            )
        return self._word(self._language.ranking().unrank(rank))

    def _test_rank(self, **options: Any) -> None:
        """Replace the check of ``TestSuite``, whose own overflows past 2^63 words."""
        tester = self._tester(**options)
        for _ in range(10 if self else 0):
            rank, word = ZZ.random_element(self.cardinality()), self.random_element()
            tester.assertEqual(self.rank(self.unrank(rank)), rank)
            tester.assertEqual(self.unrank(self.rank(word)), word)

    def _ranks(self, *bounds: Any) -> range:
        wanted = slice(*(None if bound is None else integer(bound, "a bound") for bound in bounds))
        if wanted.stop is not None and min(wanted.start or 0, wanted.stop, wanted.step or 0) >= 0:
            return range(self._language.size_up_to(wanted.stop))[wanted]  # no need to count all
        return range(self.cardinality())[wanted]

    def iterator_range(
        self, start: Any = None, stop: Any = None, step: Any = None
    ) -> Iterator[Any]:
        r"""
        Iterate over the words whose ranks are in a slice.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: next(BalancedWords(5, 5).iterator_range(-2))
            5555544444333332222121111
        """
        ranks = self._ranks(start, stop, step)
        if ranks and ranks.step == 1:
            stream = self._words(self._language.ranking().words_from(ranks.start))
            return (word for _, word in zip(ranks, stream))
        return map(self.unrank, ranks)

    def unrank_range(
        self, start: Any = None, stop: Any = None, step: Any = None
    ) -> builtins.list[Any]:
        r"""
        Return the list of the words whose ranks are in a slice, as ``W[start:stop:step]`` does.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).unrank_range(1, 4)
            [112323, 112332, 113223]
        """
        ranks = self._ranks(start, stop, step)
        count = (ranks[-1] - ranks[0]) // ranks.step + 1 if ranks else 0  # len() can overflow
        return self._listed(count, lambda: self.iterator_range(start, stop, step))

    def _listed(self, count: int, words: Callable[[], Iterator[Any]]) -> builtins.list[Any]:
        length = length_of(self._shape)
        size = count * (_BYTES_PER_WORD + length * (8 if self._k <= 256 else 40))
        what = f"a list of {counted(count, 'word')}"
        require_memory(size, what, "Loop over the set, or take a slice such as W[:100]")
        stream, piece = words(), 1 + 10**4 // (length + 1)
        with timed(what):
            return [word for _ in tracked(range(0, count, piece)) for word in islice(stream, piece)]

    @property
    def _k(self) -> int:
        return len(self._content)

    def list(self) -> builtins.list[Any]:
        r"""
        Return the words in order, as a new list.

        A list too large for the memory limit is refused. Python's ``list(W)`` makes no
        such check.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 2).list()
            [1122, 1212, 1221, 2112, 2121, 2211]
        """
        with early_stages():
            size = self._language.rough_size()
        return self._listed(size, self.__iter__)

    def last(self) -> Any:
        r"""
        Return the last word in the order of the set.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).last()
            332211
        """
        self._require_words()
        return self._word(self._language.ranking().last())

    def first(self) -> Any:
        r"""
        Return the first word in the order of the set.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).first()
            112233
        """
        self._require_words()
        return self.unrank(0)

    def _an_element_(self) -> Any:
        # Sage's own tries several ways, and hides the error of each.
        return self.first()

    def next(self, word: Any) -> Any:
        r"""
        Return the word after this one, or ``None`` after the last.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 2).next("1221")
            2112
        """
        later = islice(self._language.ranking().words_from_word(self(word)._letters), 1, None)
        return next(self._words(later), None)

    def random_element(self, algorithm: Any = None) -> Any:
        r"""
        Return a word drawn exactly uniformly. It obeys ``set_random_seed``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: w = BalancedWords(10, 10, des=12, maj=200).random_element()
            sage: w.des(), w.maj()
            (12, 200)
            sage: BalancedWords(10, 10).avoiding("LLL").random_element().avoids("LLL")
            True
            sage: BalancedWords(50, 10).avoiding("L").random_element().avoids("L")
            True

        INPUT:

        - ``algorithm`` -- for a family. The default is whichever promises to be quickest:

          - ``"rejection"`` draws from a larger set until a word belongs
          - ``"table"`` first makes a table that numbers the words, after which each draw is quick
          - ``"runs"`` is for a whole set that avoids only strings of L's. It takes polynomial time
            however rare such words are
        """
        if algorithm is None:
            self._require_draws()
            return self._word(self._language.draw(current_randstate().python_random()))
        rng = current_randstate().python_random()
        letters = self._language.draw_by(
            one_of(algorithm, "algorithm", ("rejection", "table", "runs")), rng
        )
        if letters is None:
            raise EmptySetError(f"there are no words in {self}")
        return self._word(letters)

    def content(self) -> builtins.list[Integer]:
        r"""
        Return the number of copies of each of the letters `1, \dots, k`.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).content()
            [2, 2, 2]
        """
        return [Integer(copies) for copies in self._content]
