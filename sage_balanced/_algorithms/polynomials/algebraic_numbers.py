"""Computing with an element of ``QQbar`` or ``AA`` in a number field that contains it.

Sage keeps such a number in one of two forms. An *exact* one is an element of a number field, and
each operation on it also works out an interval, which takes a hundred times as long. A *lazy* one
is an expression, such as sqrt(2) + sqrt(3), and Sage finds its field only when it must. That uses
PARI, and can take hours if the degree is high. Only the private ``_descr`` tells the forms apart.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from sage.rings import qqbar
from sage.rings.rational_field import QQ

from ..._runtime.machine import in_main_thread
from .towers import ALGEBRAIC_NUMBERS, MULTIVARIATE, UNIVARIATE, Towers

NUMBERS_AND_POLYNOMIALS = Towers(ALGEBRAIC_NUMBERS, UNIVARIATE | MULTIVARIATE)

# Within both limits, the field of a lazy number is found in about a tenth of a second.
_HIGHEST_DEGREE = 16
_MOST_OPERANDS = 100
_PRINTED_ACCURACY = 2.0**-55


class Form(NamedTuple):
    """A value as it is used in a computation, and the map that takes results back to its ring."""

    point: Any
    back: Callable[[Any], Any]


def _is_lazy(number: Any) -> bool:
    return not isinstance(number._descr, qqbar.ANRational | qqbar.ANExtensionElement)


def _degree_and_operands(number: Any) -> tuple[float, list[Any]]:
    """Bound the degree of a number over the field of its operands, and list those."""
    description = number._descr
    if isinstance(description, qqbar.ANRational):
        return 1, []
    if isinstance(description, qqbar.ANExtensionElement):
        return description.generator().field().degree(), []
    if isinstance(description, qqbar.ANBinaryExpr):
        return 1, [description._left, description._right]
    if isinstance(description, qqbar.ANUnaryExpr):
        if description._op in ("-", "~", "conjugate"):
            return 1, [description._arg]
        return 2, [description._arg] * 2  # abs, real and the like also need the conjugate
    if isinstance(description, qqbar.ANRoot):
        polynomial = description._poly.poly()
        return polynomial.degree(), [c for c in polynomial if c.parent() is not QQ]
    return float("inf"), []


def _has_small_field(number: Any) -> bool:
    bound, waiting = 1.0, [number]
    for _ in range(_MOST_OPERANDS):
        degree, operands = _degree_and_operands(waiting.pop())
        bound *= float(degree)
        waiting += operands
        if not waiting:
            return bound <= _HIGHEST_DEGREE
    return False


def sharpened(result: Any) -> Any:
    """Narrow the intervals that an exact number prints, or each one in a polynomial.

    Sage evaluates an element of the field to 64 bits, of which cancellation may leave none.
    """
    if not isinstance(result, qqbar.AlgebraicNumber_base):
        for coefficient in result.coefficients():
            sharpened(coefficient)
    elif isinstance(result._descr, qqbar.ANExtensionElement):  # which is never 0
        while result._value.contains_zero():
            result._more_precision()
        result.interval_diameter(_PRINTED_ACCURACY)
    return result


def _from_field(ring: Any, generator: Any, element: Any) -> Any:
    return sharpened(ring(qqbar.ANExtensionElement(generator, element)))


def _in_its_field(number: Any) -> Form:
    # The number's own exactify() would change it, and with it the time that its lazy form takes.
    exact = number._descr.exactify()
    if isinstance(exact, qqbar.ANRational):
        return Form(exact._value, number.parent())
    back = partial(_from_field, number.parent(), exact.generator())
    return Form(exact.field_element_value(), back)


def forms_of(value: Any) -> list[Form]:
    """List the forms in which it is worth computing with a value from any ring."""
    as_given = Form(value, lambda result: result)
    if not isinstance(value, qqbar.AlgebraicNumber_base):
        return [as_given]
    if not _is_lazy(value):
        return [_in_its_field(value)]
    if in_main_thread() and _has_small_field(value):
        return [_in_its_field(value), as_given]  # powers in the field can grow very long
    return [as_given]
