"""Loops over the letters of one word."""

from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memmove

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


def des_and_maj(tuple letters):
    cdef Py_ssize_t i
    cdef int64_t des = 0, maj = 0
    cdef long previous = 0, letter
    for i in range(len(letters)):
        check_signals(i)
        letter = letters[i]
        des += previous > letter
        maj += i * (previous > letter)
        previous = letter
    return des, maj


def small_rank(tuple letters, Py_ssize_t k):
    """Return the lexicographic rank, if the length times the number of words is below 2^63."""
    cdef Py_ssize_t i, letter, other, length = len(letters)
    cdef int64_t rank = 0, words = 1, smaller
    cdef int *counts = <int *>zeros(k, sizeof(int))
    try:
        for i in range(1, length + 1):  # the suffix of i letters has ``words`` rearrangements
            check_signals(i)
            letter = letters[length - i]
            if not 1 <= letter <= k:
                raise ValueError(f"the letter {letter} is not between 1 and {k}")
            counts[letter] += 1
            words = words * i // counts[letter]
            smaller = 0
            for other in range(1, letter):
                smaller += counts[other]
            rank += words * smaller // i
        return rank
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


def shuffled(tuple content, getrandbits):
    """Return a uniformly random word of the content, by the shuffle of Fisher and Yates.

    Four bytes choose each place. The few values that would favour some places are passed over.
    """
    cdef Py_ssize_t copy, letter, wanted, used = 0, filled = 0, length = sum(content)
    cdef uint64_t value, places, place
    cdef bytes supply = b""
    cdef const unsigned char *next_four
    cdef int *word = <int *>zeros(length, sizeof(int))
    try:
        for letter in range(len(content)):
            for copy in range(<Py_ssize_t>content[letter]):
                check_signals(filled)
                places = filled + 1
                while True:
                    if used == len(supply):
                        wanted = 4 * min(length - filled, 4096)
                        supply, used = getrandbits(8 * wanted).to_bytes(wanted, "little"), 0
                    next_four, used = <const unsigned char *>supply + used, used + 4
                    value = next_four[0] | next_four[1] << 8 | next_four[2] << 16
                    value |= <uint64_t>next_four[3] << 24
                    if value >= (<uint64_t>1 << 32) % places:
                        break
                place = value % places
                word[filled] = word[place]
                word[place] = letter + 1
                filled += 1
        return word_as_tuple(word, length)
    finally:
        free(word)


def letters_at(tuple content, tuple places):
    """Spell a word that names each letter by its place among those that are not yet used up."""
    cdef Py_ssize_t i, place, remaining = 0, k = len(content), length = len(places)
    cdef int *left = <int *>zeros(2 * k + length, sizeof(int))
    cdef int *alphabet = left + k
    cdef int *word = alphabet + k
    try:
        read_word(content, left)
        for i in range(k):
            alphabet[remaining] = i + 1
            remaining += left[i] > 0
        for i in range(length):
            check_signals(i)
            place = places[i]
            if not 0 <= place < remaining:
                raise IndexError(f"there is no letter at the place {place}")
            word[i] = alphabet[place]
            left[word[i] - 1] -= 1
            if not left[word[i] - 1]:
                remaining -= 1
                memmove(alphabet + place, alphabet + place + 1, (remaining - place) * sizeof(int))
        return word_as_tuple(word, length)
    finally:
        free(left)
