cdef class WordMap:
    cdef int n, k
    cdef object function
    cdef int apply(self, const int *word, int *image) except -1 nogil
    cdef bint contains(self, const int *word, int *counts) noexcept nogil
    cdef int read_member(self, tuple letters, int *word, int *counts) except -1
