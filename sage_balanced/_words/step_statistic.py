"""Users' own statistics for the transfer method."""

import sys
from collections.abc import Callable
from functools import partial
from pkgutil import resolve_name
from types import FrameType
from typing import Any

from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.sage_object import SageObject

from .._algorithms.statistics.rules import MalformedStep, Rule
from .._input.arguments import as_value
from .._input.words import read_word
from .._kernels.edges import checked_step
from .._runtime.messages import function_name, quote
from .._runtime.pickling import as_if_in_main, is_called, public_call, saved_name
from .._runtime.scripts import IS_SHARED
from .sequence import WordSequence

_USE_A_TUPLE = "use a tuple for a list, or a frozenset for a set"
_PLAIN: set[type] = {type(None), bool, int, Integer, str}


def _is_hashable(value: Any) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True


def _kind(memory: Any) -> Any:
    """Return what tells a memory from others that are equal to it, as 1 is to True and 1.0."""
    kind = type(memory)
    if kind in _PLAIN:
        return kind
    if isinstance(memory, tuple):
        return kind, *map(_kind, memory)
    if isinstance(memory, frozenset):
        return kind, frozenset((part, _kind(part)) for part in memory)
    if isinstance(memory, Element):
        return kind, id(memory.parent())
    return repr(memory) if isinstance(memory, float) else kind


def _checked(result: Any) -> tuple[tuple[Any, Any], int]:
    """Read what a step returned, as its memory with that memory's kind, and its increment."""
    if not isinstance(result, (tuple, list)) or len(result) != 2:
        raise MalformedStep(f"must return (memory, increment), but gave {quote(result)}")
    memory, given = result
    increment = given if type(given) in (bool, int) else as_value(given)
    if increment is None:
        raise MalformedStep(f"must give an integer as its increment, not {quote(given)}")
    if not _is_hashable(memory):
        raise MalformedStep(f"gave the unhashable memory {quote(memory)}; {_USE_A_TUPLE}")
    return (memory, _kind(memory)), increment


def is_a_copy_for(caller: FrameType) -> bool:
    """Whether the caller of ``__reduce__`` takes the function itself along, and not its name."""
    return caller.f_globals.get("__name__", "").partition(".")[0] in ("cloudpickle", "copy")


class StepStatistic(SageObject):
    r"""
    ``StepStatistic(step, start, name)`` is a statistic that reads a word once, from the left.

    At each letter, the function ``step`` says what to remember and what to add. The statistic is
    the sum of what is added. With it, ``distribution`` and ``avoiding`` need not go through the
    words one by one. It can also be called on a word, like any function. Use it for what the
    named statistics and the patterns cannot say.

    EXAMPLES:

    The major index remembers the last letter::

        sage: from sage_balanced import BalancedWord, BalancedWords, StepStatistic
        sage: maj = StepStatistic(lambda last, a, seen, content: (a, sum(seen) * (last > a)), 0)
        sage: maj(BalancedWord("312213"))
        5

    It can be used as a decorator. This one counts the neighbours that differ by more than 1::

        sage: @StepStatistic
        ....: def jumps(last, a, seen, content):
        ....:     return a, last is not None and abs(a - last) > 1
        sage: BalancedWords(2, 3).distribution(jumps)
        6*q^3 + 30*q^2 + 42*q + 12
        sage: StepStatistic(lambda _, a, seen, content: (None, a == 1), name="ones")
        Statistic with the step ones

    INPUT:

    - ``step`` -- a function ``step(memory, letter, seen, content)`` that returns
      ``(new_memory, increment)``. Here ``seen[a - 1]`` is the number of copies of ``a`` before
      this letter, and ``content[a - 1]`` is their number in the whole word. The increment is an
      integer of either sign, or true or false. The function must depend on its arguments alone
    - ``start`` -- (default: ``None``) the memory before the first letter
    - ``name`` -- what to call it in pictures, reports and families; by default, the step's name

    .. NOTE::

        A memory is any hashable value. The time grows with the number of different memories, so
        remember as little as will do. Two memories count as the same if they are equal and have the
        same type and the same Sage parent, also inside tuples and frozensets. So ``1`` and ``True``
        are kept apart, but the step must treat alike two objects of one class that compare equal.

        A family keeps the values that the variables of its rule have when ``avoiding`` is called.

        For a subset, the step is also called on prefixes of the content's other words.
    """

    def __init__(self, step: Callable[..., Any], start: Any = None, name: Any = None) -> None:
        if not callable(step):
            raise TypeError(
                f"step must be a function of (memory, letter, seen, content), not {quote(step)}"
            )
        if not _is_hashable(start):
            raise TypeError(f"start must be hashable, and {quote(start)} is not; {_USE_A_TUPLE}")
        if name is not None:
            if not isinstance(name, str):
                raise TypeError(f"name must be a string, not {quote(name)}")
            if not name.strip() or not name.isprintable():
                raise ValueError(f"name must be one line of text, not {quote(name)}")
        self._step, self._start, self._name = step, start, name

    def __reduce__(self) -> tuple[Any, ...]:
        if is_a_copy_for(sys._getframe(1)):
            return self._construction()
        # Under @StepStatistic the function's name means this object, so that name is what to save.
        if is_called(name := saved_name(self._step), self):
            return resolve_name, (name,)
        if IS_SHARED:
            return as_if_in_main(self, self._construction())
        return self._construction()

    def _construction(self) -> tuple[Any, ...]:
        if type(self) is not StepStatistic:  # a user's subclass must stay one
            return SageObject.__new__, (type(self),), vars(self)
        named = {} if self._name is None else {"name": self._name}
        return public_call("sage_balanced:StepStatistic", self._step, self._start, **named)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, StepStatistic):
            return NotImplemented
        return (self._step, self._start) == (other._step, other._start)

    def __hash__(self) -> int:
        return hash((self._step, self._start))

    def _name_or(self, unnamed: str) -> str:
        return self._name or function_name(self._step, unnamed)

    def _repr_(self) -> str:
        return f"Statistic with the step {self._name_or('lambda')}"

    def _rule(self, unnamed: str = "lambda") -> Rule:
        """Check each result of the step, and carry each memory together with its kind."""
        return Rule(
            self._name_or(unnamed),
            partial(checked_step, self._step, _PLAIN, _checked),
            (self._start, _kind(self._start)),
            is_users=True,
            has_default_start=self._start is None,
        )

    def __call__(self, word: Any) -> Integer:
        if isinstance(word, WordSequence):
            letters, content = word._letters, word._content
        else:
            letters, content, _ = read_word(word)
        return Integer(sum(self._rule().increments(letters, content)))
