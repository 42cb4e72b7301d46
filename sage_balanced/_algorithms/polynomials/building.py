"""Sage polynomials from their coefficients."""

from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from itertools import chain, count, islice, repeat
from operator import add
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._runtime.memory import require_memory
from ..._runtime.plans import Stage
from ..._runtime.progress import steps
from ..counting.coefficients import Part, Row, Rows, estimated_terms, typical_bits

Term = tuple[Any, Any]

_TERMS_PER_PIECE = 10**4
_SECONDS_PER_TERM, _SECONDS_PER_BIT = 5e-7, 5e-10
_BYTES_PER_TERM = 65


class _TermStream(dict[Any, Any]):
    """Poses as a dict, and hands its terms to a polynomial ring a piece at a time.

    Sage's loop over a real dict never looks for Ctrl-C, and the dict would double the
    memory. Here Python code runs between the pieces, so signals are seen.
    """

    def __init__(self, pieces: Iterable[Iterable[Term]]) -> None:
        super().__init__()
        self._pieces = pieces
        self.was_read = False
        self.interruptions: list[BaseException] = []

    def __bool__(self) -> bool:
        return True

    def _guarded_pieces(self) -> Iterator[Iterable[Term]]:
        try:
            yield from self._pieces
        except (KeyboardInterrupt, MemoryError) as error:
            self.interruptions.append(error)
            # Sage frees its half-built polynomial for this one kind of error only.
            raise TypeError from error

    def items(self) -> Iterator[Term]:  # type: ignore[override]
        self.was_read = True
        return chain.from_iterable(self._guarded_pieces())

    iteritems = items  # the name that older versions of Sage call


def _from_pieces(ring: Any, pieces: Iterable[Iterable[Term]], **options: bool) -> Any:
    lazy = _TermStream(pieces)
    try:
        polynomial = ring(lazy, **options)
    except TypeError:
        if not lazy.interruptions:
            raise
    if lazy.interruptions:
        # No reference may stay in this frame: while an interruption is alive, older versions
        # of Sage run the garbage collector each time an Integer is freed.
        raise lazy.interruptions.pop() from None
    return polynomial if lazy.was_read else ring(dict(chain.from_iterable(pieces)))


def polynomial_from_terms(ring: Any, stream: Iterable[Term], size: int) -> Any:
    """Build a multivariate polynomial from so many pairs (exponents, coefficient), all distinct."""
    remaining, starts = iter(stream), steps(range(0, size, _TERMS_PER_PIECE))
    return _from_pieces(ring, (list(islice(remaining, _TERMS_PER_PIECE)) for _ in starts))


def bivariate_ring() -> Any:
    return ZZ["x,q"]


def _pieces_of(rows: Iterable[Row]) -> Iterator[Iterable[Term]]:
    """Yield the terms with Sage's integers, making one for both copies of a value in its row."""
    if isinstance(rows, tuple):  # an iterator reports its own progress
        rows = steps(rows, [len(row.values) for row in rows])
    for d, (start, values) in enumerate(rows):
        is_symmetric = values == values[::-1]
        wanted = (len(values) + 1) // 2 if is_symmetric else len(values)
        for first in steps(range(0, wanted, _TERMS_PER_PIECE)):
            integers = list(map(Integer, values[first : min(first + _TERMS_PER_PIECE, wanted)]))
            yield zip(zip(repeat(d), count(start + first)), integers)
            if is_symmetric:
                mirrored = range(start + len(values) - 1 - first, start + wanted - 1, -1)
                yield zip(zip(repeat(d), mirrored), integers)


def polynomial_from_rows(rows: Iterable[Row]) -> Any:
    try:
        return _from_pieces(bivariate_ring(), _pieces_of(rows), check=False)
    except OverflowError as error:
        raise OverflowError(
            "maj is too large for an exponent in Sage's ZZ['x,q']; ask for cardinality() instead"
        ) from error


def stage(part: Part) -> Stage:
    """Plan the polynomial of a part, from its rows."""
    terms, bits = estimated_terms(part), typical_bits(part)
    seconds = terms * (_SECONDS_PER_TERM + bits * _SECONDS_PER_BIT)
    return Stage(polynomial_from_rows, seconds, terms * (_BYTES_PER_TERM + bits // 8))


def column_sums_stage(part: Part) -> Stage:
    """Plan the polynomial in q of one row or column, from its rows."""

    def run(rows: Rows) -> Any:
        found = [row for row in rows if row.values]
        sums = [reduce(add, column) for column in zip(*(row.values for row in found))]
        return ZZ["q"](sums).shift(found[0].start) if found else ZZ["q"].zero()

    terms, last = stage(part), 0 if part.is_out_of_range else part.window.max_maj
    return Stage(run, terms.seconds, terms.kept + 8 * last, terms.kept)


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
