"""Count a set's words by some statistics, by the best method or one word at a time."""

import math
from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any

from ..._algorithms.costs.transfer import enumeration_seconds
from ..._algorithms.planning.budget import TooSlow
from ..._algorithms.planning.methods import by_the_best_method
from ..._algorithms.planning.problems import CONDITIONS, Counts
from ..._algorithms.planning.transfer import counts_by_transfer
from ..._algorithms.selections.base import Selection
from ..._algorithms.statistics.definitions import Statistic
from ..._runtime.progress import as_wished, early_stages
from ..._runtime.progress_bar import require_progress
from ..._words.rules import as_rules, has_steps
from ..finite import FiniteWordSet
from .enumeration import as_a_last_resort, by_enumeration
from .traversal import is_feasible


class _StatesDoNotFit(MemoryError):
    """Those of our own statistics, so that it is still worth going through the words."""


def _by_transfer_within(
    selection: Selection, statistics: Sequence[Any], most_seconds: float
) -> Counts:
    guide = selection.guide(most_seconds)
    # With no guide, des and maj are carried along, and the terms with the right values are kept.
    conditions = selection.conditions if guide is None else {}
    required = [(CONDITIONS[name], value) for name, value in conditions.items()]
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


def by_states_or_few_words(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    executor: Executor | None,
    progress: bool | None,
) -> Counts:
    """Go through the words only where that is quicker. The statistics must all have steps."""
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
    # Of the checks only ``is_palindromic`` comes here, and no theorem there is about des or maj.
    by_states = partial(
        by_the_best_method, problem, from_the_left, lambda counts: counts, may_use_theorems=True
    )
    with as_wished(progress):
        counts = selection.unless_listing_is_quicker(by_states, problem.statistics)
    return by_enumeration(words, statistics, executor, progress) if counts is None else counts


def by_the_fastest(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    executor: Executor | None,
    progress: bool | None,
) -> Counts:
    """Go through the words also if the states do not fit in memory."""
    try:
        return by_states_or_few_words(words, statistics, executor, progress)
    except _StatesDoNotFit as error:
        refusal = MemoryError(str(error))
    return as_a_last_resort(refusal, words, statistics, executor, progress)
