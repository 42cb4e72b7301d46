"""Show a large polynomial, fraction, matrix or (quasi)symmetric function in short.

The object itself is not changed.
"""

import re
from collections import defaultdict, deque
from contextlib import suppress
from itertools import chain, islice
from typing import Any

from sage.combinat.composition import Composition
from sage.combinat.partition import Partition
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.integer import Integer
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational import Rational
from sage.structure.element import Matrix

from .._runtime.messages import counted, number, quote

_POLYNOMIALS = (Polynomial, MPolynomial, LaurentPolynomial)
#: In characters. A browser takes about a second to typeset so much.
_LONGEST_SHOWN = 5000
_SHORTEST_TERM = 10
_ENDS = 3
_LONG_NUMBER = re.compile(r"\d{31,}")
_LONGEST_PIECE = 300


class _Text:
    def __init__(self, text: str) -> None:
        self._text = text

    def __repr__(self) -> str:
        return self._text


def _length(value: Any) -> int:
    """Estimate the printed length without printing, and stop once it is too long."""
    if isinstance(value, Integer | Rational):
        return int(value.numerator().nbits() + value.denominator().nbits()) * 3 // 10
    if isinstance(value, FractionFieldElement):
        return _length(value.numerator()) + _length(value.denominator())
    if isinstance(value, Matrix):
        count, each, parts = value.nrows() * value.ncols(), 3, value.list
    elif isinstance(value, _POLYNOMIALS):
        count, each, parts = value.number_of_terms(), _SHORTEST_TERM, value.coefficients
    elif isinstance(value, IndexedFreeModuleElement):
        count, each, parts = len(value), _SHORTEST_TERM, lambda: chain.from_iterable(value)
    elif isinstance(value, Composition | Partition):
        return 3 * len(value)
    else:
        return 5
    return count * each + (0 if count * each > _LONGEST_SHOWN else sum(map(_length, parts())))


def _outer_signs(text: str) -> list[int]:
    """Return the places of the signs + and - that stand inside the fewest brackets."""
    depth, signs = 0, defaultdict(list)
    for match in re.finditer(r"[()]| [+-] ", text):
        depth += {"(": 1, ")": -1}.get(match[0], 0)
        if len(match[0]) > 1:
            signs[depth].append(match.start())
    return signs[min(signs, default=0)]


def _piece(value: Any) -> str:
    """Write one term or entry. It is cut only between its own terms, so each one shown is true."""
    text = _LONG_NUMBER.sub(lambda m: f"{m[0][:6]}<{len(m[0]):,} digits>{m[0][-6:]}", repr(value))
    if len(text) <= _LONGEST_PIECE:
        return text
    half, signs = _LONGEST_PIECE // 2, _outer_signs(text)
    early, late = [i for i in signs if i <= half], [i for i in signs if i >= len(text) - half]
    if not early or not late or text.count("(", 0, early[-1]) > 1:
        return f"<{len(text):,} characters>"
    return f"{text[: early[-1]]} + ...{text[late[0] :]}"


def _sum_of(outer_terms: list[Any], all_terms: int) -> str:
    pieces = list(map(_piece, outer_terms))
    if all_terms > 2 * _ENDS:
        pieces.insert(_ENDS, "...")
    return " + ".join(pieces).replace("+ -", "- ")


def _ends_of(p: Any) -> str:
    ring = p.parent()
    if isinstance(p, MPolynomial) and not hasattr(p, "element"):  # Singular's are in order
        terms = p.iterator_exp_coeff(as_ETuples=False)
    else:
        terms = iter(sorted(p.dict().items(), reverse=True))
    first, last = list(islice(terms, _ENDS)), list(deque(terms, _ENDS))
    return _sum_of([ring({exponents: c}) for exponents, c in first + last], p.number_of_terms())


def _short_polynomial(p: Any, name: str) -> str:
    size = counted(p.number_of_terms(), "term")
    return f"{_ends_of(p)}\n({size}, in {p.parent()}; print({name}) shows it all)"


def _short_function(function: Any, name: str) -> str:
    basis, terms = function.parent(), sorted(function, key=lambda term: list(term[0]))
    del terms[_ENDS:-_ENDS]
    text = _sum_of([basis.term(*term) for term in terms], len(function))
    return f"{text}\n({counted(len(function), 'term')}, in {basis}; print({name}) shows it all)"


def _short_fraction(fraction: Any, name: str) -> str:
    text = f"({_ends_of(fraction.numerator())})/({_ends_of(fraction.denominator())})"
    return f"{text}\n(in {fraction.parent()}; print({name}) shows it all)"


def _short_matrix(array: Any, name: str) -> str:
    def ends(size: int, kept: int) -> list[int | None]:
        return list(range(size)) if size <= 2 * kept else [*range(kept), None, *range(-kept, 0)]

    rows, columns = ends(array.nrows(), _ENDS), ends(array.ncols(), _ENDS + 1)
    cells = [["..." if None in (i, j) else _piece(array[i, j]) for j in columns] for i in rows]
    widths = [max(map(len, column)) for column in zip(*cells)]
    lines = [f"[{' '.join(map(str.rjust, row, widths))}]" for row in cells]
    size = " x ".join(map(number, array.dimensions()))
    return "\n".join(
        [*lines, f"({size}, over {array.base_ring()}; print({name}.str()) shows it all)"]
    )


_SHORT_FORMS = (
    (Matrix, _short_matrix),
    (_POLYNOMIALS, _short_polynomial),
    (FractionFieldElement, _short_fraction),
    (IndexedFreeModuleElement, _short_function),
)


def shortened(value: Any, depth: int = 3, name: str = "_") -> Any:
    """Return the value, or a copy to show in which each large part is replaced by a summary.

    The ``name`` is what a user would type for the value.
    """
    # Some of Sage's polynomials and bases lack these methods, and show themselves.
    with suppress(AttributeError, NotImplementedError, TypeError):
        for kinds, short_form in _SHORT_FORMS:
            if isinstance(value, kinds) and _length(value) > _LONGEST_SHOWN:
                return _Text(short_form(value, name))
    if depth and type(value) in (tuple, list, dict):
        parts = list(value.values() if type(value) is dict else value)
        keys = map(quote, value) if type(value) is dict else range(len(value))
        shown = [shortened(part, depth - 1, f"{name}[{key}]") for key, part in zip(keys, parts)]
        if any(new is not old for new, old in zip(shown, parts)):
            return dict(zip(value, shown)) if type(value) is dict else type(value)(shown)
    return value
