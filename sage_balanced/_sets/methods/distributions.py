"""The joint distribution of any statistics."""

from concurrent.futures import Executor
from typing import Any

from ..._algorithms.coefficients import terms
from ..._algorithms.planning import requests
from ..._algorithms.polynomials.building import generating_polynomial
from ..._algorithms.statistics.definitions import ASC, DES
from ..._input.arguments import one_of
from ..._input.statistics import read_statistic, variable_names
from ..._runtime.executors.workers import require_executor
from ..._runtime.progress import as_wished
from ..._runtime.progress_bar import require_progress
from ..._words.step_statistic import name_of
from ..engines.tally import by_enumeration, by_the_cheaper, by_transfer, not_in_memory
from ..finite import FiniteWordSet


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
          ``"exc"``, ``"den"`` and ``"Z"``, a ``StepStatistic``, or a function from words
          to integers
        - ``names`` -- the variables. By default they depend only on how many there are, so
          that results can be compared: ``q``, or ``x, q``, or ``x0, x1, x2, ...``
        - ``executor``, ``progress`` -- as for ``verify_involution``. Only enumeration
          uses the executor
        - ``algorithm`` -- ``"enumerate"`` goes through the words. ``"transfer"`` is a
          transfer-matrix method, which reaches much further but cannot take a plain function.
          The default is the fastest way that applies

        OUTPUT: a polynomial over ``ZZ``, or a Laurent polynomial if a value is negative

        On all the words of a content, the default uses the known theorems: inv, den, Z and
        comaj are distributed like maj, exc and asc like des, and the pairs (exc, den) and
        (asc, comaj) like (des, maj). To check one of these, name an algorithm. Neither of the
        two assumes any such theorem.

        .. WARNING::

            ``W.distribution("des")`` is in `q`, so it does not equal
            ``descent_polynomial``, which is in `x`. Give ``names="x"``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: W = BalancedWords(2, 2)
            sage: W.distribution("des", "inv")
            x^2*q^3 + x*q^4 + 2*x*q^2 + x*q + 1
            sage: BalancedWords(4, 13).distribution("exc")[1]    # a deck of cards
            1220703072
            sage: W.distribution(lambda w: w[0], names="t")
            3*t^2 + 3*t

        A check of Han's theorem, on `6 \times 10^{14}` words::

            sage: W = BalancedWords(5, 5)
            sage: W.distribution("exc", "den", algorithm="transfer") == W.descent_major_polynomial()
            True
        """
        if not statistics:
            raise TypeError('name at least one statistic, as in distribution("des", "inv")')
        chosen = [read_statistic(statistic) for statistic in statistics]
        variables = variable_names(len(chosen), names)
        algorithm = one_of(algorithm, "algorithm", ("transfer", "enumerate"))
        pairs = (p for p in self._like_des_and_maj if set(map(id, chosen)) <= set(map(id, p)))
        if algorithm == "transfer":
            counts = by_transfer(self, chosen, progress)
        elif algorithm == "enumerate":
            counts = by_enumeration(self._for_checks(), chosen, executor, progress)
        elif (pair := next(pairs, None)) is None:
            counts = by_the_cheaper(self, chosen, executor, progress)
        else:
            # Only descents and ascents never go through the words, and so ignore these options.
            if may_enumerate := pair[0] not in (DES, ASC):
                require_executor(executor)
                require_progress(progress)
            try:
                with as_wished(progress if progress in (True, False) else None):
                    return self._known_distribution(list(map(pair.index, chosen)), variables)
            except MemoryError as error:
                if not may_enumerate:
                    raise
                instead = not_in_memory(error)
            counts = by_enumeration(self, chosen, executor, progress, instead)
        return generating_polynomial(counts, variables)

    def _known_distribution(self, axes: list[int], variables: tuple[str, ...]) -> Any:
        """Arrange C for statistics that are each like des (axis 0) or like maj (axis 1)."""
        if axes == [0, 1] and variables == ("x", "q"):
            return requests.polynomial(self._source)
        if len(set(axes)) == 1:
            request = requests.major_polynomial if axes[0] else requests.descent_polynomial
            single = request(self._source)
            if len(axes) == 1:
                is_named = single.variable_name() == variables[0]
                return single if is_named else single.change_variable_name(variables[0])
            counts = {(value,) * len(axes): c for value, c in enumerate(single) if c}
        else:
            rows = requests.from_rows("the coefficients of C(x, q)", self._source)
            counts = {tuple(key[axis] for axis in axes): c for key, c in terms(rows)}
        return generating_polynomial(counts, variables)

    def plot_distribution(self, *statistics: Any, **options: Any) -> Any:
        r"""
        Return a picture of how one or two statistics are distributed, as a Sage ``Graphics``.

        One statistic gives a bar chart. Two give a heat map, with the first going down and the
        second across. Its colours are on a logarithmic scale, and a cell with no words is white.

        With no statistic it shows des and maj, laid out like ``descent_major_matrix()``. A subset
        is only one row, column or cell of that array, and gives a bar chart.

        INPUT:

        - ``statistics`` -- none, one or two, as for ``distribution``
        - ``numbers`` -- whether to write the number of words in each cell or on each bar. By
          default they are written if they can be read at the size at which the picture is
          drawn; otherwise a heat map gets a legend
        - ``cmap`` -- (default: ``"viridis"``) a Matplotlib colour map, or its name
        - ``executor``, ``progress``, ``algorithm`` -- as for ``distribution``, beside a statistic
        - any option of ``show``, such as ``figsize``, ``fontsize`` or ``title``

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).plot_distribution()
            Graphics object consisting of ... graphics primitives
            sage: BalancedWords(2, 3).plot_distribution("des", "inv", cmap="Greys", figsize=[3, 2])
            Graphics object consisting of ... graphics primitives
        """
        from ..._pictures.distribution import picture_stage, plot_polynomial

        if not statistics:
            drawing = picture_stage(self._source.extent, self._conditions, options)
            return requests.from_rows("the picture", self._source, drawing)
        if len(statistics) > 2:
            raise TypeError(f"a picture shows one or two statistics, not {len(statistics)}")
        names = [name_of(read_statistic(each), i) for i, each in enumerate(statistics, 1)]
        how = {key: options.pop(key, None) for key in ("executor", "progress", "algorithm")}
        return plot_polynomial(self.distribution(*statistics, **how), names, options)
