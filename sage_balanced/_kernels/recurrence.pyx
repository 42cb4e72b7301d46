"""The coefficients of C(x, q), adding one letter at a time.

With N letters so far, one more copy of a letter that occurs m times gives

    (1 - q^(m+1)) C'_d = (1 - q^(d+m+1)) C_d + (q^(d+m) - q^(N+1)) C_(d-1).

Row d starts at column d(d+1)/2 and is symmetric about N d / 2, whatever the content, so
only its left half is stored. Nothing relates one row to its mirror row: palindromicity is
not used. The arithmetic is modulo a power of 2, which the caller sets above every result.
"""

from libc.stdint cimport INT64_MAX, int64_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from sage_balanced._kernels.common cimport check_signals, zeros
from sage_balanced._kernels.vectors cimport (
    LIMB_BITS, LIMB_MASK, Loops, Stream, _PyLong_FromByteArray, aligned_zeros, loops_or_error,
)

cdef enum:
    BLOCK_BYTES = 32768


def limbs_for(bits, int width):
    """Return the limbs in a cell, which is a whole number of vectors."""
    lanes = max(1, width // 8)
    return lanes * max(1, (bits + lanes * LIMB_BITS - 1) // (lanes * LIMB_BITS))


cdef inline int64_t first_column(int64_t d) noexcept nogil:
    return d * (d + 1) // 2


cdef class HalfRows:
    """The left halves of rows 0 to ``max_des``, cut off after column ``max_maj``."""

    cdef int64_t max_des, max_maj, final_length, limbs
    cdef const Loops *loops
    cdef void *memory
    cdef uint64_t *zero
    cdef uint64_t **rows

    def __cinit__(self, int64_t final_length, int64_t max_des, int64_t max_maj, bits, int width):
        cdef int64_t d, cells = 1
        self.final_length, self.max_des, self.max_maj = final_length, max_des, max_maj
        self.loops, self.limbs = loops_or_error(width), limbs_for(bits, width)
        for d in range(max_des + 1):
            cells += self.width(d, final_length)
        self.rows = <uint64_t **>zeros(max_des + 1, sizeof(uint64_t *))
        self.zero = <uint64_t *>aligned_zeros(8 * cells * self.limbs, &self.memory)
        self.rows[0] = self.zero + self.limbs
        for d in range(max_des):
            self.rows[d + 1] = self.rows[d] + self.width(d, final_length) * self.limbs
        self.rows[0][0] = 1  # the one word on a single letter

    def __dealloc__(self):
        free(self.memory)
        free(self.rows)

    cdef int64_t width(self, int64_t d, int64_t length) noexcept nogil:
        return max(0, min(length * d // 2, self.max_maj) - first_column(d) + 1)

    def add_letters(self, int64_t length, const int64_t[::1] copies, const int64_t[::1] tops,
                    int64_t high, int64_t low):
        """Do a tile of the work of adding letters to words of this length.

        Letter t has ``copies[t]`` copies so far, and reaches row ``tops[t]``. The tile updates
        rows ``high + t`` down to ``low + t`` for it, in an order that keeps them in the cache:

        - Rows go downwards, so that row d - 1 is still the old one when row d needs it, and
          each letter follows a row behind the one before. So d - t is the *diagonal*.
        - Columns go in blocks. No update reads further back than N + 1 columns, reflections
          included, so each diagonal keeps that far ahead of the one below.
        """
        cdef int64_t letters = copies.shape[0], skew = length + letters + 1
        cdef int64_t diagonal, t, d, column, start, last, ring = 0
        cdef int64_t block = max(skew, BLOCK_BYTES // (8 * self.limbs))
        cdef void *memory
        if length + letters > self.final_length or letters != tops.shape[0]:
            raise ValueError("these letters do not fit")
        high, low = min(high, self.max_des), max(low, 2 - letters)
        for t in range(letters):
            ring = max(ring, (min(high + t + copies[t], self.max_maj) + 1) * self.limbs)
        cdef uint64_t *rings = <uint64_t *>aligned_zeros(
            8 * ring * letters * max(0, high - low + 1), &memory)
        column = first_column(max(low, 1)) - (high - low) * skew
        last = min((length + letters) * min(high + letters, self.max_des) // 2, self.max_maj)
        with nogil:
            while column <= last:
                for diagonal in range(high, low - 1, -1):
                    start = column + (diagonal - low) * skew
                    for t in range(letters):
                        d = diagonal + t
                        if 1 <= d <= min(tops[t], self.max_des):
                            self.update_block(d, copies[t], length + t, start, start + block,
                                              rings + ((diagonal - low) * letters + t) * ring)
                column += block
        free(memory)

    cdef int64_t read_from(self, int64_t d, int64_t length, int64_t column,
                           Stream *stream) noexcept nogil:
        """Start a stream at a column of row d, and return for how many columns it is right."""
        cdef int64_t first = first_column(d), span = length * d
        stream[0] = Stream(self.zero, 0)
        if column < first:
            return first - column
        if column > span - first:
            return INT64_MAX
        if 2 * column > span:
            stream[0] = Stream(self.rows[d] + (span - column - first) * self.limbs, -self.limbs)
            return span - first - column + 1
        stream[0] = Stream(self.rows[d] + (column - first) * self.limbs, self.limbs)
        return span // 2 - column + 1

    cdef void update_block(self, int64_t d, int64_t m, int64_t N, int64_t start, int64_t stop,
                           uint64_t *old) noexcept nogil:
        """Update some columns in place. ``old`` is a ring of the last d + m + 1 old values."""
        cdef int64_t limbs = self.limbs, first = first_column(d)
        cdef int64_t old_width = self.width(d, N), width = self.width(d, N + 1)
        cdef int64_t i, run, ring = min(d + m + 1, width)
        cdef uint64_t *row = self.rows[d]
        cdef Stream three[3]
        start, stop = max(start - first, 0), min(stop - first, width)
        # The half grows past its old centre: reflect those cells just before their sources go.
        if start <= max(0, 2 * old_width - width - 1) < stop:
            for i in range(old_width, width):
                self.read_from(d, N, first + i, three)
                memcpy(row + i * limbs, three[0].cell, 8 * limbs)
        i = start
        while i < stop:
            run = min(stop - i, ring - i % ring)
            if i > m:
                three[0] = Stream(row + (i - m - 1) * limbs, limbs)
            else:
                three[0], run = Stream(self.zero, 0), min(run, m + 1 - i)
            run = min(run, self.read_from(d - 1, N, first + i - d - m, three + 1))
            run = min(run, self.read_from(d - 1, N, first + i - N - 1, three + 2))
            self.loops.update_cells(row + i * limbs, old + i % ring * limbs, three, run, limbs)
            i += run

    def half_row(self, int64_t d, int64_t length):
        """Return the stored part of row ``d``, for words of this length, as Python integers."""
        cdef int64_t i
        if not (0 <= d <= self.max_des and length <= self.final_length):
            raise IndexError(f"there is no row {d}")
        cdef list coefficients = [None] * self.width(d, length)
        cdef unsigned char *buffer = <unsigned char *>zeros(self.limbs + 1, sizeof(uint64_t))
        try:
            for i in range(len(coefficients)):
                check_signals(i)
                coefficients[i] = self.as_integer(self.rows[d] + i * self.limbs, buffer)
        finally:
            free(buffer)
        return coefficients

    cdef object as_integer(self, const uint64_t *cell, unsigned char *buffer):
        cdef uint64_t carry = 0, limb, previous = 0
        cdef int64_t i, byte, start, size = 0
        for i in range(self.limbs):
            carry = (carry >> LIMB_BITS) + cell[i]
            limb = carry & LIMB_MASK
            start = i * LIMB_BITS // 8
            if limb:
                size = start + 8
            if i % 2:  # this limb starts in the middle of a byte
                limb = limb << 4 | previous >> 56
            previous = limb
            for byte in range(8):
                buffer[start + byte] = <unsigned char>(limb >> 8 * byte)
        return _PyLong_FromByteArray(buffer, size, True, False)
