"""C(x, q) by the one-letter recurrence, whose loop is in ``_kernels/recurrence.pyx``."""

from array import array
from collections.abc import Iterator

from ..._kernels.recurrence import HalfRows, limbs_for
from ..._runtime.plans import Plan, Stage, plan
from ..._runtime.progress import share, steps
from ..._runtime.threads import Job, crew_of, thread_count
from ..content import (
    Shape,
    estimated_bits,
    largest_des,
    length_of,
    number_of_words,
    parts_of,
    series_coefficient,
    shape_of,
)
from .coefficients import EMPTY_ROW, Part, Row, Rows, Window, rows_bytes, selected, whole_row
from .vectors import narrowest_width

_SECONDS_PER_LIMB, _SECONDS_PER_VECTOR = 0.7e-9, 1.3e-9  # to move it, and to add it
_SECONDS_PER_ROW = 5e-8
_SECONDS_PER_LETTER = 4e-7
_SECONDS_PER_INTEGER, _SECONDS_PER_BIT = 1e-7, 2e-10
_BYTES_PER_LETTER = 24
# A tile adds some letters to as many rows, and is short enough for Ctrl-C.
_LETTERS_PER_TILE = 8
_TILE_SECONDS = (0.001, 0.1)


def _bits_needed(shape: Shape, max_des: int) -> int:
    """Bound every coefficient on the way, exactly, as ``estimated_bits`` does roughly."""
    if max_des >= largest_des(shape) // 2:
        return int(number_of_words(shape)).bit_length()
    return int(series_coefficient(shape, max_des)).bit_length()


def _width_for(bits: int) -> int:
    return narrowest_width(8 * limbs_for(bits, 0))


def _cell_seconds(bits: int) -> float:
    width = _width_for(bits)
    return limbs_for(bits, width) * (_SECONDS_PER_LIMB + _SECONDS_PER_VECTOR / max(1, width // 8))


def _cells(shape: Shape, corner: Window, length: int) -> int:
    """Estimate the cells in use once the words have this length."""
    top = min(corner.max_des, length - (shape[0][0] if shape else 0))
    halves = (length * top * (top + 1) // 4 - top * (top + 1) * (top + 2) // 6) + top + 1
    return min(halves, (top + 1) * (corner.max_maj + 1))


def growth_seconds(shape: Shape, corner: Window) -> float:
    """Estimate one thread's time, from a few of the lengths that the words pass through."""
    letters = largest_des(shape)
    lengths = [length_of(shape) - letters * i // 16 for i in range(1, 16, 2)]
    cells = sum(_cells(shape, corner, length) for length in lengths) / len(lengths)
    cell_seconds = _cell_seconds(estimated_bits(shape, corner.max_des))
    overhead = corner.max_des * _SECONDS_PER_ROW + _SECONDS_PER_LETTER
    return letters * (cells * cell_seconds + overhead)


class _Growth:
    """C for some of the letters of a final shape, inside a window."""

    def __init__(self, shape: Shape, corner: Window, parts: list[int]) -> None:
        # The commonest letter goes first, since a word on one letter takes no work.
        first, *others = sorted(parts, reverse=True) or [0]
        self._shape, self._corner, bits = shape, corner, _bits_needed(shape, corner.max_des)
        self._halves = HalfRows(length_of(shape), *corner, bits, _width_for(bits))
        self._cell_seconds = _cell_seconds(bits)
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
        row_seconds = widest * self._cell_seconds + _SECONDS_PER_ROW
        fewest, most = (int((seconds / row_seconds) ** 0.5) for seconds in _TILE_SECONDS)
        side = max(1, fewest, min(_LETTERS_PER_TILE, most))
        batches, bands = -(-len(copies) // side), (top + 2 * side - 1) // (side + 1) + 1

        def work(batch: int) -> int:
            return _cells(self._shape, self._corner, start + min(len(copies), side * (batch + 1)))

        def tile(batch: int, high: int) -> Job:
            letters = slice(side * batch, side * (batch + 1))
            length = start + letters.start
            self._halves.add_letters(length, copies[letters], tops[letters], high, high - side)
            yield work(batch) / bands

        total = sum(map(work, range(batches)))
        threads = thread_count(total * side * self._cell_seconds) if bands > 3 else 1
        with crew_of(threads, total) as crew:
            for phase in range(2 * batches + bands):
                active = range(max(0, (phase - bands + 2) // 2), min(batches, phase // 2 + 1))
                crew.run([tile(b, top - (phase - 2 * b) * (side + 1)) for b in active])

    def each_row(self, des: int | None = None, maj: int | None = None) -> Iterator[Row]:
        """Yield all the rows, or keep one row, one column, or their crossing."""
        length, (max_des, max_maj) = self.length, self._corner
        numbers = range(min(max_des, length - self._commonest) + 1)
        for d in steps(numbers, (min(d * (length - d), max_maj) + 1 for d in numbers)):
            if des in (None, d):
                yield selected(whole_row(self._halves.half_row(d, length), d, length, max_maj), maj)
            else:
                yield EMPTY_ROW


def _halves_bytes(shape: Shape, corner: Window) -> int:
    bits = estimated_bits(shape, corner.max_des)
    return 8 * limbs_for(bits, _width_for(bits)) * _cells(shape, corner, length_of(shape))


def streaming_plan(part: Part) -> Plan:
    """Plan an iterator of the rows, which makes each one's integers only when it is reached."""
    shape, corner = part.shape, part.window
    seconds, size = growth_seconds(shape, corner), _halves_bytes(shape, corner)

    def run() -> Iterator[Row]:
        return _Growth(shape, corner, parts_of(shape)).each_row(part.des, part.maj)

    return plan(run, seconds / thread_count(seconds), size, _BYTES_PER_LETTER * largest_des(shape))


def rows_plan(part: Part) -> Plan:
    cells = _cells(part.shape, part.window, length_of(part.shape))
    if part.des is not None:
        cells //= part.window.max_des + 1
    bits = estimated_bits(part.shape, part.window.max_des)
    seconds = cells * (_SECONDS_PER_INTEGER + bits * _SECONDS_PER_BIT)
    (grow,) = streaming_plan(part)
    freed = grow._replace(kept=0, scratch=grow.kept + grow.scratch)
    return freed, Stage(tuple, seconds, rows_bytes(part), grow.kept)


def window_bytes(shape: Shape, corner: Window) -> int:
    """Estimate the rows of a whole window."""
    each = 48 + estimated_bits(shape, corner.max_des) // 11
    return each * _cells(shape, corner, length_of(shape))


def rows_of_prefixes(parts: list[int], corner: Window) -> Iterator[Rows]:
    """Yield the coefficients for ``parts[:0]``, ``parts[:1]``, ..., ``parts``, in one pass."""
    shape = shape_of(tuple(parts))
    growth = _Growth(shape, corner, [])
    yield tuple(growth.each_row())
    counts = range(1, len(parts) + 1)
    for count in steps(counts, (count**3 for count in counts)):
        with share(0, 0.3):
            if parts[count - 1] > growth.length:  # starting again is less work than adding it
                growth = _Growth(shape, corner, parts[:count])
            else:
                growth.add(parts[count - 1 : count])
        with share(0.3, 1):
            rows = tuple(growth.each_row())
        yield rows
