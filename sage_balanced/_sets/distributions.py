"""The joint distribution of any statistics."""

from concurrent.futures import Executor
from typing import Any

from .._algorithms.counting import requests
from .._algorithms.counting.coefficients import terms
from .._algorithms.polynomials.building import generating_polynomial
from .._algorithms.statistics.definitions import ASC, COMAJ, DES, MAJ
from .._input.statistics import read_statistic, variable_names
from .._input.values import one_of
from .finite import FiniteWordSet
from .tally import by_enumeration, by_the_cheaper, by_transfer, has_steps


class DistributionMethods(FiniteWordSet):
    def distribution(
        self,
        *statistics: Any,
        names: Any = None,
        executor: Executor | None = None,
        progress: bool | None = None,
        algorithm: Any = None,
    ) -> Any:
        r"""
        Return the joint generating polynomial of some statistics.

        INPUT:

        - ``statistics`` -- each one of ``"des"``, ``"maj"``, ``"asc"``, ``"comaj"``, ``"inv"``,
          ``"exc"``, ``"den"`` and ``"Z"``, a :class:`StepStatistic`, or a function from words
          to integers
        - ``names`` -- the variables. By default they depend only on how many there are, so
          that results can be compared: ``q``, or ``x, q``, or ``x0, x1, x2, ...``
        - ``executor``, ``progress`` -- as for :meth:`verify_involution`. Only enumeration
          uses the executor
        - ``algorithm`` -- ``"transfer"`` merges the prefixes that have the same future, and
          takes any statistics but plain functions; ``"enumerate"`` goes through the words.
          The default is the fastest that applies

        OUTPUT: a polynomial over ``ZZ``, or a Laurent polynomial if a value is negative

        Neither algorithm assumes an equidistribution. By default, des and maj alone are read
        from `C`, and so are asc and comaj alone on a whole set, since complementing the
        letters exchanges the two pairs: to check that, name an algorithm.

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

        Han's theorem, on `6 \times 10^{14}` words::

            sage: W = BalancedWords(5, 5)
            sage: W.distribution("exc", "den") == W.descent_major_polynomial()
            True
        """
        if not statistics:
            raise TypeError('name at least one statistic, as in distribution("des", "inv")')
        chosen = [read_statistic(statistic) for statistic in statistics]
        variables = variable_names(len(chosen), names)
        algorithm = one_of(algorithm, "algorithm", ("transfer", "enumerate"))
        if algorithm == "transfer":
            if not all(map(has_steps, chosen)):
                raise ValueError(
                    "the transfer method cannot see inside a function; give a name or a "
                    'StepStatistic, or use algorithm="enumerate"'
                )
            return generating_polynomial(by_transfer(self, chosen, progress), variables)
        if algorithm == "enumerate":
            return generating_polynomial(
                by_enumeration(self, chosen, executor, progress), variables
            )
        # Complementing turns ascents into descents, and C ignores the order of the content.
        for pair in [(DES, MAJ), (ASC, COMAJ)][: 2 if self._whole is self else 1]:
            if all(any(statistic is s for s in pair) for statistic in chosen):
                return self._known_distribution([pair.index(s) for s in chosen], variables)
        return generating_polynomial(by_the_cheaper(self, chosen, executor, progress), variables)

    def _known_distribution(self, axes: list[int], variables: tuple[str, ...]) -> Any:
        """Arrange C for statistics that are each des (axis 0) or maj (axis 1)."""
        if axes == [0, 1] and variables == ("x", "q"):
            return requests.polynomial(self._part)
        if len(set(axes)) == 1:
            single = (requests.major_polynomial if axes[0] else requests.descent_polynomial)(
                self._part
            )
            counts = {(value,) * len(axes): c for value, c in enumerate(single) if c}
        else:
            rows = requests.from_rows("the coefficients of C(x, q)", self._part)
            counts = {tuple(key[axis] for axis in axes): c for key, c in terms(rows)}
        return generating_polynomial(counts, variables)
