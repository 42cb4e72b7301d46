"""Importing this keeps a composition's hash from being saved or loaded with it.

Sage stores that hash on the composition, and it is wrong in any other process. A quasisymmetric
function that was loaded there would find none of its coefficients.
"""

from typing import Any

from sage.combinat.composition import Composition

_sages_getstate, _sages_setstate = Composition.__getstate__, Composition.__setstate__


def _state_without_hash(composition: Any) -> tuple[Any, dict[str, Any]]:
    parent, attributes = _sages_getstate(composition)
    return parent, attributes | {"_hash": None}


def _set_state_without_hash(composition: Any, state: Any) -> None:
    _sages_setstate(composition, state)
    composition._hash = None


Composition.__getstate__ = _state_without_hash
Composition.__setstate__ = _set_state_without_hash
