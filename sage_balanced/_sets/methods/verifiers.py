"""Checking a map on every word of a set."""

from concurrent.futures import Executor
from typing import Any

from ..._input.requirements import require_involution
from ..._runtime.executors.workers import read_workers
from ..finite import FiniteWordSet
from ..morphism import DesMajInvolution
from ..verifiers.bijection_check import verify_bijection
from ..verifiers.involution_check import verify_involution
from ..verifiers.report import VerificationReport


class VerifierMethods(FiniteWordSet):
    def verify_involution(
        self,
        map: Any = None,
        executor: Executor | None = None,
        progress: bool | None = None,
        samples: Any = None,
        *,
        ncpus: Any = None,
    ) -> VerificationReport:
        r"""
        Check on every word that a map is an involution that flips des and maj.

        The image of each word must have the same content and map back to the word. The des
        of the two must add up to the largest des of the content, and likewise for maj.

        On a family the image must also obey the family's rules, ``descents=`` and mirror symmetry
        among them. Only ``des=`` and ``maj=`` turn into their opposites.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: W = BalancedWords(3, 3)
            sage: W.verify_involution()
            Passed on all 1,680 words: the map is an involution that flips des and maj
            sage: W.verify_involution(map=lambda w: w.complement())
            Failed at w = 111222333, after 1 word: its image is 333222111,
            and des sums to 0 + 2, not 6
            sage: BalancedWords(1, 4).avoiding("321").verify_involution()
            Failed at w = 1234, after 1 word: its image 4321 is not in the family
            (the word contains the pattern 321)
            sage: BalancedWords(10, 10).verify_involution(samples=100)
            Passed on a random sample of 100 words, which is no proof: ...

        INPUT:

        - ``map`` -- a function from words to anything that the set reads as a word; by
          default `f_k`, in compiled code. It is applied to each image too
        - ``ncpus`` -- the number of processes of this machine that share the work; by
          default 1. See "Many cores" in the manual
        - ``executor`` -- in place of ``ncpus``, a ``concurrent.futures.Executor`` that shares
          out the work, such as a Dask client's ``get_executor()``
        - ``progress`` -- whether to show a progress bar; by default, for long runs in a
          terminal or notebook
        - ``samples`` -- check this many random words instead, drawn with replacement

        OUTPUT: a ``VerificationReport``, which is true or false

        .. NOTE::

            More than `10^{12}` words are refused, or `10^{15}` with ``ncpus`` or an executor.
        """
        if isinstance(map, DesMajInvolution) and map.domain() is self:
            map = None  # a subset's morphism alone could not take the image back
        if map is None:
            require_involution(self._content)
        return verify_involution(self, map, read_workers(executor, ncpus), progress, samples)

    def verify_bijection(
        self,
        map: Any,
        takes: Any = (),
        to: Any = (),
        *,
        inverse: Any = None,
        codomain: Any = None,
        ncpus: Any = None,
        executor: Executor | None = None,
        progress: bool | None = None,
        samples: Any = None,
    ) -> VerificationReport:
        r"""
        Check on every word that a map is a bijection that takes some statistics to others.

        The two sets must have the same size, each image must lie in the codomain with
        ``to[i](map(w)) == takes[i](w)``, and no two words may have the same image.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: W = BalancedWords(2, 3)
            sage: W.verify_bijection(lambda w: w.den_to_maj(), ("exc", "den"), ("des", "maj"))
            Passed on all 90 words: the map is a bijection onto the set
            that takes (exc, den) to (des, maj)
            sage: W.verify_bijection(lambda w: w.reverse(), takes="maj", to="comaj")
            Failed at w = 112323, after 2 words: it has maj = 4, but its image 323211 has comaj = 2
            sage: W.verify_bijection(sorted)
            Failed at w = 112323, after 2 words: it collides with 112233, as both go to 112233

        INPUT:

        - ``map`` -- a function from words to anything that the codomain reads as a word
        - ``takes``, ``to`` -- each one statistic or a sequence of them, as for
          ``distribution``. Here a function may return any value, such as a descent set
        - ``inverse`` -- a function that undoes the map. With it the check needs no memory;
          without it, one bit for each word
        - ``codomain`` -- a finite set of words; by default this one
        - ``ncpus``, ``executor``, ``progress``, ``samples`` -- as for ``verify_involution``.
          A sample is checked for collisions only through ``inverse``

        OUTPUT: a ``VerificationReport``, which is true or false
        """
        workers = read_workers(executor, ncpus)
        return verify_bijection(self, map, takes, to, inverse, codomain, workers, progress, samples)
