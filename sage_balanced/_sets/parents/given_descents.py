"""The words with one descent set."""

from typing import Any

from ..._algorithms.statistics.given_descents import GivenDescents
from ..._input.descents import read_descents
from .families import FamilyBase


def with_descents(base: Any, descents: Any) -> Any:
    if descents is None:
        return base
    given = read_descents(descents, sum(base._content))
    return WordsWithDescents(base, given) if given.length else base


class WordsWithDescents(FamilyBase):
    """What ``descents=`` gives. Its base is a whole set or a subset."""

    def __init__(self, base: Any, given: GivenDescents) -> None:
        self._positions = tuple(sorted(given.positions))
        super().__init__(base, [given])

    def _key(self) -> tuple[Any, ...]:
        return self._base_set, "descents", self._positions

    def __reduce__(self) -> tuple[Any, ...]:
        return self._whole._construction(**self._language.conditions, descents=self._positions)

    def _listed_positions(self) -> str:
        return ", ".join(map(str, self._positions))

    def _repr_(self) -> str:
        joint = " and" if self._language.conditions else ", with"
        return f"{self._base_set}{joint} descents [{self._listed_positions()}]"

    def _latex_(self) -> str:
        positions = rf"\{{{self._listed_positions()}\}}" if self._positions else r"\emptyset"
        return rf"\{{w \in {self._base_set._latex_()} \mid \mathrm{{Des}}(w) = {positions}\}}"
