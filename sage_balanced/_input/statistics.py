"""Read statistics, and the names of their variables."""

from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._algorithms.statistics.definitions import NAMED, by_name
from .._runtime.messages import quote
from .arguments import ordered_items

_MOST_STATISTICS = 10**6
_SETS_OR_NUMBERS = ("descents", "ascents", "inversions", "excedances")


def read_statistic(statistic: Any) -> Any:
    """Return a function as it is, and for a name its ``Statistic``."""
    if callable(statistic):
        return statistic
    names = ", ".join(repr(named.names[0]) for named in NAMED)
    if not isinstance(statistic, str):
        raise TypeError(
            f"each argument must be a function or one of {names}, not {quote(statistic)}"
        )
    found = by_name(statistic.strip().replace(" ", "_").replace("-", "_"))
    if found is None:
        raise ValueError(
            f"there is no statistic {quote(statistic)}; give each on its own, "
            f"either a function or one of {names}"
        )
    return found


def read_statistics(statistics: Any, name: str) -> list[Any]:
    """Read one statistic or a sequence of them, whose values need not be numbers."""
    is_single = callable(statistics) or isinstance(statistics, str)
    given = [statistics] if is_single else ordered_items(statistics, name, _MOST_STATISTICS)
    for each in given:
        if isinstance(each, str) and each.strip().lower() in _SETS_OR_NUMBERS:
            raise ValueError(
                f"{quote(each)} could mean a set or its size; write "
                f"{read_statistic(each).names[0]!r} for the number, or give a function for the set"
            )
    return [read_statistic(each) for each in given]


def variable_names(count: int, names: Any) -> tuple[str, ...]:
    if names is None:
        names = {1: "q", 2: "x,q"}.get(count) or [f"x{i}" for i in range(count)]
    result = PolynomialRing(ZZ, names).variable_names()
    if len(result) != count:
        raise ValueError(f"{count} statistics need {count} names, not {quote(names)}")
    return result
