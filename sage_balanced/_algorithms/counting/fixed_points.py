"""The words by their fixed points, from a rook polynomial.

Tell the copies of each letter apart. The ways to put j of its n copies into its own n positions
number binomial(n, j)^2 j!. Let r_j be the coefficient of t^j in the product, over the letters, of
those polynomials. Then r_j (N - j)! counts the orders with j marked fixed points, and each mark
weighs q - 1. Dividing by the product of the n! makes the copies alike again.
"""

from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.progress import share, tracked
from ..content import Shape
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


def words_by_fixed_points(shape: Shape) -> list[Any]:
    with share(0, 0.2):
        marked = _rook_numbers(shape)
    orders, repeats = Integer(1), repeats_of(shape)
    with share(0.2, 0.4):
        for free in tracked(range(len(marked))):
            marked[-1 - free] = marked[-1 - free] * orders // repeats
            orders *= free + 1
    with share(0.4, 1):
        return list(at_q_less_one(marked))
