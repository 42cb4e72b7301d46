"""The paper's encodings of a word by boolean arrays."""

from typing import Any

from sage.rings.integer import Integer

from .._algorithms.paper import binary, gamma
from .._input.requirements import require_a_letter, require_two_letters
from .._kernels.letters import content_of
from .boolean_array import BooleanArray
from .sequence import WordSequence


class EncodingMethods(WordSequence):
    def _pair(self, encoding: Any, name: str) -> tuple[BooleanArray, BooleanArray]:
        require_two_letters(self._content, name)
        mu, nu = encoding(self._letters)
        return BooleanArray(mu), BooleanArray(nu)

    def phi(self) -> tuple[BooleanArray, BooleanArray]:
        r"""
        Return `\phi(w) = (\mu_w, \nu_w)`, for a word on two letters.

        `\mu` marks the 1's that follow a 2, and `\nu` the 2's that a 1 follows. The
        inverse is ``W.from_phi``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("1222112112").phi()
            (FTFTF, FFTTF)
        """
        return self._pair(binary.phi, "phi")

    def ascent_phi(self) -> tuple[BooleanArray, BooleanArray]:
        r"""
        Return `\underline\phi(w)`, the dual of ``phi`` for ascents.

        `\underline\mu` marks the 1's that a 2 follows, and `\underline\nu` the 2's that
        follow a 1. The inverse is ``W.from_ascent_phi``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("1222112112").ascent_phi()
            (TFTFT, TFFTT)
        """
        return self._pair(binary.ascent_phi, "ascent_phi")

    def is_mirror_symmetric(self) -> bool:
        r"""
        Return whether this word on two letters is the complement of its reverse.

        Its lattice path is then symmetric in the diagonal from `(n, 0)` to `(0, n)`.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("122112").is_mirror_symmetric()
            True
            sage: BalancedWord("2112").is_mirror_symmetric()
            False
        """
        require_two_letters(self._content, "mirror symmetry")
        return self._letters == binary.mirror_image(self._letters)

    def essential_subword(self) -> Any:
        r"""
        Return `\underline{w}`: the word without the `k`'s that add no descent.

        A run of `k`'s goes entirely if it ends the word or lies in a descent of `w_{-k}`.
        Every other run keeps one `k`.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: v = BalancedWord("113323112223").essential_subword(); v
            113211222
            sage: v.parent()
            Words with content [4, 4, 1]
        """
        letters = gamma.essential_subword(self._letters, self._k)
        return self._word(letters, content_of(letters, self._k))

    def gamma(self) -> tuple[Any, BooleanArray, BooleanArray]:
        r"""
        Return `\Gamma_k(w) = (w_{-k}, \mu_w, \nu_w)`.

        Here `w_{-k}` is the word without its `k`'s. The array `\mu` has one entry for each
        non-descent of `w_{-k}`, which is T if a `k` was removed from that gap. To find `\nu`, read
        `w` from the left. Write a T for each `k` that ``essential_subword`` leaves out, and an F
        for each descent. The inverse is ``W.from_gamma``.

        .. WARNING::

            For `k = 2` this `\nu` is the complement of the one in ``phi``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("325544135121432").gamma()
            (324413121432, FTFFFF, FTFFTFFFF)
        """
        require_a_letter(self._content)
        u, mu, nu = gamma.gamma(self._letters, self._k)
        return self._word(u, self._content[:-1]), BooleanArray(mu), BooleanArray(nu)

    def descent_split(self) -> tuple[Integer, Integer]:
        r"""
        Return `(d_1, d_2)`: the descents of `w_{-k}`, and those that the `k`'s add.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("325544135121432").descent_split()
            (6, 1)
        """
        d1, d2 = gamma.descent_split(self._letters, self._k)
        return Integer(d1), Integer(d2)
