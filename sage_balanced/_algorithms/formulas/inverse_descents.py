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
from collections.abc import Callable
from functools import cache
from itertools import accumulate

from sage.rings.integer import Integer

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import share, tracked
from ..array.q_analogues import q_binomial
from ..content import largest_des, largest_maj, shape_of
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
        self.asked, self.shape = problem.statistics, shape_of(problem.content)
        self.ends = list(accumulate(filter(None, problem.content), initial=0))
        self._cuts = self.ends[1:-1]
        self._unit = math.gcd(*self._cuts) or 1  # of imaj
        largest = {
            MAJ: largest_maj(self.shape),
            IMAJ: sum(self._cuts) // self._unit,
            IDES: len(self._cuts),
        }
        widths = [1 + value * (each in self.asked) for each, value in largest.items()]
        self.packing = Packing([0, 0, 0], widths, range(3))
        self.digit_bytes = estimated_bits(self.shape) // 8 + 2
        self.rows = largest_des(self.shape) + 1 if DES in self.asked else 1

    def _shift(self, maj: int = 0, imaj: int = 0, ides: int = 0) -> int:
        values = [
            value * (each in self.asked) for each, value in ((MAJ, maj), (IMAJ, imaj), (IDES, ides))
        ]
        return 8 * self.digit_bytes * self.packing.number(values)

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


def _plan(problem: Problem) -> Plan | None:
    asked = set(problem.statistics)
    if not (asked & {IDES, IMAJ} and asked <= {DES, MAJ, IDES, IMAJ}):
        return None
    if not problem.has_all_words or not any(problem.content):
        return None
    job = _Sum(problem)
    letters, length, size = len(job.ends), job.ends[-1], job.packing.size * job.digit_bytes
    if DES in asked:  # the series is larger than what is left of it
        size += (
            series_bits(job.shape, job.rows) // 8
            + (MAJ in asked) * length * job.rows * job.digit_bytes
        )
    product = product_seconds(size) / 3 if MAJ in asked else size * (5 + length / 30) * BYTE
    seconds = job.rows * (letters**2 * (CALL + min(product, product_seconds(size)) / 4))
    seconds += job.rows * ((DES in asked) * length * size * 2 * BYTE + job.packing.size * 2 * CALL)
    result = job.rows * (size + job.packing.size * 2 * BYTES_PER_TERM)
    return plan(job.counts, seconds, result, (2 * letters + 2 * job.rows + WORKING_COPIES) * size)


INVERSE_DESCENTS = formula("counting by inverse descents", _plan, uses_a_theorem=True)
