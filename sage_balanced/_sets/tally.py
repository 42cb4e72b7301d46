"""Joint distributions of statistics by going through the words."""

from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any

from .._algorithms.statistics.definitions import Statistic
from .._input.values import as_integer
from .._runtime.executors.chunks import call_on_word, require_feasible, run_in_chunks
from .._runtime.memory import require_memory
from .._runtime.messages import quote
from .finite import FiniteWordSet

_BYTES_PER_TERM = 300


def _value(statistic: Any, word: Any) -> int:
    if isinstance(statistic, Statistic):
        return statistic.of_word(word._letters)
    value = call_on_word(statistic, word, "statistic")
    whole = int(value) if isinstance(value, bool) else as_integer(value)
    if whole is None:
        raise TypeError(f"a statistic must return an integer, but gave {quote(value)} on {word}")
    return whole


def _tally_range(
    words: FiniteWordSet, statistics: Sequence[Any], start: int, stop: int
) -> Counter[tuple[int, ...]]:
    return Counter(
        tuple([_value(statistic, word) for statistic in statistics])
        for word in words.iterator_range(start, stop)
    )


def tally(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    executor: Executor | None = None,
    progress: bool | None = None,
) -> Counter[tuple[int, ...]]:
    """Count the words with each tuple of values."""
    require_feasible(
        words._rough_cardinality(),
        executor,
        "The default algorithm needs no enumeration for 'des' and 'maj'; other statistics "
        "can be sampled with random_element()",
    )
    task = partial(_tally_range, words, statistics)
    counts: Counter[tuple[int, ...]] = Counter()
    has_users_code = not all(isinstance(statistic, Statistic) for statistic in statistics)
    with closing(
        run_in_chunks(task, words.cardinality(), "counting", executor, progress, has_users_code)
    ) as chunks:
        for chunk in chunks:
            counts.update(chunk)
            require_memory(
                _BYTES_PER_TERM * len(counts), "the values seen so far", "Use coarser statistics"
            )
    return counts
