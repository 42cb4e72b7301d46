"""The generating polynomials of a set of words."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._algorithms import macmahon
from .._algorithms.coefficients import Rows, estimated_bytes, rows_from_terms, select, terms, window
from .._algorithms.content import Content, estimated_bits, largest_des, largest_maj
from .._algorithms.palindromic import equals_its_reflection
from .._algorithms.polynomials import (
    common_values,
    polynomial_from_rows,
    rows_value_at,
    value_at,
    value_bytes,
)
from .._algorithms.recurrence import recurrence_rows
from .._algorithms.unitary import unitary_factors
from .._input.values import exact_value
from .._runtime.memory import remembered, require_memory
from .._runtime.messages import quote
from .._runtime.pari import pari_in_main_thread
from .finite import FiniteWordSet
from .tally import generating_polynomial, read_statistic, tally, variable_names

_ALGORITHMS = ("recurrence", "macmahon", "enumerate")
_SMALLER_REQUESTS = (
    "Ask for descent_polynomial(), major_polynomial(), a subset with small des= or maj=, "
    "or fewer letters"
)
# The rows, the polynomial, and its reflection when palindromicity is checked.
_COPIES_AT_PEAK = 3


class GeneratingSet(FiniteWordSet):
    """The words of one content, or those of them with given des and maj."""

    def __init__(
        self,
        content: Content,
        whole: FiniteWordSet | None = None,
        des: int | None = None,
        maj: int | None = None,
    ) -> None:
        super().__init__(content, whole)
        self._des, self._maj = des, maj
        self._window = window(self._shape, des, maj)

    @property
    def _degrees(self) -> tuple[int, int]:
        """The largest des and maj of the content: n(k-1) and n^2 binomial(k, 2) if balanced."""
        return largest_des(self._shape), largest_maj(self._shape)

    def _cached(
        self, what: str, compute: Callable[[], Any], size: int, instead: str, copies: int = 1
    ) -> Any:
        """Return a result from the cache, or compute it if ``copies`` of it fit in memory."""

        def checked() -> Any:
            require_memory(copies * size, what, instead)
            return compute()

        return remembered((what, self._shape, self._des, self._maj), checked, size)

    def _rows(self, algorithm: Any = None) -> Rows:
        if algorithm is not None and algorithm not in _ALGORITHMS:
            raise ValueError(f"algorithm must be one of {_ALGORITHMS}, not {quote(algorithm)}")
        if algorithm == "enumerate":
            return rows_from_terms(tally(self, ("des", "maj")))  # type: ignore[arg-type]
        shape, corner = self._shape, self._window
        if algorithm == "macmahon":
            size = macmahon.macmahon_rows_bytes(shape, corner)
            require_memory(size, "MacMahon's formula", "Use the default algorithm")
            return select(macmahon.macmahon_rows(shape, corner), self._des, self._maj)

        def compute() -> Rows:
            return select(recurrence_rows(shape, corner), self._des, self._maj)

        size = estimated_bytes(shape, corner)
        return self._cached(
            "the coefficients of C(x, q)", compute, size, _SMALLER_REQUESTS, _COPIES_AT_PEAK
        )

    def descent_major_polynomial(self, x: Any = None, q: Any = None, algorithm: Any = None) -> Any:
        r"""
        Return `C(x, q) = \sum_w x^{\mathrm{des}(w)} q^{\mathrm{maj}(w)}`, in ``ZZ['x,q']``.

        INPUT:

        - ``x``, ``q`` -- exact values to substitute; one that is left out stays a variable
        - ``algorithm`` -- ``"recurrence"`` (the default) adds one letter at a time;
          ``"macmahon"`` and ``"enumerate"`` are slow, independent checks, and never cached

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
        """
        if x is None and q is None:
            if algorithm is not None and algorithm != "recurrence":
                return polynomial_from_rows(self._rows(algorithm))
            size = estimated_bytes(self._shape, self._window)
            key = ("C(x, q)", self._shape, self._des, self._maj)
            return remembered(key, lambda: polynomial_from_rows(self._rows()), size)
        x = None if x is None else exact_value(x, "x")
        q = None if q is None else exact_value(q, "q")
        with pari_in_main_thread(x, q):
            return self._value(x, q, algorithm)

    def _value(self, x: Any, q: Any, algorithm: Any) -> Any:
        x_is_one, q_is_one = (isinstance(value, Integer) and value == 1 for value in (x, q))
        x, q = common_values(x, q)
        max_des, max_maj = self._window
        if algorithm is None and (x_is_one or q_is_one):
            max_des, max_maj = 0, max_des if q_is_one else max_maj
        size = value_bytes(x, x if q_is_one else q, max_des, max_maj, estimated_bits(self._shape))
        require_memory(size, "C at these values", "Use smaller values, or a finite field")
        if algorithm is None and q_is_one:
            return value_at(self.descent_polynomial().list(), x)
        if algorithm is None and x_is_one:
            return value_at(self.major_polynomial().list(), q)
        return rows_value_at(self._rows(algorithm), x, q)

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
        height, width = (degree + 1 for degree in self._degrees)

        def compute() -> Any:
            rows, array = self._rows(), matrix(ZZ, height, width)
            for position, value in terms(rows):
                array[position] = value
            array.set_immutable()
            return array

        size = 8 * height * width + estimated_bytes(self._shape, self._window)
        return self._cached("the array of C(x, q)", compute, size, _SMALLER_REQUESTS, 2)

    def _descent_polynomial(self) -> Any:
        top = largest_des(self._shape)
        return self._cached(
            "C(x, 1)",
            lambda: macmahon.descent_polynomial(self._shape, top),
            macmahon.descent_polynomial_bytes(self._shape, top),
            "Ask for the cardinality() of a subset with small des=, or for fewer letters",
        )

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
        return self._descent_polynomial()

    def _major_polynomial(self) -> Any:
        return self._cached(
            "C(1, q)",
            lambda: macmahon.major_polynomial(self._shape),
            macmahon.major_polynomial_bytes(self._shape),
            "Ask for the cardinality() of a subset with small maj=, or for fewer letters",
        )

    def major_polynomial(self) -> Any:
        r"""
        Return `C(1, q) = \sum_w q^{\mathrm{maj}(w)}`, in ``ZZ['q']``.

        For all the words of a content it is computed as the `q`-multinomial coefficient.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 2).major_polynomial()
            q^4 + q^3 + 2*q^2 + q + 1
        """
        return self._major_polynomial()

    def is_palindromic(self) -> bool:
        r"""
        Return whether `x^D q^M C(1/x, 1/q) = C(x, q)`, checked in ``ZZ['x,q']``.

        `D` and `M` are the largest des and maj of the content. For balanced words they are
        `n(k-1)` and `n^2 \binom{k}{2}`, and the identity is the paper's Theorem 1.1. A
        subset uses the same `D` and `M`, so it passes if it is its own mirror image.

        The middle row is computed from its left half, so there nothing is checked.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords, MultisetWords
            sage: BalancedWords(4, 5).is_palindromic()
            True
            sage: MultisetWords([3, 1, 2]).is_palindromic()
            False
        """
        return equals_its_reflection(self.descent_major_polynomial(), self._degrees)

    def unitary_factors(self) -> list[tuple[Any, Integer]]:
        r"""
        Return the irreducible unitary factors of `C(x, q)`, as pairs (factor, multiplicity).

        A polynomial is *unitary* if it is `F(x^a q^b)` with `a, b \geq 0`, where `F` is not
        constant and has all its roots on the unit circle. The factors are computed from
        the coefficients; Conjecture B of :arxiv:`1607.01292` predicts them.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(3, 4).unitary_factors()
            [(x*q^6 + 1, 1)]
            sage: BalancedWords(4, 3).unitary_factors()
            []
        """
        return unitary_factors(self._rows())

    def distribution(
        self,
        *statistics: Any,
        names: Any = None,
        executor: Executor | None = None,
        progress: bool | None = None,
    ) -> Any:
        r"""
        Return the joint generating polynomial of some statistics.

        INPUT:

        - ``statistics`` -- each a function from words to integers, or one of ``"des"``,
          ``"maj"``, ``"asc"``, ``"comaj"``, ``"inv"``, ``"exc"`` and ``"Z"``
        - ``names`` -- the variables. By default they depend only on how many there are, so
          that results can be compared: ``q``, or ``x, q``, or ``x0, x1, x2, ...``
        - ``executor``, ``progress`` -- as for :meth:`verify_involution`

        OUTPUT: a polynomial over ``ZZ``, or a Laurent polynomial if a value is negative

        des and maj need no enumeration, nor do asc and comaj on a whole set. Anything else
        goes through the words, so that an equidistribution seen here is not assumed.

        .. WARNING::

            ``W.distribution("des")`` is in `q`, so it does not equal
            :meth:`descent_polynomial`, which is in `x`. Give ``names="x"``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: W = BalancedWords(2, 2)
            sage: W.distribution("des", "inv")
            x^2*q^3 + x*q^4 + 2*x*q^2 + x*q + 1
            sage: W.distribution("inv") == W.distribution("maj") == W.distribution("Z")
            True
            sage: W.distribution(lambda w: w[0], names="t")
            3*t^2 + 3*t
        """
        if not statistics:
            raise TypeError('name at least one statistic, as in distribution("des", "inv")')
        chosen = [read_statistic(statistic) for statistic in statistics]
        variables = variable_names(len(chosen), names)
        # Complementing turns ascents into descents, and C ignores the order of the content.
        for pair in [("des", "maj"), ("asc", "comaj")][: 2 if self._whole is self else 1]:
            if all(isinstance(statistic, str) and statistic in pair for statistic in chosen):
                return self._known_distribution([pair.index(s) for s in chosen], variables)
        return generating_polynomial(tally(self, chosen, executor, progress), variables)

    def _known_distribution(self, axes: list[int], variables: tuple[str, ...]) -> Any:
        """Arrange C for statistics that are each des (axis 0) or maj (axis 1)."""
        if len(set(axes)) == 1:
            single = self.major_polynomial() if axes[0] else self.descent_polynomial()
            counts = {(value,) * len(axes): c for value, c in enumerate(single) if c}
        else:
            counts = {tuple(key[axis] for axis in axes): c for key, c in terms(self._rows())}
        return generating_polynomial(counts, variables)

    def plot_distribution(self, **options: Any) -> Any:
        r"""
        Return the coefficients of `C(x, q)` as a heat map, as a Sage ``Graphics``.

        It is laid out like :meth:`descent_major_matrix`, and zeros are left white. A small
        array shows its numbers, and a large one has a logarithmic scale with a legend.

        INPUT:

        - ``numbers`` -- whether to write the numbers in the cells; by default, if they fit
        - ``cmap`` -- (default: ``"viridis"``) a Matplotlib colour map, or its name
        - any option of ``show``, such as ``figsize`` or ``title``

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).plot_distribution()
            Graphics object consisting of ... graphics primitive...
        """
        from .._pictures.heat_map import plot_rows

        return plot_rows(self._rows(), *self._degrees, **options)
