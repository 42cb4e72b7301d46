"""The named statistics, each defined twice: on a whole word, and by a step for each letter.

The two forms are written independently, and the tests compare them.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate
from math import comb
from typing import Any

from ..._kernels.letters import des_and_maj
from ..._runtime.progress import watched
from ..content import Content, Letters, Shape, largest_des, largest_maj
from .positions import ascents
from .rules import Relative, Rule, Step, relative_rule
from .up_down import Factors, occurrences, up_down_rule


@dataclass(frozen=True, eq=False)
class Statistic:
    """One of our own. Two are equal if they differ only in what they are called."""

    #: What users may call it, in any case. The first is what we call it.
    names: tuple[str, ...]
    of_word: Callable[[Letters], int]
    rule: Rule
    #: Allows just the words on which it is 0.
    ban: Rule
    #: Its up-down factors, if it counts those.
    factors: Factors = ()

    @property
    def name(self) -> str:
        return self.names[0]

    @property
    def _key(self) -> object:
        return tuple(sorted(self.factors)) or self.name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Statistic) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        if self.factors:
            return up_down_statistic, (self.name, self.factors)
        return by_name, (self.name,)


def _is_not_the_smallest(_: None, place: int, position: int, left: Content) -> tuple[None, bool]:
    return None, place > 0


def _is_not_the_largest(_: None, place: int, position: int, left: Content) -> tuple[None, bool]:
    return None, place < len(left) - 1


def _named(
    names: tuple[str, ...],
    of_word: Callable[[Letters], int],
    largest: Callable[[Shape], int],
    step: Step,
    relative: Relative | None = None,
    *,
    remembers_a_letter: bool = False,
    is_zero_on_decreasing: bool = False,
    factors: Factors = (),
) -> Statistic:
    """Each of these is 0 on one word only, the sorted one or its reverse, so its ban says so."""
    rule = Rule(names[0], step, 0, relative, largest=largest, remembers_a_letter=remembers_a_letter)
    is_out_of_order = _is_not_the_largest if is_zero_on_decreasing else _is_not_the_smallest
    return Statistic(names, of_word, rule, relative_rule(names[0], is_out_of_order, None), factors)


def _up_down(names: tuple[str, ...], factors: Factors) -> Statistic:
    rule = up_down_rule(names[0], factors)
    return Statistic(names, partial(occurrences, factors), rule, rule, factors)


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


# These four remember the last letter. In relative terms, des and maj remember how many of the
# remaining letters are smaller than it, and asc and comaj how many are larger.
def _descends(smaller: int, place: int, position: int, left: Content) -> tuple[int, int]:
    return place, int(place < smaller)


def _descent_position(smaller: int, place: int, position: int, left: Content) -> tuple[int, int]:
    return place, position if place < smaller else 0


def _ascends(larger: int, place: int, position: int, left: Content) -> tuple[int, int]:
    from_top = len(left) - 1 - place
    return from_top, int(from_top < larger)


def _ascent_position(larger: int, place: int, position: int, left: Content) -> tuple[int, int]:
    from_top = len(left) - 1 - place
    return from_top, position if from_top < larger else 0


def _smaller_to_come(_: int, place: int, position: int, left: Content) -> tuple[int, int]:
    return 0, sum(left[:place])


DES = _named(
    ("des", "descents", "number_of_descents"),
    lambda w: des_and_maj(w)[0],
    largest_des,
    lambda last, a, seen, content: (a, int(last > a)),
    Relative(_descends, 0),
    remembers_a_letter=True,
    factors=("D",),
)
MAJ = _named(
    ("maj", "major_index"),
    lambda w: des_and_maj(w)[1],
    largest_maj,
    lambda last, a, seen, content: (a, sum(seen) if last > a else 0),
    Relative(_descent_position, 0),
    remembers_a_letter=True,
)
ASC = _named(
    ("asc", "ascents", "number_of_ascents"),
    lambda w: len(ascents(w)),
    largest_des,
    lambda last, a, seen, content: (a, int(0 < last < a)),
    Relative(_ascends, 0),
    remembers_a_letter=True,
    is_zero_on_decreasing=True,
    factors=("U",),
)
COMAJ = _named(
    ("comaj", "comajor_index"),
    lambda w: sum(ascents(w)),
    largest_maj,
    lambda last, a, seen, content: (a, sum(seen) if last < a else 0),
    Relative(_ascent_position, 0),
    remembers_a_letter=True,
    is_zero_on_decreasing=True,
)
INV = _named(
    ("inv", "inversions", "number_of_inversions"),
    _inversions,
    largest_maj,
    lambda _, a, seen, content: (0, sum(seen[a:])),
    Relative(_smaller_to_come, 0),
)
# The next three look at the letters themselves, so they have no relative form.
EXC = _named(
    ("exc", "excedances", "number_of_excedances"),
    lambda w: sum(a > b for a, b in zip(w, sorted(w))),
    largest_des,
    lambda _, a, seen, content: (0, int(a > _sorted_letter(seen, content))),
)
DEN = _named(("den", "denert", "denert_index"), _denert_index, largest_maj, _denert_step)
Z = _named(("Z", "z_statistic"), _z_statistic, largest_maj, _z_step)

PEAKS = _up_down(("peaks", "peak", "pk", "number_of_peaks"), ("UD",))
VALLEYS = _up_down(("valleys", "valley", "val", "number_of_valleys"), ("DU",))
PLATEAUS = _up_down(("plateaus", "plateau", "plateaux", "plat", "number_of_plateaus"), ("L",))

NAMED = (DES, MAJ, ASC, COMAJ, INV, EXC, DEN, Z, PEAKS, VALLEYS, PLATEAUS)

#: A statistic like des, if there is one, and one like maj.
Pair = tuple[Statistic | None, Statistic]

#: The pairs that are distributed like (des, maj) on all the words of any content. For (asc, comaj)
#: complement the letters. (exc, den) is Han's theorem, inv is MacMahon's, and Z is that of
#: Zeilberger and Bressoud.
EQUIDISTRIBUTED: tuple[Pair, ...] = ((DES, MAJ), (ASC, COMAJ), (EXC, DEN), (None, INV), (None, Z))


def by_name(name: str) -> Statistic | None:
    return next((s for s in NAMED if name.lower() in map(str.lower, s.names)), None)


def up_down_statistic(name: str, factors: Factors) -> Statistic:
    """The patterns D and U are des and asc, which have quicker rules."""
    for known in (DES, ASC):
        if factors == known.factors:
            return replace(known, names=(name,))
    return _up_down((name,), factors)
