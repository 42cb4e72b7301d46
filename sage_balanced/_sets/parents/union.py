"""W_k, the balanced words of every length."""

from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.rings.integer import Integer
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ..._input.arguments import natural_number
from ..._input.errors import NotAWordError
from ..._input.words import read_balanced
from ..._runtime.pickling import public_call
from ..._words.word import MultisetWord
from ..base import WordSet
from ..morphism import DesMajInvolution


class BalancedWordsUnion(UniqueRepresentation, WordSet):
    r"""
    The balanced words on `k \geq 1` letters, by length and then lexicographically.

    Each word belongs to its finite set ``BalancedWords(n, k)``.

    EXAMPLES::

        sage: from sage_balanced import BalancedWords
        sage: BalancedWords(k=2)("2112").parent()
        Balanced words with n = 2 and k = 2
    """

    def __init__(self, k: int, finite_set: Callable[[int, int], Any]) -> None:
        self._k, self._finite_set = k, finite_set
        Parent.__init__(self, category=InfiniteEnumeratedSets(), facade=True)
        self._facade_for = True  # Sage's sign for parents too many to list

    def __reduce__(self) -> tuple[Any, ...]:
        return public_call("sage_balanced:BalancedWords", k=self._k)

    def _repr_(self) -> str:
        return f"Balanced words with k = {self._k}"

    def _latex_(self) -> str:
        return rf"\mathcal{{W}}_{{{self._k}}}"

    def _element_constructor_(self, data: Any, alphabet: Any = None) -> Any:
        word = read_balanced(data, alphabet, self._k)
        return self._finite_set(word.content[0], self._k)._word(word.letters)

    def __contains__(self, data: Any) -> bool:
        try:
            read_balanced(data, None, self._k)
        except NotAWordError:
            return False
        return True

    def __iter__(self) -> Iterator[MultisetWord]:
        for n in count():
            yield from self._finite_set(n, self._k)

    def _an_element_(self) -> Any:
        return self._finite_set(2, self._k).first()

    def is_parent_of(self, element: Any) -> bool:
        r"""
        Return whether an object is already a word of this set, with no conversion.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: W = BalancedWords(k=2)
            sage: W.is_parent_of(W("2112")), W.is_parent_of("2112")
            (True, False)
        """
        return isinstance(element, MultisetWord) and element._k == self._k and element in self

    def rank(self, word: Any) -> Integer:
        r"""
        Return the number of words that are shorter, or as long and lexicographically smaller.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(k=2).rank("1212")
            4
        """
        word = self(word)
        if self._k == 1:
            return Integer(len(word))
        shorter = (self._finite_set(n, self._k) for n in range(len(word) // self._k))
        return word.parent().rank(word) + sum(words.cardinality() for words in shorter)

    def unrank(self, rank: Any) -> Any:
        r"""
        Return the word that has ``rank`` words before it.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(k=2).unrank(4)
            1212
        """
        rank, n = natural_number(rank, "a rank"), 0
        if self._k == 1:
            rank, n = 0, rank
        while rank >= (size := self._finite_set(n, self._k).cardinality()):
            rank, n = rank - size, n + 1
        return self._finite_set(n, self._k).unrank(rank)

    def next(self, word: Any) -> Any:
        r"""
        Return the word after this one.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(k=2).next("12"), BalancedWords(k=2).next("21")
            (21, 1122)
        """
        word = self(word)
        return word.parent().next(word) or self._finite_set(word._content[0] + 1, self._k).first()

    def des_maj_involution(self) -> DesMajInvolution:
        r"""
        Return `f_k` as a morphism from this set to itself.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: f = BalancedWords(k=2).des_maj_involution()
            sage: f("12"), f("111222")
            (21, 212121)
        """
        return DesMajInvolution._between(self, self)
