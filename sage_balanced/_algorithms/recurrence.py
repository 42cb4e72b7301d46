"""C(x, q) by the one-letter recurrence, whose loop is in ``_kernels/recurrence.pyx``."""

from math import comb, prod

from .._kernels.recurrence import HalfRows
from .coefficients import Row, Rows, Window, trimmed_row
from .content import Shape, largest_des, length_of, number_of_words, parts_of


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


def recurrence_rows(shape: Shape, corner: Window) -> Rows:
    """Return the coefficients inside a window."""
    # The commonest letter goes first, since a word on one letter takes no work.
    commonest, *others = parts_of(shape) or [0]
    bits = _bits_needed(shape, corner.max_des)
    halves = HalfRows(commonest, length_of(shape), *corner, bits)
    length, words = commonest, 1
    for n in others:
        for copies in range(n):
            length += 1
            if words.bit_length() < bits:
                words = words * length // (copies + 1)
            halves.add_letter(copies, length - commonest, words.bit_length())
    return tuple(
        _whole_row(halves.half_row(d), d, length, corner.max_maj) for d in range(corner.max_des + 1)
    )
