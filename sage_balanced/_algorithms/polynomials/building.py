"""Sage polynomials from their coefficients."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._runtime.memory import require_memory
from ..counting.coefficients import Rows, terms

Term = tuple[Any, Any]


class _TermStream(dict[Any, Any]):
    """Poses as a dict, and hands its terms to a polynomial ring one at a time.

    Sage's loop over a real dict never looks for Ctrl-C, and the dict would double the
    memory. Here Python code runs between the terms, so signals are seen.
    """

    def __init__(self, stream: Iterable[Term]) -> None:
        super().__init__()
        self._stream = stream
        self.was_read = False
        self.interruptions: list[BaseException] = []

    def __bool__(self) -> bool:
        return True

    def items(self) -> Iterator[Term]:  # type: ignore[override]
        self.was_read = True
        try:
            yield from self._stream
        except (KeyboardInterrupt, MemoryError) as error:
            self.interruptions.append(error)
            # Sage frees its half-built polynomial for this one kind of error only.
            raise TypeError from error

    iteritems = items  # the name that older versions of Sage call


def polynomial_from_terms(ring: Any, stream: Iterable[Term]) -> Any:
    """Build a multivariate polynomial from pairs (exponents, coefficient), none repeated."""
    lazy = _TermStream(stream)
    try:
        polynomial = ring(lazy)
    except TypeError:
        if not lazy.interruptions:
            raise
    if lazy.interruptions:
        # No reference may stay in this frame: while an interruption is alive, older versions
        # of Sage run the garbage collector each time an Integer is freed.
        raise lazy.interruptions.pop() from None
    return polynomial if lazy.was_read else ring(dict(stream))


def bivariate_ring() -> Any:
    return ZZ["x,q"]


def polynomial_from_rows(rows: Rows) -> Any:
    return polynomial_from_terms(bivariate_ring(), terms(rows))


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
            polynomial = polynomial_from_terms(ring, shifted)
        except OverflowError as error:
            raise OverflowError(
                f"a statistic's value is too large for an exponent in {ring}; use smaller values"
            ) from error
    if not any(lowest):
        return polynomial
    laurent = LaurentPolynomialRing(ZZ, names)
    return laurent(polynomial) * prod(v**low for v, low in zip(laurent.gens(), lowest))
