"""The maps from words to words."""

from functools import lru_cache
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map

from .._algorithms.content import Content
from .._algorithms.costs.involution import f_plan
from .._algorithms.statistics import bijections
from .._input.requirements import require_involution
from .._kernels.involution import Involution
from .._runtime.plans import solve
from .sequence import WordSequence
from .table import InvolutionTable

# On a short word f never pauses for a signal, so threads can share one kernel and its buffers.
_LONGEST_SHORT_WORD = 5000


@lru_cache(16)
def _f_on_short_words(content: Content) -> Involution:
    require_involution(content)
    return Involution(content[0], len(content))


class BijectionMethods(WordSequence):
    @combinatorial_map(order=2, name="des-maj involution")
    def des_maj_involution(self) -> Any:
        r"""
        Return `f_k(w)`, for a balanced word. The short name is ``f``.

        This involution takes des to `n(k-1) - \mathrm{des}` and maj to
        `n^2 \binom{k}{2} - \mathrm{maj}`. `f_2` complements both arrays of ``phi``.
        For `k > 2`, `f_k` exchanges the arrays of ``gamma`` and applies `f_{k-1}` to
        `w_{-k}`. For `k < 2` it is the identity.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: w = BalancedWord("325544135121432")
            sage: w.des_maj_involution()
            154524225331134
            sage: w.des() + w.f().des(), w.maj() + w.f().maj()
            (12, 90)
        """
        letters, parent = self._letters, self.parent()
        content = parent._content
        if 0 < len(letters) <= _LONGEST_SHORT_WORD:
            # Users' maps call this for every word, and _word would add a fifth to its time.
            return type(self)(parent, _f_on_short_words(content)(letters))
        require_involution(content)
        return self._word(
            solve("f on this word", [f_plan(letters, len(content))], "Take a shorter word")
        )

    f = des_maj_involution

    def involution_table(self) -> InvolutionTable:
        r"""
        Return the computation of `f_k(w)` level by level, like the paper's Tables 2 and 3.

        The arrays are those of ``gamma``, and in the last column those of ``phi``.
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

        It is the map of Sage's ``Word.foata_bijection``.

        EXAMPLES::

            sage: from sage_balanced import MultisetWords
            sage: w = MultisetWords([3, 2, 2, 3])("4232314141")
            sage: v = w.foata_bijection(); v, w.maj(), v.inv()
            (2432344111, 25, 25)
        """
        return self._word(bijections.maj_to_inv(self._letters))

    @combinatorial_map(name="inverse Foata bijection")
    def foata_bijection_inverse(self) -> Any:
        r"""
        Return the preimage under ``foata_bijection``. This takes inv to maj.

        EXAMPLES::

            sage: from sage_balanced import MultisetWords
            sage: w = MultisetWords([3, 2, 2, 3])("2432344111")
            sage: w.foata_bijection_inverse()
            4232314141
        """
        return self._word(bijections.inv_to_maj(self._letters))

    @combinatorial_map(name="exc to des")
    def exc_to_des(self) -> Any:
        r"""
        Return the image under Foata's first fundamental transformation, which takes exc to des.

        EXAMPLES::

            sage: from sage_balanced import MultisetWords
            sage: w = MultisetWords([3, 2, 2, 3])("4232314141")
            sage: v = w.exc_to_des(); v, w.exc(), v.des()
            (2413214431, 5, 5)

        Write the sorted word above this one, to make a table with two rows. The map reorders its
        columns into cycles, working from the right. The last column starts a cycle, and its upper
        letter is the *leader*. The cycle ends at a column whose lower letter is the leader, and
        the column to the left of that starts the next one.

        Until then, take the lower letter of the present column, and find the nearest column to
        the left that has it as its upper letter. Move that column next to the present one, by
        exchanging neighbouring columns, and go on from it. The image is the final lower row.

        On a permutation ``p`` this is Sage's ``p.inverse().fundamental_transformation()``.
        """
        return self._word(bijections.gather_cycles(self._letters, bijections.foata_swap))

    @combinatorial_map(name="des to exc")
    def des_to_exc(self) -> Any:
        r"""
        Return the preimage under ``exc_to_des``. This takes des to exc.

        EXAMPLES::

            sage: from sage_balanced import MultisetWords
            sage: w = MultisetWords([3, 2, 2, 3])("2413214431")
            sage: w.des_to_exc()
            4232314141
        """
        return self._word(bijections.scatter_cycles(self._letters, bijections.foata_swap))

    @combinatorial_map(name="den to maj")
    def den_to_maj(self) -> Any:
        r"""
        Return the image under Han's bijection that takes (exc, den) to (des, maj).

        It works like ``exc_to_des``, except for the way in which it exchanges two neighbouring
        columns. Their upper letters `x < y` are always exchanged. Their lower letters are
        exchanged only if exactly one of the two is greater than `x` and at most `y`.

        EXAMPLES::

            sage: from sage_balanced import MultisetWords
            sage: w = MultisetWords([3, 2, 2, 3])("4232314141")
            sage: v = w.den_to_maj(); v, (w.exc(), w.den()), (v.des(), v.maj())
            (2413214341, (5, 27), (5, 27))
        """
        return self._word(bijections.gather_cycles(self._letters, bijections.han_swap))

    @combinatorial_map(name="maj to den")
    def maj_to_den(self) -> Any:
        r"""
        Return the preimage under ``den_to_maj``. This takes (des, maj) to (exc, den).

        EXAMPLES::

            sage: from sage_balanced import MultisetWords
            sage: w = MultisetWords([3, 2, 2, 3])("2413214341")
            sage: w.maj_to_den()
            4232314141
        """
        return self._word(bijections.scatter_cycles(self._letters, bijections.han_swap))

    @combinatorial_map(name="maj to Z")
    def maj_to_z(self) -> Any:
        r"""
        Return the image under Han's bijection that takes maj to Z.

        EXAMPLES::

            sage: from sage_balanced import MultisetWords
            sage: w = MultisetWords([3, 2, 2, 3])("4232314141")
            sage: v = w.maj_to_z(); v, w.maj(), v.z_statistic()
            (4312314241, 25, 25)

        The map is recursive. Write `w = ux`, where `x` is the last letter. List the different
        letters of `u`: first those above `x`, then those below it, and last `x` itself if it
        occurs. Replace each letter of `u` by its place in this list.

        Now sort the list by exchanging neighbours, in passes from the left, with `x` staying last.
        Whenever the letters in the places `i` and `i + 1` are exchanged and have different numbers
        of copies, apply `\theta_i` to the word. Apply the whole map to the result, replace each
        place by its letter in the sorted list, and append `x`.

        The map `\theta_i` leaves each factor `(i+1) i` alone. It turns each remaining maximal
        factor `i^a (i+1)^b` into `i^b (i+1)^a`. The order of the exchanges is our choice, so on
        words with repeated letters this map may differ from other accounts of Han's.
        """
        return self._word(bijections.maj_to_z(self._letters))

    @combinatorial_map(name="Z to maj")
    def z_to_maj(self) -> Any:
        r"""
        Return the preimage under ``maj_to_z``. This takes Z to maj.

        EXAMPLES::

            sage: from sage_balanced import MultisetWords
            sage: w = MultisetWords([3, 2, 2, 3])("4312314241")
            sage: w.z_to_maj()
            4232314141
        """
        return self._word(bijections.z_to_maj(self._letters))
