"""The rings whose arithmetic does without PARI, and so can be used outside the main thread.

Large finite fields, relative number fields and rings of integers are not among them, nor is any
ring that is built on one of those. If x or q stays a variable, a modulus must be a prime below
2^29, or a power of 2 below 2^63.
"""

from contextlib import AbstractContextManager
from typing import Any

from sage.structure.element import Element

from ..._runtime.pari import no_pari_in_other_threads
from .towers import (
    ALGEBRAIC_NUMBERS,
    P_ADICS,
    POLYNOMIALS_AND_FRACTIONS,
    QUOTIENTS,
    RATIONALS,
    SERIES,
    SYMBOLIC,
    Towers,
    is_one_of,
)

_PRIME_RINGS = RATIONALS | {"IntegerModRing_generic"}
_SMALL_FIELDS = {"FiniteField_givaro", "FiniteField_ntl_gf2e", "NumberField_absolute"}
# Real numbers and matrices are listed so that they get their usual TypeError.
_WITHOUT_QUOTIENTS = Towers(
    grounds={*_PRIME_RINGS, *_SMALL_FIELDS, *ALGEBRAIC_NUMBERS, *P_ADICS, *SYMBOLIC}
    | {"RealField_class"},
    constructions=POLYNOMIALS_AND_FRACTIONS | SERIES | {"RationalFunctionField", "MatrixSpace"},
)
# A quotient over any larger ring makes Sage factor.
_WITH_QUOTIENTS = Towers(_PRIME_RINGS, POLYNOMIALS_AND_FRACTIONS | QUOTIENTS)


def _takes_variables(ring: Any) -> bool:
    """Whether Sage can make ``ring['x,q']`` without factoring a modulus, which uses PARI."""
    if not is_one_of(ring, {"IntegerModRing_generic"}):
        return True
    modulus = ring.characteristic()
    if modulus & (modulus - 1) == 0:  # a power of 2
        return bool(modulus < 2**63)
    return bool(modulus < 2**29 and modulus.trial_division() == modulus)  # a small prime


def pari_in_main_thread(x: Any, q: Any) -> AbstractContextManager[None]:
    """Guard a computation with these values: in another thread, only listed rings are allowed."""
    rings = [value.parent() for value in (x, q) if isinstance(value, Element)]
    # Sage combines the rings into one, so they must all come from the same list.
    is_safe = any(
        all(map(towers.include, rings)) for towers in (_WITHOUT_QUOTIENTS, _WITH_QUOTIENTS)
    )
    if x is None or q is None:
        is_safe = is_safe and all(map(_takes_variables, rings))
    return no_pari_in_other_threads(may_use_pari=not is_safe)
