"""Count the words with each tuple of values by going through them, one by one."""

from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..._algorithms.planning.problems import Counts
from ..._algorithms.selections.base import Selection
from ..._algorithms.statistics.definitions import Statistic
from ..._input.arguments import as_value
from ..._runtime.executors.chunks import run_in_chunks
from ..._runtime.memory import memory_limit, stopped_at_the_limit
from ..._runtime.messages import counted, number, quote
from ..._runtime.progress import early_stages
from ..._words.rules import has_steps
from ..finite import FiniteWordSet
from .traversal import call_on_word, is_feasible, require_feasible, words_between

_BYTES_PER_TERM = 300
_NEED_NO_WORDS = (
    "Names, patterns and a StepStatistic need no enumeration; other statistics can be sampled "
    "with random_element()"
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
                f"a statistic must return an integer, but gave {quote(value)} on {word}. To count "
                "the words of W by descent set, use W.quasisymmetric_function(), and for those "
                "with one descent set the option descents=[1, 4]. For any other value, write as in "
                "from collections import Counter; Counter(tuple(w.descents()) for w in W)"
            )
        return whole

    return function if isinstance(statistic, Statistic) else checked


def _selection_of(words: FiniteWordSet, is_check: bool) -> Selection:
    return words._selection.for_checks() if is_check else words._selection


@dataclass(frozen=True)
class _Tally:
    """The task of counting a range of words, as it is sent to a worker."""

    words: FiniteWordSet
    is_check: bool
    size: int
    statistics: Sequence[Any]

    def __call__(self, start: int, stop: int) -> Counter[tuple[int, ...]]:
        functions = [_as_integer_function(statistic) for statistic in self.statistics]
        stream = words_between(_selection_of(self.words, self.is_check), self.size, start, stop)
        return Counter(
            tuple([function(word) for function in functions]) for word in self.words._words(stream)
        )


def by_enumeration(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    executor: Executor | None = None,
    progress: bool | None = None,
    is_check: bool = False,
) -> Counts:
    selection = _selection_of(words, is_check)
    with early_stages():
        require_feasible(selection.rough_size(), executor, _NEED_NO_WORDS)
        task = _Tally(words, is_check, int(selection.size), statistics)
    has_users_code = selection.is_family or not all(isinstance(s, Statistic) for s in statistics)
    counts: Counter[tuple[int, ...]] = Counter()
    run = run_in_chunks(task, task.size, "counting", executor, progress, has_users_code)
    with closing(run) as chunks:
        for chunk in chunks:
            counts.update(chunk)
            if _BYTES_PER_TERM * len(counts) > memory_limit():
                done = f"{number(counts.total())} of {counted(task.size, 'word')}"
                how_far = f"as the values seen so far filled it, after {done}"
                raise stopped_at_the_limit(how_far, "Use fewer letters or coarser statistics")
    return counts


def as_a_last_resort(
    refusal: MemoryError,
    words: FiniteWordSet,
    statistics: Sequence[Any],
    executor: Executor | None,
    progress: bool | None,
) -> Counts:
    """Go through the words, after a faster way did not fit. If they are too many, that is why."""
    if not is_feasible(words._selection.rough_size(), executor):
        raise refusal from None
    return by_enumeration(words, statistics, executor, progress)
