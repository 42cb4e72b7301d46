"""What a finite set of words must supply. ``Language`` declares it, once.

A language says which words of one content a set has, on plain tuples. The set adds only what
Sage needs: elements, a name, and a way to be saved. All the words, a subset and the
mirror-symmetric words are in ``whole.py``, and the families are in ``families.py``.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property, partial
from random import Random
from typing import Any

from ..._kernels.letters import des_and_maj
from ..._runtime.messages import number
from ..._runtime.plans import Plan, Stage, ready, then
from ..._runtime.progress import early_stages
from ..array.sources import Source
from ..chooser import choose
from ..content import Content, Letters, shape_of
from ..costs.rates import CALL
from ..formulas.equal_neighbours import require_only_long_runs
from ..methods import Answer, Guide, Question, as_counts, as_polynomial
from ..problems import Problem
from ..ranking.lexicographic import Ranking
from ..statistics.restrictions import Restriction, objection


class Language(ABC):
    """The words of a content that meet some conditions, and avoid some restrictions.

    A subclass passes on the data of ``__init__``, and supplies ``source``, ``ranking`` and, for
    workers, ``__reduce__``. The other methods follow, and it may replace any by a faster way.
    """

    #: Where the coefficients of its polynomial C(x, q) come from.
    source: Source
    #: Whether it is a family, which keeps states, and may hold a user's code.
    is_family = False
    #: Whether it serves a check, and so must be counted and listed with no theorem.
    is_check = False

    def __init__(
        self, content: Content, conditions: dict[str, int], restrictions: tuple[Restriction, ...]
    ) -> None:
        self.content, self.shape = content, shape_of(content)
        #: The values that des or maj must have, by name.
        self.conditions = conditions
        self.restrictions = restrictions
        self.problem = Problem(content, conditions, restrictions).simplified()

    @abstractmethod
    def ranking(self) -> Ranking:
        """Return the order of the words, which lists and ranks them."""

    def for_checks(self) -> Language:
        """Return the same words, for the verifiers, ``is_palindromic`` and a named algorithm."""
        return self

    def guide(self, most_seconds: float = math.inf) -> Guide | None:
        """Return what keeps the transfer method to these words; it may raise ``TooSlow``.

        Only a language with no restrictions may return ``None``. The method then counts all the
        words of the content, and applies the conditions at the end.
        """
        return None

    def listing(self, problem: Problem, most_seconds: float) -> tuple[Plan, int] | None:
        """Plan a list of the words that needs no states from the left, and bound its length."""
        return None

    def objection(self, letters: Letters) -> str | None:
        """Say why a word of the right content is left out, or return ``None`` if it is not."""
        if self.conditions:
            for name, found in zip(("des", "maj"), des_and_maj(letters)):
                if (wanted := self.conditions.get(name, found)) != found:
                    return f"the word has {name} = {found}, but this set needs {number(wanted)}"
        return objection(self.restrictions, letters, self.content) if self.restrictions else None

    def question(
        self, statistics: Sequence[Any], workers: Any = None, progress: bool | None = None
    ) -> Question:
        problem = self.problem._replace(statistics=tuple(statistics))
        return Question(problem, self, workers, progress)

    def count_by(
        self, statistics: Sequence[Any], workers: Any = None, progress: bool | None = None
    ) -> Answer:
        """Return the number of words with each tuple of values."""
        return choose(self.question(statistics, workers, progress)).run()

    def plans_by(self, statistic: Any, variable: str) -> list[Plan]:
        """Plan the polynomial of one statistic."""
        offer = choose(self.question([statistic]))
        plans = ready(offer.run()) if offer.plan is None else [offer.plan]
        return then(plans, Stage(partial(as_polynomial, variables=(variable,))))

    def size_within(self, most_seconds: float) -> int:
        """It may raise ``TooSlow``."""
        return as_counts(choose(self.question([]), most_seconds).run()).get((), 0)

    @cached_property
    def size(self) -> int:
        return self.size_within(math.inf)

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
        """Draw by a named algorithm, or return ``None`` if there is no word."""
        if algorithm == "runs":
            require_only_long_runs(self.problem)
        return self.draw(rng) if self.can_draw() else None

    def drawing_seconds(self) -> tuple[float, float]:
        """Estimate the setting up of draws, and each draw, in the same way on every machine."""
        return 0, (2 + sum(self.content) / 30) * CALL
