"""One row of the array by itself, as the coefficient of x^d in MacMahon's formula:

    C_d = sum_{e=0..d} (-1)^e q^(e(e-1)/2) [N + 1, e] prod_letters [n + d - e, d - e].

Each term is the one before times a few factors (1 - q^a)^(+-1). The compiled form applies
those to a truncated series, modulo enough numbers to determine the exact coefficients.
"""

from array import array
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, count, pairwise
from math import comb, gcd, isqrt

from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._kernels.series import MOST_MODULI, Remainders, Series
from ..._runtime.plans import Plan, Stage, plan
from ..._runtime.progress import steps
from ..._runtime.threads import Job, crew_of, thread_count
from ..content import (
    Shape,
    estimated_bits,
    largest_des,
    length_of,
    letters_used,
    series_bits,
    series_coefficient,
)
from ..polynomials.costs import WORKING_COPIES, product_seconds
from ..polynomials.q_analogues import q_binomial
from .macmahon import series_term, working_bits
from .vectors import narrowest_width

_SECONDS_PER_FACTOR = 0.35e-9  # for each cell
_SECONDS_PER_PASS = 1e-9
_SECONDS_PER_TERM = 1e-5
_SECONDS_PER_DIGIT = 1e-10
_SECONDS_PER_NEW_BYTE = 1e-9
_CELL_FACTORS_PER_CALL = 4 * 10**7

#: The powers of (1 - q^a) in a product, for each a.
Factors = Counter[int]


@lru_cache(1000)
def row_total(shape: Shape, d: int) -> Integer:
    """Return the number of words with d descents, by the formula at q = 1."""
    term = series_coefficient(shape, d)
    total, k = Integer(0), letters_used(shape)
    for e in steps(range(d + 1)):
        total += term
        if e < d:
            term *= -(length_of(shape) + 1 - e) * Integer(d - e) ** k
            term //= (e + 1) * prod(Integer(n + d - e) ** letters for n, letters in shape)
    return total


def _total_seconds(shape: Shape, d: int) -> float:
    factor_bytes = sum(letters * (n + d).bit_length() for n, letters in shape) / 8
    return (d + 1) * (3e-6 + working_bits(shape, d) * 1e-11 * min(10 + factor_bytes, 1000))


def total_plan(shape: Shape, d: int) -> Plan:
    size = working_bits(shape, d) // 8
    return plan(lambda: row_total(shape, d), _total_seconds(shape, d), size, WORKING_COPIES * size)


def _column_bits(shape: Shape, columns: range) -> int:
    return min(columns.stop, largest_des(shape)) * (columns.stop + largest_des(shape)).bit_length()


def _estimated_bits(shape: Shape, d: int, columns: range) -> int:
    """Follow ``_bound``. The row's total is used only if it is quick to find."""
    is_quick = _total_seconds(shape, d) < 0.05
    row_bits = int(row_total(shape, d).nbits()) if is_quick else estimated_bits(shape, d)
    return min(row_bits, _column_bits(shape, columns))


def _bound(shape: Shape, d: int, columns: range) -> int:
    """Bound the coefficients by the total of their row, or by those of their columns.

    Column m adds up to a coefficient of the q-multinomial. That is a product of q-binomials,
    which count partitions into D parts in all, so it is at most binomial(m + D, m).
    """
    if _column_bits(shape, columns) <= _estimated_bits(shape, d, columns):
        return comb(columns.stop + largest_des(shape), columns.stop)
    return int(row_total(shape, d))


