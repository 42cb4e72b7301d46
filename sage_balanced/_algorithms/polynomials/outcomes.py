"""C at given values, and the one warning that says what is doubtful or missing in it."""

from typing import Any, NamedTuple

from ..._runtime.warning import warn_user
from ..coefficients import Part
from .error_terms import Monomial, needs_terms
from .towers import P_ADICS, SERIES, SYMBOLIC, is_one_of, states_its_precision, tower_of

_UNSURE_DIGITS = (
    "Sage does not follow the errors of the inexact coefficients in the ring of this "
    "x or q, so some digits of the result may be wrong; give exact values to be sure"
)
_BY_NEW_VARIABLES = (
    "put a new variable in place of each p-adic number and each O(...) in x and q, "
    "take that coefficient of the result, and only then substitute for the new variables"
)


class Outcome(NamedTuple):
    value: Any
    has_unsure_digits: bool = False
    #: The terms that are left out because they have no known digit.
    dropped: tuple[Monomial, ...] = ()
    #: The one of "x" and "q" that is a variable, if the other went into the coefficients alone.
    variable: str | None = None


def _is_inexact(ring: Any) -> bool:
    if is_one_of(ring, SYMBOLIC):  # Sage calls it inexact because it could hold a float
        return False
    return is_one_of(ring, SERIES) or not ring.is_exact()


def has_unsure_digits(ring: Any) -> bool:
    """Whether the ring is built on inexact coefficients whose errors nothing here can follow."""
    if needs_terms(ring) or states_its_precision(ring) or is_one_of(ring, P_ADICS):
        return False
    _, *below = tower_of(ring)
    return any(_is_inexact(level) for level in below)


def _coefficient_name(monomial: Monomial, is_inner: bool) -> str:
    # In a tower, the coefficient of x*u^0 is only a part of that of x.
    factors = [name if e == 1 else f"{name}^{e}" for name, e in monomial.items() if e or is_inner]
    return f"coefficient of {'*'.join(factors)}" if factors else "constant term"


def _by_row_or_column(variable: str, power: int, part: Part | None) -> str:
    statistic = "des" if variable == "x" else "maj"
    if part is None:
        powers, values = ([power, None], "1, q") if variable == "x" else ([None, power], "x, 1")
        return f"use descent_major_polynomial().coefficient({powers})({values})"
    subset = "" if statistic in part.conditions else f", on the subset with {statistic}={power}"
    return f"give both x and q, with {variable}=1{subset}"


def _about_dropped_terms(outcome: Outcome, part: Part | None) -> str:
    first, *others = outcome.dropped
    is_inner = len(first) > outcome.value.parent().ngens()
    # If the term lies inside a row or a column, the value of that would lack it again.
    if outcome.variable is None or is_inner:
        advice = _BY_NEW_VARIABLES
    else:
        advice = _by_row_or_column(outcome.variable, sum(first.values()), part)
    return (
        f"The {_coefficient_name(first, is_inner)} has no known digit, so it is dropped "
        f"as if it were 0{', and so are others' if others else ''}. To get it, {advice}"
    )


def warn_about(outcome: Outcome, part: Part | None) -> None:
    """The part is that of a set which takes ``des=`` and ``maj=``, and ``None`` for any other."""
    messages = [_UNSURE_DIGITS] if outcome.has_unsure_digits else []
    if outcome.dropped:
        messages.append(_about_dropped_terms(outcome, part))
    if messages:
        warn_user(". ".join(messages), RuntimeWarning)
