"""The joint distribution of any statistics."""

from collections.abc import Callable
from concurrent.futures import Executor
from typing import Any

from sage.rings.rational_field import QQ

from ..._algorithms.array import requests
from ..._algorithms.chooser import choose
from ..._algorithms.enumeration import by_enumeration
from ..._algorithms.methods import Answer, Question, as_polynomial
from ..._algorithms.states.transfer import by_transfer
from ..._input.arguments import one_of
from ..._input.statistics import axis_names, read_statistic, variable_names
from ..._runtime.executors.workers import read_workers
from ..._runtime.progress import as_wished
from ..._runtime.progress_bar import require_progress
from ..._words.rules import distinct_names
from ..descent_sets import (
    is_schur_positive,
    quasisymmetric_function,
    read_weights,
    symmetric_function,
)
from ..finite import FiniteWordSet
from ..users_functions import on_letters

_HOW_TO_COUNT = ("ncpus", "executor", "progress", "algorithm")
_COUNTERS: dict[str | None, Callable[[Question], Answer]] = {
    None: lambda question: choose(question).run(),
    "transfer": by_transfer,
    "enumerate": by_enumeration,
}


def _axes_of_the_array(conditions: dict[str, int]) -> tuple[str, ...]:
    """A row or a cell is drawn along maj, and a column along des."""
    if not conditions:
        return "des", "maj"
    return ("maj",) if "des" in conditions else ("des",)


