"""Numbers, contents and ordered containers."""

import numbers
import operator
from collections.abc import Callable, Mapping, MappingView, Set
from fractions import Fraction
from itertools import islice
from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.combinat.words.abstract_word import Word_class
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.element import Element, RingElement
from sage.structure.parent import Parent

from .._algorithms.content import Content
from .._runtime.messages import number, quote

#: Both keep every position and letter well inside a C ``int``.
MAX_LENGTH = 10**8
MAX_LETTERS = 10**7
#: Python's built-in loops do not see Ctrl-C, so they get this many items at a time.
PIECE = 10**6


def _is_boolean(value: Any) -> bool:
    return type(value).__name__ in ("bool", "bool_")  # Python's and NumPy's


def _if_possible(convert: Callable[[Any], Any], value: Any) -> Any:
    """Return ``None`` if the value cannot be converted.

    A user's time limit can be of the same class as that error, but it does not come twice.
    """
    try:
        return convert(value)
    except (TypeError, ValueError):
        try:
            convert(value)
        except (TypeError, ValueError):
            return None
        raise


def as_integer(value: Any) -> int | None:
    """Return the integer that a value equals exactly, such as 2 for ``2.0``, or ``None``."""
    if type(value) in (int, Integer):
        return int(value)
    if _is_boolean(value):
        return None
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational):
        # From 2^53 on, a float no longer tells which integer was meant.
        rounded = float(value)
        return int(rounded) if abs(rounded) < 2**53 and value == int(rounded) else None
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 else None
    return _if_possible(operator.index, value)


def as_value(value: Any) -> int | None:
    """Read the value of a statistic, for which true and false count as 1 and 0."""
    return int(value) if _is_boolean(value) else as_integer(value)


def integer(value: Any, name: str) -> int:
    result = as_integer(value)
    if result is None:
        raise TypeError(f"{name} must be an integer, not {quote(value)}")
    return result


def natural_number(value: Any, name: str) -> int:
    result = integer(value, name)
    if result < 0:
        raise ValueError(f"{name} must be 0 or more, not {number(result)}")
    return result


def one_of(value: Any, name: str, choices: tuple[str, ...], advice: str = "") -> Any:
    """Check an option, for which ``None`` is the default."""
    if value is not None and value not in choices:
        allowed = f"one of {choices}" if len(choices) > 1 else f"left out here, or {choices[0]!r}"
        raise ValueError(f"{name} must be {allowed}, not {quote(value)}{advice}")
    return value


def require_size(length: int, k: int) -> None:
    if k > MAX_LETTERS:
        raise ValueError(f"the alphabet would have {number(k)} letters; the limit is 10^7")
    if length > MAX_LENGTH:
        raise ValueError(f"a word would have {number(length)} letters; the limit is 10^8")


def ordered_items(
    data: Any, what: str, limit: int, error: type[Exception] | None = None
) -> list[Any]:
    """List the items of an ordered container, reading at most ``limit + 1`` of them.

    Anything else is refused, with this class of ``error`` if one is given.
    """
    wrong_type, wrong_value = error or TypeError, error or ValueError
    if isinstance(data, Set | Mapping | Parent):
        raise wrong_type(
            f"{what} needs an order, which the {type(data).__name__.removesuffix('_with_category')}"
            f" {quote(data)} does not give; use a list"
        )
    if isinstance(data, bytes | bytearray):
        raise wrong_type(f"{what} cannot be given as bytes; decode them to a string first")
    if (items := _if_possible(iter, data)) is None:
        raise wrong_type(f"{what} must be a list or another sequence, not {quote(data)}")
    if getattr(data, "ndim", 1) != 1:
        raise wrong_value(
            f"{what} needs a one-dimensional array, not one of shape {data.shape}; "
            "pick a row, or flatten it with .ravel()"
        )
    if isinstance(data, Word_class) and data.length() is Infinity:
        raise wrong_value(f"{what} must be finite; take a prefix of this Word, as in w[:10]")
    result: list[Any] = []
    while len(result) <= limit:
        piece = list(islice(items, min(PIECE, limit + 1 - len(result))))
        if not piece:
            break
        result += piece
    return result


def _copies_by_letter(copies: Mapping[Any, Any]) -> list[Any]:
    """A letter that is left out has no copies, as in a ``Counter``."""
    by_letter = {}
    for key, value in copies.items():
        if (letter := as_integer(key)) is None or letter < 1:
            raise ValueError(
                f"the letters are 1, 2, 3, ..., not {quote(key)}. To number the keys of d in "
                "increasing order, write MultisetWords([d[a] for a in sorted(d)])"
            )
        by_letter[letter] = value
    k = max(by_letter, default=0)
    require_size(0, k)
    return [by_letter.get(letter, 0) for letter in range(1, k + 1)]


def read_content(data: Any) -> Content:
    if isinstance(data, MappingView):
        raise TypeError(
            "a view of a dict or Counter d follows the order in which its keys were added. Write "
            "MultisetWords(d) if those are the letters 1, 2, 3, ..., and otherwise "
            "MultisetWords([d[a] for a in sorted(d)])"
        )
    if isinstance(data, Mapping):
        data = _copies_by_letter(data)
    if isinstance(data, str | numbers.Number):
        raise TypeError(
            f"a content lists the copies of each letter, such as [3, 1, 2], not {quote(data)}"
        )
    if hasattr(data, "major_index") and hasattr(data, "number_of_inversions"):
        raise TypeError(
            f"{quote(data)} is a word, not a content; count its letters first, "
            "with w.content() or a Word's evaluation()"
        )
    items = ordered_items(data, "a content", MAX_LETTERS)
    if len(items) > MAX_LETTERS:
        raise ValueError("the content has more than 10^7 entries, which is the limit")
    content = tuple(
        natural_number(item, f"the number of copies of the letter {letter}")
        for letter, item in enumerate(items, 1)
    )
    require_size(sum(content), len(content))
    return content


def _is_floating(value: Any) -> bool:
    if hasattr(value, "is_symbol"):  # a symbolic expression
        return any(
            map(_is_floating, [value.pyobject()] if value.is_numeric() else value.operands())
        )
    if isinstance(value, RingElement):
        return (
            isinstance(value.base_ring().zero(), numbers.Complex)
            and not value.base_ring().is_exact()
        )
    return isinstance(value, numbers.Complex) and not isinstance(value, numbers.Rational)


def exact_value(value: Any, name: str) -> Any:
    """Return a value for x or q as an element of a Sage ring, refusing floating point."""
    if isinstance(value, numbers.Rational) and not isinstance(value, Element):
        numerator, denominator = Integer(value.numerator), Integer(value.denominator)
        return numerator if denominator == 1 else numerator / denominator
    if _is_floating(value):
        raise TypeError(
            f"{name} must be exact, such as 1/2, not the floating-point value {quote(value)}"
        )
    if not isinstance(value, RingElement):
        kind = type(value).__name__.removesuffix("_with_category")  # printing it could call PARI
        raise TypeError(f"{name} must be a number, polynomial or other scalar, not a {kind}")
    return value


def exact_ring(ring: Any, name: str) -> Any:
    if not isinstance(ring, Parent) or ring not in CommutativeRings():
        raise TypeError(f"{name} must be a commutative ring, such as QQ, not {quote(ring)}")
    if not ring.is_exact():
        raise TypeError(f"{name} must be exact, such as QQ, and {quote(ring)} is not")
    return ring
