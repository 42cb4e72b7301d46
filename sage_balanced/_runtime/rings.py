"""The kinds of Sage ring in which something is known to be safe. Any other is taken as unsafe.

They are listed by the names of their classes, since Sage's versions keep them in different
modules, and a partial Sage lacks some. A tower is safe if each of its rings is.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from cysignals.signals import SignalError

from sage.rings.infinity import Infinity
from sage.structure.element import Element

from .machine import in_main_thread

_RATIONAL = {"IntegerRing_class", "RationalField"}
_SMALL = {"IntegerModRing_generic", "FiniteField_givaro", "FiniteField_ntl_gf2e"}
_POLYNOMIALS = {
    *("PolynomialRing_general", "PolynomialRing_generic", "MPolynomialRing_base"),
    *("LaurentPolynomialRing_generic", "InfinitePolynomialRing_sparse", "FractionField_generic"),
}
_QUOTIENTS = {"QuotientRing_generic", "PolynomialQuotientRing_generic", "QuaternionAlgebra_ab"}
_EXACT = {
    *(*_RATIONAL, *_SMALL, *_POLYNOMIALS, *_QUOTIENTS, "FiniteField", "NumberField_generic"),
    *("Order", "UniversalCyclotomicField", "FunctionField", "AlgebraicClosureFiniteField_generic"),
}
_SERIES = {"PowerSeriesRing_generic", "LaurentSeriesRing", "PuiseuxSeriesRing"}
_P_ADIC = {"CappedRelativeGeneric", "CappedAbsoluteGeneric", "FixedModGeneric"}
_ALGEBRAIC = {"AlgebraicField_common"}
# A quotient over any larger field makes Sage factor, so these two lists must not be mixed.
_WITHOUT_PARI = (
    {*_RATIONAL, *_POLYNOMIALS, *_QUOTIENTS},
    {
        *(*_RATIONAL, *_SMALL, *_POLYNOMIALS, *_SERIES, *_ALGEBRAIC, "NumberField_absolute"),
        *(
            "RationalFunctionField",
            "pAdicGeneric",
            "SymbolicRing",
            "MatrixSpace",
            "RealField_class",
        ),
    },
)


def _is_one_of(ring: Any, kinds: set[str]) -> bool:
    return any(cls.__name__ in kinds for cls in type(ring).__mro__)


def _is_tower_of(ring: Any, kinds: set[str]) -> bool:
    if not _is_one_of(ring, kinds):
        return False
    below = ring.cover_ring() if hasattr(ring, "cover_ring") else ring.base()
    return below is None or below is ring or _is_tower_of(below, kinds)


def is_exact(ring: Any) -> bool:
    """Whether terms that cancel in this ring leave no trace.

    Sage's own ``is_exact()`` is wrongly true for Puiseux series, and for quotients over p-adics.
    """
    return _is_tower_of(ring, _EXACT)


def is_algebraic(ring: Any) -> bool:
    """Whether it is made from ``QQbar`` or ``AA``, which are exact but print an interval."""
    return _is_tower_of(ring, _EXACT | _ALGEBRAIC) and not is_exact(ring)


def states_its_precision(ring: Any) -> bool:
    """Whether each element is one number or series, which knows how precise it is."""
    return _is_one_of(ring, _P_ADIC) or (_is_one_of(ring, _SERIES) and is_exact(ring.base_ring()))


def is_exactly_zero(value: Any) -> bool:
    ring = value.parent()
    if states_its_precision(ring):
        return not value and value.precision_absolute() == Infinity
    if _is_one_of(ring, {"SymbolicRing"}):
        return bool(value.is_trivial_zero())
    return _is_tower_of(ring, _EXACT | _ALGEBRAIC) and not value


@contextmanager
def pari_in_main_thread(*values: Any) -> Iterator[None]:
    """PARI crashes in any other thread, so there allow only values that do without it."""
    if in_main_thread():
        yield
        return
    # Even printing a value or its ring can call PARI.
    refusal = RuntimeError(
        "Sage may use PARI for the ring of this x or q, and PARI works only in the main thread; "
        "call from there, or from a process pool"
    )
    rings = [value.parent() for value in values if isinstance(value, Element)]
    if not any(all(_is_tower_of(ring, kinds) for ring in rings) for kinds in _WITHOUT_PARI):
        raise refusal
    try:
        yield
    except SignalError:  # as when Sage tests a large modulus for primality
        raise refusal from None
