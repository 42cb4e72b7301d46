"""Lists of threats, as both ways of avoiding a classical pattern hold them.

A threat is a row of ints: the number of its subpattern, and then the ends [low, high) of some
intervals. Rows are padded with zeros to one width. A list is in order of subpattern, and no row of
it covers another. Its *memory* is the same as bytes, so that equal lists are equal keys.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdlib cimport free, realloc
from libc.string cimport memcmp, memcpy, memmove, memset

from sage_balanced._kernels.common cimport read_word, zeros

cdef enum:
    BYTES_WORTH_A_CHECK = 1 << 20
    ROWS_BETWEEN_LOOKS = 256


cdef class Ints:
    """An array that frees itself."""

    def __dealloc__(self):
        free(self.data)


cdef Ints new_ints(Py_ssize_t length):
    cdef Ints ints = Ints.__new__(Ints)
    ints.data = <int *>zeros(length, sizeof(int))
    return ints


cdef Ints ints_of(tuple values):
    cdef Ints ints = new_ints(len(values))
    read_word(values, ints.data)
    return ints


cdef void sort_by_subpattern(int *rows, Py_ssize_t count, Py_ssize_t width, int *spare) noexcept:
    """A merge sort, which needs spare room for half of the rows.

    Ties must keep their order, which ``qsort`` does not promise: it decides how many rows are
    compared later, and seeded draws depend on that number.
    """
    if count < 2:
        return
    cdef Py_ssize_t half = count // 2, size = width * sizeof(int)
    cdef int *left = spare
    cdef int *right = rows + half * width
    cdef int *end = rows + count * width
    sort_by_subpattern(rows, half, width, spare)
    sort_by_subpattern(right, count - half, width, spare)
    if (right - width)[0] <= right[0]:
        return
    memcpy(left, rows, half * size)
    while rows < right:  # once the left half is used up, the other rows are in place
        if right < end and right[0] < left[0]:
            memcpy(rows, right, size)
            right += width
        else:
            memcpy(rows, left, size)
            left += width
        rows += width


cdef class ThreatList:
    def __dealloc__(self):
        free(self.data)

    cdef int reserve(self, Py_ssize_t count) except -1:
        cdef int *larger
        cdef size_t size = 2 * count * self.width * sizeof(int)
        if count > self.room:
            if size > BYTES_WORTH_A_CHECK:
                self.require_bytes(3 * size)  # a step holds up to three lists
            larger = <int *>realloc(self.data, size)
            if larger == NULL:
                raise MemoryError(f"cannot hold {count} threats")
            self.data, self.room = larger, 2 * count
        return 0

    cdef int *next_row(self) except NULL:
        """Return a blank row after the last. To keep it, raise the count and then use ``joined``."""
        self.reserve(self.count + 1)
        return <int *>memset(self.at(self.count), 0, self.width * sizeof(int))

    cdef bint covers(self, const int *wide, const int *narrow) noexcept:
        """Whether each interval of the narrow threat lies within that of the wide one."""
        cdef Py_ssize_t i
        for i in range(1, self.width, 2):
            if narrow[i] < wide[i] or narrow[i + 1] > wide[i + 1]:
                return False
        return True

    cdef int add(self, const int *threat) except -1:
        """Insert a threat, unless another covers it, and drop those that it covers.

        No threat in the list may have a later subpattern. So only the last few rows need a look.
        """
        cdef Py_ssize_t i, kept = self.count, before, size = self.width * sizeof(int)
        self.offered += 1
        if self.offered % ROWS_BETWEEN_LOOKS == 0:
            PyErr_CheckSignals()
        while kept and self.at(kept - 1)[0] == threat[0]:
            kept, self.compared = kept - 1, self.compared + 1
            if self.covers(self.at(kept), threat):
                return 0
        before = kept
        for i in range(kept, self.count):
            if not self.covers(threat, self.at(i)):
                if kept < i:
                    memcpy(self.at(kept), self.at(i), size)
                before += memcmp(self.at(kept), threat, size) < 0
                kept += 1
        self.reserve(kept + 1)
        memmove(self.at(before + 1), self.at(before), (kept - before) * size)
        memcpy(self.at(before), threat, size)
        self.count = kept + 1
        return 0

    cdef ThreatList joined(self, ThreatList others):
        """Return a new list with some more rows, which may be in any order."""
        cdef ThreatList both = threat_list(b"", self.width, self.require_bytes)
        cdef Py_ssize_t i, own = 0, size = self.width * sizeof(int)
        both.reserve(self.count + others.count)
        sort_by_subpattern(others.data, others.count, self.width, both.data)
        for i in range(others.count):
            while own < self.count and self.at(own)[0] <= others.at(i)[0]:
                memcpy(both.at(both.count), self.at(own), size)
                own, both.count = own + 1, both.count + 1
            both.add(others.at(i))
        memcpy(both.at(both.count), self.at(own), (self.count - own) * size)
        both.count += self.count - own
        return both

    cdef bytes as_memory(self):
        return (<char *>self.data)[: self.count * self.width * sizeof(int)]


cdef ThreatList threat_list(bytes memory, Py_ssize_t width, object require_bytes):
    """Read a memory. Before a list grows large, ``require_bytes`` is asked, and may refuse."""
    cdef ThreatList threats = ThreatList.__new__(ThreatList)
    threats.width, threats.require_bytes = width, require_bytes
    threats.count = len(memory) // (width * sizeof(int))
    threats.reserve(threats.count + 2)
    memcpy(threats.data, <char *>memory, threats.count * width * sizeof(int))
    return threats
