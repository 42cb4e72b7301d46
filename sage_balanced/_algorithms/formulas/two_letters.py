"""With a and b copies of two letters, binomial(a, d) binomial(b, d) words have d descents.

As many have d ascents, or d excedances.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import tracked
from ..costs.rates import integers_seconds
from ..costs.sizes import estimated_bits
from ..methods import formula
from ..problems import Problem
from ..statistics.definitions import ASC, DES, EXC


def words_by_descents(a: int, b: int) -> Any:
    counts = [Integer(1)]
    for d in tracked(range(min(a, b))):
        counts.append(counts[d] * ((a - d) * (b - d)) // (d + 1) ** 2)
    return ZZ["x"](counts)


def _plans(problem: Problem) -> Iterator[Plan]:
    if any(map(problem.asks, (DES, ASC, EXC))) and len(copies := problem.copies) == 2:
        terms, bits = min(copies) + 1, estimated_bits(problem.shape)
        size = terms * (40 + bits // 10)
        yield plan(partial(words_by_descents, *copies), integers_seconds(terms, bits), size, size)


TWO_LETTERS = formula("C(x, 1)", _plans, uses_a_theorem=True)
