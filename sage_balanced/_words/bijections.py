"""The maps from words to words."""

from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from .._algorithms.constructions.involution import compiled_f
from .._input.requirements import require_involution
from .._runtime.memory import require_memory
from .sequence import WordSequence
from .table import InvolutionTable

_BYTES_PER_LETTER = 80


class BijectionMethods(WordSequence):
    @combinatorial_map(order=2, name="des-maj involution")
    def des_maj_involution(self) -> Any:
        r"""
        Return `f_k(w)`, for a balanced word. The short name is ``f``.

        This involution takes des to `n(k-1) - \mathrm{des}` and maj to
        `n^2 \binom{k}{2} - \mathrm{maj}`. `f_2` complements both arrays of :meth:`phi`.
        For `k > 2`, `f_k` exchanges the arrays of :meth:`gamma` and applies `f_{k-1}` to
        `w_{-k}`. For `k < 2` it is the identity.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: w = BalancedWord("325544135121432")
            sage: w.des_maj_involution()
            154524225331134
            sage: w.des() + w.f().des(), w.maj() + w.f().maj()
            (12, 90)
        """
        require_involution(self._content)
        require_memory(_BYTES_PER_LETTER * len(self), "f on this word", "Take a shorter word")
        return self._word(compiled_f(self._letters, self._k))

    f = des_maj_involution

    def involution_table(self) -> InvolutionTable:
        r"""
        Return the computation of `f_k(w)` level by level, like the paper's Tables 2 and 3.

        The arrays are those of :meth:`gamma`, and in the last column those of :meth:`phi`.
        The table prints as text, shows as HTML in a notebook, and ``latex`` of it is an
        ``array`` for math mode.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: print(BalancedWord("321312132").involution_table())
                      | f_3         | f_2
            ----------+-------------+-------
            w         | 321312132   | 211212
            Des(w)    | {1,2,4,6,8} | {1,4}
            mu        | TTFT        | TFT
            nu        | FFFFF       | TTF
            f(w)      | 122233113   | 122211
            Des(f(w)) | {6}         | {4}
        """
        require_involution(self._content)
        if self._k < 2:
            raise ValueError("the table starts at k = 2; on fewer letters f is the identity")
        return InvolutionTable(self)

    @combinatorial_map(name="Foata bijection")
    def foata_bijection(self) -> Any:
        r"""
        Return the image under Foata's bijection, which takes maj to inv.

        It is computed by Sage's ``Word.foata_bijection``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: w = BalancedWord("132312")
            sage: w.maj(), w.foata_bijection().number_of_inversions()
            (6, 6)
        """
        return self.parent()(self.to_word().foata_bijection()) if self._letters else self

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
