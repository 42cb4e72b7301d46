"""The words of one content with given des, maj or both."""

from __future__ import annotations

from typing import Any

from sage.rings.integer_ring import ZZ

from .._algorithms.coefficients import terms
from .._algorithms.content import Letters
from .._algorithms.gamma_ranking import GammaRanking, all_tables_bytes, table_bytes
from .._algorithms.ranking import Ranking
from .._algorithms.statistics import des_and_maj
from .._input.values import natural_number
from .._runtime.memory import remembered, require_memory
from .._runtime.messages import number
from .involution import InvolutionSet

_SMALLER_REQUESTS = "Give des= alone, or smaller values, or fewer letters"


def subset_or_whole(whole: Any, des: Any, maj: Any) -> Any:
    if des is None and maj is None:
        return whole
    return WordsWithStatistics(
        whole,
        None if des is None else natural_number(des, "des"),
        None if maj is None else natural_number(maj, "maj"),
    )


class WordsWithStatistics(InvolutionSet):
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

    def _counts_by_des(self) -> dict[int, int]:
        # Counting takes one table, where ranking takes one for each letter.
        return self._cached(
            "counting these words",
            lambda: GammaRanking(self._content, self._des, self._maj).counts_by_des(),
            table_bytes(self._shape, self._des, self._maj),
            _SMALLER_REQUESTS,
        )

    def _count(self) -> int:
        return sum(self._counts_by_des().values())

    def _ranking(self) -> Ranking:
        arguments = (self._content, self._des, self._maj)
        size = all_tables_bytes(self._shape, self._des, self._maj)

        def compute() -> Ranking:
            require_memory(size, "ranking these words", _SMALLER_REQUESTS)
            return GammaRanking(*arguments)

        return remembered(("ranking", *arguments), compute, size)

    def _descent_polynomial(self) -> Any:
        return ZZ["x"](self._counts_by_des())

    def _major_polynomial(self) -> Any:
        if self._maj is not None:
            return ZZ["q"]({self._maj: self.cardinality()} if self else 0)
        return ZZ["q"]({maj: value for (_, maj), value in terms(self._rows())})

    def _mirror_set(self) -> InvolutionSet:
        pairs = zip(self._degrees, (self._des, self._maj))
        des, maj = (None if value is None else top - value for top, value in pairs)
        if min(des or 0, maj or 0) < 0:
            return self  # a value past the largest: this set is empty, and so is its image
        return WordsWithStatistics(self._whole, des, maj)
