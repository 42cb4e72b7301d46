"""Count and rearrange the letters of a word."""

from libc.stdlib cimport free

from sage_balanced._kernels.common cimport advance, check_signals, read_word, word_as_tuple, zeros


def content_of(tuple letters, Py_ssize_t k):
    """Return the number of copies of each of 1, ..., k."""
    cdef Py_ssize_t i, letter
    cdef int *counts = <int *>zeros(k, sizeof(int))
    try:
        for i in range(len(letters)):
            check_signals(i)
            letter = letters[i]
            if not 1 <= letter <= k:
                raise ValueError(f"the letter {letter} is not between 1 and {k}")
            counts[letter - 1] += 1
        return word_as_tuple(counts, k)
    finally:
        free(counts)


def rearrangements_from(tuple first):
    """Yield ``first`` and each later rearrangement of it, as tuples."""
    cdef Py_ssize_t length = len(first)
    cdef int *word = <int *>zeros(length, sizeof(int))
    try:
        read_word(first, word)
        yield first
        while advance(word, length):
            yield word_as_tuple(word, length)
    finally:
        free(word)
