"""The ways to a distribution: by a theorem, by the transfer method, or by the fastest."""

import math
from collections.abc import Sequence
from concurrent.futures import Executor
from functools import cache
from typing import Any

from ..._algorithms.coefficients import Part, Rows, rows_from_terms
from ..._algorithms.content import Shape
from ..._algorithms.costs.transfer import enumeration_seconds
from ..._algorithms.planning.budget import TooSlow
from ..._algorithms.planning.equidistribution import known_distribution, known_roles
from ..._algorithms.planning.problems import Counts
from ..._algorithms.planning.sources import Given
from ..._algorithms.planning.transfer import counts_by_transfer
from ..._algorithms.planning.ways import by_the_best_way
from ..._algorithms.polynomials.building import generating_polynomial
from ..._algorithms.selections.base import Selection
from ..._algorithms.statistics.definitions import ASC, COMAJ, DES, MAJ, Statistic
from ..._algorithms.statistics.dependence import dependence
from ..._runtime.executors.workers import require_executor
from ..._runtime.plans import Plan, ready
from ..._runtime.progress import as_wished, early_stages
from ..._runtime.progress_bar import require_progress
from ..._words.rules import as_rules, has_steps
from ..finite import FiniteWordSet
from .enumeration import as_a_last_resort, by_enumeration
from .traversal import is_feasible


class _StatesDoNotFit(MemoryError):
    """Those of our own statistics, so that it is still worth going through the words."""


def _by_theorem(
    words: FiniteWordSet,
    statistics: Sequence[Statistic],
    roles: list[int],
    variables: tuple[str, ...],
    executor: Executor | None,
    progress: bool | None,
) -> Any:
    """Return the polynomial itself. If it does not fit in memory, try the words one by one."""
    # Descents and ascents never go through the words, and so ignore the two options.
    may_enumerate = not all(statistic in (DES, MAJ, ASC, COMAJ) for statistic in statistics)
    if may_enumerate:
        require_executor(executor)
        require_progress(progress)
    try:
        with as_wished(progress if progress in (True, False) else None):
            return known_distribution(words._selection.source, roles, variables)
    except MemoryError as error:
        if not may_enumerate:
            raise
        refusal = MemoryError(str(error))  # without the frames, which hold much memory
    counts = as_a_last_resort(refusal, words, statistics, executor, progress)
    return generating_polynomial(counts, variables)


def _by_transfer_within(
    selection: Selection, statistics: Sequence[Any], most_seconds: float
) -> Counts:
    guide = selection.guide(most_seconds)
    # With no guide, des and maj are carried along, and the terms with the right values are kept.
    conditions = selection.conditions if guide is None else {}
    required = [({"des": DES, "maj": MAJ}[name], value) for name, value in conditions.items()]
    # Each is carried once. Equal step statistics can still differ, as with the starts 1 and True.
    by_identity = {id(statistic): statistic for statistic in statistics}
    by_identity.update((id(statistic), statistic) for statistic, _ in required)
    carried = list(by_identity.values())
    place = {identity: i for i, identity in enumerate(by_identity)}
    counts = counts_by_transfer(selection.content, as_rules(carried), guide, most_seconds)
    return {
        tuple([values[place[id(statistic)]] for statistic in statistics]): count
        for values, count in counts.items()
        if all(values[place[id(statistic)]] == value for statistic, value in required)
    }


def by_transfer(words: FiniteWordSet, statistics: Sequence[Any], progress: bool | None) -> Counts:
    if not all(map(has_steps, statistics)):
        raise ValueError(
            "the transfer method cannot see inside a function; give a name, a pattern or a "
            'StepStatistic, or use algorithm="enumerate"'
        )
    require_progress(progress)
    with as_wished(progress):
        return _by_transfer_within(words._selection, statistics, math.inf)


