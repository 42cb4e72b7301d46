"""Which subsets of a balanced set draw a word in the opposite subset, and bring it over by f.

A seeded draw must be the same on every machine and in every release. So this choice has a
formula of its own, which reads no estimate in ``costs``. Never change it.
"""

import math

from ..coefficients import Part, window

_LARGEST_WEIGHT_FOR_OWN_DRAWS = 2 * 10**10


def _factorial_bits(n: int) -> float:
    return math.lgamma(n + 1) / math.log(2)


def _weight(n: int, k: int, part: Part) -> int:
    """Return a number that grows like the bytes in the tables for k - 1 letters and fewer."""
    length = n * (k - 1)
    max_des, max_maj = window(((n, k - 1),), part.des, part.maj)
    all_words = _factorial_bits(length) - (k - 1) * _factorial_bits(n)
    one_letter = _factorial_bits(n + max_des) - _factorial_bits(max_des) - _factorial_bits(n)
    bits = 1 + int(min(all_words, (k - 1) * one_letter))
    rows = max_des + 1
    if part.maj is None:
        return k * rows * (200 + bits // 16) + 120 * k
    half_rows = length * max_des * rows // 4 - max_des * rows * (rows + 1) // 6 + rows
    cells = min(half_rows, rows * (max_maj + 1))
    return (48 + bits // 11) * cells * max(1, k // 5) + 120 * k


def is_drawn_from_opposite(part: Part) -> bool:
    """The part must be one of a balanced content."""
    if not part.des_values or part.degrees == (0, 0):
        return False
    ((n, k),) = part.shape
    own = _weight(n, k, part)
    return own > _LARGEST_WEIGHT_FOR_OWN_DRAWS and _weight(n, k, part.opposite) < own
