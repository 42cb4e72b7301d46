"""Several exponents as one, so that a polynomial in several variables can be held in one."""

from collections.abc import Iterable, Sequence
from itertools import repeat


class Packing:
    """Numbers the tuples whose i-th value is one of ``widths[i]`` from ``lowest[i]`` on.

    The number of a sum of tuples is the sum of their numbers.
    """

    def __init__(self, lowest: list[int], widths: list[int], order: Sequence[int]) -> None:
        """``order`` lists the indices, from the value that varies fastest to the slowest."""
        self.lowest, self.widths = lowest, widths
        self.strides, stride = [0] * len(widths), 1
        for i in order:
            self.strides[i], stride = stride, stride * widths[i]
        self.size, self._origin = stride, self.number(lowest)

    @classmethod
    def from_zero(cls, widths: list[int]) -> "Packing":
        """The first value varies fastest."""
        return cls([0] * len(widths), widths, range(len(widths)))

    def number(self, values: Sequence[int]) -> int:
        return sum(value * stride for value, stride in zip(values, self.strides))

    def numbers(self, columns: list[list[int]]) -> list[int]:
        """Number many tuples, of which ``columns[i]`` has all the i-th values."""
        packed: Iterable[int] = repeat(0)
        for stride, values in zip(self.strides, columns):
            packed = [total + stride * value for total, value in zip(packed, values)]
        return list(packed)

    def unpack(self, exponent: int) -> tuple[int, ...]:
        digits = zip(self.lowest, self.strides, self.widths)
        return tuple([low + (exponent - self._origin) // s % width for low, s, width in digits])
