"""The generating polynomials of a set of words."""

from typing import Any

from sage.rings.integer import Integer

from .._algorithms.counting import requests
from .._algorithms.counting.coefficients import Rows, rows_from_terms
from .._algorithms.statistics.definitions import DES, MAJ
from .._input.values import exact_value, one_of
from .._runtime.pari import pari_in_main_thread
from .finite import FiniteWordSet
from .tally import by_enumeration


class PolynomialMethods(FiniteWordSet):
    def _rows_by(self, algorithm: str) -> Rows:
        if algorithm == "enumerate":
            return rows_from_terms(by_enumeration(self, (DES, MAJ)))  # type: ignore[arg-type]
        return requests.rows_by(algorithm, self._part)

    def descent_major_polynomial(self, x: Any = None, q: Any = None, algorithm: Any = None) -> Any:
        r"""
        Return `C(x, q) = \sum_w x^{\mathrm{des}(w)} q^{\mathrm{maj}(w)}`, in ``ZZ['x,q']``.

        INPUT:

        - ``x``, ``q`` -- exact values to substitute; one that is left out stays a variable
        - ``algorithm`` -- ``"recurrence"`` builds the array one letter at a time;
          ``"macmahon"`` and ``"enumerate"`` are slow, independent checks, and never cached.
          The default is the fastest way: a subset with ``des=``, or a value for `q`, needs
          no array

        No algorithm assumes that the result is palindromic.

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
        """
        x = None if x is None else exact_value(x, "x")
        q = None if q is None else exact_value(q, "q")
        algorithm = one_of(algorithm, "algorithm", ("recurrence", "macmahon", "enumerate"))
        if x is None and q is None:
            # The whole array always comes from the recurrence, so it can come from the cache.
            is_default = algorithm is None or (algorithm == "recurrence" and self._part.is_whole)
            return requests.polynomial(self._part, None if is_default else self._rows_by(algorithm))
        with pari_in_main_thread(x, q):
            return requests.value(self._part, x, q, algorithm and self._rows_by(algorithm))

    def descent_major_matrix(self) -> Any:
        r"""
        Return the coefficients of `C(x, q)` as an immutable matrix: row des, column maj.

        The matrix of a subset has the same size as that of the whole set.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).descent_major_matrix()
            [ 1  0  0  0  0  0  0  0  0  0  0  0  0]
            [ 0  2  5  6  5  2  0  0  0  0  0  0  0]
            [ 0  0  0  1  6 10 14 10  6  1  0  0  0]
            [ 0  0  0  0  0  0  0  2  5  6  5  2  0]
            [ 0  0  0  0  0  0  0  0  0  0  0  0  1]
        """
        return requests.array(self._part)

    def descent_polynomial(self) -> Any:
        r"""
        Return `C(x, 1) = \sum_w x^{\mathrm{des}(w)}`, in ``ZZ['x']``.

        This reaches much larger sets than :meth:`descent_major_polynomial`. To compare it
        with a :meth:`distribution`, whose one variable is `q`, give that ``names="x"``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).descent_polynomial()
            x^4 + 20*x^3 + 48*x^2 + 20*x + 1
        """
        return requests.descent_polynomial(self._part)

    def major_polynomial(self) -> Any:
        r"""
        Return `C(1, q) = \sum_w q^{\mathrm{maj}(w)}`, in ``ZZ['q']``.

        For all the words of a content it is computed as the `q`-multinomial coefficient.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 2).major_polynomial()
            q^4 + q^3 + 2*q^2 + q + 1
        """
        return requests.major_polynomial(self._part)

    def is_palindromic(self) -> bool:
        r"""
        Return whether `x^D q^M C(1/x, 1/q) = C(x, q)`, checked in ``ZZ['x,q']``.

        `D` and `M` are the largest des and maj of the content. For balanced words they are
        `n(k-1)` and `n^2 \binom{k}{2}`, and the identity is the paper's Theorem 1.1. A
        subset uses the same `D` and `M`, so it passes if it is its own mirror image.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords, MultisetWords
            sage: BalancedWords(4, 5).is_palindromic()
            True
            sage: MultisetWords([3, 1, 2]).is_palindromic()
            False
        """
        return requests.is_palindromic(self._part)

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
        return requests.factors(self._part)

    def plot_distribution(self, **options: Any) -> Any:
        r"""
        Return the coefficients of `C(x, q)` as a picture, a Sage ``Graphics``.

        A whole set gives a heat map, laid out like :meth:`descent_major_matrix` with zeros
        left white. A small array shows its numbers, and a large one has a logarithmic scale
        with a legend. A subset is one row, column or cell, and gives a bar chart.

        INPUT:

        - ``numbers`` -- whether to write the numbers; by default, if they fit
        - ``cmap`` -- (default: ``"viridis"``) a Matplotlib colour map, or its name
        - any option of ``show``, such as ``figsize`` or ``title``

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).plot_distribution()
            Graphics object consisting of ... graphics primitive...
        """
        from .._pictures.heat_map import picture_stage

        return requests.from_rows("the picture", self._part, picture_stage(self._part, options))
