"""q-binomial and q-multinomial coefficients.

Sage's own turn to PARI past 70 letters, and PARI crashes outside the main thread.
"""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from sage.combinat import q_analogues
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..coefficients import mirrored
from ..content import Shape, largest_des, length_of, shape_of
from .series import AlternatingSum, recovered, residues

# Up to this degree, Sage's quotient of two products is faster than the kernel.
_LONGEST_QUOTIENT = 300

#: The product of the q-binomials [top, bottom]^power, as triples (top, bottom, power).
Binomials = Iterable[tuple[int, int, int]]


def q_multinomial(shape: Shape) -> AlternatingSum:
    """The q-factorial of N, divided by that of each letter's number of copies."""

    def only_term(_: int) -> Counter[int]:
        factorials = Counter({n: -letters for n, letters in shape})
        factorials[length_of(shape)] += 1
        return factorials

    return AlternatingSum(only_term, 1)


def column_bound(shape: Shape, stop: int) -> int:
    """Bound the q-multinomial's coefficients below q^stop.

    It is a product of q-binomials, which count partitions into ``largest_des`` parts in all.
    """
    return int(Integer(stop + largest_des(shape)).binomial(stop))


def q_binomial(top: int, bottom: int, stop: int) -> Any:
    """Return [top, bottom] below q^stop. It counts the partitions that fit in a box."""
    ring, sides = ZZ["q"], (min(bottom, stop), min(top - bottom, stop))
    degree = sides[0] * sides[1]
    if degree <= _LONGEST_QUOTIENT or min(sides) == 1:
        whole = q_analogues.q_binomial(sum(sides), min(sides), ring.gen(), algorithm="naive")
        return ring(whole).truncate(stop)
    bound = int(Integer(sum(sides)).binomial(sides[0]))
    left = range(min(stop, degree // 2 + 1))
    known = residues(q_multinomial(shape_of(sides)), left, bound)
    values = list(recovered(known, len(left), bound.bit_length()))
    return ring(mirrored(values, degree + 1)[:stop] if len(left) < stop else values)


def binomial_product(binomials: Binomials, stop: int) -> Any:
    """Multiply in FLINT, below q^stop."""
    product = ZZ["q"].one()
    for top, bottom, power in binomials:
        factor = q_binomial(top, bottom, stop)
        # FLINT has a faster way to a whole power of a short polynomial.
        is_short = factor.degree() < 4 and factor.degree() * power <= 2 * stop
        factor = factor**power if is_short else factor.power_trunc(power, stop)
        product = product.multiplication_trunc(factor, stop)
    return product
