"""Truncated power series modulo several numbers at once, one in each lane of a vector."""

from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport free

from sage_balanced._kernels.common cimport zeros
from sage_balanced._kernels.vectors cimport (
    FACTORS_PER_PASS, Loops, _PyLong_FromByteArray, aligned_zeros, loops_of_width,
    loops_or_error,
)

# A residue times a digit has 47 bits, so this many of them add up with no overflow.
MOST_MODULI = 2**16


def vector_widths():
    """Return the widths in bytes that this processor can run, from 0 for plain code."""
    return [width for width in (0, 16, 32, 64) if loops_of_width(width) != NULL]


cdef class Series:
    """The first ``length`` coefficients of a series that starts as a constant, 0 or 1."""

    cdef int64_t length, lanes
    cdef const Loops *loops
    cdef void *memory
    cdef uint32_t *moduli
    cdef uint32_t *cells

    def __cinit__(self, moduli, int64_t length, bint constant, int width):
        cdef int64_t lane
        self.loops, self.length, self.lanes = loops_or_error(width), length, max(1, width // 4)
        if length < 1 or len(moduli) != self.lanes or not 1 < min(moduli) <= max(moduli) < 2**31:
            raise ValueError("a series needs a coefficient, and a modulus below 2^31 in each lane")
        self.moduli = <uint32_t *>aligned_zeros(4 * (length + 1) * self.lanes, &self.memory)
        self.cells = self.moduli + self.lanes
        for lane in range(self.lanes):
            self.moduli[lane], self.cells[lane] = moduli[lane], constant

    def __dealloc__(self):
        free(self.memory)

    def multiply(self, const int64_t[::1] factors, int64_t length):
        """Multiply by (1 - q^degree)^power for each pair, keeping ``length`` coefficients."""
        cdef int64_t i, degree, power, passes, now
        self.length = min(self.length, length)
        with nogil:
            for i in range(0, factors.shape[0] - 1, 2):
                degree, power = factors[i], factors[i + 1]
                passes = (max(power, -power) + FACTORS_PER_PASS - 1) // FACTORS_PER_PASS
                while passes and 0 < degree < self.length:
                    now = power // passes
                    self.loops.apply_factor(self.cells, self.length, degree, now, self.moduli)
                    power, passes = power - now, passes - 1

    def multiply_columns(self, int64_t degree, int sign, int64_t start, int64_t stop):
        """Do a stretch of one factor. Stretches go rightwards for sign -1, and leftwards for 1."""
        if not 0 < degree <= start <= stop <= self.length or sign not in (1, -1):
            raise ValueError("there are no such columns")
        with nogil:
            self.loops.apply_factor(self.cells + (start - degree) * self.lanes,
                                    stop - start + degree, degree, sign, self.moduli)

    def add(self, Series other not None, int64_t shift, int sign):
        """Add ``sign`` times ``q^shift`` times the other; a negative shift drops its start."""
        cdef int64_t mine = max(shift, 0), theirs = max(-shift, 0)
        cdef int64_t count = min(self.length - mine, other.length - theirs)
        if other.loops != self.loops:
            raise ValueError("the series have different lanes")
        if count > 0:
            with nogil:
                self.loops.accumulate(self.cells + mine * self.lanes,
                                      other.cells + theirs * self.lanes, count, sign, self.moduli)


cdef class Remainders:
    """Recovers coefficients from their residues in several series, whose moduli are coprime."""

    cdef list groups
    cdef object product
    cdef int64_t digits  # of 16 bits
    cdef uint32_t *basis

    def __cinit__(self, list groups):
        cdef Series series
        cdef int64_t i, lane
        cdef const unsigned char[::1] raw
        moduli = [series.moduli[lane] for series in groups for lane in range(series.lanes)]
        if len(moduli) > MOST_MODULI:
            raise ValueError("there are too many moduli")
        self.groups, self.product, self.digits = groups, 1, 2 * len(moduli)
        for modulus in moduli:
            self.product *= modulus
        self.basis = <uint32_t *>zeros(len(moduli) * self.digits, sizeof(uint32_t))
        for lane, modulus in enumerate(moduli):
            others = self.product // modulus
            raw = (others * pow(others, -1, modulus)).to_bytes(2 * self.digits, "little")
            for i in range(self.digits):
                self.basis[lane * self.digits + i] = raw[2 * i] | raw[2 * i + 1] << 8

    def __dealloc__(self):
        free(self.basis)

    def coefficients(self, int64_t start, int64_t stop):
        cdef Series series
        cdef int64_t column, lane, i, size = self.digits + 4
        cdef uint64_t carry
        cdef uint32_t *digits
        cdef list result = []
        for series in self.groups:
            if not 0 <= start <= stop <= series.length:
                raise IndexError("there are no such coefficients")
        cdef uint64_t *total = <uint64_t *>zeros(2 * size, sizeof(uint64_t))
        cdef unsigned char *raw = <unsigned char *>(total + size)
        try:
            for column in range(start, stop):
                digits = self.basis
                for series in self.groups:
                    for lane in range(column * series.lanes, (column + 1) * series.lanes):
                        series.loops.add_multiple(total, digits, self.digits, series.cells[lane])
                        digits += self.digits
                carry = 0
                for i in range(size):
                    carry, total[i] = (carry >> 16) + total[i], 0
                    raw[2 * i], raw[2 * i + 1] = carry & 255, carry >> 8 & 255
                result.append(_PyLong_FromByteArray(raw, 2 * size, True, False) % self.product)
        finally:
            free(total)
        return result
