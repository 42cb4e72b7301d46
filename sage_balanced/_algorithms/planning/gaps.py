"""When the method of gaps applies, what it costs, and its contest with the transfer method."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import accumulate
from typing import Any, TypeVar

from ..._runtime.plans import Plan, Stage, is_practical, plan, seconds_of, solve
from ..content import Content, shape_of
from ..costs.gaps import GapsJob
from ..costs.sizes import estimated_bits
from ..counting import gaps
from ..counting.gap_weights import Weights
from ..statistics.definitions import DES, Statistic
from .budget import TooSlow
from .rows import sample_of

T = TypeVar("T")
Counts = Mapping[tuple[int, ...], int]

# Past this many different letters the method is out of reach, and even its estimate is slow.
_MOST_LETTERS = 10**5


def is_short_pattern(statistic: object) -> bool:
    """Whether it is an up-down pattern that the method can count; des and asc are."""
    if not isinstance(statistic, Statistic) or not statistic.factors:
        return False
    return max(map(len, statistic.factors)) <= gaps.LONGEST_FACTOR


def _job(content: Content, weights: Weights) -> GapsJob:
    length, des = sum(content), weights.most_des
    return GapsJob(
        length=length,
        bits=estimated_bits(shape_of(content), des),
        widths=cache(lambda letters: weights.packing(letters).widths),
        powers_of_g=weights.powers_of_g,
        exponents=weights.wanted_exponents(weights.packing(length)),
        has_ends=not weights.ends_are_ordinary,
        most_gaps=length if des is None else des + 1,  # each inner gap is left by a descent
    )


def _counting_plan(content: Content, weights: Weights) -> Plan:
    job = _job(content, weights)
    copies = [n for n in content if n]
    letters = list(zip(copies, accumulate(copies, initial=0)))
    # The weights for each number of copies are found once. The middle of the word has most gaps.
    busiest = dict(sorted(letters, key=lambda letter: -abs(2 * letter[1] - job.length)))
    sampled = [job.placing_seconds(n, placed) for n, placed in sample_of(letters)]
    seconds = len(letters) * sum(sampled) / len(sampled)
    seconds += sum(job.preparing_seconds(n, placed) for n, placed in busiest.items())
    size = job.values_bytes() + sum(job.preparing_bytes(*letter) for letter in busiest.items())
    shares = (job.placing_seconds(n, placed) for n, placed in letters)
    return plan(partial(gaps.counts_by_gaps, content, weights, shares), seconds, scratch=size)


def gaps_plan(
    content: Content,
    conditions: Mapping[str, int],
    restrictions: Sequence[Any],
    statistics: Sequence[Any],
) -> Plan | None:
    """Plan the counts for each tuple of values, if the method applies and is within reach."""
    if "maj" in conditions or not all(map(is_short_pattern, [*restrictions, *statistics])):
        return None
    if not any(content) or len(content) > _MOST_LETTERS:
        return None
    des = conditions.get("des")
    carried = [each.factors for each in (statistics if des is None else [*statistics, DES])]
    forbidden = tuple(factor for each in restrictions for factor in each.factors)
    weights = Weights(carried, forbidden, des)

    def with_the_right_des(counts: Counts) -> Counts:
        return {values[:-1]: count for values, count in counts.items() if values[-1] == des}

    chosen = _counting_plan(content, weights)
    if des is not None:
        chosen = (*chosen, Stage(with_the_right_des))
    return chosen if is_practical(chosen) else None


def by_transfer_or_gaps(
    by_transfer_within: Callable[[float], T], by_gaps: Plan, finish: Callable[[Counts], T]
) -> T:
    """Let the transfer method try for half of the time that the gaps would take."""
    with suppress(TooSlow, MemoryError):
        return by_transfer_within(seconds_of(by_gaps) / 2)
    return finish(solve("counting by gaps", [by_gaps], "Use fewer letters"))
