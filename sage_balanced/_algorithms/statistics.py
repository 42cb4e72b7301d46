"""Statistics on words. Positions start at 1."""

from collections.abc import Callable
from itertools import pairwise

from .content import Letters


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


def des_and_maj(w: Letters) -> tuple[int, int]:
    positions = descents(w)
    return len(positions), sum(positions)


def inversions(w: Letters) -> int:
    """Count the pairs out of order, with a Fenwick tree of the letters seen."""
    k = max(w, default=0)
    tree = [0] * (k + 1)
    total = 0
    for letter in reversed(w):
        smaller = letter - 1
        while smaller:
            total += tree[smaller]
            smaller &= smaller - 1
        while letter <= k:
            tree[letter] += 1
            letter += letter & -letter
    return total


def excedances(w: Letters) -> int:
    return sum(a > b for a, b in zip(w, sorted(w)))


def z_statistic(w: Letters) -> int:
    """Sum maj over the subwords on two letters."""
    seen: dict[int, int] = {}  # copies so far, in order of each letter's latest copy
    total = 0
    for letter in w:
        copies = seen.get(letter, 0)
        # A larger letter seen since this one's last copy makes a descent in their subword.
        for other in reversed(seen):
            if other == letter:
                break
            if other > letter:
                total += copies + seen[other]
        seen.pop(letter, None)
        seen[letter] = copies + 1
    return total


BY_NAME: dict[str, Callable[[Letters], int]] = {
    "des": lambda w: len(descents(w)),
    "maj": lambda w: sum(descents(w)),
    "asc": lambda w: len(ascents(w)),
    "comaj": lambda w: sum(ascents(w)),
    "inv": inversions,
    "exc": excedances,
    "z": z_statistic,
}
