cdef class Ints:
    cdef int *data


cdef Ints new_ints(Py_ssize_t length)
cdef Ints ints_of(tuple values)


cdef class ThreatList:
    cdef int *data
    cdef Py_ssize_t count, room, width
    #: The threats that ``add`` has been given, and the rows that it has compared with them.
    cdef Py_ssize_t offered, compared
    cdef object require_bytes

    cdef inline int *at(self, Py_ssize_t i) noexcept:
        return self.data + i * self.width

    cdef int reserve(self, Py_ssize_t count) except -1
    cdef int *next_row(self) except NULL
    cdef bint covers(self, const int *wide, const int *narrow) noexcept
    cdef int add(self, const int *threat) except -1
    cdef ThreatList joined(self, ThreatList others)
    cdef bytes as_memory(self)


cdef ThreatList threat_list(bytes memory, Py_ssize_t width, object require_bytes)
