"""The descent set as a number, to which a descent at i adds 2^(i - 1)."""

from ..content import Content, Letters
from .definitions import DES, Statistic
from .positions import descents
from .rules import relative_rule


def _step(smaller: int, place: int, position: int, left: Content) -> tuple[int, int]:
    return place, 1 << position - 1 if place < smaller else 0


def _of_word(w: Letters) -> int:
    return sum(1 << i - 1 for i in descents(w))


_RULE = relative_rule("the descent set", _step, 0)
DESCENT_SET = Statistic(
    (_RULE.name,), _of_word, _RULE._replace(remembers_a_letter=True, is_scattered=True), DES.ban
)


def _bits_from_the_left(descent_set: int, length: int) -> str:
    return f"{descent_set:0{length - 1}b}"[::-1]


def after_a_half_turn(descent_set: int, length: int) -> int:
    """Take each descent at i to one at N - i."""
    return int(_bits_from_the_left(descent_set, length), 2)


def run_lengths(descent_set: int, length: int) -> list[int]:
    """Return the composition of the length whose partial sums are the descents."""
    if length <= 1:
        return [1] * length
    return [len(zeros) + 1 for zeros in _bits_from_the_left(descent_set, length).split("1")]
