"""Sage polynomials and matrices from their coefficients."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import count, repeat
from typing import Any

from sage.matrix.constructor import matrix
from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._runtime.memory import require_memory
from ..._runtime.progress import tracked
from ..coefficients import Rows
from .term_stream import TERMS_PER_PIECE, Term, from_pieces, polynomial_from_terms


def bivariate_ring() -> Any:
    return ZZ["x,q"]


def _pieces_of(rows: Rows) -> Iterator[Iterable[Term]]:
    """Yield the terms with Sage's integers, making one for both copies of a value in its row."""
    for d, (start, values) in enumerate(tracked(rows, [len(row.values) for row in rows])):
        if not all(values):  # a ring that is told not to check would keep the zeros
            yield [((d, column), Integer(c)) for column, c in enumerate(values, start) if c]
            continue
        is_symmetric = values == values[::-1]
        wanted = (len(values) + 1) // 2 if is_symmetric else len(values)
        for first in tracked(range(0, wanted, TERMS_PER_PIECE)):
            integers = list(map(Integer, values[first : min(first + TERMS_PER_PIECE, wanted)]))
            yield zip(zip(repeat(d), count(start + first)), integers)
            if is_symmetric:
                mirrored = range(start + len(values) - 1 - first, start + wanted - 1, -1)
                yield zip(zip(repeat(d), mirrored), integers)


def polynomial_from_rows(rows: Rows) -> Any:
    try:
        return from_pieces(bivariate_ring(), _pieces_of(rows), check=False)
    except OverflowError as error:
        raise OverflowError(
            "maj is too large for an exponent in Sage's ZZ['x,q']; ask for cardinality() instead"
        ) from error


def matrix_from_rows(rows: Rows, height: int, width: int) -> Any:
    result = matrix(ZZ, height, width)
    for d in tracked(range(len(rows)), (len(row.values) for row in rows)):
        for column, value in enumerate(rows[d].values, rows[d].start):
            result[d, column] = value
    result.set_immutable()
    return result


def generating_polynomial(counts: Mapping[tuple[int, ...], int], names: tuple[str, ...]) -> Any:
    """Return the polynomial, or the Laurent polynomial if a value is negative."""
    lowest = [min([0, *values]) for values in zip(*counts)] or [0] * len(names)
    shifted = [(tuple(v - low for v, low in zip(key, lowest)), c) for key, c in counts.items()]
    ring = PolynomialRing(ZZ, names)
    if len(names) == 1:
        degree = max((key[0] for key, _ in shifted), default=0)
        require_memory(16 * degree, "a polynomial of that degree", "Use smaller values")
        polynomial = ring({key[0]: c for key, c in shifted})
    else:
        try:
            polynomial = polynomial_from_terms(ring, shifted, len(shifted))
        except OverflowError as error:
            raise OverflowError(
                f"a statistic's value is too large for an exponent in {ring}; use smaller values"
            ) from error
    if not any(lowest):
        return polynomial
    laurent = LaurentPolynomialRing(ZZ, names)
    return laurent(polynomial) * prod(v**low for v, low in zip(laurent.gens(), lowest))
