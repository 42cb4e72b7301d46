"""One row of the array by itself. With N letters, of which n are each kind, and d descents:

    sum_e (-1)^e q^(e(e-1)/2) [N + 1, e] prod_letters [top - e, n].

With top = n + d, this is the coefficient of x^d in MacMahon's formula, and counts by maj. With
top = N - d it counts by how far maj is below the largest; that is Stanley's reciprocity. The
first has few terms for a low row, and the second for a high one.

For balanced words the second is the first formula of the opposite row, so nothing that checks
that C is palindromic may use it.

The sum is taken modulo several numbers (``series.py``), whose product must exceed every
coefficient. The total of the row is one bound, and ``q_analogues.column_bound`` another. With few
terms and very many letters it is faster to take the sum as it stands, in Sage's polynomials.
"""

from collections import Counter
from functools import lru_cache
from math import comb, isqrt
from typing import NamedTuple

from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.progress import tracked
from ..content import Shape, largest_des, length_of
from .q_analogues import binomial_product
from .series import AlternatingSum, Factorials


class RowFormula(NamedTuple):
    shape: Shape
    des: int
    from_top: bool = False

    @property
    def terms(self) -> int:
        """The later terms are 0."""
        return 1 + (largest_des(self.shape) - self.des if self.from_top else self.des)

    def binomials(self, e: int) -> list[tuple[int, int, int]]:
        length, d = length_of(self.shape), self.des
        tops = [length - d if self.from_top else n + d for n, _ in self.shape]
        return [(top - e, *pair) for top, pair in zip(tops, self.shape)] + [(length + 1, e, 1)]

    def factorials(self, e: int) -> Factorials:
        factorials: Factorials = Counter()
        for top, bottom, power in self.binomials(e):
            factorials[top] += power
            factorials[bottom] -= power
            factorials[top - bottom] -= power
        return factorials

    def below(self, stop: int) -> AlternatingSum:
        """Keep the terms that start before q^stop."""
        return AlternatingSum(self.factorials, min(self.terms, (3 + isqrt(8 * stop - 7)) // 2))


@lru_cache(1000)
def row_total(formula: RowFormula) -> Integer:
    """Return the number of words in the row, by the formula at q = 1."""
    term = prod([Integer(top).binomial(n) ** m for top, n, m in formula.binomials(0)], Integer(1))
    total, length = term, length_of(formula.shape)
    for e in tracked(range(1, formula.terms)):
        *before, _ = formula.binomials(e - 1)
        term *= -(length + 2 - e) * prod(Integer(top - n) ** m for top, n, m in before)
        term //= e * prod(Integer(top) ** m for top, _, m in before)
        total += term
    return total


def in_flint(formula: RowFormula, columns: range) -> list[int]:
    """Evaluate the formula as it stands. This beats the kernel on few terms and many letters."""
    total = ZZ["q"].zero()
    for e in tracked(range(formula.below(columns.stop).terms)):
        term = binomial_product(formula.binomials(e), columns.stop - comb(e, 2))
        total += (-1) ** e * term.shift(comb(e, 2))
    return [int(total[column]) for column in columns]
