"""Read statistics, and the names of their variables."""

from typing import Any

from sage.categories.rings import Rings
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.structure.parent import Parent

from .._algorithms.statistics.definitions import NAMED, Statistic
from .._runtime.messages import counted, quote
from .arguments import ordered_items
from .patterns import looks_classical, read_name, read_up_down
from .text import normalized

_MOST_STATISTICS = 10**6
_NAMES = ", ".join(repr(named.name) for named in NAMED)
_AS_A_FUNCTION = ". For the set, write lambda w: {}"
_BY_A_COUNTER = (
    ". To count the words of W by the set, write from collections import Counter; "
    "Counter(tuple({}) for w in W)"
)


def _refuse_capitals(text: str, for_the_set: str) -> None:
    """Authors write Des for the set, and des for its size."""
    for part in map(str.strip, normalized(text).split("|")):
        named = read_name(part)
        is_like_a_set = not part.islower() and not part.lower().startswith("number")
        if named and named.the_set and is_like_a_set:
            advice = for_the_set.format(named.the_set)
            if advice and named.name == "des":
                advice = f". W.quasisymmetric_function() counts the words by descent set{advice}"
            raise ValueError(
                f"{quote(part)} has a capital, and so usually means a set, but our names stand "
                f"for numbers. For the number, write {named.name!r}{advice}"
            )


def read_text(text: str, for_the_set: str = "") -> Statistic:
    """Read a name or an up-down pattern. ``for_the_set`` is the advice if a set was meant."""
    found = read_name(text) or read_up_down(text)
    if found is None:
        what = f"there is no statistic {quote(text)}" if text.strip() else "the pattern is empty"
        raise ValueError(
            f'{what}. Give a name such as "peaks" or an up-down pattern such as "UD|^D", each as '
            "an argument of its own. distribution() also takes a function, such as lambda w: w[0], "
            'and avoiding() a classical pattern, such as "212". '
            f"The names are {_NAMES}"
        )
    _refuse_capitals(text, for_the_set)
    return found


def read_statistic(statistic: Any, takes_sets: bool = False) -> Any:
    """Return a function as it is, and for a name or an up-down pattern its ``Statistic``."""
    if looks_classical(statistic):
        raise (ValueError if isinstance(statistic, str) else TypeError)(
            f"{quote(statistic)} is a classical pattern, which can be avoided but is no statistic. "
            "Count its occurrences with a function, as for 212: "
            "lambda w: sum(w[a] == w[c] > w[b] for a, b, c in Combinations(len(w), 3))"
        )
    if isinstance(statistic, Parent) and statistic in Rings():
        raise TypeError(
            f"{quote(statistic)} is a ring, not a statistic. quasisymmetric_function and "
            "symmetric_function take one by name, as in base_ring=QQ"
        )
    if callable(statistic):
        return statistic
    if isinstance(statistic, list | tuple):
        raise TypeError(
            f"{quote(statistic)} is a {type(statistic).__name__}, not a statistic. Give several as "
            'separate arguments, as in distribution("des", "maj") or distribution(*statistics)'
        )
    if not isinstance(statistic, str):
        raise TypeError(
            f"each argument must be a function, an up-down pattern or one of {_NAMES}, "
            f"not {quote(statistic)}"
        )
    return read_text(statistic, _AS_A_FUNCTION if takes_sets else _BY_A_COUNTER)


def _set_or_number(text: str) -> Statistic | None:
    """Read a long name that could mean either, as "descents" does beside "number of descents"."""
    named = read_name(text)
    if named is None or not named.the_set or text.strip().lower() == named.name:
        return None
    return named if read_name(f"number of {text.strip()}") else None


def read_statistics(statistics: Any, name: str) -> list[Any]:
    """Read one statistic or a sequence of them, whose values need not be numbers."""
    is_single = callable(statistics) or isinstance(statistics, str)
    given = [statistics] if is_single else ordered_items(statistics, name, _MOST_STATISTICS)
    for each in given:
        if isinstance(each, str) and (named := _set_or_number(each)):
            raise ValueError(
                f"{quote(each)} could mean a set or its size; write {named.name!r} for the number, "
                f"or give a function for the set: lambda w: {named.the_set}"
            )
    return [read_statistic(each, takes_sets=True) for each in given]


def variable_names(count: int, names: Any) -> tuple[str, ...]:
    if names is None:
        names = {1: "q", 2: "x,q"}.get(count) or [f"x{i}" for i in range(count)]
    result = PolynomialRing(ZZ, names).variable_names()
    if len(result) != count:
        raise ValueError(f"{count} statistics need {count} names, not {quote(names)}")
    return result


def axis_names(count: int, names: Any) -> list[str]:
    """Read the names of a picture's statistics, which may be any text."""
    given = names.split(",") if isinstance(names, str) else ordered_items(names, "names", count)
    if len(given) != count:
        raise ValueError(
            f"this picture needs {counted(count, 'name')}, not {quote(names)}; "
            "give a list if a name has a comma in it"
        )
    return [str(name).strip() for name in given]
