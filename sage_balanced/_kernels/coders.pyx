"""The interface between f_k and the two ways to apply Gamma at every level."""


cdef class Coder:
    """Turns the words of W_{n,k} into sparse codes and back."""

    def __cinit__(self, int n, int k):
        if n < 1 or k < 2 or <long long>n * k >= 2**31 - 2:
            raise ValueError(f"the kernels cannot code words with n = {n} and k = {k}")
        self.n, self.k = n, k

    cdef int encode(self, const int *word, Code code) except -1 nogil:
        with gil:
            raise NotImplementedError

    cdef int decode(self, Code code, int *word) except -1 nogil:
        with gil:
            raise NotImplementedError
