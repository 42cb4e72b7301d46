"""The joint distribution of any statistics."""

from concurrent.futures import Executor
from typing import Any

from .._algorithms.counting import requests
from .._algorithms.counting.coefficients import terms
from .._algorithms.polynomials.building import generating_polynomial
from .._algorithms.statistics.definitions import ASC, COMAJ, DES, MAJ
from .._input.statistics import read_statistic, variable_names
from .finite import FiniteWordSet
from .tally import tally


class DistributionMethods(FiniteWordSet):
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
        for pair in [(DES, MAJ), (ASC, COMAJ)][: 2 if self._whole is self else 1]:
            if all(any(statistic is s for s in pair) for statistic in chosen):
                return self._known_distribution([pair.index(s) for s in chosen], variables)
        return generating_polynomial(tally(self, chosen, executor, progress), variables)

    def _known_distribution(self, axes: list[int], variables: tuple[str, ...]) -> Any:
        """Arrange C for statistics that are each des (axis 0) or maj (axis 1)."""
        if len(set(axes)) == 1:
            single = (requests.major_polynomial if axes[0] else requests.descent_polynomial)(
                self._part
            )
            counts = {(value,) * len(axes): c for value, c in enumerate(single) if c}
        else:
            counts = {
                tuple(key[axis] for axis in axes): c for key, c in terms(requests.rows(self._part))
            }
        return generating_polynomial(counts, variables)
