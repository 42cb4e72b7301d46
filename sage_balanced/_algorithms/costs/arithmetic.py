"""Rough sizes and times of arithmetic in Sage's rings, for choosing between algorithms."""

import math
from contextlib import suppress
from typing import Any, NamedTuple

from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ..polynomials.towers import ALGEBRAIC_NUMBERS, is_one_of
from .rates import CALL, product_seconds

_LONGEST_PROBE = 5000  # characters
_BYTES_PER_TERM = 40
_DIGITS = "0123456789"


class Size(NamedTuple):
    """A ring element's number of terms, and the bits in each."""

    terms: int
    bits: int

    def bytes(self, more_bits: int = 0) -> int:
        return self.terms * (_BYTES_PER_TERM + (self.bits + more_bits) // 8)


def _size_of(text: str) -> Size:
    terms = 1 + text.count(" + ") + text.count(" - ")
    return Size(terms, math.ceil(sum(map(text.count, _DIGITS)) * math.log2(10) / terms))


def size_at(value: Any, degree: int) -> Size:
    """Estimate the size of ``1 + value + ... + value^degree``.

    Rings share no measure of size but their printing. So double the degree while the sum
    prints short, and continue its last growth: bits by a line, and terms by a power.
    """
    total, power, reached = value.parent().one(), value, 1
    before = now = Size(1, 0)
    while reached <= degree:
        # The 2 keeps a root of unity from cancelling the sum.
        power = value if reached == 1 else power * power
        total, reached = total * (2 + power), 2 * reached
        text = repr(total)
        before, now = now, _size_of(text)
        if len(text) > _LONGEST_PROBE:
            break
    if reached == 1:
        return now
    share = degree / (reached - 1)
    exponent = max(0, math.log2(now.terms / before.terms))
    growth = max(0, now.bits - before.bits) * (reached - 1) / (reached // 2)
    return Size(
        max(1, round(now.terms * min(share, 1e30) ** min(exponent, 10))),
        max(0, round(now.bits + growth * (share - 1))),
    )


def bits_in(ring: Any, bits: int) -> int:
    """Return the bits that an integer of so many keeps in this ring."""
    with suppress(AttributeError, NotImplementedError):
        return 0 if ring.characteristic() else bits
    return bits


def has_fast_polynomials(ring: Any) -> bool:
    return ring in (ZZ, QQ) or isinstance(ring, IntegerModRing_generic)


def operation_seconds(ring: Any, size: int) -> float:
    """Estimate a product and a sum, of about this many bytes."""
    if has_fast_polynomials(ring):
        return product_seconds(size) * (5 if ring is QQ else 0.5)
    if is_one_of(ring, ALGEBRAIC_NUMBERS):  # each result is a new expression, with an interval
        return 50 * CALL
    if is_one_of(ring, {"NumberField_generic"}):  # each result is reduced, and to lowest terms
        return 20 * product_seconds(size) + CALL
    return product_seconds(size) + CALL * (1 if ring.is_exact() else 6)
