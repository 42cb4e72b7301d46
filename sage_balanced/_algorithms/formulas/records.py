"""The words by their records, as a product with one linear factor for each letter.

A letter gives a left-to-right maximum exactly when it comes first among the letters that are at
least as large. With n copies of it and m larger letters, binomial(m + n - 1, n - 1) of the ways to
interleave them begin so, and binomial(m + n - 1, n) do not. Reversing the words gives the maxima
from the right, and complementing them the minima. See Myers and Wilf, *Left-to-right maxima in
words and multiset permutations*.
"""

import math
from functools import partial
from itertools import accumulate
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import reach, share
from ..content import shape_of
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


def words_by_records(copies: list[int]) -> Any:
    """The copies are listed from the letter that is always a record."""
    return _product(list(zip(copies, accumulate(copies, initial=0))))


def _plan(problem: Problem) -> Plan | None:
    asked = problem.statistics
    if asked not in [(LRMAX,), (RLMAX,), (LRMIN,), (RLMIN,)] or not problem.has_all_words:
        return None
    if not (copies := [n for n in problem.content if n]):
        return None
    size = len(copies) * (8 + estimated_bits(shape_of(problem.content)) // 8)
    seconds = 10 * len(copies) * CALL + math.log2(len(copies) + 1) / 2 * product_seconds(size)
    run = partial(words_by_records, copies[::-1] if asked[0] in (LRMAX, RLMAX) else copies)
    return plan(run, seconds, size, WORKING_COPIES * size)


RECORDS = formula("counting by records", _plan, uses_a_theorem=True)
