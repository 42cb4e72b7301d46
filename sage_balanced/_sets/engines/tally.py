"""Count the words of a set with each tuple of values: by states, or one by one."""

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import cache, partial
from typing import Any

from ..._algorithms.coefficients import Part, rows_from_terms
from ..._algorithms.costs.transfer import enumeration_seconds
from ..._algorithms.counting.states import TooSlow
from ..._algorithms.counting.transfer import joint_counts
from ..._algorithms.planning.sources import Given
from ..._algorithms.polynomials.building import generating_polynomial
from ..._algorithms.statistics.definitions import DES, MAJ, Statistic, by_name
from ..._algorithms.statistics.rules import Rule
from ..._input.arguments import as_value
from ..._runtime.executors.chunks import call_on_word, is_feasible, require_feasible, run_in_chunks
from ..._runtime.executors.workers import require_executor
from ..._runtime.memory import require_memory
from ..._runtime.messages import quote
from ..._runtime.plans import Plan, ready
from ..._runtime.progress import as_wished
from ..._runtime.progress_bar import require_progress
from ..._words.step_statistic import StepStatistic, has_steps
from ..finite import FiniteWordSet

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
    has_users_code = words._has_users_code or not all(isinstance(s, Statistic) for s in statistics)
    run = run_in_chunks(task, words.cardinality(), "counting", executor, progress, has_users_code)
    with closing(run) as chunks:
        for chunk in chunks:
            counts.update(chunk)
            require_memory(
                _BYTES_PER_TERM * len(counts), "the values seen so far", "Use coarser statistics"
            )
    return counts


def not_in_memory(error: MemoryError) -> str:
    return f"That was the last resort, since {str(error).removesuffix('.')}"


def as_rules(statistics: Sequence[Any], unnamed: str = "number") -> list[Rule]:
    numbered = enumerate(statistics, 1)
    return [s.rule if isinstance(s, Statistic) else s._rule(f"{unnamed} {i}") for i, s in numbered]


def by_transfer(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    progress: bool | None,
    most_seconds: float = math.inf,
) -> Counts:
    if not all(map(has_steps, statistics)):
        raise ValueError(
            "the transfer method cannot see inside a function; give a name or a "
            'StepStatistic, or use algorithm="enumerate"'
        )
    require_progress(progress)
    # A subset carries des and maj along, and keeps the terms with its own values.
    conditions = {by_name(name): value for name, value in words._conditions.items()}
    distinct = list({id(s): s for s in (*statistics, *conditions)}.values())
    place = {id(statistic): i for i, statistic in enumerate(distinct)}
    wanted = [place[id(statistic)] for statistic in statistics]
    required = [(place[id(statistic)], value) for statistic, value in conditions.items()]
    with as_wished(progress):
        states = words._live_states()
        family = None if states is None else (states.as_ban(), states.count())
        counts = joint_counts(words._content, as_rules(distinct), most_seconds, family)
    return {
        tuple([values[i] for i in wanted]): count
        for values, count in counts.items()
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
    with as_wished(progress):
        words._live_states()  # these give the count too
    count, instead = words._rough_cardinality(), _NEED_NO_WORDS
    own_rules = sum(isinstance(statistic, StepStatistic) for statistic in statistics)
    seconds = math.inf
    if is_feasible(count, executor):
        seconds = enumeration_seconds(words._shape, count, len(statistics), own_rules)
    try:
        return by_transfer(words, statistics, progress, seconds)
    except TooSlow:
        pass
    except MemoryError as error:
        if own_rules:  # its author wants to know, rather than wait
            raise
        instead = not_in_memory(error)
    return by_enumeration(words, statistics, executor, progress, instead)


class Tallied(Given):
    """The coefficients of a set that has no formula. For one variable, one statistic is enough."""

    def __init__(self, words: FiniteWordSet) -> None:
        self._words = words
        tally: Any = partial(by_the_cheaper, words, executor=None, progress=None)
        self._by_one = cache(lambda one, name: generating_polynomial(tally([one]), (name,)))
        super().__init__(Part(words._shape), lambda: rows_from_terms(tally([DES, MAJ])))

    def descent_polynomial(self) -> list[Plan]:
        return ready(self._by_one(DES, "x"))

    def major_polynomial(self) -> list[Plan]:
        return ready(self._by_one(MAJ, "q"))

    def size(self) -> list[Plan]:
        return ready(self._words.cardinality())

    def constant_term(self) -> list[Plan]:
        return ready(int(self._words._whole.first() in self._words))
