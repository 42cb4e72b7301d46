"""Count the words of a set with each tuple of values: by states, or one by one."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any

from .._algorithms.content import length_of
from .._algorithms.counting.states import TooSlow
from .._algorithms.counting.transfer import joint_counts
from .._algorithms.statistics.definitions import DES, MAJ, Statistic
from .._input.values import as_value
from .._runtime.bars import require_progress
from .._runtime.executors.chunks import call_on_word, is_feasible, require_feasible, run_in_chunks
from .._runtime.executors.workers import require_executor
from .._runtime.memory import require_memory
from .._runtime.messages import quote
from .._words.step_statistic import StepStatistic
from .finite import FiniteWordSet

Counts = Mapping[tuple[int, ...], int]

_BYTES_PER_TERM = 300
_NEED_NO_WORDS = (
    "Named statistics and a StepStatistic need no enumeration; others can be sampled with "
    "random_element()"
)


def as_function(statistic: Any) -> Callable[[Any], Any]:
    """Return a function of a word, whose errors say where they arose."""
    if isinstance(statistic, Statistic):
        return lambda word: statistic.of_word(word._letters)
    if has_steps(statistic):
        return statistic
    return partial(call_on_word, statistic, "statistic")


def _as_integer_function(statistic: Any) -> Callable[[Any], int]:
    function = as_function(statistic)

    def checked(word: Any) -> int:
        whole = as_value(value := function(word))
        if whole is None:
            raise TypeError(
                f"a statistic must return an integer, but gave {quote(value)} on {word}"
            )
        return whole

    return function if isinstance(statistic, Statistic) else checked


def _tally_range(
    words: FiniteWordSet, statistics: Sequence[Any], start: int, stop: int
) -> Counter[tuple[int, ...]]:
    functions = [_as_integer_function(statistic) for statistic in statistics]
    return Counter(
        tuple([function(word) for function in functions])
        for word in words.iterator_range(start, stop)
    )


def by_enumeration(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    executor: Executor | None = None,
    progress: bool | None = None,
    instead: str = _NEED_NO_WORDS,
) -> Counts:
    require_feasible(words._rough_cardinality(), executor, instead)
    task = partial(_tally_range, words, statistics)
    counts: Counter[tuple[int, ...]] = Counter()
    has_users_code = not all(isinstance(statistic, Statistic) for statistic in statistics)
    run = run_in_chunks(task, words.cardinality(), "counting", executor, progress, has_users_code)
    with closing(run) as chunks:
        for chunk in chunks:
            counts.update(chunk)
            require_memory(
                _BYTES_PER_TERM * len(counts), "the values seen so far", "Use coarser statistics"
            )
    return counts


def has_steps(statistic: Any) -> bool:
    """A subclass of ``StepStatistic`` with a call of its own is just a function."""
    return isinstance(statistic, Statistic) or type(statistic).__call__ is StepStatistic.__call__


def by_transfer(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    progress: bool | None,
    most_seconds: float = math.inf,
) -> Counts:
    require_progress(progress)
    # A subset carries des and maj along, and keeps the terms with its own values.
    pairs = ((DES, words._part.des), (MAJ, words._part.maj))
    conditions = {statistic: value for statistic, value in pairs if value is not None}
    distinct = list({id(s): s for s in (*statistics, *conditions)}.values())
    place = {id(statistic): i for i, statistic in enumerate(distinct)}
    rules = [
        s.rule if isinstance(s, Statistic) else s._rule(f"number {i}")
        for i, s in enumerate(distinct, 1)
    ]
    wanted = [place[id(statistic)] for statistic in statistics]
    required = [(place[id(statistic)], value) for statistic, value in conditions.items()]
    return {
        tuple([values[i] for i in wanted]): count
        for values, count in joint_counts(words._content, rules, most_seconds, progress).items()
        if all(values[i] == value for i, value in required)
    }


def by_the_cheaper(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    executor: Executor | None,
    progress: bool | None,
) -> Counts:
    """Try the transfer method, for as long as it promises to beat enumeration."""
    if not all(map(has_steps, statistics)):
        return by_enumeration(words, statistics, executor, progress)
    require_executor(executor)
    count, instead = words._rough_cardinality(), _NEED_NO_WORDS
    own_rules = sum(isinstance(statistic, StepStatistic) for statistic in statistics)
    seconds = math.inf
    if is_feasible(count, executor):
        per_letter = 0.15e-6 * len(statistics) + 1e-6 * own_rules
        seconds = count * (1e-6 + length_of(words._shape) * per_letter)
    try:
        return by_transfer(words, statistics, progress, seconds)
    except TooSlow:
        pass
    except MemoryError as error:
        if own_rules:  # its author wants to know, rather than wait
            raise
        instead = f"Without that, {str(error).removesuffix('.')}"
    return by_enumeration(words, statistics, executor, progress, instead)
