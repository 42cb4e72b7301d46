"""C(x, q) by the one-letter recurrence, whose loop is in ``_kernels/recurrence.pyx``."""

from collections.abc import Iterator
from math import comb, prod

from ..._kernels.recurrence import HalfRows
from ..._runtime.plans import Plan, plan
from ..content import Shape, largest_des, length_of, number_of_words, parts_of, shape_of
from .coefficients import Part, Row, Rows, Window, estimated_bytes, select, trimmed_row


def _bits_needed(shape: Shape, max_des: int) -> int:
    """Bound every coefficient on the way, exactly, as ``estimated_bits`` does roughly."""
    if max_des >= largest_des(shape) // 2:
        return int(number_of_words(shape)).bit_length()
    return prod(comb(n + max_des, n) ** letters for n, letters in shape).bit_length()


def _whole_row(half: list[int], d: int, length: int, max_maj: int) -> Row:
    """Reflect the left half of row d about column ``length * d / 2``."""
    start = d * (d + 1) // 2
    if max_maj > length * d // 2:
        half += half[::-1] if length * d % 2 else half[-2::-1]
    return trimmed_row(start, half[: max_maj - start + 1])


class _Growth:
    """C for some of the letters of a final shape, inside a window."""

    def __init__(self, shape: Shape, corner: Window, parts: list[int]) -> None:
        # The commonest letter goes first, since a word on one letter takes no work.
        first, *others = sorted(parts, reverse=True) or [0]
        self._corner, self._bits = corner, _bits_needed(shape, corner.max_des)
        self._halves = HalfRows(first, length_of(shape), *corner, self._bits)
        self.length = self._commonest = first
        self._words = 1  # their number, until it needs all the bits set aside
        for n in others:
            self.add(n)

    def add(self, n: int) -> None:
        """Add n copies of a new letter."""
        for copies in range(n):
            self.length += 1
            self._commonest = max(self._commonest, copies + 1)
            if self._words.bit_length() < self._bits:
                self._words = self._words * self.length // (copies + 1)
            self._halves.add_letter(copies, self.length - self._commonest, self._words.bit_length())

    def rows(self) -> Rows:
        top = min(self._corner.max_des, self.length - self._commonest)
        return tuple(
            _whole_row(self._halves.half_row(d), d, self.length, self._corner.max_maj)
            for d in range(top + 1)
        )


def recurrence_rows(shape: Shape, corner: Window) -> Rows:
    """Return the coefficients inside a window."""
    return _Growth(shape, corner, parts_of(shape)).rows()


def rows_plan(part: Part) -> Plan:
    def run() -> Rows:
        return select(recurrence_rows(part.shape, part.window), part.des, part.maj)

    # The room is for a polynomial too, and its reflection when palindromicity is checked.
    size = estimated_bytes(part.shape, part.window)
    return plan(run, 0, size, 2 * size)


def rows_of_prefixes(parts: list[int], corner: Window) -> Iterator[Rows]:
    """Yield the coefficients for ``parts[:0]``, ``parts[:1]``, ..., ``parts``, in one pass."""
    shape = shape_of(tuple(parts))
    growth = _Growth(shape, corner, [])
    yield growth.rows()
    for count, n in enumerate(parts, 1):
        if n > growth.length:  # starting again from this letter is less work than adding it
            growth = _Growth(shape, corner, parts[:count])
        else:
            growth.add(n)
        yield growth.rows()
