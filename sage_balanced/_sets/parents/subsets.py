"""The words of one content with given des, maj or both."""

from __future__ import annotations

from functools import cached_property
from operator import methodcaller
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.structure.unique_representation import UniqueRepresentation

from ..._algorithms.coefficients import Part
from ..._algorithms.content import Letters, is_balanced
from ..._algorithms.planning.rankings import subset_ranking
from ..._algorithms.planning.sources import ByFormula
from ..._algorithms.ranking.lexicographic import Ranking
from ..._algorithms.ranking.opposite_draws import is_drawn_from_opposite
from ..._algorithms.statistics.definitions import DES, MAJ
from ..._algorithms.statistics.rules import Rule, missing
from ..._input.arguments import natural_number
from ..._kernels.letters import des_and_maj
from ..._runtime.messages import number
from .content_set import ContentSet


def subset_or_whole(whole: Any, des: Any, maj: Any) -> Any:
    if des is None and maj is None:
        return whole
    des = None if des is None else natural_number(des, "des")
    maj = None if maj is None else natural_number(maj, "maj")
    return WordsWithStatistics(whole, Part(whole._shape, des, maj))


class WordsWithStatistics(UniqueRepresentation, ContentSet):
    r"""
    The words of one content with given des, maj or both. They belong to the whole set.

    Counting, ranking and drawing go through `\Gamma`, with no filtering.

    EXAMPLES::

        sage: from sage_balanced import BalancedWords
        sage: S = BalancedWords(2, 2, des=1, maj=2)
        sage: sorted(S), S.first().parent()
        ([1212, 2211], Balanced words with n = 2 and k = 2)
    """

    _like_des_and_maj = ((DES, MAJ),)

    def __init__(self, whole: Any, part: Part) -> None:
        super().__init__(whole._content, whole)
        self._part, self._source = part, ByFormula(part)
        pairs = (("des", part.des), ("maj", part.maj))
        self._conditions = {name: value for name, value in pairs if value is not None}

    def __reduce__(self) -> tuple[Any, ...]:
        if self._part.is_check:  # only ever sent to a worker
            return methodcaller("_for_checks"), (subset_or_whole(self._whole, *self._part[1:3]),)
        return self._whole._construction(**self._conditions)

    def _for_checks(self) -> WordsWithStatistics:
        return WordsWithStatistics(self._whole, self._part._replace(is_check=True))

    def _repr_(self) -> str:
        conditions = " and ".join(f"{name} = {ZZ(v)}" for name, v in self._conditions.items())
        return f"{self._whole}, with {conditions}"

    def _latex_(self) -> str:
        conditions = r",\ ".join(
            rf"\mathrm{{{name}}}(w) = {ZZ(value)}" for name, value in self._conditions.items()
        )
        return rf"\{{w \in {self._whole._latex_()} \mid {conditions}\}}"

    def _require_member(self, letters: Letters) -> None:
        for name, found in zip(("des", "maj"), des_and_maj(letters)):
            if self._conditions.get(name, found) != found:
                wanted = number(self._conditions[name])
                raise ValueError(f"the word has {name} = {found}, but this set needs {wanted}")

    def _bans(self) -> list[Rule]:
        return [missing(*condition) for condition in self._conditions.items()]

    def _ranking(self) -> Ranking:
        return subset_ranking(self._content, self._part)

    def _is_empty(self) -> bool:
        return not self._part.rows

    @cached_property
    def _is_drawn_by_f(self) -> bool:
        return is_balanced(self._content) and is_drawn_from_opposite(self._part)

    def _draw(self) -> Any:
        if self._is_drawn_by_f:
            return self._mirror_set()._draw().f()
        return super()._draw()

    def _mirror_set(self) -> ContentSet:
        opposite = self._part.opposite
        if min(opposite.des or 0, opposite.maj or 0) < 0:
            return self  # a value past the largest: this set is empty, and so is its image
        return WordsWithStatistics(self._whole, opposite)
