"""From the fundamental basis to Schur functions, using only the descent sets that occur.

A function is given by its coefficient for each descent set, as ``statistics/descent_set.py``
numbers them. The sum of these over the subsets of S is its coefficient of the *monomial*
quasisymmetric function of S. It is symmetric exactly when no such sum changes as two neighbouring
parts of the composition are exchanged. Take those parts to fill a *window* from i to j. The terms
with no descent inside it count on both sides, and those with several on neither. So only the terms
with one descent inside need be compared, and that can be done for each set of descents outside.

If the function is symmetric, each F of a composition may be replaced by the Jacobi-Trudi
determinant of that composition, which is 0 or a Schur function up to its sign. This is a theorem of
Egge, Loehr and Warrington, in the form that Garsia and Remmel gave it.
"""

from collections import defaultdict
from collections.abc import Mapping
from itertools import chain, combinations, pairwise
from typing import Any

from ..._runtime.progress import tracked
from ..statistics.descent_set import run_lengths

Coefficients = Mapping[int, Any]


def _descents_at(*positions: int) -> int:
    """The position 0 is no descent, and gives nothing."""
    return sum(1 << i >> 1 for i in positions)


def _unequal_in(
    coefficients: Coefficients, start: int, stop: int, length: int
) -> tuple[int, int] | None:
    """Return two descent sets that differ in this window only, and have different sums."""
    inside = _descents_at(stop) - _descents_at(start + 1)
    ends = _descents_at(start, stop % length)
    outside = ~(inside | ends)
    totals: defaultdict[tuple[int, int], Any] = defaultdict(int)
    for descents in [each for each in coefficients if (each & inside).bit_count() == 1]:
        totals[descents & outside, (descents & inside).bit_length()] += coefficients[descents]
    unequal = [
        (others, i)
        for (others, i), total in totals.items()
        if total != totals.get((others, start + stop - i), 0)
    ]
    if not unequal:
        return None
    others, i = min(unequal)  # no subset of these others is unequal, so nothing cancels
    return others | ends | _descents_at(i), others | ends | _descents_at(start + stop - i)


def proof_of_asymmetry(coefficients: Coefficients, length: int) -> tuple[int, int] | None:
    """Return two descent sets whose compositions have the same parts, but different sums."""
    neighbours = (pairwise(run_lengths(each, length)) for each in coefficients)
    widest = max(map(sum, chain.from_iterable(neighbours)), default=0)  # with one descent inside
    widths = range(widest, 2, -1)
    for width in tracked(widths, (length - width + 1 for width in widths)):
        for start in tracked(range(length - width + 1)):
            if proof := _unequal_in(coefficients, start, start + width, length):
                return proof
    return None


def monomial_coefficient(coefficients: Coefficients, descent_set: int) -> Any:
    return sum(c for descents, c in coefficients.items() if not descents & ~descent_set)


def schur_coefficients(coefficients: Coefficients, length: int) -> dict[tuple[int, ...], Any]:
    """The function must be symmetric. Some of the results may be 0."""
    totals: defaultdict[tuple[int, ...], Any] = defaultdict(int)
    for descents, coefficient in tracked(list(coefficients.items())):
        shifted = [part - i for i, part in enumerate(run_lengths(descents, length))]
        if len(set(shifted)) == len(shifted):  # else two rows of the determinant are equal
            exchanges = sum(a < b for a, b in combinations(shifted, 2))
            shape = tuple(part + i for i, part in enumerate(sorted(shifted, reverse=True)))
            totals[shape] += -coefficient if exchanges % 2 else coefficient
    return totals