def _enumeration_seconds(
    selection: Selection, size: int, statistics: Sequence[Any], executor: Executor | None
) -> float:
    if not is_feasible(size, executor):
        return math.inf
    users_rules = sum(not isinstance(statistic, Statistic) for statistic in statistics)
    return enumeration_seconds(selection.shape, size, len(statistics), users_rules)


def by_the_fastest(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    executor: Executor | None,
    progress: bool | None,
) -> Counts:
    """Count with no theorem. The statistics must all have steps."""
    selection = words._selection

    def from_the_left(most_seconds: float) -> Counts:
        """Use the transfer method, for as long as it promises to beat going through the words."""
        with early_stages():
            guide = selection.guide(most_seconds)  # both need it
            size = selection.rough_size() if guide is None else guide.words
        one_by_one = _enumeration_seconds(selection, size, statistics, executor)
        try:
            return _by_transfer_within(selection, statistics, min(most_seconds, one_by_one))
        except TooSlow:
            if one_by_one > 2 * most_seconds:
                raise
        except MemoryError as error:
            if not all(isinstance(statistic, Statistic) for statistic in statistics):
                raise  # the author of a rule wants to know, rather than wait
            raise _StatesDoNotFit(str(error)) from None
        return by_enumeration(words, statistics, executor, progress)

    problem = selection.problem._replace(statistics=tuple(statistics))
    try:
        with as_wished(progress):
            return by_the_best_way(problem, from_the_left, lambda counts: counts)
    except _StatesDoNotFit as error:
        refusal = MemoryError(str(error))
    return as_a_last_resort(refusal, words, statistics, executor, progress)


def _counts_in(polynomial: Any, variables: int) -> Counts:
    terms = polynomial.dict().items()
    return {(int(e),) if variables == 1 else tuple(map(int, e)): count for e, count in terms}


def by_default(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    variables: tuple[str, ...],
    executor: Executor | None,
    progress: bool | None,
) -> Any:
    """Return the polynomial itself. A statistic that the others determine is not counted."""
    selection = words._selection
    if (roles := known_roles(selection.like_des_and_maj, statistics)) is not None:
        return _by_theorem(words, statistics, roles, variables, executor, progress)
    if not all(map(has_steps, statistics)):
        counts = by_enumeration(words, statistics, executor, progress)
        return generating_polynomial(counts, variables)
    require_executor(executor)
    require_progress(progress)
    found = dependence(selection.content, selection.conditions, selection.restrictions, statistics)
    needed = [statistics[place] for place in found.needed]
    if len(needed) == len(statistics):
        return generating_polynomial(by_the_fastest(words, needed, executor, progress), variables)
    if needed:
        simpler = by_default(words, needed, variables[: len(needed)], executor, progress)
        counts = _counts_in(simpler, len(needed))
    else:
        with as_wished(progress):
            counts = {(): selection.size} if selection.size else {}
    all_counts = {found.all_values(values): count for values, count in counts.items()}
    return generating_polynomial(all_counts, variables)


class Tallied(Given):
    """The coefficients of a set that has no formula. For one variable, one statistic is enough.

    It asks the set for its size, so that set's selection must find ``size`` without its source.
    """

    def __init__(self, words: FiniteWordSet, shape: Shape) -> None:
        super().__init__(Part(shape), self._tally_both)
        self._words = words
        self._by_one = cache(self._tally_one)

    def _tally_both(self) -> Rows:
        counts: Any = by_the_fastest(self._words, [DES, MAJ], None, None)
        return rows_from_terms(counts)

    def _tally_one(self, statistic: Statistic, variable: str) -> Any:
        return generating_polynomial(
            by_the_fastest(self._words, [statistic], None, None), (variable,)
        )

    def descent_polynomial(self) -> list[Plan]:
        return ready(self._by_one(DES, "x"))

    def major_polynomial(self) -> list[Plan]:
        return ready(self._by_one(MAJ, "q"))

    def size(self) -> list[Plan]:
        return ready(self._words.cardinality())

    def constant_term(self) -> list[Plan]:
        return ready(int(self._words._whole.first() in self._words))
