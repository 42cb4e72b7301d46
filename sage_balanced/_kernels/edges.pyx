"""The edges from one state of the transfer method; ``states/prefixes.py`` says what they are."""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize

from sage_balanced._kernels.common cimport word_as_tuple

cdef extern from "Python.h":
    void PyObject_GC_UnTrack(void *)


class StepFailed(Exception):
    """The step of the rule with this number raised an error at a letter. That is its cause."""

    def __init__(self, letter, rule):
        self.letter, self.rule = letter, rule


cdef class Alphabet:
    """What a state keeps of the letters, and how the next letter is named: by a *choice*."""

    cdef readonly object start

    cdef tuple choices(self, kept):
        """Return the choices in increasing order, and the last two arguments of a step."""

    cdef object after(self, kept, Py_ssize_t choice):
        """Return what is kept after this choice."""


cdef class AllLetters(Alphabet):
    """A choice is a letter. A state keeps the content of its prefix, as the bytes of C ints."""

    cdef tuple content

    def __init__(self, tuple content not None):
        self.content, self.start = content, bytes(len(content) * sizeof(int))

    cdef tuple choices(self, kept):
        cdef const int *seen = <const int *>PyBytes_AS_STRING(kept)
        cdef Py_ssize_t i, k = len(self.content)
        letters = [i + 1 for i in range(k) if seen[i] < <int>self.content[i]]
        return letters, word_as_tuple(seen, k), self.content

    cdef object after(self, kept, Py_ssize_t choice):
        longer = PyBytes_FromStringAndSize(PyBytes_AS_STRING(kept), len(<bytes>kept))
        (<int *>PyBytes_AS_STRING(longer))[choice - 1] += 1  # nothing else has seen the copy yet
        return longer


cdef class RemainingLetters(Alphabet):
    """A choice is a place among the letters that are not used up. A state keeps their copies."""

    cdef Py_ssize_t length

    def __init__(self, tuple content not None):
        self.length, self.start = sum(content), tuple(filter(None, content))

    cdef tuple choices(self, kept):
        return range(len(kept)), self.length - sum(kept), kept

    cdef object after(self, kept, Py_ssize_t choice):
        return without_one(kept, choice)


cpdef tuple without_one(tuple left, Py_ssize_t place):
    """Return what is left after reading the letter at this place."""
    cdef list rest = list(left)
    if not 0 <= place < len(rest):
        raise IndexError(f"there is no letter at the place {place}")
    if rest[place] == 1:
        del rest[place]
    else:
        rest[place] -= 1
    return tuple(rest)


def edges_from(Alphabet alphabet not None, tuple bans, tuple statistics, bint has_users_steps,
               tuple state):
    """Yield (choice, next state, increments). The steps of the bans are asked first, in order."""
    cdef Py_ssize_t i
    cdef list following, increments
    if len(state) != 1 + len(bans) + len(statistics):
        raise ValueError("a state needs one memory for each step")
    kept = state[0]
    choices, before, letters = alphabet.choices(kept)
    for choice in choices:
        following, increments = [None], []
        try:
            for i in range(len(bans)):
                memory, is_banned = bans[i](state[1 + i], choice, before, letters)
                if is_banned:
                    break
                following.append(memory)
            if len(following) <= len(bans):
                continue
            for i in range(len(statistics)):
                memory, increment = statistics[i](state[len(following)], choice, before, letters)
                following.append(memory)
                increments.append(increment)
        except Exception as error:
            if not has_users_steps:
                raise
            raise StepFailed(choice, len(following) - 1) from error
        following[0] = alphabet.after(kept, choice)
        yield choice, tuple(following), increments


def longer_prefix(prefix, Py_ssize_t choice):
    """Return the pair of these, hidden from the garbage collector. The prefix is such a pair too.

    They can form no cycle, but the collector would scan all of Sage again and again for them.
    """
    pair = (prefix, choice)
    PyObject_GC_UnTrack(<void *>pair)
    return pair


def checked_step(step, plain_kinds, check, tuple held, letter, seen, content):
    """Take a user's step, and hold each memory together with its kind.

    The usual result, a plain memory and a Python integer, needs no closer look. Any other goes to
    ``check``, which returns the same form or raises an error.
    """
    result = step(held[0], letter, seen, content)
    if type(result) is tuple and len(<tuple>result) == 2:
        memory, increment = <tuple>result
        if (type(increment) is bool or type(increment) is int) and type(memory) in plain_kinds:
            return (memory, type(memory)), increment
    return check(result)
