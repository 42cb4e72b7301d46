from collections.abc import Callable, Iterator
from typing import Any

class StepFailed(Exception):
    letter: int
    rule: int

class Alphabet:
    start: Any

class AllLetters(Alphabet):
    def __init__(self, content: tuple[int, ...]) -> None: ...

class RemainingLetters(Alphabet):
    def __init__(self, content: tuple[int, ...]) -> None: ...

def without_one(left: tuple[int, ...], place: int) -> tuple[int, ...]: ...
def edges_from(
    alphabet: Alphabet,
    bans: tuple[Callable[..., Any], ...],
    statistics: tuple[Callable[..., Any], ...],
    has_users_steps: bool,
    state: tuple[Any, ...],
) -> Iterator[tuple[int, tuple[Any, ...], list[int]]]: ...
def checked_step(
    step: Callable[..., Any],
    plain_kinds: set[type],
    check: Callable[[Any], tuple[Any, int]],
    held: tuple[Any, ...],
    letter: int,
    seen: tuple[int, ...],
    content: tuple[int, ...],
) -> tuple[Any, int]: ...
def longer_prefix(prefix: tuple[Any, int] | None, choice: int) -> tuple[Any, int]: ...
