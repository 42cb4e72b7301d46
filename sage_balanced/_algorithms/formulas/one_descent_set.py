"""The number of words with one descent set: MacMahon's refinement of Simon Newcomb's problem.

Let the descents cut the word into blocks, with the ends 0 = s_0 < s_1 < ... < s_m = N. The number
is the scalar product of h_(n_1) ... h_(n_k) with the ribbon function r_m, where r_0 = 1 and

    r_j = sum_(i < j) (-1)^(j - i - 1) r_i h_(s_j - s_i).

With *few copies*, at most n of each letter, only the power sums p_1, ..., p_n matter. So we work
with polynomials in those. With *few descents* we expand r_m instead, into a signed sum over the
subsets of the descents. Each term counts the matrices that have the blocks as their row sums, and
the content as their column sums.

Either way, a polynomial in several variables is packed into one of FLINT's.
"""

import math
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import combinations, pairwise, product
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, Stage, plan
from ..._runtime.progress import share, tracked
from ..content import Shape, largest_des
from ..costs.rates import CALL, product_seconds
from ..costs.sizes import WORKING_COPIES, series_bits
from ..methods import formula, size_as_counts
from ..problems import Problem
from ..states.packing import Packing
from .equal_neighbours import repeats_of

# Past these, the one way or the other is out of reach, and even its estimate is slow.
_MOST_COPIES, _MOST_DESCENTS = 40, 40


def _power_sums(shape: Shape, length: int) -> Packing:
    """Pack the exponents of p_2, ..., p_n. That of p_1 follows from the degree."""
    return Packing.from_zero([length // i + 1 for i in range(2, shape[0][0] + 1)])


def _centralizer(length: int, others: tuple[int, ...]) -> Integer:
    """Return the scalar product of a monomial in the power sums with itself."""
    exponents = dict(enumerate(others, 2))
    exponents[1] = length - sum(i * e for i, e in exponents.items())
    return prod(i**e * Integer(e).factorial() for i, e in exponents.items())


def with_few_copies(shape: Shape, ends: list[int]) -> Integer:
    """To stay in the integers, each function of degree d is multiplied by d!."""
    length = ends[-1]
    packing = _power_sums(shape, length)
    h, ribbons = [ZZ["t"].one()], [ZZ["t"].one()]
    with share(0, 0.1):
        for d in tracked(range(length)):  # by Newton's identity
            shifts = enumerate([0, *packing.strides][: d + 1])
            h.append(sum(math.perm(d, i) * h[d - i].shift(shift) for i, shift in shifts))
    with share(0.1, 1):
        for end in tracked(ends[1:], (end**3 for end in ends[1:])):
            total = ZZ["t"].zero()
            for ribbon, start in zip(tracked(ribbons), ends):
                total = Integer(end).binomial(start) * ribbon * h[end - start] - total
            ribbons.append(total)
    terms = prod(h[n] ** letters for n, letters in shape).dict().items()
    total = sum(c * ribbons[-1][e] * _centralizer(length, packing.unpack(e)) for e, c in terms)
    return total // (Integer(length).factorial() * repeats_of(shape))


def _rows_but_the_longest(ends: list[int]) -> tuple[int, ...]:
    """The longest row takes what the others leave of each letter, and so needs no variable."""
    return tuple(sorted(stop - start for start, stop in pairwise(ends))[:-1])


def _matrices(shape: Shape, rows: tuple[int, ...]) -> Integer:
    """Multiply one polynomial for each letter, and drop each term that overfills a row."""
    packing = Packing.from_zero([2 * size + 1 for size in rows])
    box = {packing.number(cell): sum(cell) for cell in product(*(range(size + 1) for size in rows))}

    def times(first: Any, second: Any) -> Any:
        whole = first.multiplication_trunc(second, packing.number(rows) + 1)
        return ZZ["t"]({exponent: whole[exponent] for exponent in box})

    total = ZZ["t"].one()
    for n, letters in tracked(shape):
        letter = ZZ["t"]({exponent: 1 for exponent, copies in box.items() if copies <= n})
        power = letter
        for bit in tracked(f"{letters:b}"[1:]):
            power = times(times(power, power), letter) if bit == "1" else times(power, power)
        total = times(total, power)
    return total[packing.number(rows)]


def with_few_descents(shape: Shape, ends: list[int]) -> Integer:
    signs: Counter[tuple[int, ...]] = Counter()
    first, *descents, last = ends
    for size in range(len(descents) + 1):
        for kept in combinations(descents, size):
            signs[_rows_but_the_longest([first, *kept, last])] += (-1) ** (len(descents) - size)
    weighed = tracked(list(signs), (math.prod(2 * size + 1 for size in rows) for rows in signs))
    return sum(signs[rows] * _matrices(shape, rows) for rows in weighed)


def _few_copies_plan(shape: Shape, ends: list[int]) -> Plan:
    length, most, terms = ends[-1], shape[0][0], _power_sums(shape, ends[-1]).size
    filled, digits = terms // math.factorial(most - 1) + 1, int(math.lgamma(length + 1) / 5) + 1
    size, products = 8 * terms + filled * (32 + digits), terms * digits
    seconds = len(ends) ** 2 * (2 * CALL + product_seconds(products) / 5)
    seconds += (length + filled) * most * 3 * CALL + length * product_seconds(size) / 10
    scratch = (length + len(ends)) * size // 2 + WORKING_COPIES * products
    return plan(partial(with_few_copies, shape, ends), seconds, scratch=scratch)


def _few_descents_plan(shape: Shape, ends: list[int]) -> Plan:
    rows = _rows_but_the_longest(ends)
    bits = min(series_bits(shape, len(rows)), sum(rows) * (len(rows) * ends[-1]).bit_length())
    cells = math.prod(size + 1 for size in rows)
    size = math.prod(2 * size + 1 for size in rows) * (8 + bits // 8)
    products = sum(2 * letters.bit_length() for _, letters in shape)
    each = (20 + cells) * CALL + product_seconds(size)
    seconds = (1 + len(rows)) * products * each / 8 + 2 ** len(rows) * 5 * CALL
    scratch = WORKING_COPIES * size + 250 * cells
    return plan(partial(with_few_descents, shape, ends), seconds, scratch=scratch)


def _plans(problem: Problem) -> Iterator[Plan]:
    if (descents := problem.given_descents) is None or not problem.asks(avoiding=descents):
        return
    shape, ends = problem.shape, [0, *sorted(descents.positions), descents.length]
    if len(descents.positions) > largest_des(shape):
        yield plan(dict)
    if shape[0][0] <= _MOST_COPIES:
        yield (*_few_copies_plan(shape, ends), Stage(size_as_counts))
    if len(ends) <= _MOST_DESCENTS:
        yield (*_few_descents_plan(shape, ends), Stage(size_as_counts))


ONE_DESCENT_SET = formula("counting the words with these descents", _plans, uses_a_theorem=True)
