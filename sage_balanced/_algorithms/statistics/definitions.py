"""The named statistics, each defined once."""

from collections.abc import Callable
from typing import NamedTuple

from ..content import Letters
from .positions import ascents, descents


class Statistic(NamedTuple):
    #: What users may call it, in any case; messages use the first.
    names: tuple[str, ...]
    of_word: Callable[[Letters], int]

    def __reduce__(self) -> tuple[object, ...]:
        return by_name, self.names[:1]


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


DES = Statistic(("des", "descents", "number_of_descents"), lambda w: len(descents(w)))
MAJ = Statistic(("maj", "major_index"), lambda w: sum(descents(w)))
ASC = Statistic(("asc", "ascents", "number_of_ascents"), lambda w: len(ascents(w)))
COMAJ = Statistic(("comaj", "comajor_index"), lambda w: sum(ascents(w)))
INV = Statistic(("inv", "inversions", "number_of_inversions"), inversions)
EXC = Statistic(("exc", "excedances", "number_of_excedances"), excedances)
Z = Statistic(("z", "z_statistic"), z_statistic)

NAMED = (DES, MAJ, ASC, COMAJ, INV, EXC, Z)


def by_name(name: str) -> Statistic | None:
    return next((statistic for statistic in NAMED if name in statistic.names), None)
