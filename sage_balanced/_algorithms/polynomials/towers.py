"""What is known about the ring of a value for x or q. Any ring that is not listed is unsafe.

Sage builds a ring as a *tower*: a ground ring, and constructions on top of it. The tower of
``Frac(GF(3)['t'])`` is fractions, over polynomials, over the ground ring ``GF(3)``.

Kinds of ring are listed by the names of their classes, since Sage's versions keep them in
different modules, and a partial Sage lacks some.
"""

from collections.abc import Iterator, Set
from functools import lru_cache
from typing import Any, NamedTuple

from sage.rings.infinity import Infinity

# Ground rings.
RATIONALS = {"IntegerRing_class", "RationalField"}
ALGEBRAIC_NUMBERS = {"AlgebraicField_common"}  # QQbar and AA
SYMBOLIC = {"SymbolicRing"}
P_ADICS = {"pAdicGeneric"}
_P_ADICS_WITH_A_CAP = {"CappedRelativeGeneric", "CappedAbsoluteGeneric", "FixedModGeneric"}
_EXACT_GROUNDS = RATIONALS | {
    "IntegerModRing_generic",
    "FiniteField",
    "AlgebraicClosureFiniteField_generic",
    "NumberField_generic",
    "Order",
    "UniversalCyclotomicField",
}

# Constructions.
UNIVARIATE = {"PolynomialRing_general", "PolynomialRing_generic"}  # its old and new names
MULTIVARIATE = {"MPolynomialRing_base"}
POLYNOMIALS = UNIVARIATE | MULTIVARIATE | {"LaurentPolynomialRing_generic"}
POLYNOMIALS_AND_FRACTIONS = POLYNOMIALS | {"InfinitePolynomialRing_sparse", "FractionField_generic"}
QUOTIENTS = {"QuotientRing_generic", "PolynomialQuotientRing_generic", "QuaternionAlgebra_ab"}
POWER_SERIES = {"PowerSeriesRing_generic"}
SERIES = POWER_SERIES | {"LaurentSeriesRing", "PuiseuxSeriesRing"}
_EXACT_CONSTRUCTIONS = POLYNOMIALS_AND_FRACTIONS | QUOTIENTS | {"FunctionField"}


@lru_cache
def _class_names(kind: type) -> frozenset[str]:
    return frozenset(cls.__name__ for cls in kind.__mro__)


def is_one_of(ring: Any, kinds: Set[str]) -> bool:
    return not _class_names(ring.__class__).isdisjoint(kinds)


def _ring_below(ring: Any) -> Any:
    if hasattr(ring, "cover_ring"):
        return ring.cover_ring()
    if is_one_of(ring, {"RationalFunctionField"}):  # which is its own base()
        return ring.constant_base_field()
    return ring.base()


def tower_of(ring: Any) -> Iterator[Any]:
    """Yield the ring, and then each ring below it for as long as Sage names one."""
    while ring is not None:
        yield ring
        below = _ring_below(ring)
        ring = None if below is ring else below


class Towers(NamedTuple):
    """All the rings that some constructions make from some ground rings."""

    grounds: Set[str]
    constructions: Set[str]

    def include(self, ring: Any) -> bool:
        for level in tower_of(ring):
            if is_one_of(level, self.grounds):
                return True
            if not is_one_of(level, self.constructions):
                return False
        return False  # Sage names nothing below this construction, so it could hide anything


_EXACT = Towers(_EXACT_GROUNDS, _EXACT_CONSTRUCTIONS)
_ALGEBRAIC = Towers(ALGEBRAIC_NUMBERS, _EXACT_CONSTRUCTIONS)


def is_exact(ring: Any) -> bool:
    """Whether terms that cancel in this ring leave no trace.

    Sage's own ``is_exact()`` is wrongly true for Puiseux series, and for quotients over p-adics.
    """
    return _EXACT.include(ring)


def is_inexact(level: Any) -> bool:
    """Whether one level of a tower has error terms or rounds. The symbolic ring merely could."""
    return not is_one_of(level, SYMBOLIC) and (is_one_of(level, SERIES) or not level.is_exact())


def is_algebraic(ring: Any) -> bool:
    """Whether it is made from ``QQbar`` or ``AA``, which are exact but print an interval."""
    return _ALGEBRAIC.include(ring)


def states_its_precision(ring: Any) -> bool:
    """Whether each element is one number or series, which knows how precise it is."""
    if is_one_of(ring, SERIES):
        return is_exact(ring.base_ring())
    return is_one_of(ring, _P_ADICS_WITH_A_CAP)


def is_exactly_zero(value: Any) -> bool:
    """Whether it is known to be 0, and not merely too small to tell, like ``O(3)``."""
    ring = value.parent()
    if states_its_precision(ring):
        return not value and value.precision_absolute() == Infinity
    if is_one_of(ring, SYMBOLIC):
        return bool(value.is_trivial_zero())
    return (is_exact(ring) or is_algebraic(ring)) and not value
