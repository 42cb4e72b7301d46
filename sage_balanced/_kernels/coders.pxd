# The sparse code of a balanced word. At the level of each letter from 2 to k, mu and nu
# hold n T's between them. Their positions, from 0, start at index (letter - 1) * n of
# ``mu`` and ``nu``, and ``weight[letter]`` of them are in mu.
cdef struct Code:
    int *mu
    int *nu
    int *weight


cdef class Coder:
    cdef int n, k
    cdef int encode(self, const int *word, Code code) except -1 nogil
    cdef int decode(self, Code code, int *word) except -1 nogil
