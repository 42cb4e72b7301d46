"""The variables of a ring, by name.

Sage's own conversions and coercions can match variables by position: they take the x of
``ZZ['x,q']`` to the q of ``QQ['u']['q,x']``.
"""

from collections.abc import Iterator
from typing import Any

from sage.rings.integer_ring import ZZ

from .towers import POLYNOMIALS, SERIES, is_one_of, tower_of

# A generator of these need not print as its name: it may be 1, or have an error term.
_TRUE_TO_THEIR_NAMES = (
    POLYNOMIALS | SERIES | {"PolynomialQuotientRing_generic", "NumberField_generic"}
)


def _own_variables(level: Any) -> list[tuple[str, Any]]:
    """Sage also has names that stand for no variable, such as the x of ``ZZ``."""
    if is_one_of(level, {"Order"}):
        level = level.number_field()
    try:
        names = level.variable_names()
    except ValueError:  # it has none
        return []
    is_true = is_one_of(level, _TRUE_TO_THEIR_NAMES)
    return [(name, v) for name, v in zip(names, level.gens()) if is_true or repr(v) == name]


def _variables(ring: Any) -> Iterator[tuple[str, Any]]:
    """Yield those of each level. A quotient hides the names of the ring that it divides."""
    is_hidden = False
    for level in tower_of(ring):
        if not is_hidden:
            yield from _own_variables(level)
        is_hidden = hasattr(level, "cover_ring")


def has_variable(ring: Any, name: str) -> bool:
    return name in dict(_variables(ring))


def variable_in(ring: Any, name: str) -> Any:
    """Return the element that has this name, or ``None`` if there is not exactly one."""
    named = [variable for each, variable in _variables(ring) if each == name]
    candidates = named or [ZZ[name].gen()]  # which a quotient may hold under another name
    if not all(ring.has_coerce_map_from(each.parent()) for each in candidates):
        return None
    first, *others = map(ring.coerce, candidates)
    return first if all(each == first for each in others) else None


def keeps_names(ring: Any, larger: Any) -> bool:
    """Whether Sage's coercion takes each variable to the only one that has its name, if any has."""
    return ring is larger or all(
        larger.coerce(variable) == variable_in(larger, name)
        for name, variable in _variables(ring)
        if has_variable(larger, name) and ring.has_coerce_map_from(variable.parent())
    )
