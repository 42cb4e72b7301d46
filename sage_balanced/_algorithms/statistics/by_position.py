"""Read the up-down word of a permutation from the left, knowing the position of each symbol."""

from collections.abc import Sequence
from functools import cache, partial
from itertools import chain
from typing import NamedTuple

from .given_descents import GivenDescents
from .up_down import Factors, worth_remembering


class Weighted(NamedTuple):
    """A statistic that adds ``weights[i]`` for each of its factors that ends after i letters."""

    factors: Factors
    weights: Sequence[int]


class UpDownReader:
    """Its memory is the last symbols that may begin a factor, and at first the empty string."""

    def __init__(
        self,
        length: int,
        forbidden: Factors,
        descents: GivenDescents | None,
        counted: Sequence[Weighted],
    ) -> None:
        self.length, self.counted = length, counted
        self._forbidden, self._descents = forbidden, descents
        factors = tuple(chain(forbidden, *(each.factors for each in counted)))
        self._worth_remembering = cache(partial(worth_remembering, factors=factors))
        self.needs_symbols = bool(factors) or descents is not None

    def read(self, recent: str, symbol: str, steps: int) -> tuple[str, list[int]] | None:
        """Return the next memory and what a letter adds to each statistic, if it is allowed.

        The letter has ``steps`` letters before it, and is reached by the symbol U or D.
        """
        symbols = recent + (symbol if steps else "^")
        ends = [symbols, symbols + "$"] if steps == self.length - 1 else [symbols]

        def occurrences(factors: Factors) -> int:
            return sum(end.endswith(factor) for end in ends for factor in factors)

        if self._descents is not None and (symbol == "D") != (steps in self._descents.positions):
            return None
        if occurrences(self._forbidden):
            return None
        added = [each.weights[steps] * occurrences(each.factors) for each in self.counted]
        return self._worth_remembering(symbols), added
