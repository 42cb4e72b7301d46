"""q-multinomial coefficients in ``ZZ['q']``.

Sage's own turn to PARI past 70 letters, and PARI crashes outside the main thread.
"""

from itertools import chain
from math import isqrt
from typing import Any

from sage.combinat import q_analogues
from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.progress import steps
from ..content import Shape, length_of, shape_of

# Up to here, one quotient of two products is faster than cyclotomic factors.
_WIDEST_QUOTIENT = 16


def _at_power(p: Any, exponent: int) -> Any:
    """Return p(q^exponent)."""
    coefficients = [0] * (p.degree() * exponent + 1)
    coefficients[::exponent] = p.list()
    return p.parent()(coefficients)


def _cyclotomic(order: int) -> Any:
    p, rest, radical = ZZ["q"]([-1, 1]), Integer(order), 1
    while rest > 1:
        prime = rest.trial_division()
        p = _at_power(p, prime) // p
        rest, radical = rest.val_unit(prime)[1], radical * prime
    return p if order == radical else _at_power(p, order // radical)


def q_multinomial(shape: Shape) -> Any:
    """Multiply cyclotomic polynomials: the d-th divides the q-factorial of n just n // d times."""
    length, most = length_of(shape), shape[0][0] if shape else 0
    # Only these orders d have length // d > most // d.
    small = range(1, isqrt(length) + 1)
    orders = set(chain(small, *(range(most // t + 1, length // t + 1) for t in small)))
    powers = {d: length // d - sum(n // d * letters for n, letters in shape) for d in orders}
    factors = [_cyclotomic(d) ** e for d, e in sorted(powers.items()) if e] or [ZZ["q"].one()]
    # Each round multiplies the factors in pairs, and takes twice as long as the one before.
    rounds = range((len(factors) - 1).bit_length())
    for _ in steps(rounds, (2**i for i in rounds)):
        factors = [prod(factors[i : i + 2]) for i in steps(range(0, len(factors), 2))]
    return factors[0]


def q_binomial(top: int, bottom: int) -> Any:
    if min(bottom, top - bottom) <= _WIDEST_QUOTIENT:
        return ZZ["q"](q_analogues.q_binomial(top, bottom, ZZ["q"].gen(), algorithm="naive"))
    return q_multinomial(shape_of((bottom, top - bottom)))
