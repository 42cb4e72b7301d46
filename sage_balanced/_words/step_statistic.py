"""Users' own statistics for the transfer method."""

from collections.abc import Callable
from typing import Any

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from .._algorithms.content import Content
from .._algorithms.statistics.steps import MalformedStep, Rule
from .._input.values import as_value
from .._input.words import read_word
from .._runtime.messages import function_name, quote
from .._runtime.pickling import public_call
from .sequence import WordSequence

_USE_A_TUPLE = "use a tuple for a list, or a frozenset for a set"


def _is_hashable(value: Any) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


class StepStatistic(SageObject):
    r"""
    A statistic that reads a word once from the left, so that ``distribution`` need not enumerate.

    Its value is the sum of an increment for each letter. It is callable on a word, and so
    serves wherever a function does.

    INPUT:

    - ``step`` -- a function ``step(memory, letter, seen, content)`` that returns
      ``(new_memory, increment)``. ``seen[a - 1]`` counts the copies of ``a`` before this
      letter, and ``content[a - 1]`` those in the whole word; both are tuples. The increment
      is an integer of either sign. The function must depend on its arguments alone
    - ``start`` -- the first memory. A memory is any hashable value

    The time that ``distribution`` takes grows with the number of different memories, so
    remember as little as will do. For a subset, the step is also called on prefixes of the
    content's other words.

    EXAMPLES:

    The major index remembers the last letter::

        sage: from sage_balanced import BalancedWord, BalancedWords, StepStatistic
        sage: maj = StepStatistic(lambda last, a, seen, content: (a, sum(seen) * (last > a)), 0)
        sage: maj(BalancedWord("312213"))
        5

    Here are the words with no two equal neighbours, among nearly `10^9`::

        sage: def repeats(last, a, seen, content):
        ....:     return a, last == a
        sage: BalancedWords(2, 7).distribution(StepStatistic(repeats))[0]
        241133760
    """

    def __init__(self, step: Callable[..., Any], start: Any = None) -> None:
        if not callable(step):
            raise TypeError(
                f"step must be a function of (memory, letter, seen, content), not {quote(step)}"
            )
        if not _is_hashable(start):
            raise TypeError(f"start must be hashable, and {quote(start)} is not; {_USE_A_TUPLE}")
        self._step, self._start = step, start

    def __reduce__(self) -> tuple[Any, ...]:
        if type(self) is not StepStatistic:  # a user's subclass must stay one
            return SageObject.__new__, (type(self),), vars(self)
        return public_call("sage_balanced:StepStatistic", self._step, self._start)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, StepStatistic):
            return NotImplemented
        return (self._step, self._start) == (other._step, other._start)

    def __hash__(self) -> int:
        return hash((self._step, self._start))

    def _repr_(self) -> str:
        return f"Statistic with the step {function_name(self._step, 'lambda')}"

    def _checked_step(
        self, memory: Any, a: int, seen: Content, content: Content
    ) -> tuple[Any, int]:
        result = self._step(memory, a, seen, content)
        if not isinstance(result, tuple | list) or len(result) != 2:
            raise MalformedStep(f"must return (memory, increment), but gave {quote(result)}")
        memory, increment = result
        if type(increment) is not int:
            increment = as_value(increment)
        if increment is None:
            raise MalformedStep(f"must give an integer as its increment, not {quote(result[1])}")
        if not _is_hashable(memory):
            raise MalformedStep(f"gave the unhashable memory {quote(memory)}; {_USE_A_TUPLE}")
        return memory, increment

    def _rule(self, unnamed: str = "lambda") -> Rule:
        return Rule(function_name(self._step, unnamed), self._checked_step, self._start)

    def __call__(self, word: Any) -> Integer:
        if isinstance(word, WordSequence):
            letters, content = word._letters, word._content
        else:
            letters, content, _ = read_word(word)
        return Integer(self._rule().total(letters, content))
