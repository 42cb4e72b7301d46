"""What a finite set of words must supply. ``Selection`` declares it, once.

A selection says which words of one content a set has, on plain tuples. The set adds only what
Sage needs: elements, a name, and a way to be saved. There are four kinds. All the words, a subset
and the mirror-symmetric words are below, and a family is in ``families.py``.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from functools import cached_property
from random import Random

from ..._kernels.letters import des_and_maj
from ..._runtime.messages import number
from ..._runtime.plans import solve
from ..coefficients import Part
from ..content import Content, Letters, is_balanced, shape_of
from ..costs.sizes import log2_of_count
from ..paper.binary import mirror_image
from ..ranking.lexicographic import LexicographicRanking, MirrorRanking, Ranking
from ..ranking.opposite_draws import is_drawn_from_opposite
from ..statistics.definitions import ASC, COMAJ, DES, EQUIDISTRIBUTED, MAJ, Pair
from ..statistics.mirror import MIRROR_BAN
from ..statistics.restrictions import Restriction, objection
from . import requests
from .involution import f_plan
from .rankings import subset_ranking
from .sources import ByFormula, MirrorSymmetric, Source
from .transfer import Guide

_VAST_BITS = 10**6


class Selection(ABC):
    """The words of a content that meet some conditions, and avoid some restrictions.

    A subclass passes on the data of ``__init__``, and supplies ``ranking`` and ``guide``. The other
    methods follow from those, and it may replace any of them by a faster way.
    """

    #: The pairs of statistics that a theorem says are distributed like (des, maj) on these words.
    like_des_and_maj: tuple[Pair, ...] = ()
    #: Whether it comes from ``avoiding``. A family keeps states, and may hold a user's code.
    is_family = False

    def __init__(
        self,
        content: Content,
        source: Source,
        conditions: dict[str, int],
        restrictions: tuple[Restriction, ...],
    ) -> None:
        self.content, self.shape = content, shape_of(content)
        #: Where the coefficients of its polynomial C(x, q) come from.
        self.source = source
        #: The values that des or maj must have, by name.
        self.conditions = conditions
        self.restrictions = restrictions

    @abstractmethod
    def ranking(self) -> Ranking:
        """Return the order of the words, which lists and ranks them."""

    @abstractmethod
    def guide(self, most_seconds: float = math.inf) -> Guide | None:
        """Return what keeps the transfer method to these words; it may raise ``TooSlow``.

        Only a selection with no restrictions may return ``None``. The method then counts all the
        words of the content, and applies the conditions at the end.
        """

    def for_checks(self) -> Selection:
        """Return the same words, counted and listed without the symmetry of the array.

        The verifiers, ``is_palindromic`` and a named algorithm use it, as they may be testing that.
        """
        return self

    def objection(self, letters: Letters) -> str | None:
        """Say why a word of the right content is left out, or return ``None`` if it is not."""
        if self.conditions:
            for name, found in zip(("des", "maj"), des_and_maj(letters)):
                if (wanted := self.conditions.get(name, found)) != found:
                    return f"the word has {name} = {found}, but this set needs {number(wanted)}"
        return objection(self.restrictions, letters, self.content) if self.restrictions else None

    @cached_property
    def size(self) -> int:
        return requests.size(self.source)

    def rough_size(self) -> int:
        """Return the size, or for a vast set an estimate, so that it can be refused at once."""
        return self.size

    def size_up_to(self, limit: int) -> int:
        """Return the smaller of the size and a limit, which may be far quicker to find."""
        return limit if 2 * limit <= self.rough_size() else min(limit, self.size)

    def draw(self, rng: Random) -> Letters:
        """Return a uniformly random word. There must be one."""
        return self.ranking().random(rng)


class AllWords(Selection):
    like_des_and_maj = EQUIDISTRIBUTED

    def __init__(self, content: Content) -> None:
        super().__init__(content, ByFormula(Part(shape_of(content))), {}, ())
        self._ranking = LexicographicRanking(content)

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