def _last_term(d: int, columns: range) -> int:
    """Later terms start to the right of the columns."""
    return min(d, (1 + isqrt(8 * columns.stop - 7)) // 2)


def exactly(shape: Shape, d: int, columns: range) -> list[int]:
    """Evaluate the formula as it stands, in FLINT. This wins on low rows of many letters."""
    total = ZZ["q"].zero()
    for e in steps(range(_last_term(d, columns) + 1)):
        precision = columns.stop - comb(e, 2)
        term = series_term(shape, d - e, precision)
        term = term.multiplication_trunc(q_binomial(length_of(shape) + 1, e), precision)
        total += (-1) ** e * term.shift(comb(e, 2))
    return [int(total[column]) for column in columns]


def _exact_plan(shape: Shape, d: int, columns: range, result_bytes: int) -> Plan:
    bits = min(series_bits(shape, d), columns.stop * (length_of(shape) * d).bit_length())
    # The q-binomials are made whole, however few columns are wanted.
    binomials = length_of(shape) * d * (8 + d * length_of(shape).bit_length() // 8)
    size = columns.stop * (8 + bits // 8)
    products = (_last_term(d, columns) + 1) * (
        0.1 if d == 1 and len(shape) == 1 else 1 + len(shape)
    )
    seconds = products * (1e-4 + product_seconds(size + binomials)) + len(columns) * 2e-7
    scratch = (3 if d == 1 else WORKING_COPIES) * (size + binomials)
    return plan(lambda: exactly(shape, d, columns), seconds, result_bytes, scratch)


def _binomial_factors(top: int, bottom: int, power: int, stop: int) -> Factors:
    """Return the factors of a power of a q-binomial that matter below q^stop."""
    bottom = min(bottom, top - bottom)
    factors = Counter(dict.fromkeys(range(1, min(bottom + 1, stop)), -power))
    factors.update(dict.fromkeys(range(top - bottom + 1, min(top + 1, stop)), power))
    return factors


def _factors(shape: Shape, d: int, terms: range, stop: int) -> Iterator[Factors]:
    """Yield the factors of the first of these terms, and those that turn each into the next."""
    length, j = length_of(shape), d - terms.start
    factors = _binomial_factors(length + 1, terms.start, 1, stop)
    for n, letters in shape:
        factors.update(_binomial_factors(n + j, j, letters, stop))
    yield factors
    for e in terms[:-1]:
        factors = Counter({length + 1 - e: 1})
        factors[e + 1] -= 1
        for n, letters in shape:
            factors[d - e] += letters
            factors[n + d - e] -= letters
        yield factors


def _multiply(series: Series, factors: Factors, length: int) -> Job:
    """Apply the factors in calls that are short enough for Ctrl-C, and yield the work of each."""
    most, pairs, held = _CELL_FACTORS_PER_CALL // length, array("q"), 0
    for degree, power in factors.items():
        if most < 2:  # even one pass is long
            starts = range(degree, length, _CELL_FACTORS_PER_CALL // 8 + 1)
            for start in chain.from_iterable([starts[::-1] if power > 0 else starts] * abs(power)):
                stop = min(start + starts.step, length)
                series.multiply_columns(degree, 1 if power > 0 else -1, start, stop)
                yield stop - start
            continue
        while power and degree < length:
            now = max(-most, min(power, most))
            pairs.extend((degree, now))
            power, held = power - now, held + abs(now)
            if held >= most:
                series.multiply(pairs, length)
                yield held * length
                pairs, held = array("q"), 0
    series.multiply(pairs, length)
    yield held * length


def _coprime_moduli(bound: int, lanes: int) -> list[list[int]]:
    """Return full groups of moduli whose product exceeds the bound. They need not be prime."""
    moduli: list[int] = []
    product, candidates = 1, count(2**31 - 1, -2)
    while product <= bound or len(moduli) % lanes:
        if gcd(product, candidate := next(candidates)) == 1:
            moduli.append(candidate)
            product *= candidate
    return [moduli[start : start + lanes] for start in range(0, len(moduli), lanes)]


def _width_for(bits: int) -> int:
    return narrowest_width(4 * (bits // 31 + 1))


def _group_count(bits: int) -> int:
    return -(-(bits // 31 + 1) // max(1, _width_for(bits) // 4))


def _residue_seconds(shape: Shape, d: int, columns: range) -> float:
    """Estimate one thread's time for one group of moduli."""
    terms, stop = _last_term(d, columns), columns.stop

    def factor(power: int) -> float:
        return 2 * (power * _SECONDS_PER_FACTOR + (power + 7) // 8 * _SECONDS_PER_PASS)

    first = sum(min(n, d, stop) * (stop * factor(letters) + 1e-6) for n, letters in shape)
    each = (stop - terms**2 / 6) * (factor(1) + sum(factor(letters) for _, letters in shape))
    return first + terms * (each + _SECONDS_PER_TERM) + 3 * _SECONDS_PER_TERM


def residues(shape: Shape, d: int, columns: range) -> Remainders:
    """Work modulo numbers whose product exceeds each coefficient."""
    bound = _bound(shape, d, columns)
    width = _width_for(bound.bit_length())
    groups = _coprime_moduli(max(bound, 1), max(1, width // 4))
    threads = thread_count(len(groups) * _residue_seconds(shape, d, columns))
    # Threads that would have no group of their own share one's terms.
    terms = _last_term(d, columns) + 1
    shares = min(terms, max(1, threads // len(groups)))
    cuts = [terms * i // shares for i in range(shares + 1)]

    def job(moduli: list[int], some_terms: range, sums: list[Series]) -> Job:
        term, total = Series(moduli, columns.stop, 1, width), Series(moduli, len(columns), 0, width)
        for e, factors in zip(some_terms, _factors(shape, d, some_terms, columns.stop)):
            length = columns.stop - comb(e, 2)
            yield from _multiply(term, factors, length)
            total.add(term, comb(e, 2) - columns.start, (-1) ** e)
        sums.append(total)

    parts: list[list[Series]] = [[] for _ in groups]
    jobs = [job(m, range(*cut), sums) for m, sums in zip(groups, parts) for cut in pairwise(cuts)]
    first = sum(2 * min(n, d) * letters for n, letters in shape) * shares * columns.stop
    later = 2 * terms * (1 + letters_used(shape)) * (columns.stop - terms**2 / 6)
    with crew_of(min(threads, len(jobs)), len(groups) * (first + later)) as crew:
        crew.run(jobs)
    for total, *others in parts:
        for other in others:
            total.add(other, 0, 1)
    return Remainders([sums[0] for sums in parts])


def _modular_plan(shape: Shape, d: int, columns: range, bits: int, result_bytes: int) -> Plan:
    groups, cell = _group_count(bits), max(4, _width_for(bits))
    seconds = groups * _residue_seconds(shape, d, columns)
    threads, moduli = thread_count(seconds), groups * cell // 4
    each = 2e-7 + moduli * (1.5e-8 + 2 * moduli * _SECONDS_PER_DIGIT)
    piece = max(1, int(0.05 / each))

    def read(known: Remainders) -> list[int]:
        starts = steps(range(0, len(columns), piece))
        return [c for i in starts for c in known.coefficients(i, min(i + piece, len(columns)))]

    totals = cell * len(columns) * max(groups, threads) + 8 * moduli**2
    seconds = seconds / threads + 3e-8 * moduli**2 + (cell * columns.stop) * _SECONDS_PER_NEW_BYTE
    seconds += _total_seconds(shape, d) * (bits < _column_bits(shape, columns))
    work = plan(
        lambda: residues(shape, d, columns), seconds, 0, totals + cell * columns.stop * threads
    )
    return (*work, Stage(read, len(columns) * each, result_bytes, totals))


def columns_plans(shape: Shape, d: int, columns: range) -> list[Plan]:
    """Plan the list of some coefficients of row d. No symmetry is used."""
    bits = _estimated_bits(shape, d, columns)
    result_bytes = len(columns) * (40 + bits // 8)
    plans = [_exact_plan(shape, d, columns, result_bytes)]
    if bits < 30 * (MOST_MODULI - 16):
        plans.append(_modular_plan(shape, d, columns, bits, result_bytes))
    return plans
