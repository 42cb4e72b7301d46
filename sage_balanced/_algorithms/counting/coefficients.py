"""The coefficients of C(x, q) as rows of integers, and what they cost."""

from collections.abc import Iterable, Iterator, Mapping
from math import isqrt
from typing import NamedTuple

from ..content import Shape, estimated_bits, largest_des, largest_maj, length_of, letters_used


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

    @property
    def is_out_of_range(self) -> bool:
        return any((value or 0) > top for value, top in zip((self.des, self.maj), self.window))


def estimated_terms(part: Part) -> int:
    """Row d is symmetric about column N d / 2. On k letters it starts near d^2 k / (2k - 2)."""
    (top, max_maj), length = part.window, length_of(part.shape)
    k = letters_used(part.shape)
    if part.is_out_of_range or k < 2:
        return 1
    if part.maj is not None:
        return top + 1 if part.des is None else 1
    if part.des is not None:
        return max(1, length * top - top * top * k // (k - 1))
    full_rows = length * top * (top + 1) // 2 - top * (top + 1) * (2 * top + 1) * k // (6 * k - 6)
    return min(full_rows + top + 1, (top + 1) * (max_maj + 1))


def typical_bits(part: Part) -> int:
    """Estimate the bits in an average coefficient."""
    shape, (top, _) = part.shape, part.window
    if part.des is not None:  # as an estimate, a high row is like the low one opposite
        top = min(top, max(largest_des(shape) - top, 1))
    return estimated_bits(shape, top) * 2 // 3


def rows_bytes(part: Part) -> int:
    """The two halves of a row share their integers."""
    return estimated_terms(part) * (24 + typical_bits(part) // 15)
