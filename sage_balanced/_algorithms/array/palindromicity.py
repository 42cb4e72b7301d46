"""Checking that C is palindromic, without assuming anything that implies it."""

from functools import partial

from sage.rings.polynomial.polydict import ETuple

from ..._runtime.plans import Stage, seconds_of, solve, then
from ..coefficients import Part, row_span, trimmed_row
from ..content import length_of
from ..polynomials import palindromic
from . import plans as array, row_plans as rows
from .one_row import RowFormula
from .sources import NEGLIGIBLE_SECONDS, ByFormula, Source

_WHAT = "checking C(x, q)"
_INSTEAD = (
    "For des alone, is_palindromic(W.descent_polynomial()) reaches further. Or use fewer letters"
)


def _equals_its_reflection(source: Source) -> bool:
    building = array.building_stage(source.extent)
    reflect = partial(palindromic.equals_its_reflection, degrees=source.part.degrees)
    check = Stage(reflect, 3 * building.seconds, 0, building.kept)
    return bool(solve(_WHAT, then(source.polynomial(), check), _INSTEAD))


def _polynomial_is_palindromic(source: Source) -> bool:
    building = array.building_stage(source.extent)
    check = Stage(palindromic.is_palindromic, 10 * building.seconds, 0, 3 * building.kept)
    return bool(solve(_WHAT, then(source.polynomial(), check), _INSTEAD))


def _last_column(part: Part, des: int) -> int:
    """Bound maj by the last places for the descents, which needs no symmetry of the row."""
    return length_of(part.shape) * des - des * (des + 1) // 2


def _row_is_symmetric(part: Part, des: int) -> bool:
    """Compute both of its halves. Anywhere else, one is made from the other."""

    def is_symmetric(coefficients: list[int]) -> bool:
        values = trimmed_row(0, coefficients).values
        return values == values[::-1]

    columns = range(row_span(part.shape, des).start, _last_column(part, des) + 1)
    plans = rows.columns_plans(RowFormula(part.shape, des), columns)
    return bool(solve(_WHAT, then(plans, Stage(is_symmetric)), "Use fewer letters"))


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
    if top_des % 2 or length_of(part.shape) * middle != top_maj:
        return True
    row = solve(_WHAT, source.polynomial(), _INSTEAD).coefficient([middle, None]).dict()
    right = range(top_maj // 2, _last_column(part, middle) + 1)
    plans = rows.columns_plans(RowFormula(part.shape, middle), right)
    found = solve("the middle row", plans, _INSTEAD)
    return bool(found == [row.get(ETuple((0, top_maj - column)), 0) for column in right])


def is_palindromic(source: Source) -> bool:
    """Allow any centre. The source must be one that is meant for checks."""
    part = source.part
    if not isinstance(source, ByFormula) or (part.des is None and part.maj is not None):
        return _polynomial_is_palindromic(source)
    if part.des is not None:
        is_at_most_one_term = part.maj is not None or not part.des_values
        return is_at_most_one_term or _row_is_symmetric(part, part.des)
    # The whole array has the term 1, so its centre can only be half of its degrees.
    if _top_row_is_too_full(source):
        return False
    return _equals_its_reflection(source) and _middle_row_is_symmetric(source)
