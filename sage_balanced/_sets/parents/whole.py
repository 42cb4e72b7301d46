"""The public constructors: ``MultisetWords`` and ``BalancedWords``."""

from __future__ import annotations

from collections.abc import Iterable
from numbers import Number
from typing import Any

from sage.combinat.permutation import (
    Permutations_mset,
    Permutations_msetk,
    Permutations_set,
    Permutations_setk,
)
from sage.rings.integer import Integer
from sage.structure.unique_representation import UniqueRepresentation

from ..._algorithms.content import Content, is_balanced
from ..._algorithms.languages.whole import AllWords
from ..._input.arguments import natural_number, read_content, require_size
from ..._input.requirements import require_two_letters
from ..._runtime.introspection import ConstructorSignature
from ..._runtime.messages import quote
from ..._runtime.pickling import public_call
from ..._words.word import BalancedWord, MultisetWord
from .content_set import ContentSet
from .given_descents import with_descents
from .mirror import MirrorSymmetricWords
from .subsets import subset_or_whole
from .union import BalancedWordsUnion

_LONGEST_RANKED_IN_C = 19


class MultisetWords(UniqueRepresentation, ContentSet):
    r"""
    ``MultisetWords(content, des=None, maj=None, descents=None)`` is the set of the words with a
    given content.

    The *content* lists the number of copies of each letter. It is not a list of the letters
    themselves, as it is for Sage's ``Permutations``. The words are in lexicographic order.

    EXAMPLES::

        sage: from sage_balanced import BalancedWords, MultisetWords
        sage: W = MultisetWords([2, 0, 1]); W
        Words with content [2, 0, 1]
        sage: W.list()
        [113, 131, 311]
        sage: W.descent_major_polynomial()
        x*q^2 + x*q + 1
        sage: MultisetWords([2, 2, 2]) is BalancedWords(2, 3)
        True
        sage: MultisetWords({3: 1, 1: 2}) is W
        True

    INPUT:

    - ``content`` -- the numbers of copies of `1, 2, \dots`; zeros are allowed. It may also be a
      dict or ``Counter`` from the letters to their copies, in which a missing letter has none
    - ``des``, ``maj``, ``descents`` -- keep the words with these, as for ``BalancedWords``

    TESTS::

        sage: TestSuite(W).run()
    """

    Element: type = MultisetWord

    __signature__ = ConstructorSignature()

    @staticmethod
    def __classcall_private__(
        cls: Any, content: Any, *, des: Any = None, maj: Any = None, descents: Any = None
    ) -> Any:
        whole = cls._with_content(read_content(content))
        return with_descents(subset_or_whole(whole, des, maj), descents)

    @staticmethod
    def _with_content(content: Content) -> Any:
        if is_balanced(content):
            return BalancedWords(content[0] if content else 0, len(content))
        return MultisetWords.__classcall__(MultisetWords, content)

    def __init__(self, content: Content) -> None:
        super().__init__(AllWords(content))
        self._plain_methods = ("next", "random_element")
        if sum(content) <= _LONGEST_RANKED_IN_C:
            self._plain_methods += ("rank",)

    def _coerce_map_from_(self, other: Any) -> bool:
        """An element of ``Permutations([1, 1, 2])`` can equal a word only through a coercion."""
        is_of_some_letters = isinstance(other, Permutations_msetk | Permutations_setk)
        if is_of_some_letters or not isinstance(other, Permutations_mset | Permutations_set):
            return False
        letters = other.first()
        return all(isinstance(a, int | Integer) for a in letters) and letters in self

    def _construction(self, **conditions: Any) -> tuple[Any, ...]:
        return public_call("sage_balanced:MultisetWords", self._content, **conditions)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._construction()

    def _repr_(self) -> str:
        return f"Words with content {list(self._content)}"

    def _latex_(self) -> str:
        return rf"\mathcal{{W}}_{{({', '.join(map(str, self._content))})}}"

    def _image_under_f(self) -> ContentSet:
        return self


