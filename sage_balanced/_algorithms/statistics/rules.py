"""A *rule* reads a word once from the left. At each letter its *step* adds a number.

Used as a statistic, a rule's value is the sum of what is added. Used as a *ban*, it forbids each
letter at which it would add anything.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from operator import sub
from typing import Any, NamedTuple, NoReturn

from ..._runtime.messages import add_note, quote
from ..content import Content, Shape

#: From (memory, letter, seen, content) to (the next memory, the increment). Here ``seen`` is the
#: content of the prefix before the letter.
Step = Callable[[Any, int, Content, Content], tuple[Any, int]]

#: From (memory, place, position, left) to the same. Here ``left`` lists the copies that remain of
#: each letter that has any, and the present letter is the one that ``left[place]`` counts. There
#: are ``position`` letters before it.
RelativeStep = Callable[[Any, int, int, Content], tuple[Any, int]]

_GIVE_A_START = ". The first memory is None unless you give one, as in StepStatistic(step, start=0)"


class MalformedStep(Exception):
    """A step returned something other than a memory and an increment."""


class Relative(NamedTuple):
    """A rule that needs only the order of the letters, and so may forget those that are used up."""

    step: RelativeStep
    start: Any


class Rule(NamedTuple):
    name: str
    step: Step
    start: Any
    #: The same rule in relative terms, if it has such a form. The two may add at different letters.
    relative: Relative | None = None
    #: Whether a user wrote the step, so that it may fail, or depend on more than its arguments.
    is_users: bool = False
    #: Whether that user gave no first memory, which is a common cause of an error.
    has_default_start: bool = False
    #: For estimates: the largest value on a shape, if it is known.
    largest: Callable[[Shape], int] | None = None
    #: For estimates: whether the memory tells where the last letter stands among the others.
    remembers_a_letter: bool = False
    #: Whether its values may be few and very far apart, so that a dense polynomial is no use.
    is_scattered: bool = False
    #: If its steps differ much in cost: what they have cost so far, as ``StateGraph.work`` says.
    work: Callable[[], int] | None = None
    #: For estimates: the size of its own tables.
    bytes_kept: int = 0

    def increments(self, letters: Sequence[int], content: Content) -> Iterator[int]:
        """Yield what each letter adds, in a word of this content or in a prefix of one."""
        memory, seen = self.start, [0] * len(content)
        for position, a in enumerate(letters):
            try:
                memory, increment = self.step(memory, a, tuple(seen), content)
            except Exception as error:
                self.blame(error, letters[:position], a)
            yield increment
            seen[a - 1] += 1

    def blame(self, error: BaseException, prefix: Sequence[int], letter: int) -> NoReturn:
        """Raise the error of a step again, with the place at which it arose."""

        def where() -> str:
            return f"at the letter {letter} after the prefix {quote(list(prefix))}"

        if isinstance(error, MalformedStep):
            raise TypeError(f"{where()}, the rule {self.name} {error}") from None
        hint = _GIVE_A_START if self.has_default_start and not prefix else ""
        add_note(error, lambda: f"This was raised by the rule {self.name}, {where()}{hint}.")
        raise error from error.__cause__


def impurity(rule: Rule) -> RuntimeError:
    return RuntimeError(
        f"the rule {rule.name} gives different results for equal arguments; a step must depend "
        "on nothing else, and must return a new memory rather than change the old one"
    )


def changed_rule(how: str) -> RuntimeError:
    return RuntimeError(
        f"this family's rule has changed since the family was made: {how}. A step must depend on "
        "its arguments alone. To use the rule as it is now, make the family again with avoiding()"
    )


@lru_cache(16)  # the letters that may follow one prefix are tried one after another
def _in_relative_terms(seen: Content, content: Content) -> tuple[list[int], int, Content]:
    """Return the place of each letter, the position, and what is left."""
    with_zeros = list(map(sub, content, seen))
    places = list(accumulate(map(bool, with_zeros), initial=0))
    return places, sum(seen), tuple(filter(None, with_zeros))


def relative_rule(name: str, relative_step: RelativeStep, start: Any) -> Rule:
    """Make a rule from its relative form. It can also run beside rules that have none."""

    def step(memory: Any, a: int, seen: Content, content: Content) -> tuple[Any, int]:
        places, position, left = _in_relative_terms(seen, content)
        return relative_step(memory, places[a - 1], position, left)

    return Rule(name, step, start, Relative(relative_step, start))
