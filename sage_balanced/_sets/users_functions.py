"""Calling users' functions on words, and giving their statistics to the algorithms."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from .._algorithms.content import Letters
from .._algorithms.statistics.definitions import Statistic, UsersStatistic
from .._input.arguments import as_value
from .._runtime.messages import add_note, quote
from .._words.rules import has_steps
from .finite import FiniteWordSet


def call_on_word(function: Callable[[Any], Any], role: str, word: Any) -> Any:
    """Call a user's function, and name the word if it raises."""
    try:
        return function(word)
    except Exception as error:
        add_note(error, lambda: f"This was raised by the {role}, on the word {quote(word)}.")
        raise


def as_function(statistic: Any) -> Callable[[Any], Any]:
    """Return a function of a word, whose errors say where they arose."""
    if isinstance(statistic, Statistic):
        return lambda word: statistic.of_word(word._letters)
    if has_steps(statistic):
        return statistic
    return partial(call_on_word, statistic, "statistic")


@dataclass(frozen=True)
class _OnLetters:
    function: Callable[[Any], Any]
    whole: FiniteWordSet

    def __call__(self, letters: Letters) -> int:
        value = self.function(word := self.whole._word(letters))
        if (whole := value if type(value) is int else as_value(value)) is None:
            raise TypeError(
                f"a statistic must return an integer, but gave {quote(value)} on {word}. To count "
                "the words of W by descent set, use W.quasisymmetric_function(), and for those "
                "with one descent set the option descents=[1, 4]. For any other value, write as in "
                "from collections import Counter; Counter(tuple(w.descents()) for w in W)"
            )
        return whole


def on_letters(statistics: Sequence[Any], words: FiniteWordSet) -> list[Statistic | UsersStatistic]:
    """One that is given twice stays one, so that it is counted once."""
    found: dict[int, Any] = {}
    for place, each in enumerate(statistics, 1):
        if not isinstance(each, Statistic) and id(each) not in found:
            rule = each._rule(f"number {place}") if has_steps(each) else None
            found[id(each)] = UsersStatistic(_OnLetters(as_function(each), words._whole), rule)
    return [found.get(id(each), each) for each in statistics]