class BalancedWords(MultisetWords):
    r"""
    ``BalancedWords(n, k, des=None, maj=None, descents=None)`` is the set of the balanced words.

    These are the words with `n` copies of each of the letters `1, \dots, k`, in lexicographic
    order. The method ``descent_major_polynomial()`` gives their polynomial `C_{n,k}(x, q)`. To
    make a word, call the set on anything that ``BalancedWord`` accepts.

    EXAMPLES::

        sage: from sage_balanced import BalancedWords
        sage: W = BalancedWords(2, 3); W
        Balanced words with n = 2 and k = 3
        sage: W.cardinality(), W("312213").maj()
        (90, 5)
        sage: BalancedWords(2, 3, des=1, maj=2).list()
        [231123, 221133, 121233, 331122, 131223]
        sage: BalancedWords(2, 3, descents=[1, 4]).list()
        [211323, 212313, 213312, 311322, 312213, 312312, 322311]
        sage: BalancedWords(k=2)[:5]
        [ε, 12, 21, 1122, 1212]

    INPUT:

    - ``n`` -- the number of copies of each letter; leave it out for the words of every `n`
    - ``k`` -- the number of different letters
    - ``des``, ``maj`` -- give the subset with these values. Its words belong to the whole
      set. Its order is fixed, but it comes from ``gamma()`` and is not lexicographic
    - ``descents`` -- any collection of distinct positions. It gives the family of the words with
      just these descents, in lexicographic order. Positions start at 1, unlike those of Sage's
      ``Permutations(descents=...)``

    TESTS::

        sage: TestSuite(W).run()
        sage: TestSuite(BalancedWords(k=2)).run()
    """

    Element = BalancedWord

    @staticmethod
    def __classcall_private__(
        cls: Any,
        n: Any = None,
        k: Any = None,
        *,
        des: Any = None,
        maj: Any = None,
        descents: Any = None,
    ) -> Any:
        if k is None and isinstance(n, Iterable) and not isinstance(n, Number | str):
            raise TypeError(
                "BalancedWords takes two numbers, n and k; for the words of a content use "
                f"MultisetWords({quote(n)}), and for one word BalancedWord({quote(n)})"
            )
        if k is None:
            raise TypeError(
                "k is missing: write BalancedWords(n, k) for n copies of each of k letters, "
                "or BalancedWords(k=3) for every n"
            )
        k = natural_number(k, "k, the number of letters,")
        if n is None and k:
            if des is not None or maj is not None or descents is not None:
                raise TypeError("des=, maj= and descents= need n, as in BalancedWords(2, 3, des=1)")
            require_size(k, k)
            return BalancedWordsUnion(k, BalancedWords)
        n = 0 if n is None else natural_number(n, "n, the number of copies,")
        require_size(n * k, k)
        # With no letters, every n gives the same set.
        whole = cls.__classcall__(cls, n if k else 0, k)
        return with_descents(subset_or_whole(whole, des, maj), descents)

    def __init__(self, n: int, k: int) -> None:
        self._n = n
        super().__init__((n,) * k)

    def _construction(self, **conditions: Any) -> tuple[Any, ...]:
        return public_call("sage_balanced:BalancedWords", self._n, self._k, **conditions)

    def _repr_(self) -> str:
        return f"Balanced words with n = {self._n} and k = {self._k}"

    def _latex_(self) -> str:
        return rf"\mathcal{{W}}_{{{self._n},{self._k}}}"

    def minimal_word(self) -> Any:
        r"""
        Return `w_{\min} = 1^n 2^n \cdots k^n`, the only word with no descent.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).minimal_word()
            112233
        """
        return self.first()

    def maximal_word(self) -> Any:
        r"""
        Return `w_{\max} = (k \cdots 2 1)^n`, the only word with the largest des, or maj.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).maximal_word()
            321321
        """
        return self._word(tuple(range(self._k, 0, -1)) * self._n)

    def mirror_symmetric_words(self) -> MirrorSymmetricWords:
        r"""
        Return the set of the `2^n` mirror-symmetric words, for `k = 2`.

        It is in lexicographic order, its words belong to this set, and it has the methods of a
        subset.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 2).mirror_symmetric_words().list()
            [1122, 1212, 2121, 2211]
            sage: BalancedWords(4, 2).mirror_symmetric_words().descent_major_polynomial().factor()
            (x*q^4 + 1)^4
            sage: BalancedWords(100, 2).mirror_symmetric_words().cardinality() == 2^100
            True
        """
        require_two_letters(self._content, "mirror symmetry")
        return MirrorSymmetricWords(self)


BalancedWord._set_with_content = MultisetWords._with_content
