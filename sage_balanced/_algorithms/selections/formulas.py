"""The selections that have formulas: all the words, a subset, and the mirror-symmetric words."""

from __future__ import annotations

import math
from functools import cached_property
from random import Random

from ..._runtime.plans import solve
from ..coefficients import Part
from ..content import Content, Letters, is_balanced, shape_of
from ..costs.sizes import log2_of_count
from ..paper.binary import mirror_image
from ..planning.involution import f_plan
from ..planning.rankings import subset_ranking
from ..planning.sources import ByFormula, MirrorSymmetric
from ..planning.transfer import Guide
from ..ranking.lexicographic import LexicographicRanking, MirrorRanking, Ranking
from ..ranking.opposite_draws import is_drawn_from_opposite
from ..statistics.definitions import ASC, COMAJ, DES, EQUIDISTRIBUTED, IDES, IMAJ, MAJ
from ..statistics.mirror import MIRROR_BAN
from .base import Selection

_VAST_BITS = 10**6


class AllWords(Selection):
    like_des_and_maj = EQUIDISTRIBUTED

    def __init__(self, content: Content) -> None:
        super().__init__(content, ByFormula(Part(shape_of(content))), {}, ())
        self._ranking = LexicographicRanking(content)
        if self.shape and self.shape[0][0] == 1:  # each permutation is the inverse of one
            self.like_des_and_maj = (*EQUIDISTRIBUTED, (IDES, IMAJ))

    def ranking(self) -> Ranking:
        return self._ranking

    def guide(self, most_seconds: float = math.inf) -> None:
        return None

    def rough_size(self) -> int:
        bits, fraction = divmod(log2_of_count(self.shape), 1)
        if bits <= _VAST_BITS:
            return self.size
        return round(2 ** (20 + fraction)) << (int(bits) - 20)

    def size_up_to(self, limit: int) -> int:
        return limit if limit <= 1 else super().size_up_to(limit)


class Subset(Selection):
    """The words in one row, column or cell of the array."""

    like_des_and_maj = ((DES, MAJ),)

    def __init__(self, content: Content, part: Part) -> None:
        super().__init__(content, ByFormula(part), part.conditions, ())
        self.part = part

    def ranking(self) -> Ranking:
        return subset_ranking(self.content, self.part)

    def guide(self, most_seconds: float = math.inf) -> None:
        return None

    @cached_property
    def _for_checks(self) -> Subset:
        return Subset(self.content, self.part._replace(is_check=True))

    def for_checks(self) -> Selection:
        return self if self.part.is_check else self._for_checks

    def size_up_to(self, limit: int) -> int:
        if limit <= 1:  # the two ends of each row are known
            return limit if self.part.des_values else 0
        return super().size_up_to(limit)

    @cached_property
    def _is_drawn_by_f(self) -> bool:
        may_use_f = is_balanced(self.content) and not self.part.is_check
        return may_use_f and is_drawn_from_opposite(self.part)

    def _draw_by_f(self, rng: Random) -> Letters:
        opposite = subset_ranking(self.content, self.part.opposite).random(rng)
        return solve("f on this word", [f_plan(opposite, len(self.content))], "Use fewer letters")

    def draw(self, rng: Random) -> Letters:
        return self._draw_by_f(rng) if self._is_drawn_by_f else super().draw(rng)


class MirrorWords(Selection):
    """The words with n 1's and n 2's that are the complement of their reverse."""

    # The complement keeps this set, and exchanges descents with ascents.
    like_des_and_maj = ((DES, MAJ), (ASC, COMAJ))

    def __init__(self, n: int) -> None:
        super().__init__((n, n), MirrorSymmetric(n), {}, (MIRROR_BAN,))
        self._n = n

    def ranking(self) -> Ranking:
        return MirrorRanking(self._n)

    def objection(self, letters: Letters) -> str | None:
        if letters == mirror_image(letters):
            return None
        return "the word is not mirror-symmetric: its reverse is not its complement"

    def guide(self, most_seconds: float = math.inf) -> Guide:
        return Guide(MIRROR_BAN, words=2**self._n, edges=4 * (2**self._n - 1))
