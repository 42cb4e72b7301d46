"""A statistic that reads a word once from the left."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from ..._runtime.messages import quote
from ..content import Content, Shape, largest_des, largest_maj, shape_of

_GIVE_A_START = ". The first memory is None unless you give one, as in StepStatistic(step, start=0)"


class MalformedStep(Exception):
    """A step returned something other than a memory and an increment."""


class Rule(NamedTuple):
    name: str
    step: Callable[[Any, int, Content, Content], tuple[Any, int]]
    start: Any
    #: The largest value on a shape. It is not known for a user's rule.
    largest: Callable[[Shape], int] | None = None

    def increments(self, letters: Sequence[int], content: Content) -> Iterator[int]:
        """Yield what each letter adds, in a word of this content or in a prefix of one."""
        memory, seen = self.start, [0] * len(content)
        for position, a in enumerate(letters):
            try:
                memory, increment = self.step(memory, a, tuple(seen), content)
            except Exception as error:
                where = f"at the letter {a} after the prefix {quote(list(letters[:position]))}"
                if isinstance(error, MalformedStep):
                    raise TypeError(f"{where}, the rule {self.name} {error}") from None
                hint = "" if position or self.start != (None, type(None)) else _GIVE_A_START
                raise RuntimeError(
                    f"the rule {self.name} raised {type(error).__name__} {where}: {error}{hint}"
                ) from error
            yield increment
            seen[a - 1] += 1


def any_of(bans: Sequence[Rule]) -> Rule:
    """Return a rule that adds something wherever one of these does. It asks them in order."""

    def step(memories: tuple[Any, ...], *arguments: Any) -> tuple[Any, int]:
        following = []
        for ban, memory in zip(bans, memories):
            memory, increment = ban.step(memory, *arguments)
            if increment:
                return None, increment
            following.append(memory)
        return tuple(following), 0

    if len(bans) < 2:
        return bans[0] if bans else Rule("", lambda *_: (None, 0), None)
    return Rule(" and ".join(ban.name for ban in bans), step, tuple(ban.start for ban in bans))


def missing(name: str, value: int) -> Rule:
    """Return a rule that adds something once des, or maj, can no longer end at this value."""

    def step(memory: tuple[int, int], a: int, seen: Content, content: Content) -> tuple[Any, int]:
        (last, lacking), position = memory, sum(seen) + 1
        rest = tuple(n - s - (b == a) for b, (n, s) in enumerate(zip(content, seen), 1))
        shape, weight = shape_of(rest), 1 if name == "des" else position
        lacking -= (last > a) * (1 if name == "des" else position - 1)
        most = largest_des(shape) * weight + (0 if name == "des" else largest_maj(shape))
        # The best ending starts with the largest of its commonest letters, and may descend to it.
        most += weight * (any(rest) and max(rest) not in rest[a - 1 :])
        return (a, lacking), not weight * any(rest[: a - 1]) <= lacking <= most

    return Rule(name, step, (0, value), lambda _: 1)
