"""The array of coefficients of C(x, q): its rows, and where in it the terms lie."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Mapping
from math import comb
from typing import NamedTuple

from .content import Shape, largest_des, largest_maj, length_of, letters_used


class Row(NamedTuple):
    """The coefficients of one power of x, from column ``start``, with no zero at either end."""

    start: int
    values: tuple[int, ...]

    @property
    def stop(self) -> int:
        return self.start + len(self.values)

    def coefficient(self, column: int) -> int:
        return self.values[column - self.start] if self.start <= column < self.stop else 0


Rows = tuple[Row, ...]
EMPTY_ROW = Row(0, ())


def trimmed_row(start: int, values: list[int]) -> Row:
    first = next((i for i, value in enumerate(values) if value), None)
    if first is None:
        return EMPTY_ROW
    trailing = next(i for i, value in enumerate(reversed(values)) if value)
    return Row(start + first, tuple(values[first : len(values) - trailing]))


def mirrored(half: list[int], size: int) -> tuple[int, ...]:
    """Return the symmetric sequence of this size that starts with ``half``."""
    return (*half, *half[: size // 2][::-1])


def whole_row(half: list[int], d: int, length: int, max_maj: int) -> Row:
    """Reflect the left half of row d about column ``length * d / 2``."""
    start = d * (d + 1) // 2
    if max_maj > length * d // 2:
        half += half[::-1] if length * d % 2 else half[-2::-1]
    return trimmed_row(start, half[: max_maj - start + 1])


def rows_from_terms(coefficients: Mapping[tuple[int, int], int]) -> Rows:
    by_row: dict[int, dict[int, int]] = {}
    for (d, column), value in coefficients.items():
        by_row.setdefault(d, {})[column] = value
    rows = [EMPTY_ROW] * (max(by_row, default=-1) + 1)
    for d, row in by_row.items():
        rows[d] = trimmed_row(min(row), [row.get(j, 0) for j in range(min(row), max(row) + 1)])
    return tuple(rows)


def terms(rows: Iterable[Row]) -> Iterator[tuple[tuple[int, int], int]]:
    """Yield ``((des, maj), coefficient)`` for each nonzero coefficient."""
    for d, row in enumerate(rows):
        for column, value in enumerate(row.values, row.start):
            if value:
                yield (d, column), value


def selected(row: Row, maj: int | None) -> Row:
    """Keep one column, or with ``None`` all of them."""
    return row if maj is None else trimmed_row(maj, [row.coefficient(maj)])


def row_span(shape: Shape, d: int) -> range:
    """Return the columns from the least maj of a word with d descents to the greatest.

    The least comes from starting with decreasing runs that are as long as the content allows.
    The greatest follows, since the row is symmetric about column N d / 2. The row is also
    unimodal, so no coefficient between the two is 0. That follows by the RSK correspondence from
    a formula of Kirillov and Reshetikhin for tableaux.
    """
    least, left, runs, letters, shorter = comb(d + 1, 2), d, 0, letters_used(shape), 0
    for copies, more in reversed(shape):
        # The next runs each use every letter that is left, and push later descents on by one.
        each = letters - 1
        full = min(copies - shorter, left // each) if each else 0
        least += each * (full * runs + comb(full, 2))
        left, runs = left - each * full, runs + full
        if full < copies - shorter:
            break
        letters, shorter = letters - more, copies
    least += left * runs
    return range(least, length_of(shape) * d - least + 1)


class Window(NamedTuple):
    """The top left corner of the array that is asked for, bounds included."""

    max_des: int
    max_maj: int


def window(shape: Shape, des: int | None = None, maj: int | None = None) -> Window:
    """Return the smallest window that holds the words with at most these values."""
    max_des, max_maj = largest_des(shape), largest_maj(shape)
    if des is not None:
        max_des = min(max_des, des)
    if maj is not None:
        max_maj = min(max_maj, maj)
        max_des = bisect_right(range(max_des + 1), maj, key=lambda d: row_span(shape, d)[0]) - 1
    return Window(max_des, min(max_maj, length_of(shape) * max_des))


class Part(NamedTuple):
    """The whole array of a shape, or one row, one column, or their crossing."""

    shape: Shape
    des: int | None = None
    maj: int | None = None
    #: Whether it serves a *check*: ``is_palindromic``, a verifier, or a named algorithm. These must
    #: not assume the symmetry of the array, so then nothing is counted from its top.
    is_check: bool = False

    @property
    def window(self) -> Window:
        return window(self.shape, self.des, self.maj)

    @property
    def degrees(self) -> tuple[int, int]:
        """The shape's largest des and maj: n(k-1) and n^2 binomial(k, 2) if it is balanced."""
        return largest_des(self.shape), largest_maj(self.shape)

    @property
    def has_equal_copies(self) -> bool:
        """Whether the letters that are used are equally common, so that the array is symmetric."""
        return len(self.shape) == 1

    @property
    def is_whole(self) -> bool:
        return self.des is None and self.maj is None

    @property
    def conditions(self) -> dict[str, int]:
        """The values that it fixes, by name."""
        pairs = (("des", self.des), ("maj", self.maj))
        return {name: value for name, value in pairs if value is not None}

    @property
    def opposite(self) -> "Part":
        """Its image under a half-turn of the array."""
        top_des, top_maj = self.degrees
        return self._replace(
            des=None if self.des is None else top_des - self.des,
            maj=None if self.maj is None else top_maj - self.maj,
        )

    @property
    def des_values(self) -> range:
        """The values of des that its words have. There are none if it is empty."""
        rows = range(self.window.max_des + 1)
        if self.maj is not None:
            rows = rows[bisect_left(rows, self.maj, key=lambda d: row_span(self.shape, d)[-1]) :]
        if self.des is None:
            return rows
        return range(self.des, self.des + 1) if self.des in rows else range(0)
