"""The involution f_k: encode every level, exchange mu and nu, decode.

Gamma takes the largest letter out of a word, and records where it was in two arrays, mu and nu,
which together have n T's. Repeating that for every letter codes the whole word by N positions.
"""

from libc.stdlib cimport free
from libc.string cimport memcpy

from sage_balanced._kernels.coders cimport Code, Coder
from sage_balanced._kernels.common cimport read_word, word_as_tuple, zeros

from sage_balanced._kernels.scanning_coder import ScanningCoder
from sage_balanced._kernels.tree_coder import TreeCoder

# About where one scan for each letter becomes slower than the trees.
cdef enum:
    LARGEST_SCANNED_ALPHABET = 128


cdef class WordMap:
    """A map on W_{n,k} that compiled code can call, given here by a function on tuples.

    It is how the tests show the compiled verifier a map that is wrong.
    """

    def __init__(self, int n, int k, function):
        self.n, self.k, self.function = n, k, function

    def __call__(self, tuple letters):
        cdef Py_ssize_t length = len(letters)
        cdef int *word = <int *>zeros(2 * length + self.k + 1, sizeof(int))
        try:
            self.read_member(letters, word, word + 2 * length)
            self.apply(word, word + length)
            return word_as_tuple(word + length, length)
        finally:
            free(word)

    cdef int apply(self, const int *word, int *image) except -1 nogil:
        with gil:
            letters = tuple(self.function(word_as_tuple(word, self.n * self.k)))
            if len(letters) != self.n * self.k:
                raise ValueError("the image has the wrong length")
            return read_word(letters, image)

    cdef bint contains(self, const int *word, int *counts) noexcept nogil:
        """Whether n k letters are balanced; ``counts`` is room for k + 1 integers."""
        cdef int i, letter, n = self.n, k = self.k
        for i in range(k + 1):
            counts[i] = 0
        for i in range(n * k):
            letter = word[i]
            if letter < 1 or letter > k or counts[letter] == n:
                return False
            counts[letter] += 1
        return True

    cdef int read_member(self, tuple letters, int *word, int *counts) except -1:
        """Copy a word of W_{n,k}. The coders index by letter, so nothing else may pass."""
        read_word(letters, word)
        if len(letters) != <long long>self.n * self.k or not self.contains(word, counts):
            raise ValueError(f"not a balanced word with n = {self.n} and k = {self.k}")
        return 0


cdef inline void complement(const int *positions, int weight, int n, int *others) noexcept nogil:
    """Write the members of range(n) that are not among the sorted ``positions``."""
    cdef int i, seen = 0
    for i in range(n):
        others[i - seen] = i  # overwritten by the next one if i is a member
        seen += (seen < weight) & (positions[seen] == i)


cdef class Involution(WordMap):
    """f_k on W_{n,k}. An instance holds its own buffers, so it serves one thread."""

    cdef Coder coder
    cdef Code code

    def __init__(self, int n, int k, coder=None):
        self.n, self.k = n, k
        if n == 0 or k < 2:
            return
        if coder is None:
            coder = ScanningCoder if k <= LARGEST_SCANNED_ALPHABET else TreeCoder
        self.coder = coder(n, k)
        self.code.mu = <int *>zeros(n * k, sizeof(int))
        self.code.nu = <int *>zeros(n * k, sizeof(int))
        self.code.weight = <int *>zeros(k + 1, sizeof(int))

    def __dealloc__(self):
        free(self.code.mu)
        free(self.code.nu)
        free(self.code.weight)

    cdef int apply(self, const int *word, int *image) except -1 nogil:
        cdef int n = self.n, letter
        cdef Code code = self.code
        if n == 0 or self.k < 2:
            memcpy(image, word, n * self.k * sizeof(int))
            return 0
        self.coder.encode(word, code)
        # The base case f_2 complements its arrays and does not exchange them, so they
        # are crossed here once beforehand. Level 1 has no code: its room is the scratch.
        complement(code.mu + n, code.weight[2], n, code.mu)
        complement(code.nu + n, n - code.weight[2], n, code.mu + n)
        memcpy(code.nu + n, code.mu, n * sizeof(int))
        for letter in range(2, self.k + 1):
            code.weight[letter] = n - code.weight[letter]
        return self.coder.decode(Code(code.nu, code.mu, code.weight), image)
