"""The classes of words."""

from collections.abc import Callable
from typing import Any, ClassVar

from sage.misc.inherit_comparison import InheritComparisonClasscallMetaclass

from .._algorithms.content import Content
from .._input.words import read_balanced
from .._runtime.introspection import ConstructorSignature
from .bijections import BijectionMethods
from .encodings import EncodingMethods
from .statistics import StatisticMethods


class MultisetWord(StatisticMethods, EncodingMethods, BijectionMethods):
    r"""
    A word of any content, as ``MultisetWords(content)`` makes it.

    EXAMPLES::

        sage: from sage_balanced import MultisetWords
        sage: w = MultisetWords([3, 1, 2])("131231"); w
        131231
        sage: w.des(), w.maj()
        (2, 7)
    """

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the word, as a Sage ``Graphics``.

        A word on two letters is drawn as a lattice path, with 1 a step east and 2 a step
        north. Any other is drawn as letter against position. In both, a triangle marks each
        descent.

        EXAMPLES:

        The paper's Figure 2::

            sage: from sage_balanced import BalancedWord
            sage: w = BalancedWord("12222122212111211112")
            sage: w.plot(diagonal=True, color="black") + w.f().plot(color="#0072B2")
            Graphics object consisting of ... graphics primitives

        INPUT:

        - ``color`` -- one colour for the word and its descents, so that two words can be
          told apart in one picture
        - ``thickness``, ``linestyle``, ``alpha``, ``legend_label`` -- as for ``line``. The
          legend goes beside the frame, and the picture's ``set_legend_options`` moves it
        - ``descents`` -- (default: ``True``) whether to mark the descents
        - ``diagonal`` -- (default: ``False``) whether to draw the mirror diagonal; for
          balanced words on two letters
        - any option of ``show``, such as ``figsize`` or ``title``. Any other option is a
          ``TypeError``
        """
        from .._pictures.words import plot_word

        return plot_word(self._letters, self._content, **options)


class BalancedWord(MultisetWord, metaclass=InheritComparisonClasscallMetaclass):
    r"""
    A word in which each of the letters `1, \dots, k` occurs equally often.

    A word is immutable, hashable and ordered lexicographically. It is a sequence, indexed
    from 0 as in Python, while descents are counted from 1 as in the paper.

    EXAMPLES::

        sage: from sage_balanced import BalancedWord
        sage: w = BalancedWord("2112"); w.parent()
        Balanced words with n = 2 and k = 2
        sage: w == BalancedWord([2, 1, 1, 2]) == BalancedWord("baab", alphabet="ab")
        True
        sage: len(w), w[0], list(w)
        (4, 2, [2, 1, 1, 2])
        sage: BalancedWord("21121")
        Traceback (most recent call last):
        ...
        sage_balanced.NotAWordError: the word is not balanced: 1 occurs 3 times, 2 occurs 2 ...

    A word equals the list, tuple or ``Permutation`` with its letters, which are Sage integers::

        sage: w == [2, 1, 1, 2], BalancedWord("132") == Permutation([1, 3, 2]), w[0]/len(w)
        (True, True, 1/2)

    INPUT:

    - ``word`` -- a string, list, tuple, iterator, NumPy array, ``Word`` or ``Permutation``
    - ``alphabet`` -- the symbols in increasing order, if they are not `1, \dots, k`
    """

    #: Gives the set of the words of a content. The sets lie in a higher layer, which fills it in.
    _set_with_content: ClassVar[Callable[[Content], Any]]

    __signature__ = ConstructorSignature()

    @staticmethod
    def __classcall_private__(cls: type, word: Any, alphabet: Any = None) -> Any:
        return balanced_word(word, alphabet)


def balanced_word(word: Any, alphabet: Any = None) -> Any:
    if isinstance(word, BalancedWord) and alphabet is None:
        return word
    reading = read_balanced(word, alphabet, None)
    return BalancedWord._set_with_content(reading.content)._word(reading.letters)
