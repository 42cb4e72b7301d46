"""The one list of methods, and the one choice among them. Sizes, distributions and checks ask here.

To add a formula, write its file in ``formulas/`` and name it in ``FORMULAS``.
"""

import math
from collections.abc import Sequence
from contextlib import suppress

from .array.equidistribution import EQUIDISTRIBUTION, SIZE
from .array.sources import NEGLIGIBLE_SECONDS
from .dependence import FEWER_STATISTICS
from .enumeration import ENUMERATION, LISTING
from .formulas.equal_neighbours import EQUAL_NEIGHBOURS
from .formulas.excedances import EXCEDANCES
from .formulas.fixed_points import FIXED_POINTS
from .formulas.gaps import GAPS
from .formulas.inverse_descents import INVERSE_DESCENTS
from .formulas.one_descent_set import ONE_DESCENT_SET
from .formulas.records import RECORDS
from .formulas.rsk import KOSTKA_NUMBERS, MONOTONE_PATTERN
from .formulas.running_sums import RUNNING_SUMS
from .formulas.two_letters import TWO_LETTERS
from .methods import Method, Offer, Question, TooSlow
from .states.transfer import TRANSFER
from .states.trials import BEST_ROUTE

#: The methods are asked in this order, so those that need most work to learn their cost come last.
FORMULAS = (
    SIZE,
    EQUAL_NEIGHBOURS,
    FIXED_POINTS,
    MONOTONE_PATTERN,
    KOSTKA_NUMBERS,
    RECORDS,
    INVERSE_DESCENTS,
    EXCEDANCES,
    ONE_DESCENT_SET,
    TWO_LETTERS,
    EQUIDISTRIBUTION,
    FEWER_STATISTICS,
    GAPS,
    RUNNING_SUMS,
)
METHODS = (*FORMULAS, LISTING, BEST_ROUTE, ENUMERATION, TRANSFER)

#: Work of unknown cost may take this share of the time of the best offer so far.
_SHARE_FOR_THE_UNKNOWN = 1 / 3


def choose(
    question: Question, most_seconds: float = math.inf, methods: Sequence[Method] = METHODS
) -> Offer:
    """Return the quickest offer. One of unknown cost is tried, and wins if it ends in time.

    It raises ``TooSlow`` if no method would end in so many seconds. If all are out of reach, it
    raises the first one's refusal.
    """
    offers: list[tuple[float, Offer]] = []
    refusals: list[MemoryError] = []
    allowed = most_seconds
    with suppress(TooSlow):  # a later method would be slower still
        for method in methods:
            if method.uses_a_theorem and question.words.is_check:
                continue
            try:
                if (offer := method.offer(question, allowed)) is None:
                    continue
                if offer.seconds is None:
                    return _finished(offer)
            except MemoryError as refusal:
                refusals.append(MemoryError(*refusal.args))  # without the frames, which hold much
                continue
            offers.append((offer.seconds, offer))
            allowed = min(allowed, _SHARE_FOR_THE_UNKNOWN * offer.seconds)
            if offer.is_unrivalled or offer.seconds <= NEGLIGIBLE_SECONDS:
                break
        if not offers:
            raise refusals[0] if refusals else TooSlow
    if not (in_time := [pair for pair in offers if pair[0] <= most_seconds]):
        raise TooSlow
    return min(in_time, key=lambda pair: pair[0])[1]


def _finished(offer: Offer) -> Offer:
    answer = offer.run()
    return Offer(lambda: answer, seconds=0)


def a_theorem_applies(question: Question) -> bool:
    try:
        return any(each.offer(question, 0) for each in METHODS if each.uses_a_theorem)
    except MemoryError:
        return True