class DistributionMethods(FiniteWordSet):
    def distribution(
        self,
        *statistics: Any,
        names: Any = None,
        executor: Executor | None = None,
        progress: bool | None = None,
        algorithm: Any = None,
        ncpus: Any = None,
    ) -> Any:
        r"""
        Return the joint generating polynomial of some statistics.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: W = BalancedWords(2, 2)
            sage: W.distribution("des", "inv")
            x^2*q^3 + x*q^4 + 2*x*q^2 + x*q + 1
            sage: W.distribution("peaks", "des")
            x*q^2 + x*q + 3*q + 1
            sage: BalancedWords(4, 13).distribution("exc")[1]    # a deck of cards
            1220703072
            sage: W.distribution(lambda w: w[0], names="t")
            3*t^2 + 3*t

        INPUT:

        - ``statistics`` -- each one a name, an up-down pattern, a ``StepStatistic``, or a function
          from words to integers. The names are ``"des"``, ``"maj"``, ``"asc"``, ``"comaj"``,
          ``"inv"``, ``"exc"``, ``"den"``, ``"Z"``, ``"fix"``, ``"ides"``, ``"imaj"``, ``"lrmax"``,
          ``"lrmin"``, ``"rlmax"``, ``"rlmin"``, ``"peaks"``, ``"valleys"`` and ``"plateaus"``
        - ``names`` -- the variables. By default they depend only on how many there are, so
          that results can be compared: ``q``, or ``x, q``, or ``x0, x1, x2, ...``
        - ``ncpus``, ``executor``, ``progress`` -- as for ``verify_involution``. The first two are
          used only where the words are gone through one by one
        - ``algorithm`` -- ``"enumerate"`` goes through the words. ``"transfer"`` is a
          transfer-matrix method that reads them from the left. It reaches much further, but cannot
          take a plain function. The default is the method that promises to be fastest

        OUTPUT: a polynomial over ``ZZ``, or a Laurent polynomial if a value is negative

        An *up-down pattern* is a string of U, D and L, for neighbours that go up, go down and stay
        level. Its value is the number of places at which the word does that, overlaps included. A
        ``^`` ties it to the start of the word, a ``$`` to the end, and ``|`` adds two patterns. So
        ``"UD"`` is the peaks, and ``"UD|^D"`` the left peaks.

        .. NOTE::

            A pattern lies *within one run* if all its symbols but the first and the last are L, as
            in ``"D"``, ``"UD"``, ``"LLL"`` and ``"UD|ULD"``. On a whole set such patterns take
            polynomial time, as does each named statistic alone. On a family of classical patterns
            they reach much further than other statistics. On permutations so do maj, comaj and all
            up-down patterns. A statistic that the others determine, as des and plateaus do asc, is
            free.

            On all the words of a content, the default uses the known theorems: inv, den, Z and
            comaj are distributed like maj, exc and asc like des, and the pairs (exc, den) and (asc,
            comaj) like (des, maj), as is (ides, imaj) on permutations. To check one of these, name
            an algorithm. Neither of the two assumes any such theorem.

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
        require_progress(progress)
        workers = read_workers(executor, ncpus)
        words = self._language if algorithm is None else self._language.for_checks()
        with as_wished(progress):
            answer = _COUNTERS[algorithm](
                words.question(on_letters(chosen, self), workers, progress)
            )
        return as_polynomial(answer, variables)

    def quasisymmetric_function(
        self, *statistics: Any, names: Any = None, base_ring: Any = QQ
    ) -> Any:
        r"""
        Return `\sum_w F_{\alpha(w)}`, which counts the words by their descent sets.

        Here `F` is Gessel's fundamental basis, and `\alpha(w)` is the composition of the length
        whose partial sums are the descents of `w`.

        EXAMPLES:

        Seven of these words have the descents 1 and 4::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).quasisymmetric_function().coefficient([1, 3, 2])
            7
            sage: BalancedWords(2, 2).quasisymmetric_function()
            F[1, 2, 1] + F[1, 3] + 2*F[2, 2] + F[3, 1] + F[4]
            sage: BalancedWords(1, 3).avoiding("123").quasisymmetric_function("inv")
            q^3*F[1, 1, 1] + (q^2+q)*F[1, 2] + (q^2+q)*F[2, 1]

        INPUT:

        - ``statistics``, ``names`` -- as for ``distribution``. Each word is then weighted by its
          values, so the coefficients are polynomials
        - ``base_ring`` -- (default: ``QQ``) the ring of the coefficients, or the ring that those
          polynomials lie over. One that has their variables, such as ``QQ["q"]``, is used as it is

        .. NOTE::

            Read a term with ``coefficient``. In Sage, ``Q[1, 3, 2]`` is always 0.

            It has a term for each descent set that occurs, and Sage needs about a kilobyte for
            each. With repeated letters, the time is also exponential in the number of different
            letters.
        """
        return quasisymmetric_function(self, read_weights(statistics, names, base_ring))

    def symmetric_function(self, *statistics: Any, names: Any = None, base_ring: Any = QQ) -> Any:
        r"""
        Return the ``quasisymmetric_function`` in Sage's Schur basis. It takes the same arguments.

        If that function is not symmetric, a ``ValueError`` shows two compositions that have the
        same parts, but different coefficients in the monomial basis.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 2).symmetric_function()
            s[2, 2] + s[3, 1] + s[4]
            sage: BalancedWords(1, 3).symmetric_function("inv")
            q^3*s[1, 1, 1] + (q^2+q)*s[2, 1] + s[3]
            sage: S = BalancedWords(1, 6).avoiding("1234").symmetric_function()
            sage: S.coefficient([3, 2, 1])
            16
            sage: BalancedWords(1, 3).avoiding("132").symmetric_function()
            Traceback (most recent call last):
            ...
            ValueError: the function is not symmetric: in the monomial basis it has the
            coefficient 3 at M[1, 2], but 2 at M[2, 1]...

        .. NOTE::

            Whether it is symmetric is decided over the integers, whatever the ``base_ring``.
        """
        return symmetric_function(self, read_weights(statistics, names, base_ring))

    def is_schur_positive(self, *weights: Any) -> bool:
        r"""
        Return whether the ``quasisymmetric_function`` is symmetric, with no negative Schur term.

        With weights, the coefficient of each Schur function is a polynomial, and none of its terms
        may be negative.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: W = BalancedWords(1, 4)
            sage: W.avoiding("123").is_schur_positive(), W.is_schur_positive("ides", "imaj")
            (True, True)
            sage: W.avoiding("132").is_schur_positive()    # it is not symmetric
            False

        INPUT:

        - ``weights`` -- any statistics, as for ``distribution``
        """
        return is_schur_positive(self, read_weights(weights, None, QQ))

    def plot_distribution(self, *statistics: Any, names: Any = None, **options: Any) -> Any:
        r"""
        Return a picture of how one or two statistics are distributed, as a Sage ``Graphics``.

        One statistic gives a bar chart. Two give a heat map, with the first going down and the
        second across. Its colours are on a logarithmic scale, and a cell with no words is white.

        EXAMPLES::

            sage: from sage_balanced import BalancedWords
            sage: BalancedWords(2, 3).plot_distribution()
            Graphics object consisting of 1 graphics primitive
            sage: BalancedWords(2, 3).plot_distribution("des", "inv", cmap="Greys", figsize=[3, 2])
            Graphics object consisting of 1 graphics primitive

        With no statistic it shows des and maj, laid out like ``descent_major_matrix()``. A subset
        is only one row, column or cell of that array, and gives a bar chart.

        Bar charts that are added with ``+`` stand side by side, or are drawn as outlines if there
        is no room for that. A bar that is too short to be seen is drawn as a hairline.

        INPUT:

        - ``statistics`` -- none, one or two, as for ``distribution``
        - ``names`` -- what to call them on the axes, as plain text: a list, or one string with a
          comma between the two
        - ``numbers`` -- whether to write the number of words in each cell or on each bar. By
          default they are written if they can be read at the size at which the picture is
          drawn, in 5 points or more; otherwise a heat map gets a legend. A number that the frame
          or a legend would cut is left out: ``xmax=6`` halves the cells at 6, and ``xmax=6.5``
          keeps them whole
        - ``cmap`` -- (default: ``"viridis"``) a Matplotlib colour map, or its name
        - ``ncpus``, ``executor``, ``progress``, ``algorithm`` -- as for ``distribution``, beside a
          statistic
        - any option of ``show``, such as ``figsize``, ``fontsize`` or ``title``. A legend goes
          above the frame, unless ``legend_loc`` or ``set_legend_options`` says otherwise
        - for bars, the options of ``polygon2d``, such as ``color`` and ``legend_label``; for a heat
          map, ``colorbar``, ``alpha`` and ``zorder``. Any other option is a ``TypeError``

        A logarithmic axis that would leave out a bar or a cell, such as that of the value 0, is a
        ``ValueError``, unless ``xmin`` or ``ymin`` leaves it out.

        .. NOTE::

            Bars of `10^{305}` words or more are drawn in a larger unit, and every label on their
            axis carries the factor. ``ymin`` and ``ymax`` are still numbers of words, but ticks
            that you place yourself are in the larger unit. Such a chart can be added only to other
            charts of this method, and to text with ``axis_coords=True``. Anything else is a
            ``ValueError``.
        """
        from ..._pictures.distribution import picture_stage, plot_polynomial

        if len(statistics) > 2:
            raise TypeError(f"a picture shows one or two statistics, not {len(statistics)}")
        language = self._language
        conditions = {} if language.is_family else language.conditions
        chosen = [read_statistic(each) for each in statistics or _axes_of_the_array(conditions)]
        labels = distinct_names(chosen) if names is None else axis_names(len(chosen), names)
        if statistics:
            how = {key: options.pop(key, None) for key in _HOW_TO_COUNT}
            return plot_polynomial(self.distribution(*statistics, **how), labels, options)
        drawing = picture_stage(language.source.extent, conditions, labels, options)
        return requests.from_rows("the picture", language.source, drawing)
