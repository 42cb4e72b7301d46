"""A statistic that reads a word once from the left."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..._runtime.messages import quote
from ..content import Content, Letters, Shape


class MalformedStep(Exception):
    """A step returned something other than a memory and an increment."""


class Rule(NamedTuple):
    name: str
    step: Callable[[Any, int, Content, Content], tuple[Any, int]]
    start: Any
    #: The largest value on a shape. It is not known for a user's rule.
    largest: Callable[[Shape], int] | None = None

    def total(self, letters: Letters, content: Content) -> int:
        """Add up the increments on a word of this content, or on a prefix of one."""
        memory, total, seen = self.start, 0, [0] * len(content)
        for position, a in enumerate(letters):
            try:
                memory, increment = self.step(memory, a, tuple(seen), content)
            except Exception as error:
                where = f"at the letter {a} after the prefix {quote(list(letters[:position]))}"
                if isinstance(error, MalformedStep):
                    raise TypeError(f"{where}, the rule {self.name} {error}") from None
                raise RuntimeError(
                    f"the rule {self.name} raised {type(error).__name__} {where}: {error}"
                ) from error
            total += increment
            seen[a - 1] += 1
        return total
