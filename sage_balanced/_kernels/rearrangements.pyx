"""The rearrangements of a word in lexicographic order."""

from libc.stdlib cimport free

from sage_balanced._kernels.common cimport advance, read_word, word_as_tuple, zeros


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
