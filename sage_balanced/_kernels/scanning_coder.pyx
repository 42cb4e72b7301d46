"""Gamma at every level by one scan of the word for each letter: O(kN), fast for small k.

A *gap* is the place before a letter or at the end. The gaps in NDes are numbered by mu.
A *slot* is a place in Des_+ of the underlined word; the slots are numbered by nu's F's.
"""

from libc.stdlib cimport free

from sage_balanced._kernels.coders cimport Code, Coder
from sage_balanced._kernels.common cimport SIGNAL_MASK, check_signals, read_word, word_as_tuple, zeros


cdef inline int remove_letter(const int *word, int length, int letter, int *rest,
                              int *mu, int *nu) noexcept nogil:
    """Write ``word`` less ``letter`` to ``rest``, fill mu and nu, and return mu's weight."""
    cdef int i, current, descent
    cdef int previous = 0, run = 0, gap = 0, slot = 0, in_mu = 0, in_nu = 0
    for i in range(length):
        current = word[i]
        if current == letter:
            run += 1
            continue
        descent = previous > current
        if run:
            # In a non-descent the first of the run is essential; the store is harmless if not.
            mu[in_mu] = gap
            in_mu += 1 - descent
            run -= 1 - descent
            while run:
                nu[in_nu] = slot + in_nu
                in_nu += 1
                run -= 1
            slot += 1
        else:
            slot += descent
        gap += 1 - descent
        rest[0] = previous = current
        rest += 1
    for i in range(in_nu, in_nu + run):
        nu[i] = slot + i
    return in_mu


cdef inline void insert_letter(const int *rest, int length, int letter, int *word,
                               const int *mu, int mu_weight,
                               const int *nu, int nu_weight) noexcept nogil:
    """Undo ``remove_letter``."""
    cdef int i, current, descent
    cdef int previous = 0, gap = 0, slot = 0, in_mu = 0, in_nu = 0
    cdef int next_gap = mu[0] if mu_weight else -1
    cdef int next_slot = nu[0] if nu_weight else -1
    for i in range(length):
        current = rest[i]
        descent = previous > current
        if (descent & (slot == next_slot)) | ((1 - descent) & (gap == next_gap)):
            if not descent:
                word[0] = letter
                word += 1
                in_mu += 1
                next_gap = mu[in_mu] if in_mu < mu_weight else -1
            while slot == next_slot:
                word[0] = letter
                word += 1
                in_nu += 1
                next_slot = nu[in_nu] - in_nu if in_nu < nu_weight else -1
            slot += 1
        else:
            slot += descent
        gap += 1 - descent
        word[0] = previous = current
        word += 1
    for i in range(nu_weight - in_nu):
        word[i] = letter


def inserted(list words, int letter, tuple mu, tuple nu):
    """Undo Gamma on words of one length and des. ``mu`` and ``nu`` are the positions of T's."""
    cdef int length = len(words[0]), copies = len(mu) + len(nu)
    cdef int *code = <int *>zeros(2 * (<size_t>length + copies), sizeof(int))
    cdef int *rest = code + copies
    cdef tuple word
    cdef list result = []
    try:
        read_word(mu + nu, code)
        for word in words:
            if len(word) != length:
                raise ValueError("the words differ in length")
            read_word(word, rest)
            insert_letter(rest, length, letter, rest + length, code, len(mu), code + len(mu), len(nu))
            result.append(word_as_tuple(rest + length, length + copies))
    finally:
        free(code)
    return result


cdef class ScanningCoder(Coder):
    cdef int *scratch

    def __cinit__(self, int n, int k):
        self.scratch = <int *>zeros(n * k, sizeof(int))

    def __dealloc__(self):
        free(self.scratch)

    cdef int encode(self, const int *word, Code code) except -1 nogil:
        cdef int letter, start
        for letter in range(self.k, 1, -1):
            start = (letter - 1) * self.n
            check_signals(min(start, SIGNAL_MASK))
            code.weight[letter] = remove_letter(
                word, start + self.n, letter, self.scratch, code.mu + start, code.nu + start)
            word = self.scratch
        return 0

    cdef int decode(self, Code code, int *word) except -1 nogil:
        cdef int letter, start, weight
        # The two buffers alternate, and the last level must land in ``word``.
        cdef int *source = word if self.k % 2 else self.scratch
        cdef int *target = self.scratch if self.k % 2 else word
        for start in range(self.n):
            source[start] = 1
        for letter in range(2, self.k + 1):
            start, weight = (letter - 1) * self.n, code.weight[letter]
            check_signals(min(start, SIGNAL_MASK))
            insert_letter(source, start, letter, target,
                          code.mu + start, weight, code.nu + start, self.n - weight)
            source, target = target, source
        return 0
