"""The words by their records, as a product with one linear factor for each letter.

A letter gives a left-to-right maximum exactly when it comes first among the letters that are at
least as large. With n copies of it and m larger letters, binomial(m + n - 1, n - 1) of the ways to
interleave them begin so, and binomial(m + n - 1, n) do not. Reversing the words gives the maxima
from the right, and complementing them the minima. See Myers and Wilf.
"""

from collections.abc import Iterator
from functools import partial
from itertools import accumulate
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import reach, share
from ..costs.rates import CALL, product_seconds
from ..costs.sizes import WORKING_COPIES, estimated_bits
from ..methods import formula
from ..problems import Problem
from ..statistics.definitions import LRMAX, LRMIN, RLMAX, RLMIN


def _product(letters: list[tuple[int, int]]) -> Any:
    """Each letter is given by its n and m. Multiplying by halves keeps the factors of one size."""
    if len(letters) == 1:
        ((n, m),) = letters
        records = Integer(m + n - 1).binomial(n - 1)
        return ZZ["q"]([records * m // n, records])
    with share(0, 0.3):
        first = _product(letters[: len(letters) // 2])
    with share(0.3, 0.6):
        second = _product(letters[len(letters) // 2 :])
    reach(0.6)
    return first * second


def _plans(problem: Problem) -> Iterator[Plan]:
    is_maxima = problem.asks(LRMAX) or problem.asks(RLMAX)
    if is_maxima or problem.asks(LRMIN) or problem.asks(RLMIN):
        copies = problem.copies[::-1] if is_maxima else problem.copies
        letters = list(zip(copies, accumulate(copies, initial=0)))
        size = len(copies) * (8 + estimated_bits(problem.shape) // 8)
        seconds = 10 * len(copies) * CALL + len(copies).bit_length() / 4 * product_seconds(size)
        yield plan(partial(_product, letters), seconds, size, WORKING_COPIES * size)


RECORDS = formula("counting by records", _plans, uses_a_theorem=True)
