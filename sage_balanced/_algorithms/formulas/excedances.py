"""The words by excedances and fixed points, from MacMahon's master theorem.

With N letters, of which n are of each kind, the sum of t^exc r^fix is

    (1 - t) sum_j t^j prod_letters sum_a binomial(j, a) binomial(j + n - a, j) u^a v^(n - a),

where u = 1 - r and v = r - t. The product is homogeneous in u and v, so it is found in one
variable. At r = 0 the sum counts the derangements by excedances.
"""

from collections.abc import Iterator
from functools import partial
from itertools import zip_longest
from math import comb
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import share, tracked
from ..content import Shape, largest_des, length_of
from ..costs.rates import CALL, integers_seconds, product_seconds
from ..costs.sizes import series_bits
from ..methods import formula
from ..problems import Counts, Problem
from ..statistics.definitions import EXC, FIX


def _product(shape: Shape, j: int) -> Any:
    """Return it as a polynomial in u."""
    return prod(
        ZZ["u"]([comb(j, a) * comb(j + n - a, j) for a in range(min(n, j) + 1)]) ** letters
        for n, letters in shape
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


def _jointly(shape: Shape, exc_is_first: bool) -> Counts:
    rows = enumerate(words_by_excedances(shape, length_of(shape)))
    return {
        (exc, fixed)[:: 1 if exc_is_first else -1]: n
        for fixed, row in rows
        for exc, n in row.dict().items()
    }


def _plans(problem: Problem) -> Iterator[Plan]:
    is_joint = problem.asks(EXC, FIX) or problem.asks(FIX, EXC)
    if not (is_joint or problem.asks(EXC, avoiding=FIX)):
        return
    shape = problem.shape
    length, stop = length_of(shape), largest_des(shape) + 1
    bits = series_bits(shape, stop) + length
    size, each = length * stop * (40 + bits // 8), 5 * CALL + integers_seconds(stop, bits)
    products = product_seconds(size) / 4 + stop * sum(n * n for n, _ in shape) * CALL / 200
    if is_joint:
        run = partial(_jointly, shape, problem.statistics[0] == EXC)
        yield plan(run, products + length**2 * each, size, 3 * size)
    else:
        yield plan(lambda: words_by_excedances(shape, 0)[0], products + length * each, scratch=size)


EXCEDANCES = formula("counting by MacMahon's master theorem", _plans, uses_a_theorem=True)
