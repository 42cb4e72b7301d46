"""Two methods that go through the words one by one."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

from .._runtime.executors.chunks import run_in_chunks
from .._runtime.memory import memory_limit, stopped_at_the_limit
from .._runtime.messages import counted, number
from .._runtime.plans import LONGEST_SECONDS, seconds_of, solve
from .._runtime.progress import early_stages
from .content import Letters
from .costs.rates import CALL, STATEMENT
from .methods import Method, Offer, Question, Words
from .problems import Counts, Problem
from .statistics.definitions import UsersStatistic
from .statistics.rules import changed_rule

_WORD_LIMIT, _WORD_LIMIT_WITH_WORKERS = 10**12, 10**15
_BYTES_PER_TERM = 300
_NEED_NO_WORDS = (
    "Names, patterns and a StepStatistic need no enumeration; other statistics can be sampled "
    "with random_element()"
)


def _most_words(workers: Any) -> int:
    return _WORD_LIMIT if workers is None else _WORD_LIMIT_WITH_WORKERS


def require_feasible(total: int, workers: Any, instead: str) -> None:
    """Refuse a run over more words than could ever be finished."""
    if total > _most_words(workers):
        raise ValueError(
            f"cannot go through {counted(total, 'word')}: the limit is 10^12, "
            f"or 10^15 with ncpus= or executor=. {instead}."
        )


def require_size(words: Words, size: int) -> None:
    """A family's rule is read again to list its words, and again by each worker."""
    if words.is_family and (listed := words.ranking().count()) != size:
        raise changed_rule(f"it gave {counted(size, 'word')}, and now {number(listed)}")


def words_between(words: Words, size: int, start: int, stop: int) -> Iterator[Letters]:
    """Yield the words with these ranks. The run was planned for a set of this size."""
    if start >= stop:
        return iter(())
    with early_stages():
        require_size(words, size)
        return islice(words.ranking().words_from(start), stop - start)


@dataclass(frozen=True)
class _Tally:
    """The task of counting a range of words, as it is sent to a worker."""

    words: Words
    size: int
    statistics: Sequence[Any]

    def __call__(self, start: int, stop: int) -> Counter[tuple[int, ...]]:
        functions = [statistic.of_word for statistic in self.statistics]
        stream = words_between(self.words, self.size, start, stop)
        return Counter(tuple([function(word) for function in functions]) for word in stream)


def by_enumeration(question: Question) -> Counts:
    problem, words, workers, progress = question
    with early_stages():
        require_feasible(words.rough_size(), workers, _NEED_NO_WORDS)
        task = _Tally(words, int(words.size), problem.statistics)
    has_users_code = problem.has_users_rules or bool(_users_statistics(problem))
    counts: Counter[tuple[int, ...]] = Counter()
    run = run_in_chunks(task, task.size, "counting", workers, progress, has_users_code)
    with closing(run) as chunks:
        for chunk in chunks:
            counts.update(chunk)
            if _BYTES_PER_TERM * len(counts) > memory_limit():
                done = f"{number(counts.total())} of {counted(task.size, 'word')}"
                how_far = f"as the values seen so far filled it, after {done}"
                raise stopped_at_the_limit(how_far, "Use fewer letters or coarser statistics")
    return counts


def _users_statistics(problem: Problem) -> list[UsersStatistic]:
    return [each for each in problem.statistics if isinstance(each, UsersStatistic)]


def _seconds(problem: Problem, size: int) -> float:
    each_letter = 1.5 * STATEMENT * len(problem.statistics) + CALL * len(_users_statistics(problem))
    return size * (CALL + sum(problem.content) * each_letter)


def _in_order(question: Question, most_seconds: float) -> Offer | None:
    """For a family, the cost is learnt from the states that the transfer method needs too."""
    problem, words, workers, _ = question
    run = partial(by_enumeration, question)
    if any(each.rule is None for each in _users_statistics(problem)):
        return Offer(run, seconds=0)  # no other method sees inside a plain function
    if not problem.statistics:
        return None
    with early_stages():
        guide = words.guide(most_seconds)
        size = words.rough_size() if guide is None else guide.words
    seconds = _seconds(problem, size) if size <= _most_words(workers) else math.inf
    is_practical = seconds <= LONGEST_SECONDS or (workers is not None and seconds < math.inf)
    return Offer(run, seconds) if is_practical else None


def _from_a_list(question: Question, most_seconds: float) -> Offer | None:
    if (listing := question.words.listing(question.problem, most_seconds)) is None:
        return None
    making, most_words = listing

    def run() -> Counts:
        solve("listing these words", [making], "Use fewer letters", is_last=False)
        return by_enumeration(question)

    return Offer(run, seconds_of(making) + _seconds(question.problem, most_words))


#: In the order of the set, which for a family comes from its states.
ENUMERATION = Method(_in_order, uses_a_theorem=False)
#: For a small family with very many states. See ``languages/listing.py``.
LISTING = Method(_from_a_list, uses_a_theorem=False)
