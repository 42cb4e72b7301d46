"""C(x, q) by the one-letter recurrence, whose loop is in ``_kernels/recurrence.pyx``.

Each new coefficient is a signed sum of five known ones. With N letters there are at most N^3 / 6,
and each is updated at most N times. It is cut into pieces of 60 bits, several of which the
processor adds in one instruction.
"""

from array import array
from collections.abc import Iterator
from math import isqrt

from ..._kernels.recurrence import HalfRows, limbs_for
from ..._runtime.progress import share, tracked
from ..._runtime.threads import Job, crew_of, thread_count
from ..coefficients import EMPTY_ROW, Part, Row, Rows, Window, selected, whole_row
from ..content import (
    Shape,
    largest_des,
    length_of,
    number_of_words,
    parts_of,
    series_coefficient,
    shape_of,
)
from .vectors import narrowest_width

# A tile adds some letters to as many rows. It is long enough to be worth a call, and short
# enough for Ctrl-C.
_LETTERS_PER_TILE = 8
_LIMBS_PER_TILE = (10**6, 10**8)
_LIMBS_TO_START_A_ROW = 50


def _bits_needed(shape: Shape, max_des: int) -> int:
    """Bound every coefficient on the way."""
    if max_des >= largest_des(shape) // 2:
        return int(number_of_words(shape)).bit_length()
    return int(series_coefficient(shape, max_des)).bit_length()


def _width_for(bits: int) -> int:
    return narrowest_width(8 * limbs_for(bits, 0))


def layout(bits: int) -> tuple[int, int]:
    """Return the machine words, or limbs, in one coefficient, and how many fit in a vector."""
    return limbs_for(bits, _width_for(bits)), max(1, _width_for(bits) // 8)


def cells(shape: Shape, corner: Window, length: int) -> int:
    """Return about how many coefficients are held once the words have this length."""
    top = min(corner.max_des, length - (shape[0][0] if shape else 0))
    halves = (length * top * (top + 1) // 4 - top * (top + 1) * (top + 2) // 6) + top + 1
    return min(halves, (top + 1) * (corner.max_maj + 1))


class _Growth:
    """C for some of the letters of a final shape, inside a window."""

    def __init__(self, shape: Shape, corner: Window, parts: list[int]) -> None:
        # The commonest letter goes first, since a word on one letter takes no work.
        first, *others = sorted(parts, reverse=True) or [0]
        self._shape, self._corner, bits = shape, corner, _bits_needed(shape, corner.max_des)
        self._halves = HalfRows(length_of(shape), *corner, bits, _width_for(bits))
        self._limbs, _ = layout(bits)
        self.length = self._commonest = first
        self.add(others)

    def add(self, parts: list[int]) -> None:
        """Add so many copies of each of some new letters."""
        start, copies, tops = self.length, array("q"), array("q")
        for n in parts:
            copies.extend(range(n))
            for copy in range(1, n + 1):
                self.length += 1
                self._commonest = max(self._commonest, copy)
                tops.append(self.length - self._commonest)
        if copies and self._corner.max_des:
            self._add_by_tiles(start, memoryview(copies), memoryview(tops))

    def _add_by_tiles(self, start: int, copies: memoryview, tops: memoryview) -> None:
        """Cut the letters into batches and the rows into bands, which are counted from the top.

        A tile needs the one above it, and the batch before as far as the band below. So the
        tiles with the same value of 2 batch + band can run side by side.
        """
        top = min(self._corner.max_des, tops[-1])
        widest = min(self.length * top // 2, self._corner.max_maj) + 1
        row_limbs = widest * self._limbs + _LIMBS_TO_START_A_ROW
        fewest, most = (isqrt(limbs // row_limbs) for limbs in _LIMBS_PER_TILE)
        side = max(1, fewest, min(_LETTERS_PER_TILE, most))
        batches, bands = -(-len(copies) // side), (top + 2 * side - 1) // (side + 1) + 1

        def work(batch: int) -> int:
            return cells(self._shape, self._corner, start + min(len(copies), side * (batch + 1)))

        def tile(batch: int, high: int) -> Job:
            letters = slice(side * batch, side * (batch + 1))
            length = start + letters.start
            self._halves.add_letters(length, copies[letters], tops[letters], high, high - side)
            yield work(batch) / bands

        total = sum(map(work, range(batches)))
        threads = thread_count(total * side * self._limbs) if bands > 3 else 1
        with crew_of(threads, total) as crew:
            for phase in range(2 * batches + bands):
                active = range(max(0, (phase - bands + 2) // 2), min(batches, phase // 2 + 1))
                crew.run([tile(b, top - (phase - 2 * b) * (side + 1)) for b in active])

    def each_row(self, des: int | None = None, maj: int | None = None) -> Iterator[Row]:
        """Yield all the rows, or keep one row, one column, or their crossing."""
        length, (max_des, max_maj) = self.length, self._corner
        numbers = range(min(max_des, length - self._commonest) + 1)
        for d in tracked(numbers, (min(d * (length - d), max_maj) + 1 for d in numbers)):
            if des in (None, d):
                yield selected(whole_row(self._halves.half_row(d, length), d, length, max_maj), maj)
            else:
                yield EMPTY_ROW


def each_row(part: Part) -> Iterator[Row]:
    """Run the recurrence, and return an iterator that makes each row's integers in its turn."""
    return _Growth(part.shape, part.window, parts_of(part.shape)).each_row(part.des, part.maj)


def rows_of_prefixes(parts: list[int], corner: Window) -> Iterator[Rows]:
    """Yield the coefficients for ``parts[:0]``, ``parts[:1]``, ..., ``parts``, in one pass."""
    shape = shape_of(tuple(parts))
    growth = _Growth(shape, corner, [])
    yield tuple(growth.each_row())
    counts = range(1, len(parts) + 1)
    for count in tracked(counts, (count**3 for count in counts)):
        with share(0, 0.3):
            if parts[count - 1] > growth.length:  # starting again is less work than adding it
                growth = _Growth(shape, corner, parts[:count])
            else:
                growth.add(parts[count - 1 : count])
        with share(0.3, 1):
            rows = tuple(growth.each_row())
        yield rows
