"""The involution on a set of words, and the inverses of the paper's encodings."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from typing import Any

from .._algorithms import binary
from .._algorithms.arrays import Array, require_array
from .._algorithms.content import Letters
from .._algorithms.gamma import gamma_inverse
from .._algorithms.statistics import descents
from .._input.arrays import read_array
from .._input.words import read_with_content
from .._runtime.messages import quote
from .generating import GeneratingSet
from .morphism import DesMajInvolution
from .report import VerificationReport
from .verification import verify


class InvolutionSet(GeneratingSet):
    def _require_involution(self) -> None:
        shape = self._shape
        if len(shape) > 1:
            reason = (
                "is not balanced. It has several words with the most descents and only one "
                "with none, so no bijection can flip des"
            )
        elif shape and shape[0][1] < self._k:
            reason = f"has an unused letter; renumber the letters and use BalancedWords{shape[0]}"
        else:
            return
        content = quote(list(self._content))
        raise ValueError(f"f is defined only on balanced words, and the content {content} {reason}")

    def _require_two_letters(self, what: str) -> None:
        if self._k != 2:
            raise ValueError(
                f"{what} is defined for k = 2, not k = {self._k}; see restrict(2) and gamma()"
            )

    def _require_a_letter(self) -> None:
        if not self._k:
            raise ValueError("gamma removes the largest letter, so it needs k >= 1")

    def _mirror_set(self) -> InvolutionSet:
        return self

    def des_maj_involution(self) -> DesMajInvolution:
        r"""
        Return `f_k` as a morphism, for a balanced content.

        It goes from the whole set to itself, and from a subset onto its mirror image.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: f = BalancedWords(5, 2).des_maj_involution(); f
            Des-maj endomorphism of Balanced words with n = 5 and k = 2
            sage: f("1222112112")
            2112112221
            sage: BalancedWords(5, 2, des=2, maj=11).des_maj_involution().codomain()
            Balanced words with n = 5 and k = 2, with des = 3 and maj = 14
        """
        self._require_involution()
        return DesMajInvolution._between(self, self._mirror_set())

    def verify_involution(
        self,
        map: Any = None,
        executor: Executor | None = None,
        progress: bool | None = None,
        samples: Any = None,
    ) -> VerificationReport:
        r"""
        Check on every word that a map is an involution that flips des and maj.

        The image of each word must have the same content and map back to the word. The des
        of the two must add up to the largest des of the content, and likewise for maj.

        INPUT:

        - ``map`` -- a function from words to anything that the set reads as a word; by
          default `f_k`, in compiled code. For a subset it must take the images too
        - ``executor`` -- a ``concurrent.futures.Executor`` that shares out the work, such
          as a process pool or a Dask client's ``get_executor()``: see :ref:`executors`
        - ``progress`` -- whether to show a progress bar; by default, for long runs in a
          terminal or notebook
        - ``samples`` -- check this many random words instead, drawn with replacement

        OUTPUT: a report that is true or false, with the attributes ``checked``,
        ``counterexample``, ``failed_property`` and ``is_sample``

        More than `10^{12}` words are refused, or `10^{15}` with an executor.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: W = BalancedWords(3, 3)
            sage: W.verify_involution()
            Passed on all 1,680 words: the map is an involution that flips des and maj
            sage: W.verify_involution(map=lambda w: w.complement())
            Failed at w = 111222333, after 1 word: its image is 333222111,
            and des sums to 0 + 2, not 6
            sage: BalancedWords(10, 10).verify_involution(samples=100)
            Passed on a random sample of 100 words, which is no proof: ...
        """
        if isinstance(map, DesMajInvolution) and map.domain() is self:
            map = None  # a subset's morphism alone could not take the image back
        if map is None:
            self._require_involution()
        return verify(self, map, executor, progress, samples)

    def _from_pair(
        self, decode: Callable[[Array, Array], Letters], name: str, mu: Any, nu: Any
    ) -> Any:
        self._require_two_letters(name)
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
        self._require_a_letter()
        u, mu, nu = read_with_content(u, None, self._content[:-1]), read_array(mu), read_array(nu)
        n, d1, d2 = self._content[-1], len(descents(u)), sum(mu)
        require_array("mu", mu, len(u) - d1, None, "one entry for each non-descent of u")
        if d2 > n:
            raise ValueError(f"mu must have at most {n} T's (one for each k), but has {d2}")
        why = f"n + d1 and n - d2, for n = {n}, d1 = {d1} and d2 = {d2}"
        require_array("nu", nu, n + d1, n - d2, why)
        return self(gamma_inverse(u, mu, nu, self._k))
