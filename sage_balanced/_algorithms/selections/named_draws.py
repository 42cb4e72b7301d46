"""The draws that a user can ask for by name. Their seeds are promised within one release only."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import count, islice
from random import Random

from ..._runtime.messages import counted
from ..._runtime.plans import is_practical, seconds_of, solve
from ..._runtime.progress import still_working, timed
from ..content import Letters
from ..planning.budget import turns
from ..planning.equal_neighbours import (
    drawing_plan,
    has_no_word,
    longest_run,
    require_only_long_runs,
)
from ..planning.problems import Problem
from .base import Selection

Draw = Callable[[Random], Letters]

_LETTERS_TRIED_IN_A_SECOND = 10**6
_SECONDS_OF_A_QUICK_DRAW = 0.5
# To learn whether rejection is worth advising, we try so many letters, unless the set is small.
_LETTERS_TRIED_FOR_ADVICE, _FEWEST_WORDS_FOR_ADVICE = 3000, 10**9


def tries(family: Selection, base: Selection, rng: Random) -> Iterator[Letters | None]:
    """Draw from the base for ever, and yield ``None`` for a word that is not in the family."""
    for tried in count(1):
        word = base.draw(rng)
        yield word if family.objection(word) is None else None
        still_working(partial(counted, tried, "random word"))


def by_rejection(
    family: Selection, base: Selection, has_a_word: Callable[[float], bool | None], rng: Random
) -> Letters | None:
    """Between ever more tries, ask for as long whether there is a word. ``None`` means not."""
    if not base.can_draw():
        return None
    words, length = tries(family, base, rng), sum(family.content)
    with timed("drawing a word", is_last=False):
        for seconds in turns():
            some = islice(words, 1 + int(seconds * _LETTERS_TRIED_IN_A_SECOND) // length)
            if (word := next(filter(None, some), None)) is not None:
                return word
            with suppress(MemoryError):
                if has_a_word(seconds) is False:
                    break
    return None


def by_runs(problem: Problem) -> Draw | None:
    """Return a function that draws, or ``None`` if there is no word."""
    if has_no_word(problem.content, longest := require_only_long_runs(problem)):
        return None
    preparing = drawing_plan(problem.content, longest)
    instead = 'Use fewer letters, or algorithm="rejection" if the family is not rare'
    short_runs = solve("drawing by runs", [preparing], instead, is_last=False)

    def draw(rng: Random) -> Letters:
        with timed("drawing by runs", is_last=False):
            return short_runs.random(rng)

    return draw


def has_quick_runs(problem: Problem) -> bool:
    longest = longest_run(problem)
    if longest is None:
        return False
    return seconds_of(drawing_plan(problem.content, longest)) < _SECONDS_OF_A_QUICK_DRAW


def quicker_than_a_table(family: Selection, base: Selection) -> str | None:
    """Name an algorithm that needs no states, if there is one that would work."""
    if has_quick_runs(family.problem):
        return "runs"
    # A user's rule may count on seeing only the prefixes that the other rules allow.
    may_try = not base.conditions and not base.is_family and not family.problem.has_users_rules
    if may_try and base.rough_size() >= _FEWEST_WORDS_FOR_ADVICE:
        sample = _LETTERS_TRIED_FOR_ADVICE // sum(family.content)
        if any(islice(tries(family, base, Random(0)), sample)):
            return "rejection"
    longest = longest_run(family.problem)
    is_possible = longest is not None and is_practical(drawing_plan(family.content, longest))
    return "runs" if is_possible else None
