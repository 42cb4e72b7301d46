"""The words by ides or imaj or both, and beside them by des or maj or both.

An inverse descent can lie only at a *cut*, which is the number of letters up to some value. If a
cut is no inverse descent, the two values beside it can be merged with no change to the descents.
So sum over the sets of cuts that are kept. With t for what an inverse descent there adds, a kept
cut weighs t, and any other 1 - t. A block of merged letters from a to b weighs binomial(b, a), or
for maj the q-binomial. For des it weighs binomial(b - a + j, j), and the sum is then the
coefficient of x^j in MacMahon's series.

Each polynomial is held as its value at powers of 2, so far apart that the digits of the result are
its coefficients.
"""

import math
from collections.abc import Callable, Iterator
from functools import cache
from itertools import accumulate

from sage.rings.integer import Integer

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import share, tracked
from ..array.q_analogues import q_binomial
from ..content import largest_des, largest_maj
from ..costs.rates import BYTE, CALL, product_seconds
from ..costs.sizes import WORKING_COPIES, estimated_bits, series_bits
from ..methods import formula
from ..problems import Counts, Problem
from ..states.costs import BYTES_PER_TERM
from ..states.packing import Packing
from ..states.summation import as_sparse
from ..statistics.definitions import DES, IDES, IMAJ, MAJ


def _sum_over_cuts(
    ends: list[int], shifts: list[int], weight: Callable[[int, int], Integer]
) -> Integer:
    """The ends are 0, the cuts and the length. The t of each cut is 2 to the power of its shift."""
    by_last_kept = [Integer(1)]
    for end, shift in zip(tracked(ends[1:], (i * i for i in range(1, len(ends)))), [*shifts, 0]):
        total = sum(each * weight(start, end) for each, start in zip(tracked(by_last_kept), ends))
        by_last_kept = [*(each - (each << shift) for each in by_last_kept), total << shift]
    return total


class _Sum:
    """The packed statistics are maj, imaj and ides. One that is not asked for has one value."""

    def __init__(self, problem: Problem) -> None:
        self.asked, shape = problem.statistics, problem.shape
        self.ends = list(accumulate(problem.copies, initial=0))
        self._cuts = self.ends[1:-1]
        self._unit = math.gcd(*self._cuts) or 1  # of imaj
        largest = self._if_asked(largest_maj(shape), sum(self._cuts) // self._unit, len(self._cuts))
        self.packing = Packing.from_zero([value + 1 for value in largest])
        self.digit_bytes = estimated_bits(shape) // 8 + 2
        self.rows = largest_des(shape) + 1 if DES in self.asked else 1

    def _if_asked(self, *values: int) -> list[int]:
        return [v if each in self.asked else 0 for each, v in zip((MAJ, IMAJ, IDES), values)]

    def _shift(self, maj: int = 0, imaj: int = 0, ides: int = 0) -> int:
        return 8 * self.digit_bytes * self.packing.number(self._if_asked(maj, imaj, ides))

    def _binomial(self, top: int, bottom: int) -> Integer:
        if MAJ not in self.asked:
            return Integer(top).binomial(bottom)
        return q_binomial(top, bottom, top * bottom + 1)(Integer(1) << self._shift(maj=1))

    def _by_des(self) -> list[Integer]:
        shifts = [self._shift(imaj=cut // self._unit, ides=1) for cut in self._cuts]
        if DES not in self.asked:
            return [_sum_over_cuts(self.ends, shifts, lambda a, b: self._binomial(b, a))]

        def coefficient(j: int) -> Integer:
            binomial = cache(self._binomial)
            return _sum_over_cuts(self.ends, shifts, lambda a, b: binomial(b - a + j, j))

        with share(0, 0.7):
            series = list(map(coefficient, tracked(range(self.rows))))
        with share(0.7, 1):
            for i in tracked(range(self.ends[-1] + 1)):  # multiply by each 1 - x q^i
                shift = self._shift(maj=i)
                series[1:] = [a - (b << shift) for a, b in zip(series[1:], series)]
        return series

    def counts(self) -> Counts:
        with share(0, 0.8):
            rows = self._by_des()
        counts, places = {}, [(DES, MAJ, IMAJ, IDES).index(each) for each in self.asked]
        with share(0.8, 1):
            for des, row in enumerate(tracked(rows)):
                for exponent, count in as_sparse(row, 0, self.digit_bytes).items():
                    maj, imaj, ides = self.packing.unpack(exponent)
                    values = des, maj, imaj * self._unit, ides
                    counts[tuple([values[place] for place in places])] = count
        return counts


def _plans(problem: Problem) -> Iterator[Plan]:
    asked = set(problem.statistics)
    if not (problem.has_all_words and asked & {IDES, IMAJ} and asked <= {DES, MAJ, IDES, IMAJ}):
        return
    job = _Sum(problem)
    letters, length, size = len(job.ends), job.ends[-1], job.packing.size * job.digit_bytes
    if DES in asked:  # the series is larger than what is left of it
        size += series_bits(problem.shape, job.rows) // 8
        size += (MAJ in asked) * length * job.rows * job.digit_bytes
    product = product_seconds(size) if MAJ in asked else size * (2 + length / 60) * BYTE
    factors = length * size * 2 * BYTE if DES in asked else 0
    each_row = letters**2 * (CALL + product / 4) + factors + job.packing.size * 2 * CALL
    result = job.rows * (size + job.packing.size * 2 * BYTES_PER_TERM)
    scratch = (2 * letters + 2 * job.rows + WORKING_COPIES) * size
    yield plan(job.counts, job.rows * each_row, result, scratch)


INVERSE_DESCENTS = formula("counting by inverse descents", _plans, uses_a_theorem=True)
