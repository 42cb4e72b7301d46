"""Alternating sums of quotients of q-factorials, in the compiled kernel.

Here the q-factorial of a is (1 - q)(1 - q^2)...(1 - q^a). Multiplying a truncated series by
one such factor is a difference, and dividing by it is a running sum. Both are done modulo
several coprime numbers, from which the Chinese remainder theorem gives the exact coefficients.
"""

from array import array
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import chain, count, pairwise
from math import comb, gcd
from typing import NamedTuple

from ..._kernels.series import Remainders, Series
from ..._runtime.progress import tracked
from ..._runtime.threads import Job, crew_of, thread_count
from .vectors import narrowest_width

# A call into the kernel does about this many operations, so that Ctrl-C is soon seen.
_OPERATIONS_PER_CALL = 4 * 10**7

#: A product of q-factorials: the power of each, by its size.
Factorials = Counter[int]
#: A product of factors (1 - q^a): ranges of a, each with the power that its factors have.
Factors = list[tuple[range, int]]


class AlternatingSum(NamedTuple):
    """The sum of (-1)^e q^(e(e-1)/2) term(e), over 0 <= e < terms."""

    term: Callable[[int], Factorials]
    terms: int

    def factors(self, e: int, stop: int, after: int | None = None) -> Factors:
        """Return those below q^stop of a term, or of its quotient by the term ``after``."""
        factorials = self.term(e)
        if after is not None:
            factorials.subtract(self.term(after))
        factors, power = [], 0
        for size, smaller in pairwise([*sorted(factorials, reverse=True), 0]):
            power += factorials[size]
            if power and (degrees := range(smaller + 1, min(size + 1, stop))):
                factors.append((degrees, power))
        return factors

    def work(self, stop: int, weight: Callable[[int], float] = abs) -> tuple[float, float]:
        """Count the cell updates for the first term and for the rest, each weighed by its power."""

        def updates(factors: Factors, length: float) -> float:
            return sum(len(a) * max(0, length - (a[0] + a[-1]) / 2) * weight(p) for a, p in factors)

        middle = self.terms // 2
        each = self.factors(middle, stop, middle - 1) if middle else []
        later = (self.terms - 1) * updates(each, stop - self.terms**2 / 6)
        return updates(self.factors(0, stop), stop), later


def _multiply(series: Series, factors: Factors, length: int) -> Job:
    """Apply the factors in short calls, and yield the work of each."""
    most, pairs, work = _OPERATIONS_PER_CALL // length, array("q"), 0
    for degree, power in ((a, power) for degrees, power in factors for a in degrees):
        if most < 2:  # even one pass is long
            starts = range(degree, length, _OPERATIONS_PER_CALL // 8 + 1)
            for start in chain.from_iterable([starts[::-1] if power > 0 else starts] * abs(power)):
                stop = min(start + starts.step, length)
                series.multiply_columns(degree, 1 if power > 0 else -1, start, stop)
                yield stop - start
            continue
        while power and degree < length:
            now = max(-most, min(power, most))
            pairs.extend((degree, now))
            power, work = power - now, work + abs(now) * (length - degree)
            if work >= _OPERATIONS_PER_CALL:
                series.multiply(pairs, length)
                yield work
                pairs, work = array("q"), 0
    series.multiply(pairs, length)
    yield work


def lanes_for(bits: int) -> int:
    """Return the number of moduli that share a vector."""
    return max(1, narrowest_width(4 * (bits // 31 + 1)) // 4)


def _coprime_moduli(bound: int, lanes: int) -> list[list[int]]:
    """Return full groups of moduli whose product exceeds the bound. They need not be prime."""
    moduli: list[int] = []
    product, candidates = 1, count(2**31 - 1, -2)
    while product <= bound or len(moduli) % lanes:
        if gcd(product, candidate := next(candidates)) == 1:
            moduli.append(candidate)
            product *= candidate
    return [moduli[start : start + lanes] for start in range(0, len(moduli), lanes)]


def residues(total: AlternatingSum, columns: range, bound: int) -> Remainders:
    """Find some coefficients of the sum, which must lie between 0 and the bound, as residues."""
    lanes = lanes_for(bound.bit_length())
    groups, width = _coprime_moduli(max(bound, 1), lanes), 4 * lanes if lanes > 1 else 0
    first, later = total.work(columns.stop)
    threads = thread_count(len(groups) * (first + later))
    # Threads that would have no group of their own share one's terms.
    shares = min(total.terms, max(1, threads // len(groups)))
    cuts = [total.terms * i // shares for i in range(shares + 1)]

    def job(moduli: list[int], some_terms: range, sums: list[Series]) -> Job:
        term, part = Series(moduli, columns.stop, 1, width), Series(moduli, len(columns), 0, width)
        for before, e in pairwise([None, *some_terms]):
            assert e is not None
            length = columns.stop - comb(e, 2)
            yield from _multiply(term, total.factors(e, length, before), length)
            part.add(term, comb(e, 2) - columns.start, (-1) ** e)
        sums.append(part)

    parts: list[list[Series]] = [[] for _ in groups]
    jobs = [job(m, range(*cut), sums) for m, sums in zip(groups, parts) for cut in pairwise(cuts)]
    with crew_of(min(threads, len(jobs)), len(groups) * (shares * first + later)) as crew:
        crew.run(jobs)
    for whole, *others in parts:
        for other in others:
            whole.add(other, 0, 1)
    return Remainders([sums[0] for sums in parts])


def recovered(known: Remainders, size: int, bits: int) -> Iterator[int]:
    """Yield the coefficients themselves."""
    piece = 1 + _OPERATIONS_PER_CALL // (100 + (bits // 31) ** 2 // 4)
    for start in tracked(range(0, size, piece)):
        yield from known.coefficients(start, min(start + piece, size))
