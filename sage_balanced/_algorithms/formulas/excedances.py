"""The words by excedances and fixed points, from MacMahon's master theorem.

With N letters, of which n are of each kind, the sum of t^exc r^fix is

    (1 - t) sum_j t^j prod_letters sum_a binomial(j, a) binomial(j + n - a, j) u^a v^(n - a),

where u = 1 - r and v = r - t. The product is homogeneous in u and v, so it is found in one
variable. At r = 0 the sum counts the derangements by excedances.
"""

from functools import partial
from itertools import zip_longest
from math import comb
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import share, tracked
from ..content import Shape, largest_des, length_of, shape_of
from ..costs.rates import CALL, integers_seconds, product_seconds
from ..costs.sizes import series_bits
from ..methods import formula
from ..problems import Counts, Problem
from ..statistics.definitions import EXC, FIX


def _product(shape: Shape, j: int) -> list[Any]:
    """Return its coefficient at each power of u."""

    def of_one_letter(n: int) -> Any:
        return ZZ["u"]([comb(j, a) * comb(j + n - a, j) for a in range(min(n, j) + 1)])

    return prod(of_one_letter(n) ** letters for n, letters in shape).padded_list(
        length_of(shape) + 1
    )


def words_by_excedances(shape: Shape, most_fixed: int) -> list[Any]:
    """Return a polynomial in t for each number of fixed points, up to the most that is wanted."""
    stop, zero = largest_des(shape) + 1, ZZ["t"].zero()
    with share(0, 0.3 if most_fixed else 0.9):
        products = [_product(shape, j) for j in tracked(range(stop), range(stop))]
    total: list[Any] = []
    with share(0.3 if most_fixed else 0.9, 1):
        for power in tracked(range(length_of(shape) + 1)):  # Horner's rule in v
            series = ZZ["t"]([each[power] for each in products])
            times_v = zip_longest([zero, *total], total, fillvalue=zero)
            total = [
                below - same.shift(1).truncate(stop) + (-1) ** fixed * comb(power, fixed) * series
                for fixed, (below, same) in zip(range(most_fixed + 1), times_v)
            ]
    return [each - each.shift(1).truncate(stop) for each in total]


def _jointly(shape: Shape, order: int) -> Counts:
    rows = enumerate(words_by_excedances(shape, length_of(shape)))
    return {(exc, fixed)[::order]: n for fixed, row in rows for exc, n in row.dict().items()}


def _plan(problem: Problem) -> Plan | None:
    asked = set(problem.restrictions), problem.statistics
    is_joint = asked in [(set(), (EXC, FIX)), (set(), (FIX, EXC))]
    if problem.conditions or not (is_joint or asked == ({FIX}, (EXC,))):
        return None
    if not (shape := shape_of(problem.content)):
        return None
    length, stop = length_of(shape), largest_des(shape) + 1
    bits = series_bits(shape, stop) + length
    size, rows = length * stop * (40 + bits // 8), length // 2 if is_joint else 1
    seconds = product_seconds(size) / 4 + sum(
        n * stop * integers_seconds(n, 64) / 20 for n, _ in shape
    )
    seconds += length * rows * (5 * CALL + integers_seconds(stop, bits))
    if is_joint:
        return plan(
            partial(_jointly, shape, 1 if asked[1][0] == EXC else -1), seconds, size, 3 * size
        )
    return plan(lambda: words_by_excedances(shape, 0)[0], seconds, scratch=size)


EXCEDANCES = formula("counting by MacMahon's master theorem", _plan, uses_a_theorem=True)
