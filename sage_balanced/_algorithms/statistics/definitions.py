"""The named statistics, each defined once: on a whole word, and by a step for each letter.

The two forms are written independently, and the tests compare them.
"""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate
from math import comb
from typing import Any, NamedTuple

from ..._kernels.letters import des_and_maj
from ..._runtime.progress import watched
from ..content import Content, Letters, Shape, largest_des, largest_maj
from .positions import ascents
from .rules import Rule


class Statistic(NamedTuple):
    #: What users may call it, in any case.
    names: tuple[str, ...]
    of_word: Callable[[Letters], int]
    step: Callable[[Any, int, Content, Content], tuple[Any, int]]
    largest: Callable[[Shape], int]

    @property
    def rule(self) -> Rule:
        return Rule(self.names[0], self.step, 0, self.largest)

    @property
    def ban(self) -> Rule:
        """Only the sorted word, or its reverse, has the value 0. This allows no other prefix."""

        def step(_: int, a: int, seen: Content, content: Content) -> tuple[int, int]:
            earlier = slice(a, None) if self in (ASC, COMAJ) else slice(a - 1)
            return 0, seen[earlier] != content[earlier]

        return self.rule._replace(step=step)

    def __reduce__(self) -> tuple[object, ...]:
        return by_name, self.names[:1]


def _inversions(w: Letters) -> int:
    """Count the pairs out of order, with a Fenwick tree of the letters seen."""
    k = max(w, default=0)
    tree = [0] * (k + 1)
    total = 0
    for letter in watched(w[::-1], "counting inversions"):
        smaller = letter - 1
        while smaller:
            total += tree[smaller]
            smaller &= smaller - 1
        while letter <= k:
            tree[letter] += 1
            letter += letter & -letter
    return total


def _sorted_letter(seen: Content, content: Content) -> int:
    """Return the letter that the sorted word has at the next position."""
    return bisect_right(list(accumulate(content)), sum(seen)) + 1


def _denert_index(w: Letters) -> int:
    exceeds = [a > b for a, b in zip(w, sorted(w))]
    high = tuple(a for a, is_high in zip(w, exceeds) if is_high)
    others = tuple(a for a, is_high in zip(w, exceeds) if not is_high)
    weak_inversions = comb(len(high), 2) - _inversions(high[::-1])
    positions = sum(i for i, is_high in enumerate(exceeds, 1) if is_high)
    return positions + weak_inversions + _inversions(others)


def _denert_step(_: int, a: int, seen: Content, content: Content) -> tuple[int, int]:
    """Count the earlier letters in the cyclic interval (a, s], where s is the sorted letter."""
    s = _sorted_letter(seen, content)
    return 0, sum(seen[a:s]) if a <= s else sum(seen[a:]) + sum(seen[:s])


def _z_statistic(w: Letters) -> int:
    """Sum maj over the subwords on two letters."""
    seen: dict[int, int] = {}  # copies so far, in order of each letter's latest copy
    total = 0
    for letter in watched(w, "the Z-statistic"):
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


def _z_step(pending: int, a: int, seen: Content, content: Content) -> tuple[int, int]:
    """Bit k (b - 1) + c - 1 of the memory says that c > b was later, and a b is left."""
    k = len(content)
    mine = pending >> k * (a - 1) & (1 << k) - 1
    increment = sum(seen[a - 1] + seen[c] for c in range(a, k) if mine >> c & 1)
    smaller = sum(1 << k * b for b in range(a - 1) if seen[b] < content[b])
    return pending ^ mine << k * (a - 1) | smaller << a - 1, increment


# The memory of these four is the last letter.
DES = Statistic(
    ("des", "descents", "number_of_descents"),
    lambda w: des_and_maj(w)[0],
    lambda last, a, seen, content: (a, int(last > a)),
    largest_des,
)
MAJ = Statistic(
    ("maj", "major_index"),
    lambda w: des_and_maj(w)[1],
    lambda last, a, seen, content: (a, sum(seen) if last > a else 0),
    largest_maj,
)
ASC = Statistic(
    ("asc", "ascents", "number_of_ascents"),
    lambda w: len(ascents(w)),
    lambda last, a, seen, content: (a, int(0 < last < a)),
    largest_des,
)
COMAJ = Statistic(
    ("comaj", "comajor_index"),
    lambda w: sum(ascents(w)),
    lambda last, a, seen, content: (a, sum(seen) if last < a else 0),
    largest_maj,
)
INV = Statistic(
    ("inv", "inversions", "number_of_inversions"),
    _inversions,
    lambda _, a, seen, content: (0, sum(seen[a:])),
    largest_maj,
)
EXC = Statistic(
    ("exc", "excedances", "number_of_excedances"),
    lambda w: sum(a > b for a, b in zip(w, sorted(w))),
    lambda _, a, seen, content: (0, int(a > _sorted_letter(seen, content))),
    largest_des,
)
DEN = Statistic(("den", "denert", "denert_index"), _denert_index, _denert_step, largest_maj)
Z = Statistic(("Z", "z_statistic"), _z_statistic, _z_step, largest_maj)

NAMED = (DES, MAJ, ASC, COMAJ, INV, EXC, DEN, Z)

#: The pairs that are distributed like (des, maj) on all the words of any content. For (asc, comaj)
#: complement the letters. (exc, den) is Han's theorem, inv is MacMahon's, and Z is that of
#: Zeilberger and Bressoud.
EQUIDISTRIBUTED = ((DES, MAJ), (ASC, COMAJ), (EXC, DEN), (None, INV), (None, Z))


def by_name(name: str) -> Statistic | None:
    return next((s for s in NAMED if name.lower() in map(str.lower, s.names)), None)
