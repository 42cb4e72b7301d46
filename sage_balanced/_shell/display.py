"""Show a large polynomial or matrix in short. The object itself is not changed."""

import re
from collections import deque
from contextlib import suppress
from itertools import islice
from typing import Any

from sage.rings.integer import Integer
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.rings.rational import Rational
from sage.structure.element import Matrix

from .._runtime.messages import counted, number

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
    if isinstance(value, Matrix):
        count, each, parts = value.nrows() * value.ncols(), 3, value.list
    elif isinstance(value, _POLYNOMIALS):
        count, each, parts = value.number_of_terms(), _SHORTEST_TERM, value.coefficients
    else:
        return 5
    return count * each + (0 if count * each > _LONGEST_SHOWN else sum(map(_length, parts())))


def _piece(value: Any) -> str:
    text = _LONG_NUMBER.sub(lambda m: f"{m[0][:6]}<{len(m[0]):,} digits>{m[0][-6:]}", repr(value))
    half = _LONGEST_PIECE // 2
    return text if len(text) <= _LONGEST_PIECE else f"{text[:half]} ... {text[-half:]}"


def _short_polynomial(p: Any) -> str:
    ring, count = p.parent(), p.number_of_terms()
    if isinstance(p, MPolynomial) and not hasattr(p, "element"):  # Singular's are in order
        terms = p.iterator_exp_coeff(as_ETuples=False)
    else:
        terms = iter(sorted(p.dict().items(), reverse=True))
    first, last = dict(islice(terms, _ENDS)), dict(deque(terms, _ENDS))
    ends = [_piece(ring(end)) for end in (first, last) if end]
    text = (" + ... + " if count > 2 * _ENDS else " + ").join(ends).replace("+ -", "- ")
    return f"{text}\n({counted(count, 'term')}, in {ring}; print(_) shows it all)"


def _short_matrix(array: Any) -> str:
    def ends(size: int, kept: int) -> list[int | None]:
        return list(range(size)) if size <= 2 * kept else [*range(kept), None, *range(-kept, 0)]

    rows, columns = ends(array.nrows(), _ENDS), ends(array.ncols(), _ENDS + 1)
    cells = [["..." if None in (i, j) else _piece(array[i, j]) for j in columns] for i in rows]
    widths = [max(map(len, column)) for column in zip(*cells)]
    lines = [f"[{' '.join(map(str.rjust, row, widths))}]" for row in cells]
    size = " x ".join(map(number, array.dimensions()))
    return "\n".join([*lines, f"({size}, over {array.base_ring()}; print(_.str()) shows it all)"])


def shortened(value: Any, depth: int = 3) -> Any:
    """Return the value, or a copy to show in which each large part is replaced by a summary."""
    with suppress(Exception):  # some of Sage's polynomials lack these methods, and show themselves
        if isinstance(value, (Matrix, *_POLYNOMIALS)) and _length(value) > _LONGEST_SHOWN:
            return _Text((_short_matrix if isinstance(value, Matrix) else _short_polynomial)(value))
    if depth and type(value) in (tuple, list, dict):
        parts = list(value.values() if type(value) is dict else value)
        shown = [shortened(part, depth - 1) for part in parts]
        if any(new is not old for new, old in zip(shown, parts)):
            return dict(zip(value, shown)) if type(value) is dict else type(value)(shown)
    return value
