"""Check a map on a stretch of consecutive words, in constant memory."""

from libc.stdint cimport int64_t
from libc.stdlib cimport free
from libc.string cimport memcmp

from sage_balanced._kernels.common cimport advance, check_signals, zeros
from sage_balanced._kernels.involution cimport WordMap


cdef inline bint flips(const int *word, const int *image, int length,
                       int64_t des_sum, int64_t maj_sum) noexcept nogil:
    cdef int64_t i, descents
    for i in range(1, length):
        descents = (word[i - 1] > word[i]) + (image[i - 1] > image[i])
        des_sum -= descents
        maj_sum -= descents * i
    return des_sum == 0 and maj_sum == 0


def count_passing(WordMap word_map not None, tuple first, int64_t count,
                  int64_t des_sum, int64_t maj_sum):
    """Return how many of the ``count`` words from ``first`` on pass before one fails."""
    cdef int length = len(first)
    cdef int64_t passed = 0
    cdef int *word = <int *>zeros(3 * <size_t>length + word_map.k + 1, sizeof(int))
    cdef int *image = word + length
    cdef int *back = image + length
    cdef int *counts = back + length
    try:
        word_map.read_member(first, word, counts)
        with nogil:
            while passed < count:
                check_signals(passed)
                word_map.apply(word, image)
                if not word_map.contains(image, counts):
                    break
                word_map.apply(image, back)
                if memcmp(word, back, length * sizeof(int)):
                    break
                if not flips(word, image, length, des_sum, maj_sum):
                    break
                passed += 1
                if not advance(word, length):
                    break
        return passed
    finally:
        free(word)
