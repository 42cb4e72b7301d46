"""The words of one content with given des, maj or both."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.structure.unique_representation import UniqueRepresentation

from ..._algorithms.coefficients import Part
from ..._algorithms.languages.whole import Subset
from ..._input.arguments import natural_number
from ..._input.descents import read_des
from .content_set import ContentSet


def subset_or_whole(whole: Any, des: Any, maj: Any) -> Any:
    if des is None and maj is None:
        return whole
    des = None if des is None else read_des(des)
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

    def __init__(self, whole: Any, part: Part) -> None:
        super().__init__(Subset(whole._content, part), whole)
        self._part = part

    def __reduce__(self) -> tuple[Any, ...]:
        return self._whole._construction(**self._part.conditions)

    def _repr_(self) -> str:
        conditions = " and ".join(f"{name} = {ZZ(v)}" for name, v in self._part.conditions.items())
        return f"{self._whole}, with {conditions}"

    def _latex_(self) -> str:
        conditions = r",\ ".join(
            rf"\mathrm{{{name}}}(w) = {ZZ(value)}" for name, value in self._part.conditions.items()
        )
        return rf"\{{w \in {self._whole._latex_()} \mid {conditions}\}}"

    def _image_under_f(self) -> ContentSet:
        opposite = self._part.opposite
        if min(opposite.des or 0, opposite.maj or 0) < 0:
            return self  # a value past the largest: this set is empty, and so is its image
        return WordsWithStatistics(self._whole, opposite)
