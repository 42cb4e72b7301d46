"""A word as an immutable sequence of letters, and its conversions."""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable, Iterator, Sized
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.combinat.permutation import Permutation
from sage.combinat.words.word import Word
from sage.rings.integer import Integer
from sage.structure.element import Element

from .._algorithms.content import Content, Letters
from .._algorithms.paper.gamma import restrict
from .._input.arguments import natural_number
from .._input.requirements import require_permutation
from .._runtime.introspection import completed_by_dir, useful_names
from .._runtime.messages import number, quote
from .notation import word_latex, word_text

_USEFUL_INHERITED = frozenset({"category", "parent", "save"})


class _SageIntegers(dict[int, Integer]):
    """Letters are kept as Python integers, whose quotient is a float. Users get Sage's."""

    def __missing__(self, letter: int) -> Integer:
        return Integer(letter)


_INTEGERS = _SageIntegers({letter: Integer(letter) for letter in range(1024)})
_as_integer = _INTEGERS.__getitem__


def _comparison(compare: Callable[[Letters, Letters], bool]) -> Callable[[Any, Any], Any]:
    """Compare by letters alone, since Sage's coercion would not relate words of two sets.

    A ``Permutation`` hands the question on to its list.
    """
    is_equality = compare in (operator.eq, operator.ne)

    def method(self: WordSequence, other: Any) -> Any:
        if isinstance(other, WordSequence):
            return compare(self._letters, other._letters)
        if is_equality and isinstance(other, list | tuple):
            return compare(self._letters, tuple(other))
        return NotImplemented

    return method


def _refuse_a_sequence(sought: Any, k: int) -> None:
    """A word is no string, though it prints like one. A text or a sequence would never be found."""
    if not isinstance(sought, Sized):
        return
    if isinstance(sought, str) and any(map(str.isalpha, sought)):
        advice = f"For an up-down pattern or a name, write w.statistic({quote(sought)})"
    elif isinstance(sought, str) and sought.isdecimal() and len(sought) <= len(str(k)):
        advice = f"For the letter, write {sought} with no quotes"
    else:
        advice = (
            "For an up-down pattern, write w.statistic('UL'), and for a classical one "
            "w.has_pattern('12'). For given letters in a row, write "
            "sum(w[i:i + 2] == [1, 2] for i in range(len(w)))"
        )
    raise TypeError(f"{quote(sought)} is not a letter, which is an integer. {advice}") from None


@completed_by_dir
class WordSequence(Element):
    __slots__ = ("_letters",)  # so that a word need not make a dict

    def __init__(self, parent: Any, letters: Letters) -> None:
        Element.__init__(self, parent)
        self._letters = letters

    @property
    def _content(self) -> Content:
        return self.parent()._content

    @property
    def _k(self) -> int:
        return len(self._content)

    def _word(self, letters: Letters, content: Content | None = None) -> Any:
        """Return another word, of the same content unless one is given."""
        if content is not None:
            return self.parent()._with_content(content)._word(letters)
        return type(self)(self.parent(), letters)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent(), (self._letters,)

    def __copy__(self) -> WordSequence:
        return self

    def __dir__(self) -> list[str]:
        return useful_names(self, super().__dir__(), _USEFUL_INHERITED)

    def numerical_approx(self, *_: Any, **__: Any) -> Any:
        """Refuse ``w.n()``, for which Sage would read the printed word as a number."""
        raise TypeError("a word is not a number; for its n and k, see w.content()")

    def _repr_(self) -> str:
        return word_text(self._letters, self._k)

    def _latex_(self) -> str:
        return word_latex(self._letters, self._k)

    def __len__(self) -> int:
        return len(self._letters)

    def __bool__(self) -> bool:
        return bool(self._letters)

    def __iter__(self) -> Iterator[Integer]:
        return map(_as_integer, self._letters)

    def __contains__(self, letter: Any) -> bool:
        if letter in self._letters:
            return True
        _refuse_a_sequence(letter, self._k)
        return False

    def __getitem__(self, index: Any) -> Any:
        if type(index) is slice:
            return list(map(_as_integer, self._letters[index]))
        return _INTEGERS[self._letters[index]]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """NumPy is slow to read Sage's integers."""
        import numpy

        return numpy.array(self._letters, dtype)

    def __hash__(self) -> int:
        return hash(self._letters)

    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def count(self, letter: Any) -> Integer:
        r"""
        Return the number of copies of a letter, which is an integer.

        To count the occurrences of an up-down pattern, use ``statistic``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("312213").count(2), BalancedWord("312213").count(4)
            (2, 0)
        """
        if not (copies := self._letters.count(letter)):
            _refuse_a_sequence(letter, self._k)
        return Integer(copies)

    def index(self, letter: Any, start: Any = 0, stop: Any = sys.maxsize) -> Integer:
        r"""
        Return the index, from 0, of the first copy of a letter in ``w[start:stop]``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: w = BalancedWord("312213")
            sage: w.index(1), w.index(1, 2)
            (1, 4)
            sage: w.index(4)
            Traceback (most recent call last):
            ...
            ValueError: the letter 4 is not in 312213
        """
        try:
            return Integer(self._letters.index(letter, start, stop))
        except ValueError:
            _refuse_a_sequence(letter, self._k)
            where = "" if (start, stop) == (0, sys.maxsize) else "that part of "
            raise ValueError(f"the letter {quote(letter)} is not in {where}{quote(self)}") from None

    def content(self) -> list[Integer]:
        r"""
        Return the number of copies of each of the letters `1, \dots, k`.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("312213").content()
            [2, 2, 2]
        """
        return [Integer(copies) for copies in self._content]

    def restrict(self, j: Any = None) -> Any:
        r"""
        Return the subword of the letters up to `j`.

        INPUT:

        - ``j`` -- an integer from 0 to `k`; by default `k - 1`, which gives `w_{-k}`

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: w = BalancedWord("325544135121432")
            sage: w.restrict(), w.restrict(2)
            (324413121432, 211212)
        """
        j = max(self._k - 1, 0) if j is None else natural_number(j, "j")
        if j > self._k:
            raise ValueError(f"j must be at most {self._k}, the largest letter, not {number(j)}")
        return self._word(restrict(self._letters, j), self._content[:j])

    @combinatorial_map(order=2, name="reverse")
    def reverse(self) -> Any:
        r"""
        Return the word read backwards.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("112323").reverse()
            323211
        """
        return self._word(self._letters[::-1])

    @combinatorial_map(order=2, name="complement")
    def complement(self) -> Any:
        r"""
        Return the word with each letter `a` replaced by `k + 1 - a`.

        This reverses the content.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord, MultisetWords
            sage: BalancedWord("112323").complement()
            332121
            sage: MultisetWords([2, 1])("121").complement().parent()
            Words with content [1, 2]
        """
        top = self._k + 1
        return self._word(tuple(top - a for a in self._letters), self._content[::-1])

    def to_word(self) -> Any:
        r"""
        Return this word as a Sage ``Word`` over the alphabet `1, \dots, k`.

        A ``Word`` equals only another ``Word``, so convert a word before comparing it with one.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("2112").to_word()
            word: 2112
        """
        return Word(list(self._letters), alphabet=list(range(1, self._k + 1)))

    def to_permutation(self) -> Any:
        r"""
        Return this word as a Sage ``Permutation``; each letter must occur once.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("4213").to_permutation()
            [4, 2, 1, 3]
        """
        if self._letters:
            require_permutation(self._content)
        return Permutation(list(self._letters))
