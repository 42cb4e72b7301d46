"""The involution on a set of words, and the inverses of the paper's encodings."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..._algorithms.content import Letters
from ..._algorithms.paper import binary
from ..._algorithms.paper.arrays import Array, require_array
from ..._algorithms.paper.gamma import gamma_inverse
from ..._algorithms.statistics.positions import descents
from ..._input.arrays import read_array
from ..._input.requirements import require_a_letter, require_involution, require_two_letters
from ..._input.words import read_with_content
from ..finite import FiniteWordSet
from ..morphism import DesMajInvolution


class InvolutionMethods(FiniteWordSet):
    def _image_under_f(self) -> FiniteWordSet:
        """Return the set that f takes this one onto. A kind of set that knows it overrides this."""
        raise ValueError(
            "f need not take a family onto one of this package's sets; to find out whether it "
            "keeps this one, use verify_bijection(lambda w: w.f())"
        )

    def des_maj_involution(self) -> DesMajInvolution:
        r"""
        Return `f_k` as a morphism, for a balanced content.

        It goes from the whole set to itself, and from a subset onto that with the flipped values.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: f = BalancedWords(5, 2).des_maj_involution(); f
            Des-maj endomorphism of Balanced words with n = 5 and k = 2
            sage: f("1222112112")
            2112112221
            sage: BalancedWords(5, 2, des=2, maj=11).des_maj_involution().codomain()
            Balanced words with n = 5 and k = 2, with des = 3 and maj = 14
        """
        require_involution(self._content)
        return DesMajInvolution._between(self, self._image_under_f())

    def _from_pair(
        self, decode: Callable[[Array, Array], Letters], name: str, mu: Any, nu: Any
    ) -> Any:
        require_two_letters(self._content, name)
        mu, nu = read_array(mu), read_array(nu)
        require_array("mu", mu, self._content[0], None, "one entry for each 1")
        require_array("nu", nu, self._content[1], sum(mu), "one entry for each 2, and mu's weight")
        return self(decode(mu, nu))

    def from_phi(self, mu: Any, nu: Any) -> Any:
        r"""
        Return `\phi^{-1}(\mu, \nu)`, the word ``w`` with ``w.phi() == (mu, nu)``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(5, 2).from_phi("TFTFT", "TTFFT")
            2112112221
        """
        return self._from_pair(binary.phi_inverse, "phi", mu, nu)

    def from_ascent_phi(self, mu: Any, nu: Any) -> Any:
        r"""
        Return the word ``w`` with ``w.ascent_phi() == (mu, nu)``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(5, 2).from_ascent_phi("TFTFT", "TFFTT")
            1222112112
        """
        return self._from_pair(binary.ascent_phi_inverse, "ascent_phi", mu, nu)

    def from_gamma(self, u: Any, mu: Any, nu: Any) -> Any:
        r"""
        Return `\Gamma_k^{-1}(u, \mu, \nu)`, the word ``w`` with ``w.gamma() == (u, mu, nu)``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: W = BalancedWords(3, 5)
            sage: W.from_gamma("324413121432", "FTFFFF", "FTFFTFFFF")
            325544135121432
            sage: W.from_gamma("324413121432", "FTFFFF", "FTFFFFFFF")
            Traceback (most recent call last):
            ...
            ValueError: nu must have length 9 with 2 T's (n + d1 and n - d2, for n = 3, d1 = 6
            and d2 = 1), but has length 9 with 1 T's
        """
        require_a_letter(self._content)
        u, mu, nu = read_with_content(u, None, self._content[:-1]), read_array(mu), read_array(nu)
        n, d1, d2 = self._content[-1], len(descents(u)), sum(mu)
        require_array("mu", mu, len(u) - d1, None, "one entry for each non-descent of u")
        if d2 > n:
            raise ValueError(f"mu must have at most {n} T's (one for each k), but has {d2}")
        why = f"n + d1 and n - d2, for n = {n}, d1 = {d1} and d2 = {d2}"
        require_array("nu", nu, n + d1, n - d2, why)
        return self(gamma_inverse(u, mu, nu, self._k))
