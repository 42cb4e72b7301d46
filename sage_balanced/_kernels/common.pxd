# What the kernels share: allocation, Ctrl-C, and words as C arrays.

from cpython.exc cimport PyErr_CheckSignals
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from libc.stdlib cimport calloc

cdef enum:
    # A loop looks for Ctrl-C when these bits of its counter are all set.
    SIGNAL_MASK = 0xFFFF


cdef inline int check_signals(Py_ssize_t step) except -1 nogil:
    if (step & SIGNAL_MASK) == SIGNAL_MASK:
        with gil:
            PyErr_CheckSignals()
    return 0


cdef inline void *zeros(size_t count, size_t size) except NULL:
    cdef void *memory = calloc(count + 1, size)
    if memory == NULL:
        raise MemoryError(f"cannot allocate {count} items of {size} bytes")
    return memory


cdef inline int read_word(tuple letters, int *word) except -1:
    cdef Py_ssize_t i
    for i in range(len(letters)):
        check_signals(i)
        word[i] = letters[i]  # raises OverflowError rather than truncate
    return 0


cdef inline tuple word_as_tuple(const int *word, Py_ssize_t length):
    cdef Py_ssize_t i
    cdef tuple letters = PyTuple_New(length)
    cdef object letter
    for i in range(length):
        check_signals(i)
        letter = word[i]
        Py_INCREF(letter)
        PyTuple_SET_ITEM(letters, i, letter)
    return letters


cdef inline bint advance(int *word, Py_ssize_t length) noexcept nogil:
    """Step to the next rearrangement in lexicographic order; false if there is none."""
    cdef Py_ssize_t pivot = length - 2, left, right = length - 1
    while pivot >= 0 and word[pivot] >= word[pivot + 1]:
        pivot -= 1
    if pivot < 0:
        return False
    while word[right] <= word[pivot]:
        right -= 1
    word[pivot], word[right] = word[right], word[pivot]
    left, right = pivot + 1, length - 1
    while left < right:
        word[left], word[right] = word[right], word[left]
        left += 1
        right -= 1
    return True
