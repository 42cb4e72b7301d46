"""The coefficients of C(x, q), adding one letter at a time.

With N letters so far, one more copy of a letter that occurs m times gives

    (1 - q^(m+1)) C'_d = (1 - q^(d+m+1)) C_d + (q^(d+m) - q^(N+1)) C_(d-1).

Row d starts at column d(d+1)/2 and is symmetric about N d / 2, whatever the content, so
only its left half is stored. Nothing relates one row to its mirror row: Theorem 1.1 is
not used.
"""

from cpython.exc cimport PyErr_CheckSignals
from cpython.long cimport PyLong_FromString
from libc.stdint cimport int64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from sage_balanced._kernels.common cimport check_signals, zeros

# Limbs of 60 bits leave room in an int64_t for a signed sum of five, and are 15 hex digits.
cdef enum:
    LIMB_BITS = 60
    LIMB_DIGITS = 15
cdef int64_t LIMB_MASK = (<int64_t>1 << LIMB_BITS) - 1


cdef inline int64_t first_column(int64_t d) noexcept:
    return d * (d + 1) // 2


cdef class HalfRows:
    """The left halves of rows 0 to ``max_des``, cut off after column ``max_maj``."""

    cdef int64_t max_des, max_maj
    cdef int64_t length  # N
    cdef Py_ssize_t stride  # limbs set aside for each coefficient
    cdef int64_t **rows
    cdef int64_t *scratch
    cdef int64_t *zero
    cdef char *digits

    def __cinit__(self, int64_t length, int64_t final_length, int64_t max_des, int64_t max_maj,
                  Py_ssize_t bits):
        cdef int64_t d, widest = 0
        self.length, self.max_des, self.max_maj = length, max_des, max_maj
        self.stride = bits // LIMB_BITS + 1
        cdef size_t cell = self.stride * sizeof(int64_t)
        self.rows = <int64_t **>zeros(max_des + 1, sizeof(int64_t *))
        for d in range(max_des + 1):
            self.rows[d] = <int64_t *>zeros(self.width(d, final_length), cell)
            widest = max(widest, self.width(d, final_length))
        self.scratch = <int64_t *>zeros(widest, cell)
        self.zero = <int64_t *>zeros(1, cell)
        self.digits = <char *>zeros(self.stride, LIMB_DIGITS)
        self.rows[0][0] = 1  # the one word on a single letter

    def __dealloc__(self):
        cdef int64_t d
        if self.rows != NULL:
            for d in range(self.max_des + 1):
                free(self.rows[d])
        free(self.rows)
        free(self.scratch)
        free(self.zero)
        free(self.digits)

    cdef int64_t width(self, int64_t d, int64_t length) noexcept:
        return max(0, min(length * d // 2, self.max_maj) - first_column(d) + 1)

    def add_letter(self, int64_t copies, int64_t top_row, Py_ssize_t bits):
        """Add a letter that has ``copies`` copies; the new coefficients fit in ``bits`` bits."""
        cdef int64_t d
        cdef Py_ssize_t limbs = min(bits // LIMB_BITS + 1, self.stride)
        # Downwards, so that row d - 1 is still the old one when row d needs it.
        for d in range(min(top_row, self.max_des), 0, -1):
            PyErr_CheckSignals()
            self.update_row(d, copies, limbs)
        self.length += 1

    cdef int update_row(self, int64_t d, int64_t m, Py_ssize_t limbs) except -1:
        cdef int64_t N = self.length, width = self.width(d, N + 1)
        cdef int64_t i, column, total, overflow = 0
        cdef Py_ssize_t limb, stride = self.stride
        cdef Row same = Row(self.rows[d], self.zero, first_column(d), N * d, stride)
        cdef Row above = Row(self.rows[d - 1], self.zero, first_column(d - 1), N * (d - 1), stride)
        cdef const int64_t *plus1
        cdef const int64_t *plus2
        cdef const int64_t *plus3
        cdef const int64_t *minus1
        cdef const int64_t *minus2
        cdef int64_t *result = self.scratch
        for i in range(width):
            check_signals(i)
            column = same.first + i
            plus1 = result - (m + 1) * stride if i > m else self.zero
            plus2 = coefficient(&same, column)
            minus1 = coefficient(&same, column - d - m - 1)
            plus3 = coefficient(&above, column - d - m)
            minus2 = coefficient(&above, column - N - 1)
            total = 0
            for limb in range(limbs):
                total += plus1[limb] + plus2[limb] + plus3[limb] - minus1[limb] - minus2[limb]
                result[limb] = total & LIMB_MASK
                total >>= LIMB_BITS
            overflow |= total
            result += stride
        if overflow:
            raise OverflowError("a coefficient outgrew the size that was set aside for it")
        memcpy(self.rows[d], self.scratch, width * stride * sizeof(int64_t))
        return 0

    def half_row(self, int64_t d):
        """Return the stored part of row ``d`` as Python integers."""
        cdef int64_t i
        cdef list coefficients = []
        if not 0 <= d <= self.max_des:
            raise IndexError(f"there is no row {d}")
        for i in range(self.width(d, self.length)):
            check_signals(i)
            coefficients.append(self.as_integer(self.rows[d] + i * self.stride))
        return coefficients

    cdef object as_integer(self, const int64_t *limbs):
        cdef const char *hexadecimal = b"0123456789abcdef"
        cdef Py_ssize_t top = self.stride - 1, limb, digit
        cdef char *cursor = self.digits
        while top and not limbs[top]:
            top -= 1
        if not top:
            return limbs[0]
        for limb in range(top, -1, -1):
            for digit in range(LIMB_DIGITS - 1, -1, -1):
                cursor[0] = hexadecimal[(limbs[limb] >> (4 * digit)) & 15]
                cursor += 1
        cursor[0] = 0
        return PyLong_FromString(self.digits, NULL, 16)


cdef struct Row:
    const int64_t *cells
    const int64_t *zero
    int64_t first
    int64_t span  # column j equals column span - j
    Py_ssize_t stride


cdef inline const int64_t *coefficient(const Row *row, int64_t column) noexcept:
    column = min(column, row.span - column) - row.first
    return row.cells + column * row.stride if column >= 0 else row.zero
