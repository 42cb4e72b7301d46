"""The kinds of Sage ring in which something is known to be safe. Any other is taken as unsafe.

They are listed by the names of their classes, since Sage's versions keep them in different
modules, and a partial Sage lacks some. A tower is safe if each of its rings is.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from cysignals.signals import SignalError

from sage.structure.element import Element

# Sage's own is_exact() is wrongly true for Puiseux series, and for quotients over p-adics.
_EXACT_WITHOUT_PARI = {
    *("IntegerRing_class", "RationalField", "IntegerModRing_generic", "NumberField_absolute"),
    *("FiniteField_givaro", "FiniteField_ntl_gf2e", "QuaternionAlgebra_ab"),
    *("PolynomialRing_general", "PolynomialRing_generic", "MPolynomialRing_base"),
    *("LaurentPolynomialRing_generic", "FractionField_generic", "RationalFunctionField"),
    *("PolynomialQuotientRing_generic", "QuotientRing_generic"),
}
_EXACT = _EXACT_WITHOUT_PARI | {
    *("FiniteField", "NumberField_generic", "Order", "UniversalCyclotomicField"),
    *("FunctionField", "AlgebraicClosureFiniteField_generic"),
}
_SERIES = {"PowerSeriesRing_generic", "LaurentSeriesRing", "PuiseuxSeriesRing"}
_P_ADIC = {"CappedRelativeGeneric", "CappedAbsoluteGeneric", "FixedModGeneric"}
_ALGEBRAIC = {"AlgebraicField_common"}
_WITHOUT_PARI = {
    *(*_EXACT_WITHOUT_PARI, *_SERIES, *_ALGEBRAIC, "pAdicGeneric", "SymbolicRing", "MatrixSpace"),
    *("RealField_class", "ComplexField_class", "RealDoubleField_class"),
}


def _is_one_of(ring: Any, kinds: set[str]) -> bool:
    return any(cls.__name__ in kinds for cls in type(ring).__mro__)


def _is_tower_of(ring: Any, kinds: set[str]) -> bool:
    if not _is_one_of(ring, kinds):
        return False
    below = ring.cover_ring() if hasattr(ring, "cover_ring") else ring.base()
    return below is None or below is ring or _is_tower_of(below, kinds)


def is_exact(ring: Any) -> bool:
    """Whether terms that cancel in this ring leave no trace."""
    return _is_tower_of(ring, _EXACT)


def is_algebraic(ring: Any) -> bool:
    """Whether it is made from ``QQbar`` or ``AA``, which are exact but print an interval."""
    return _is_tower_of(ring, _EXACT | _ALGEBRAIC) and not is_exact(ring)


def states_its_precision(ring: Any) -> bool:
    """Whether each element is one number or series, which knows how precise it is."""
    return _is_one_of(ring, _P_ADIC) or (_is_one_of(ring, _SERIES) and is_exact(ring.base_ring()))


@contextmanager
def pari_in_main_thread(*values: Any) -> Iterator[None]:
    """PARI crashes in any other thread, so there allow only values that do without it."""
    if threading.current_thread() is threading.main_thread():
        yield
        return
    # Even printing a value or its ring can call PARI.
    refusal = RuntimeError(
        "Sage may use PARI for the ring of this x or q, and PARI works only in the main thread; "
        "call from there, or from a process pool"
    )
    if not all(_is_tower_of(v.parent(), _WITHOUT_PARI) for v in values if isinstance(v, Element)):
        raise refusal
    try:
        yield
    except SignalError:  # as when Sage tests a large modulus for primality
        raise refusal from None
