"""What the engines share: the limit on the words to go through, and a range of them."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from ..._algorithms.content import Letters
from ..._algorithms.selections.base import Selection
from ..._algorithms.selections.readings import disagreement
from ..._runtime.executors.workers import Workers
from ..._runtime.messages import add_note, counted, number, quote
from ..._runtime.progress import early_stages

_WORD_LIMIT = 10**12
_WORD_LIMIT_WITH_WORKERS = 10**15


def is_feasible(total: int, workers: Workers | None) -> bool:
    return total <= (_WORD_LIMIT if workers is None else _WORD_LIMIT_WITH_WORKERS)


def require_feasible(total: int, workers: Workers | None, instead: str) -> None:
    """Refuse a run over more words than could ever be finished."""
    if not is_feasible(total, workers):
        raise ValueError(
            f"cannot go through {counted(total, 'word')}: the limit is 10^12, "
            f"or 10^15 with ncpus= or an executor. {instead}."
        )


def require_size(selection: Selection, size: int) -> None:
    """A family's rule is read again to list its words, and again by each worker."""
    if selection.is_family and (listed := selection.ranking().count()) != size:
        raise disagreement(f"it gave {counted(size, 'word')}, and now {number(listed)}")


def words_between(selection: Selection, size: int, start: int, stop: int) -> Iterator[Letters]:
    """Yield the words with these ranks. The run was planned for a set of this size."""
    if start >= stop:
        return iter(())
    with early_stages():
        require_size(selection, size)
        return islice(selection.ranking().words_from(start), stop - start)


def call_on_word(function: Callable[[Any], Any], role: str, word: Any) -> Any:
    """Call a user's function, and name the word if it raises."""
    try:
        return function(word)
    except Exception as error:
        add_note(error, f"This was raised by the {role}, on the word {quote(word)}.")
        raise
