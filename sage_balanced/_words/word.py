"""Words of any content, with their bijections and pictures."""

from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from .._algorithms.involution import compiled_f
from .._runtime.memory import require_memory
from .codes import WordCodes
from .table import InvolutionTable

_BYTES_PER_LETTER = 80


class MultisetWord(WordCodes):
    r"""
    A word of any content, as ``MultisetWords(content)`` makes it.

    EXAMPLES::

        sage: from sage_balanced import MultisetWords
        sage: w = MultisetWords([3, 1, 2])("131231"); w
        131231
        sage: w.des(), w.maj()
        (2, 7)
    """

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
        self.parent()._require_involution()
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
        self.parent()._require_involution()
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

    def plot(self, **options: Any) -> Any:
        r"""
        Return a picture of the word, as a Sage ``Graphics``.

        A word on two letters is drawn as a lattice path, with 1 a step east and 2 a step
        north, and a dot at the corner of each descent. Any other is drawn as letter against
        position, with a triangle at the top of each descent.

        INPUT:

        - ``color`` -- the colour of the path or of the letters
        - ``thickness``, ``linestyle``, ``alpha``, ``legend_label`` -- as for ``line``
        - ``descents`` -- (default: ``True``) whether to mark the descents
        - ``diagonal`` -- (default: ``False``) whether to draw the mirror diagonal; for
          balanced words on two letters
        - any option of ``show``, such as ``figsize`` or ``title``

        EXAMPLES:

        The paper's Figure 2::

            sage: from sage_balanced import BalancedWord
            sage: w = BalancedWord("12222122212111211112")
            sage: w.plot(diagonal=True) + w.f().plot(color="#0072B2")
            Graphics object consisting of ... graphics primitives
        """
        from .._pictures.words import plot_word

        return plot_word(self._letters, self._content, **options)
