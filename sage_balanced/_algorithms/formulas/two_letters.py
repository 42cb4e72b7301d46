"""With a and b copies of two letters, binomial(a, d) binomial(b, d) words have d descents.

As many have d ascents, or d excedances.
"""

from functools import partial
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import tracked
from ..content import shape_of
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


def _plan(problem: Problem) -> Plan | None:
    if problem.statistics not in [(DES,), (ASC,), (EXC,)] or not problem.has_all_words:
        return None
    if len(copies := [n for n in problem.content if n]) != 2:
        return None
    terms, bits = min(copies) + 1, estimated_bits(shape_of(problem.content))
    size = terms * (40 + bits // 10)
    return plan(partial(words_by_descents, *copies), integers_seconds(terms, bits), size, size)


TWO_LETTERS = formula("C(x, 1)", _plan, uses_a_theorem=True)
