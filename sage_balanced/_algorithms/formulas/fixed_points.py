"""The words by their fixed points, from a rook polynomial.

Tell the copies of each letter apart. The ways to put j of its n copies into its own n positions
number binomial(n, j)^2 j!. Let r_j be the coefficient of t^j in the product, over the letters, of
those polynomials. Then r_j (N - j)! counts the orders with j marked fixed points, and each mark
weighs q - 1. Dividing by the product of the n! makes the copies alike again.
"""

import math
from collections.abc import Iterator
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import share, tracked
from ..content import Shape, length_of
from ..costs.rates import BYTE, CALL, JOB, product_seconds
from ..costs.sizes import WORKING_COPIES, estimated_bits
from ..methods import Answer, formula, size_as_counts
from ..problems import Problem
from ..statistics.definitions import FIX
from .equal_neighbours import at_q_less_one, repeats_of


def _of_one_letter(n: int) -> Any:
    ways = [Integer(1)]
    for j in range(n):
        ways.append(ways[-1] * (n - j) ** 2 // (j + 1))
    return ZZ["t"](ways)


def _rook_numbers(shape: Shape) -> list[Any]:
    return list(prod([_of_one_letter(n) ** letters for n, letters in tracked(shape)]))


def derangements(shape: Shape) -> int:
    """Take q = 0, by Horner's rule."""
    with share(0, 0.7):
        rooks = _rook_numbers(shape)
    total = Integer(0)
    with share(0.7, 1):
        for j in tracked(range(len(rooks))):
            total = total * (len(rooks) - j) + (-rooks[j] if j % 2 else rooks[j])
    return int(total // repeats_of(shape))


def words_by_fixed_points(shape: Shape) -> Any:
    with share(0, 0.2):
        marked = _rook_numbers(shape)
    orders, repeats = Integer(1), repeats_of(shape)
    with share(0.2, 0.4):
        for free in tracked(range(len(marked))):
            marked[-1 - free] = marked[-1 - free] * orders // repeats
            orders *= free + 1
    with share(0.4, 1):
        return at_q_less_one(marked)


def _plans(problem: Problem) -> Iterator[Plan]:
    is_size = problem.asks(avoiding=FIX)
    if not (is_size or problem.asks(FIX)):
        return
    shape = problem.shape

    def run() -> Answer:
        return size_as_counts(derangements(shape)) if is_size else words_by_fixed_points(shape)

    terms = length_of(shape) + 1
    bits = terms + sum(letters * math.lgamma(n + 1) / math.log(2) for n, letters in shape)
    size = terms * (40 + int(bits if is_size else bits + estimated_bits(shape)) // 8)
    products = 2 if is_size else 2 + math.log2(terms) / 2
    seconds = JOB + terms * (CALL + terms * BYTE) + products * product_seconds(size)
    yield plan(run, seconds, scratch=WORKING_COPIES * size)


FIXED_POINTS = formula("counting by a rook polynomial", _plans, uses_a_theorem=True)
