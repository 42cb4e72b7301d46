"""What a *method* of counting is asked, and what it offers. ``chooser.py`` lists the methods."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple, Protocol

from .._runtime.messages import duration
from .._runtime.plans import LONGEST_SECONDS, Plan, fastest_that_fits, seconds_of, solve
from .polynomials.building import generating_polynomial
from .problems import Counts, Problem, fewer
from .statistics.rules import Rule

#: ``Counts``, or a Sage polynomial with one variable for each statistic, in their order.
Answer = Any


class TooSlow(Exception):
    """The work would take more than the seconds that it was allowed."""


class Guide(NamedTuple):
    """What keeps the transfer method to the words of a set: a ban that leaves no dead end."""

    ban: Rule
    words: int
    #: The edges between the ban's own states. The statistics can only add to them.
    edges: int


class Words(Protocol):
    """What methods need of the words themselves. ``languages/base.py`` describes each of these."""

    is_check: bool
    is_family: bool

    @property
    def size(self) -> int: ...
    def rough_size(self) -> int: ...
    def ranking(self) -> Any: ...
    def guide(self, most_seconds: float = math.inf) -> Guide | None: ...
    def listing(self, problem: Problem, most_seconds: float) -> tuple[Plan, int] | None: ...
    def count_by(self, statistics: Any, workers: Any, progress: bool | None) -> Answer: ...


class Question(NamedTuple):
    """How many words have each tuple of values? A formula needs only the problem."""

    problem: Problem
    words: Words
    #: These two are for going through the words.
    workers: Any = None
    progress: bool | None = None


class Offer(NamedTuple):
    run: Callable[[], Answer]
    #: ``None`` if the cost shows only as the work is done. It then raises ``TooSlow`` in time.
    seconds: float | None = None
    #: The same work, if others may add stages to it.
    plan: Plan | None = None
    #: Whether no later method could beat it, so that they need not be asked.
    is_unrivalled: bool = False


class Method(NamedTuple):
    #: From a question and the seconds that it may take, to an offer, or to ``None`` if the method
    #: does not apply. If it applies and is out of reach, it raises a ``MemoryError`` that says why.
    offer: Callable[[Question, float], Offer | None]
    #: Whether it rests on a theorem that a user may want to check. It then serves no check.
    uses_a_theorem: bool


def offer_of(what: str, plans: list[Plan], instead: str) -> Offer:
    """Offer the quickest plan that fits in memory, or refuse with the advice ``instead``."""
    chosen = fastest_that_fits(what, plans, instead)
    return Offer(partial(solve, what, [chosen], instead), seconds_of(chosen), chosen)


def formula(
    what: str, plans_for: Callable[[Problem], Iterable[Plan]], *, uses_a_theorem: bool
) -> Method:
    """Make a method of a function that yields each plan that applies. The words have a letter."""

    def offer(question: Question, _: float) -> Offer | None:
        problem, instead = question.problem, fewer(question.problem.statistics)
        if not any(problem.content) or not (plans := list(plans_for(problem))):
            return None
        if (seconds := min(map(seconds_of, plans))) > LONGEST_SECONDS:  # more memory is no help
            time = duration(seconds)
            raise MemoryError(
                f"{what} would take about {time}, over the limit of one day. {instead}."
            )
        return offer_of(what, plans, instead)

    return Method(offer, uses_a_theorem)


def size_as_counts(size: int) -> Counts:
    return {(): size} if size else {}


def as_counts(answer: Answer) -> Counts:
    if isinstance(answer, Mapping):
        return answer
    terms = answer.dict().items()
    if answer.parent().ngens() == 1:
        return {(int(exponent),): count for exponent, count in terms}
    return {tuple(map(int, exponents)): count for exponents, count in terms}


def as_polynomial(answer: Answer, variables: tuple[str, ...]) -> Any:
    """The variables are matched by their order, whatever they were called."""
    if not isinstance(answer, Mapping):
        if answer.parent().variable_names() == variables:
            return answer
        if len(variables) == 1:
            return answer.change_variable_name(variables[0])
    return generating_polynomial(as_counts(answer), variables)
