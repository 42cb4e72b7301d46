"""The generating polynomials of a set of words."""

from typing import Any

from sage.rings.integer import Integer

from ..._algorithms.array import palindromicity, requests
from ..._algorithms.array.sources import Given, Source
from ..._algorithms.coefficients import Rows, rows_from_terms
from ..._algorithms.enumeration import by_enumeration
from ..._algorithms.polynomials.without_pari import pari_in_main_thread
from ..._algorithms.statistics.definitions import DES, MAJ
from ..._input.arguments import exact_value, one_of
from ..finite import FiniteWordSet

_CHECK_BY_TRANSFER = (
    '. To check the result by the transfer method, use distribution("des", "maj", '
    'algorithm="transfer")'
)


class PolynomialMethods(FiniteWordSet):
    def _source_by(self, algorithm: str | None) -> Source:
        def by_words() -> Rows:
            counts: Any = by_enumeration(self._language.for_checks().question((DES, MAJ)))
            return rows_from_terms(counts)

        if algorithm == "enumerate":
            return Given(self._language.source.part, by_words)
        return self._language.source if algorithm is None else self._language.source.by(algorithm)

    def descent_major_polynomial(self, x: Any = None, q: Any = None, algorithm: Any = None) -> Any:
        r"""
        Return `C(x, q) = \sum_w x^{\mathrm{des}(w)} q^{\mathrm{maj}(w)}`, in ``ZZ['x,q']``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: W = BalancedWords(1, 3)
            sage: W.descent_major_polynomial()
            x^2*q^3 + 2*x*q^2 + 2*x*q + 1
            sage: W.descent_major_polynomial(q=-1)
            -x^2 + 1
            sage: W.descent_major_polynomial(1/2, 2)
            9
            sage: W.descent_major_polynomial(algorithm="enumerate")
            x^2*q^3 + 2*x*q^2 + 2*x*q + 1
            sage: BalancedWords(25, 25).descent_major_polynomial(q=-1).degree()
            600

        INPUT:

        - ``x``, ``q`` -- exact values to substitute; one that is left out stays a variable. The
          result is what substituting into the whole polynomial would give
        - ``algorithm`` -- by default the fastest way, which may use any known theorem. A named
          one assumes no symmetry of the whole array: ``"recurrence"`` adds one letter at a time,
          and ``"macmahon"`` and ``"enumerate"`` are slow and independent checks of it. A family
          has only ``"enumerate"``, but see the algorithm ``"transfer"`` of ``distribution``

        A value may also be a `p`-adic number or a power series. Every digit of the result is then
        right, though it may have fewer of them than substituting would give::

            sage: t = QQ[["t"]].gen()
            sage: W.descent_major_polynomial(1, 1 + t + O(t^3))
            6 + 9*t + 5*t^2 + O(t^3)

        A ``ValueError`` is raised if Sage's ring for the result cannot follow such error terms, or
        would drop a coefficient that has no known digit. An exact quotient has neither fault::

            sage: BalancedWords(2, 2).descent_major_polynomial(q=Zp(3)(-1, 1))
            Traceback (most recent call last):
            ...
            ValueError: a coefficient of the result has no known digit, and Sage would drop it...
            sage: BalancedWords(2, 2).descent_major_polynomial(q=Zmod(3^5)(2))
            16*x^2 + 18*x + 1
        """
        with pari_in_main_thread(x, q):
            x = None if x is None else exact_value(x, "x")
            q = None if q is None else exact_value(q, "q")
            choices = (*self._language.source.algorithms, "enumerate")
            algorithm = one_of(algorithm, "algorithm", choices, _CHECK_BY_TRANSFER)
            if x is None and q is None:
                # The whole array always comes from the recurrence, so it can come from the cache.
                is_default = algorithm == "recurrence" and self._whole is self
                return requests.polynomial(self._source_by(None if is_default else algorithm))
            return requests.value(self._source_by(algorithm), x, q)

    def descent_major_matrix(self) -> Any:
        r"""
        Return the coefficients of `C(x, q)` as an immutable matrix: row des, column maj.

        The matrix of a subset or a family has the same size as that of the whole set.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).descent_major_matrix()
            [ 1  0  0  0  0  0  0  0  0  0  0  0  0]
            [ 0  2  5  6  5  2  0  0  0  0  0  0  0]
            [ 0  0  0  1  6 10 14 10  6  1  0  0  0]
            [ 0  0  0  0  0  0  0  2  5  6  5  2  0]
            [ 0  0  0  0  0  0  0  0  0  0  0  0  1]
        """
        return requests.as_matrix(self._language.source)

    def descent_polynomial(self) -> Any:
        r"""
        Return `C(x, 1) = \sum_w x^{\mathrm{des}(w)}`, in ``ZZ['x']``.

        This reaches much larger sets than ``descent_major_polynomial``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).descent_polynomial()
            x^4 + 20*x^3 + 48*x^2 + 20*x + 1
        """
        return requests.descent_polynomial(self._language.source)

    def major_polynomial(self) -> Any:
        r"""
        Return `C(1, q) = \sum_w q^{\mathrm{maj}(w)}`, in ``ZZ['q']``.

        For all the words of a content it is computed as the `q`-multinomial coefficient.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 2).major_polynomial()
            q^4 + q^3 + 2*q^2 + q + 1
        """
        return requests.major_polynomial(self._language.source)

    def is_palindromic(self) -> bool:
        r"""
        Return whether `x^D q^M C(1/x, 1/q) = C(x, q)` for some `D` and `M`.

        This is what the function ``is_palindromic`` says of ``descent_major_polynomial()``. For
        balanced words the identity holds with `D = n(k-1)` and `M = n^2 \binom{k}{2}`. That is a
        theorem of Carnevale and Voll, with a full proof by Tielker. The check assumes neither
        that theorem nor anything that implies it.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords, MultisetWords
            sage: BalancedWords(4, 5).is_palindromic()
            True
            sage: MultisetWords([3, 1, 2]).is_palindromic()
            False

        A subset or a family has a centre of its own::

            sage: BalancedWords(2, 3, des=1).is_palindromic()
            True
            sage: BalancedWords(2, 3).avoiding("L").is_palindromic()
            True
        """
        return palindromicity.is_palindromic(self._language.for_checks().source)

    def unitary_factors(self) -> list[tuple[Any, Integer]]:
        r"""
        Return the irreducible unitary factors of `C(x, q)`, as pairs (factor, multiplicity).

        A polynomial is *unitary* if it is `F(x^a q^b)` with `a, b \geq 0`, where `F` is not
        constant and has all its roots on the unit circle. The factors are computed from
        the coefficients; Conjecture B of :arxiv:`1607.01292` predicts that there is one
        only for `n` odd and `k` even, namely `1 + x q^{nk/2}`.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(3, 4).unitary_factors()
            [(x*q^6 + 1, 1)]
            sage: BalancedWords(4, 3).unitary_factors()
            []
        """
        return requests.factors(self._language.source)
