"""Checking that C is palindromic, without assuming anything that implies it."""

from functools import partial

from sage.rings.polynomial.polydict import ETuple

from ..._runtime.plans import Stage, seconds_of, solve, then
from ..coefficients import Part
from ..content import length_of
from ..polynomials.palindromic import equals_its_reflection
from . import plans as array, row_plans as rows
from .one_row import RowFormula
from .sources import NEGLIGIBLE_SECONDS, ByFormula, Source

_WHAT = "checking C(x, q)"
_INSTEAD = (
    "For des alone, is_palindromic(W.descent_polynomial()) reaches further. Or use fewer letters"
)


def _equals_its_reflection(source: Source) -> bool:
    building = array.building_stage(source.extent)
    reflect = partial(equals_its_reflection, degrees=source.part.degrees)
    check = Stage(reflect, 3 * building.seconds, 0, building.kept)
    return bool(solve(_WHAT, then(source.polynomial(), check), _INSTEAD))


def _top_row_is_too_full(source: Source) -> bool:
    """Look for a quick counterexample: the first row has one word, and so must the last."""
    shape, top = source.part.shape, source.part.degrees[0]
    if len(shape) < 2 or seconds_of(source.rows()[0]) < NEGLIGIBLE_SECONDS:
        return False  # not worth trying
    return bool(
        solve(_WHAT, [rows.total_plan(RowFormula(shape, top))], _INSTEAD, is_last=False) != 1
    )


def _middle_row_is_symmetric(source: Source) -> bool:
    """Compute the right half of the middle row, and compare it with the left.

    Each row was made from its left half. In the middle row, that symmetry is the very one that
    is being checked.
    """
    part, (top_des, top_maj) = source.part, source.part.degrees
    middle = top_des // 2
    if top_des % 2 or part.maj is not None or length_of(part.shape) * middle != top_maj:
        return True
    row = solve(_WHAT, source.polynomial(), _INSTEAD).coefficient([middle, None]).dict()
    right = range(top_maj // 2, top_maj - middle * (middle + 1) // 2 + 1)
    plans = rows.columns_plans(RowFormula(part.shape, middle), right)
    found = solve("the middle row", plans, _INSTEAD)
    return bool(found == [row.get(ETuple((0, top_maj - column)), 0) for column in right])


def _is_central(part: Part) -> bool:
    return all(v is None or 2 * v == top for v, top in zip((part.des, part.maj), part.degrees))


def is_palindromic(source: Source) -> bool:
    """The source must be one that is meant for checks."""
    part = source.part
    if not isinstance(source, ByFormula):
        return _equals_its_reflection(source)
    if not _is_central(part):
        return not part.des_values  # the mirror image lies elsewhere, so only an empty part passes
    if part.is_whole and _top_row_is_too_full(source):
        return False
    return _equals_its_reflection(source) and _middle_row_is_symmetric(source)
