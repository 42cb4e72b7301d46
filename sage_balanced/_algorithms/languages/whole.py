"""The languages that have formulas: all the words, a subset, and the mirror-symmetric words."""

from __future__ import annotations

import math
from functools import cached_property
from random import Random
from typing import Any

from ..._runtime.plans import Plan, solve
from ..array.sources import ByFormula, MirrorSymmetric
from ..coefficients import Part
from ..content import Content, Letters, is_balanced, letters_used
from ..costs.involution import f_plan
from ..costs.rates import CALL, JOB
from ..costs.sizes import log2_of_count
from ..methods import Guide
from ..paper.binary import mirror_image
from ..ranking.lexicographic import LexicographicRanking, MirrorRanking, Ranking
from ..ranking.subset_plans import subset_ranking
from ..statistics.definitions import DES
from ..statistics.mirror import MIRROR_BAN
from .base import Language

_VAST_BITS = 10**6


class _WholeArray(ByFormula):
    """For des alone, other methods may be quicker than the formulas for the array."""

    def __init__(self, words: Language) -> None:
        super().__init__(Part(words.shape))
        self._words = words

    def descent_polynomial(self) -> list[Plan]:
        return self._words.plans_by(DES, "x")


class AllWords(Language):
    def __init__(self, content: Content) -> None:
        super().__init__(content, {}, ())
        self.source, self._ranking = _WholeArray(self), LexicographicRanking(content)

    def __reduce__(self) -> tuple[Any, ...]:
        return AllWords, (self.content,)

    def ranking(self) -> Ranking:
        return self._ranking

    def rough_size(self) -> int:
        bits, fraction = divmod(log2_of_count(self.shape), 1)
        if bits <= _VAST_BITS:
            return self.size
        return round(2 ** (20 + fraction)) << (int(bits) - 20)

    def size_up_to(self, limit: int) -> int:
        return limit if limit <= 1 else super().size_up_to(limit)


class Subset(Language):
    """The words in one row, column or cell of the array."""

    def __init__(self, content: Content, part: Part) -> None:
        super().__init__(content, part.conditions, ())
        self.source, self.part, self.is_check = ByFormula(part), part, part.is_check

    def __reduce__(self) -> tuple[Any, ...]:
        return Subset, (self.content, self.part)

    def ranking(self) -> Ranking:
        return subset_ranking(self.content, self.part)

    @cached_property
    def _for_checks(self) -> Subset:
        return Subset(self.content, self.part._replace(is_check=True))

    def for_checks(self) -> Language:
        return self if self.is_check else self._for_checks

    def size_up_to(self, limit: int) -> int:
        if limit <= 1:  # the two ends of each row are known
            return limit if self.part.des_values else 0
        return super().size_up_to(limit)

    @cached_property
    def _drawn_from(self) -> Part:
        """Low words are the quicker to draw, and f brings them over to the opposite part."""
        if self.is_check or not is_balanced(self.content) or not self.part.des_values:
            return self.part
        return min(self.part, self.part.opposite, key=lambda part: part.window[::-1])

    def draw(self, rng: Random) -> Letters:
        word = subset_ranking(self.content, self._drawn_from).random(rng)
        if self._drawn_from is self.part:
            return word
        return solve("f on this word", [f_plan(word, len(self.content))], "Use fewer letters")

    def drawing_seconds(self) -> tuple[float, float]:
        """Each letter has a table, and a draw looks at some of its rows, or of its cells."""
        (max_des, max_maj), letters = self._drawn_from.window, letters_used(self.shape)
        columns = 1 if self.part.maj is None else max_maj + 1
        each = 20 + min(max_des, max(self.content)) * (10 + columns / 4)
        return letters * (JOB + (max_des + 1) * columns * CALL / 10), letters * each * CALL


class MirrorWords(Language):
    """The words with n 1's and n 2's that are the complement of their reverse."""

    def __init__(self, n: int) -> None:
        super().__init__((n, n), {}, (MIRROR_BAN,))
        self.source, self._n = MirrorSymmetric(n), n

    def __reduce__(self) -> tuple[Any, ...]:
        return MirrorWords, (self._n,)

    def ranking(self) -> Ranking:
        return MirrorRanking(self._n)

    def objection(self, letters: Letters) -> str | None:
        if letters == mirror_image(letters):
            return None
        return "the word is not mirror-symmetric: its reverse is not its complement"

    def guide(self, most_seconds: float = math.inf) -> Guide:
        return Guide(MIRROR_BAN, words=2**self._n, edges=4 * (2**self._n - 1))

    def drawing_seconds(self) -> tuple[float, float]:
        return 0, (2 + self._n / 2) * CALL
