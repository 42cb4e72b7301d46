"""The named statistics, each defined twice: on a whole word, and by a step for each letter.

The two forms are written independently, and the tests compare them.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from itertools import accumulate
from math import inf
from operator import eq, gt
from typing import Any

from ..._kernels.letters import des_and_maj
from ..content import Content, Letters, Shape, largest_des, largest_maj, length_of, letters_used
from . import steps
from .positions import ascents, inverse_descents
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
    #: For messages: the set that it counts, as a user would compute it from the word w.
    the_set: str = ""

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


@dataclass(frozen=True, eq=False)
class UsersStatistic:
    of_word: Callable[[Letters], int]
    #: A plain function has none.
    rule: Rule | None


def _is_not_the_smallest(_: None, place: int, position: int, left: Content) -> tuple[None, bool]:
    return None, place > 0


def _is_not_the_largest(_: None, place: int, position: int, left: Content) -> tuple[None, bool]:
    return None, place < len(left) - 1


# Bans for a statistic that is 0 on the sorted word only, on its reverse only, or on no word.
_ONLY_INCREASING = Relative(_is_not_the_smallest, None)
_ONLY_DECREASING = Relative(_is_not_the_largest, None)
_NO_WORD = Relative(lambda *_: (None, True), None)


def _named(
    names: tuple[str, ...],
    of_word: Callable[[Letters], int],
    largest: Callable[[Shape], int] | None = None,
    step: Step | None = None,
    relative: Relative | None = None,
    *,
    ban: Relative | Step | None = None,
    remembers_a_letter: bool = False,
    factors: Factors = (),
    the_set: str = "",
) -> Statistic:
    """Give it a step, whose first memory is 0, or a relative step, or both. None may add below 0.

    The rule is then its own ban. Give another ``ban`` only to see a dead end sooner.
    """
    name = names[0]
    if step is None:
        assert relative is not None
        rule = relative_rule(name, *relative)
    else:
        rule = Rule(name, step, 0, relative)
    rule = rule._replace(largest=largest, remembers_a_letter=remembers_a_letter)
    if ban is None:
        return Statistic(names, of_word, rule, rule, factors, the_set)
    quicker = relative_rule(name, *ban) if isinstance(ban, Relative) else Rule(name, ban, 0)
    return Statistic(names, of_word, rule, quicker, factors, the_set)


def _up_down(names: tuple[str, ...], factors: Factors, the_set: str = "") -> Statistic:
    rule = up_down_rule(names[0], factors)
    return Statistic(names, partial(occurrences, factors), rule, rule, factors, the_set)


DES = _named(
    ("des", "descents", "number_of_descents"),
    lambda w: des_and_maj(w)[0],
    largest_des,
    lambda last, a, seen, content: (a, int(last > a)),
    Relative(steps.descends, 0),
    ban=_ONLY_INCREASING,
    remembers_a_letter=True,
    factors=("D",),
    the_set="w.descents()",
)
MAJ = _named(
    ("maj", "major_index"),
    lambda w: des_and_maj(w)[1],
    largest_maj,
    lambda last, a, seen, content: (a, sum(seen) if last > a else 0),
    Relative(steps.descent_position, 0),
    ban=_ONLY_INCREASING,
    remembers_a_letter=True,
)
ASC = _named(
    ("asc", "ascents", "number_of_ascents"),
    lambda w: len(ascents(w)),
    largest_des,
    lambda last, a, seen, content: (a, int(0 < last < a)),
    Relative(steps.ascends, 0),
    ban=_ONLY_DECREASING,
    remembers_a_letter=True,
    factors=("U",),
    the_set="w.ascents()",
)
COMAJ = _named(
    ("comaj", "comajor_index"),
    lambda w: sum(ascents(w)),
    largest_maj,
    lambda last, a, seen, content: (a, sum(seen) if last < a else 0),
    Relative(steps.ascent_position, 0),
    ban=_ONLY_DECREASING,
    remembers_a_letter=True,
)
INV = _named(
    ("inv", "inversions", "number_of_inversions"),
    steps.inversions,
    largest_maj,
    lambda _, a, seen, content: (0, sum(seen[a:])),
    Relative(steps.smaller_to_come, 0),
    ban=_ONLY_INCREASING,
    the_set="[(i + 1, j + 1) for j in range(len(w)) for i in range(j) if w[i] > w[j]]",
)
# The next six look at the letters themselves, so they have no relative form.
EXC = _named(
    ("exc", "excedances", "exceedances", "number_of_excedances", "number_of_exceedances"),
    lambda w: sum(map(gt, w, sorted(w))),
    largest_des,
    lambda _, a, seen, content: (0, int(a > steps.sorted_letter(seen, content))),
    ban=_ONLY_INCREASING,
    the_set="[i for i, a in enumerate(sorted(w), 1) if w[i - 1] > a]",
)
DEN = _named(
    ("den", "denert", "denert_index"),
    steps.denert_index,
    largest_maj,
    steps.denert_step,
    ban=_ONLY_INCREASING,
)
Z = _named(("Z", "z_statistic"), steps.z_statistic, largest_maj, steps.z_step, ban=_ONLY_INCREASING)
FIX = _named(
    ("fix", "fixed_points", "number_of_fixed_points"),
    lambda w: sum(map(eq, w, sorted(w))),
    length_of,
    lambda _, a, seen, content: (0, int(a == steps.sorted_letter(seen, content))),
    ban=steps.forces_a_fixed_point,
    the_set="[i for i, a in enumerate(sorted(w), 1) if w[i - 1] == a]",
)
IDES = _named(
    (
        "ides",
        "idescents",
        "inverse_descents",
        "number_of_idescents",
        "number_of_inverse_descents",
        "recoils",
        "number_of_recoils",
    ),
    lambda w: len(inverse_descents(w)),
    step=lambda _, a, seen, content: (0, int(steps.inverse_descent(a, seen, content) > 0)),
    ban=_ONLY_INCREASING,
    the_set="w.to_word().standard_permutation().inverse().descents()",
)
IMAJ = _named(
    ("imaj", "imajor_index", "inverse_major_index"),
    lambda w: sum(inverse_descents(w)),
    step=lambda _, a, seen, content: (0, steps.inverse_descent(a, seen, content)),
    ban=_ONLY_INCREASING,
)

LRMAX = _named(
    ("lrmax", "left_to_right_maxima", "number_of_left_to_right_maxima"),
    lambda w: len(set(accumulate(w, max))),
    letters_used,
    relative=Relative(steps.is_above_all_before, inf),
    ban=_NO_WORD,
    remembers_a_letter=True,
    the_set="[i + 1 for i in range(len(w)) if all(a < w[i] for a in w[:i])]",
)
LRMIN = _named(
    ("lrmin", "left_to_right_minima", "number_of_left_to_right_minima"),
    lambda w: len(set(accumulate(w, min))),
    letters_used,
    relative=Relative(steps.is_below_all_before, inf),
    ban=_NO_WORD,
    remembers_a_letter=True,
    the_set="[i + 1 for i in range(len(w)) if all(a > w[i] for a in w[:i])]",
)
RLMAX = _named(
    (
        "rlmax",
        "right_to_left_maxima",
        "number_of_right_to_left_maxima",
        "saliances",
        "number_of_saliances",
    ),
    lambda w: len(set(accumulate(reversed(w), max))),
    letters_used,
    relative=Relative(steps.is_above_all_after, 0),
    ban=_NO_WORD,
    the_set="[i for i, b in enumerate(w, 1) if all(a < b for a in w[i:])]",
)
RLMIN = _named(
    ("rlmin", "right_to_left_minima", "number_of_right_to_left_minima"),
    lambda w: len(set(accumulate(reversed(w), min))),
    letters_used,
    relative=Relative(steps.is_below_all_after, 0),
    ban=_NO_WORD,
    the_set="[i for i, b in enumerate(w, 1) if all(a > b for a in w[i:])]",
)

PEAKS = _up_down(
    ("peaks", "peak", "pk", "number_of_peaks"),
    ("UD",),
    "[i for i in w.descents() if i - 1 in w.ascents()]",
)
VALLEYS = _up_down(
    ("valleys", "valley", "val", "number_of_valleys"),
    ("DU",),
    "[i for i in w.ascents() if i - 1 in w.descents()]",
)
PLATEAUS = _up_down(
    ("plateaus", "plateau", "plateaux", "plat", "number_of_plateaus"),
    ("L",),
    "[i for i in range(1, len(w)) if w[i - 1] == w[i]]",
)

#: Every statistic that is defined above, in that order.
NAMED = tuple(each for each in list(globals().values()) if isinstance(each, Statistic))


def by_name(name: str) -> Statistic | None:
    return next((s for s in NAMED if name.lower() in map(str.lower, s.names)), None)


def up_down_statistic(name: str, factors: Factors) -> Statistic:
    """The patterns D and U are des and asc, which have quicker rules."""
    for known in (DES, ASC):
        if factors == known.factors:
            return replace(known, names=(name,))
    return _up_down((name,), factors)
