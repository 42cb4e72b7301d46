"""What a finite set of words must supply. ``Selection`` declares it, once.

A selection says which words of one content a set has, on plain tuples. The set adds only what
Sage needs: elements, a name, and a way to be saved. All the words, a subset and the
mirror-symmetric words are in ``formulas.py``. A family is in ``families.py``, unless it is one of
``descent_classes.py``.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from random import Random
from typing import Any, TypeVar

from ..._kernels.letters import des_and_maj
from ..._runtime.messages import number
from ..._runtime.progress import early_stages
from ..content import Content, Letters, shape_of
from ..planning import requests
from ..planning.equal_neighbours import require_only_long_runs
from ..planning.problems import Problem
from ..planning.sources import Source
from ..planning.transfer import Guide
from ..ranking.lexicographic import Ranking
from ..statistics.definitions import Pair
from ..statistics.restrictions import Restriction, objection

T = TypeVar("T")


class Selection(ABC):
    """The words of a content that meet some conditions, and avoid some restrictions.

    A subclass passes on the data of ``__init__``, and supplies ``ranking`` and ``guide``. The other
    methods follow from those, and it may replace any of them by a faster way.
    """

    #: The pairs of statistics that a theorem says are distributed like (des, maj) on these words.
    like_des_and_maj: tuple[Pair, ...] = ()
    #: Whether it is a family, which keeps states, and may hold a user's code.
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
        self.problem = Problem(content, conditions, restrictions)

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
        with early_stages():
            return limit if 2 * limit <= self.rough_size() else min(limit, self.size)

    def is_empty(self) -> bool:
        """Answer in the way that is quickest if no word is wanted afterwards."""
        return self.size_up_to(1) == 0

    def can_draw(self) -> bool:
        """Return whether there is a word, in the way that is quickest if one is to be drawn."""
        return self.size_up_to(1) > 0

    def draw(self, rng: Random) -> Letters:
        """Return a uniformly random word. There must be one."""
        return self.ranking().random(rng)

    def draw_by(self, algorithm: str, rng: Random) -> Letters | None:
        """Draw by ``"runs"`` or ``"rejection"``, or return ``None`` if there is no word."""
        if algorithm == "runs":
            require_only_long_runs(self.problem)
        return self.draw(rng) if self.can_draw() else None

    def unless_listing_is_quicker(
        self, by_states: Callable[[float], T], statistics: tuple[Any, ...]
    ) -> T | None:
        """Count by states, within the seconds that they are given.

        Return ``None`` if the words have been listed instead, and so are quick to go through.
        """
        return by_states(math.inf)
