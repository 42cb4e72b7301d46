"""The words of one content with given des, maj or both."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ

from .._algorithms.content import Letters
from .._algorithms.counting import requests
from .._algorithms.ranking.lexicographic import Ranking
from .._algorithms.ranking.subset_tables import subset_ranking
from .._input.values import natural_number
from .._kernels.letters import des_and_maj
from .._runtime.messages import number
from .._runtime.plans import seconds_of
from .content_set import ContentSet

_LONG_COUNT_SECONDS = 5


def subset_or_whole(whole: Any, des: Any, maj: Any) -> Any:
    if des is None and maj is None:
        return whole
    return WordsWithStatistics(
        whole,
        None if des is None else natural_number(des, "des"),
        None if maj is None else natural_number(maj, "maj"),
    )


class WordsWithStatistics(ContentSet):
    r"""
    The words of one content with given des, maj or both. They belong to the whole set.

    Counting, ranking and drawing go through `\Gamma`, with no filtering.

    EXAMPLES::

        sage: from sage_balanced import BalancedWords
        sage: S = BalancedWords(2, 2, des=1, maj=2)
        sage: sorted(S), S.first().parent()
        ([1212, 2211], Balanced words with n = 2 and k = 2)
    """

    def __init__(self, whole: Any, des: int | None, maj: int | None) -> None:
        super().__init__(whole._content, whole, des, maj)
        pairs = (("des", des), ("maj", maj))
        self._conditions = {name: value for name, value in pairs if value is not None}

    def __reduce__(self) -> tuple[Any, ...]:
        return self._whole._construction(**self._conditions)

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

    def _count(self) -> int:
        return sum(requests.counts_by_des(self._part).values())

    def _ranking(self) -> Ranking:
        return subset_ranking(self._content, self._part)

    def _require_words(self) -> None:
        counting = [] if self._cardinality is not None else requests.counts_plans(self._part)
        if min(map(seconds_of, counting), default=0) > _LONG_COUNT_SECONDS:
            self._ranking()  # if that is to be refused, it should be before a long count
        super()._require_words()

    def _mirror_set(self) -> ContentSet:
        pairs = zip(self._part.degrees, (self._part.des, self._part.maj))
        des, maj = (None if value is None else top - value for top, value in pairs)
        if min(des or 0, maj or 0) < 0:
            return self  # a value past the largest: this set is empty, and so is its image
        return WordsWithStatistics(self._whole, des, maj)
