"""Hand many terms to one of Sage's polynomial rings, in a way that Ctrl-C can stop."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any

from ..._runtime.progress import tracked

Term = tuple[Any, Any]

TERMS_PER_PIECE = 10**4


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


def from_pieces(ring: Any, pieces: Iterable[Iterable[Term]], **options: bool) -> Any:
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
    remaining, starts = iter(stream), tracked(range(0, size, TERMS_PER_PIECE))
    return from_pieces(ring, (list(islice(remaining, TERMS_PER_PIECE)) for _ in starts))
