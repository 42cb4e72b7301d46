"""Descents, ascents and their kin. Positions start at 1."""

from itertools import pairwise

from ..content import Letters


def descents(w: Letters) -> list[int]:
    return [i for i, (a, b) in enumerate(pairwise(w), 1) if a > b]


def ascents(w: Letters) -> list[int]:
    return [i for i, (a, b) in enumerate(pairwise(w), 1) if a < b]


def non_descents(w: Letters) -> list[int]:
    """NDes. The empty word's one position is its end, which belongs to Des_+."""
    return [i for i, (a, b) in enumerate(pairwise((0, *w))) if a <= b]


def extended_descents(w: Letters) -> list[int]:
    """Des_+."""
    return [*descents(w), len(w)]


def inverse_descents(w: Letters) -> list[int]:
    """Those of the inverse of the standardization, which numbers equal letters from the left."""
    return descents(tuple(sorted(range(len(w)), key=w.__getitem__)))
