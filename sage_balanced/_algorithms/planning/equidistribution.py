"""Distributions that a theorem reads off C(x, q), without looking at the statistics."""

from collections.abc import Sequence
from typing import Any

from ..coefficients import terms
from ..polynomials.building import generating_polynomial
from ..statistics.definitions import Pair, Statistic
from . import requests
from .sources import Source

LIKE_DES, LIKE_MAJ = 0, 1


def known_roles(pairs: Sequence[Pair], statistics: Sequence[Any]) -> list[int] | None:
    """If all the statistics lie in one pair, say of each whether it is like des or like maj."""
    if all(isinstance(statistic, Statistic) for statistic in statistics):
        for pair in pairs:
            if all(statistic in pair for statistic in statistics):
                return [pair.index(statistic) for statistic in statistics]
    return None


def known_distribution(source: Source, roles: list[int], variables: tuple[str, ...]) -> Any:
    if roles == [LIKE_DES, LIKE_MAJ] and variables == ("x", "q"):
        return requests.polynomial(source)
    if len(set(roles)) == 2:
        rows = requests.from_rows("the coefficients of C(x, q)", source)
        counts = {tuple(cell[role] for role in roles): count for cell, count in terms(rows)}
        return generating_polynomial(counts, variables)
    request = requests.descent_polynomial if roles[0] == LIKE_DES else requests.major_polynomial
    single = request(source)
    if len(roles) > 1:
        counts = {(value,) * len(roles): count for value, count in enumerate(single) if count}
        return generating_polynomial(counts, variables)
    if single.variable_name() == variables[0]:
        return single
    return single.change_variable_name(variables[0])
