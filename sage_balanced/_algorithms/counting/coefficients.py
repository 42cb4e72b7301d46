"""The coefficients of C(x, q) as rows of integers, and what they cost."""

from collections.abc import Iterable, Iterator, Mapping
from math import isqrt
from typing import NamedTuple

from ..content import Shape, estimated_bits, largest_des, largest_maj, length_of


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


def select(rows: Rows, des: int | None, maj: int | None) -> Rows:
    """Keep one row, one column, or their crossing."""
    if des is not None:
        rows = tuple(row if d == des else EMPTY_ROW for d, row in enumerate(rows))
    if maj is not None:
        rows = tuple(trimmed_row(maj, [row.coefficient(maj)]) for row in rows)
    return rows


class Window(NamedTuple):
    """The top left corner of the array that is asked for, bounds included."""

    max_des: int
    max_maj: int


def window(shape: Shape, des: int | None = None, maj: int | None = None) -> Window:
    """Return the smallest window that holds the words with these values."""
    max_des, max_maj = largest_des(shape), largest_maj(shape)
    if des is not None:
        max_des = min(max_des, des)
    if maj is not None:
        max_maj = min(max_maj, maj)
        max_des = min(max_des, (isqrt(8 * maj + 1) - 1) // 2)  # maj >= 1 + 2 + ... + des
    return Window(max_des, min(max_maj, length_of(shape) * max_des))


class Part(NamedTuple):
    """The whole array of a shape, or one row, one column, or their crossing."""

    shape: Shape
    des: int | None = None
    maj: int | None = None

    @property
    def window(self) -> Window:
        return window(*self)

    @property
    def degrees(self) -> tuple[int, int]:
        """The shape's largest des and maj: n(k-1) and n^2 binomial(k, 2) if it is balanced."""
        return largest_des(self.shape), largest_maj(self.shape)

    @property
    def is_whole(self) -> bool:
        return self.des is None and self.maj is None


def estimated_terms(shape: Shape, corner: Window) -> int:
    """Row d runs from column d(d + 1)/2 to column N d - d(d + 1)/2 at most."""
    top = corner.max_des
    full_rows = length_of(shape) * top * (top + 1) // 2 - top * (top + 1) * (top + 2) // 3
    return min(full_rows + top + 1, (top + 1) * (corner.max_maj + 1))


def estimated_bytes(shape: Shape, corner: Window) -> int:
    """Estimate the size of the coefficients, as rows or as a polynomial."""
    each = 80 + estimated_bits(shape, corner.max_des) // 8
    return each * estimated_terms(shape, corner)
