"""The threats of classical patterns; ``statistics/classical.py`` says what they are.

A threat is a row of ints: the number of its rest, and then for each value of that rest, from the
smallest, the ends [low, high) of the places that could play it. Rows are padded with zeros to one
width. A *memory* is a sorted list of them, as bytes, so equal lists are equal keys.
"""

from itertools import accumulate

from cpython.exc cimport PyErr_CheckSignals
from libc.limits cimport INT_MAX
from libc.stdlib cimport free, realloc
from libc.string cimport memcmp, memcpy, memmove, memset

from sage_balanced._kernels.common cimport read_word, word_as_tuple, zeros


cdef class Ints:
    """An array that frees itself."""

    cdef int *data

    def __dealloc__(self):
        free(self.data)


cdef Ints new_ints(Py_ssize_t length):
    cdef Ints ints = Ints.__new__(Ints)
    ints.data = <int *>zeros(length, sizeof(int))
    return ints


cdef Ints ints_of(tuple values):
    cdef Ints ints = new_ints(len(values))
    read_word(values, ints.data)
    return ints


cdef class ThreatList:
    cdef int *data
    cdef Py_ssize_t count, room, width

    def __dealloc__(self):
        free(self.data)

    cdef inline int *at(self, Py_ssize_t i) noexcept:
        return self.data + i * self.width

    cdef int reserve(self, Py_ssize_t count) except -1:
        cdef int *larger
        if count > self.room:
            larger = <int *>realloc(self.data, 2 * count * self.width * sizeof(int))
            if larger == NULL:
                raise MemoryError(f"cannot hold {count} threats")
            self.data, self.room = larger, 2 * count
        return 0

    cdef inline bint covers(self, const int *wide, const int *narrow) noexcept:
        """Whether whatever completes the narrow threat completes the wide one."""
        cdef Py_ssize_t i
        if wide[0] != narrow[0]:
            return False
        for i in range(1, self.width, 2):
            if narrow[i] < wide[i] or narrow[i + 1] > wide[i + 1]:
                return False
        return True

    cdef int add(self, const int *threat) except -1:
        """Insert a threat in order, unless another covers it, and drop those that it covers."""
        cdef Py_ssize_t i, kept = 0, before = 0, size = self.width * sizeof(int)
        for i in range(self.count):
            if self.covers(self.at(i), threat):
                return 0
        for i in range(self.count):
            if not self.covers(threat, self.at(i)):
                if kept < i:
                    memcpy(self.at(kept), self.at(i), size)
                before += memcmp(self.at(kept), threat, size) < 0
                kept += 1
        self.reserve(kept + 1)
        memmove(self.at(before + 1), self.at(before), (kept - before) * size)
        memcpy(self.at(before), threat, size)
        self.count = kept + 1
        return 0

    cdef bytes as_memory(self):
        return (<char *>self.data)[: self.count * self.width * sizeof(int)]


cdef class Future:
    """The unread part of one known word."""

    cdef int position
    # The positions of the letter at a place, in order, start at positions[starts[place]].
    cdef Ints positions, starts

    def __init__(self, tuple letters, tuple content):
        cdef Py_ssize_t i
        self.starts = ints_of(tuple(accumulate(content, initial=0)))
        self.positions = new_ints(len(letters))
        cdef Ints filled = new_ints(len(content))
        cdef int place
        for i in range(len(letters)):
            place = letters[i] - 1
            if not (0 <= place < len(content) and filled.data[place] < content[place]):
                raise ValueError(f"the letter {letters[i]} does not fit the content")
            self.positions.data[self.starts.data[place] + filled.data[place]] = i
            filled.data[place] += 1

    cdef int next_copy(self, int place, int after) noexcept:
        """Return the first position of this letter past the given one, or -1."""
        cdef int low = self.starts.data[place], high = self.starts.data[place + 1], middle
        while low < high:
            middle = (low + high) // 2
            if self.positions.data[middle] <= after:
                low = middle + 1
            else:
                high = middle
        return self.positions.data[low] if low < self.starts.data[place + 1] else -1


cdef enum Outlook:
    HARMLESS, OPEN, COMPLETED


cdef class Threats:
    """Moves the threats of some patterns on. It keeps nothing between calls."""

    cdef Py_ssize_t most_values, width
    # For each rest: its number of values, its first value from 0, and the rest that follows it.
    cdef Ints values, first_value, shorter
    # For each rest, in a row of ``most_values``: how often each value occurs in it.
    cdef Ints copies
    cdef tuple rests, patterns

    def __init__(self, rests, shorter, patterns):
        """The rests are in standard form, and the other two are lists of their numbers."""
        self.values = ints_of(tuple([max(rest) for rest in rests]))
        self.first_value = ints_of(tuple([rest[0] - 1 for rest in rests]))
        self.shorter, self.patterns = ints_of(tuple(shorter)), tuple(patterns)
        self.rests = tuple(rests)
        self.most_values = max([max(rest) for rest in rests])
        self.width = 1 + 2 * self.most_values
        self.copies = new_ints(len(rests) * self.most_values)
        for number, rest in enumerate(rests):
            for value in rest:
                self.copies.data[<Py_ssize_t>(number * self.most_values + value - 1)] += 1

    cdef ThreatList new_list(self, bytes memory):
        cdef ThreatList threats = ThreatList.__new__(ThreatList)
        threats.width = self.width
        threats.count = len(memory) // (self.width * sizeof(int))
        threats.reserve(threats.count + 2)
        memcpy(threats.data, <char *>memory, threats.count * self.width * sizeof(int))
        return threats

    cdef bint narrow(self, int *threat, const int *left, int letters) noexcept:
        """Shrink the intervals to the letters that can be used; false if one becomes empty."""
        cdef const int *copies = self.copies.data + threat[0] * self.most_values
        cdef int *ends = threat + 1
        cdef int value, values = self.values.data[threat[0]], low = 0, high = letters
        cdef int stop
        for value in range(values):  # each value lies above the lowest choice for the one before
            low, stop = max(low, ends[2 * value]), min(ends[2 * value + 1], letters)
            while low < stop and left[low] < copies[value]:
                low += 1
            if low >= stop:
                return False
            ends[2 * value] = low
            low += 1
        for value in range(values - 1, -1, -1):  # and below the highest choice for the one after
            high = min(high, ends[2 * value + 1])
            while left[high - 1] < copies[value]:
                high -= 1
            ends[2 * value + 1] = high
            high -= 1
        return True

    cdef void next_stage(self, const int *threat, int place, int *following) noexcept:
        """Let the letter at this place play the first value of the rest."""
        cdef int rest = threat[0], played = self.first_value.data[threat[0]], value
        cdef const int *ends = threat + 1
        cdef int *new_ends = following + 1
        memset(following, 0, self.width * sizeof(int))
        following[0] = self.shorter.data[rest]
        for value in range(self.values.data[rest]):
            if value < played:
                new_ends[0], new_ends[1] = ends[2 * value], min(ends[2 * value + 1], place)
            elif value > played:
                new_ends[0], new_ends[1] = max(ends[2 * value], place + 1), ends[2 * value + 1]
            elif self.copies.data[rest * self.most_values + value] > 1:
                new_ends[0], new_ends[1] = place, place + 1
            else:
                continue  # this value does not occur again
            new_ends += 2

    cdef Outlook outlook(self, const int *threat, Future future):
        """Look up, in the word itself, the values that only one letter can play."""
        cdef int value, low, position = future.position
        cdef Outlook found = COMPLETED
        for value in <tuple>self.rests[threat[0]]:
            low = threat[2 * value - 1]
            if threat[2 * value] > low + 1:
                found = OPEN
            else:
                position = future.next_copy(low, position)
                if position < 0:
                    return HARMLESS
        return found

    cdef int read(self, ThreatList threats, int place, int *left, int letters,
                  Future future=None) except -1:
        """Take one copy from ``left[place]``. Return whether a pattern is now sure to occur."""
        cdef ThreatList fresh = self.new_list(b"")
        cdef Py_ssize_t i, kept = 0
        cdef int *threat
        cdef int *ends
        cdef Outlook outlook
        left[place] -= 1
        for i in range(threats.count):
            threat = threats.at(i)
            ends = threat + 1 + 2 * self.first_value.data[threat[0]]
            if ends[0] <= place < ends[1]:
                if self.shorter.data[threat[0]] < 0:
                    return True
                fresh.reserve(fresh.count + 1)
                self.next_stage(threat, place, fresh.at(fresh.count))
                fresh.count += self.narrow(fresh.at(fresh.count), left, letters)
            if self.narrow(threat, left, letters):
                memmove(threats.at(kept), threat, self.width * sizeof(int))
                kept += 1
        threats.count = kept
        for i in range(fresh.count):
            PyErr_CheckSignals()
            outlook = OPEN if future is None else self.outlook(fresh.at(i), future)
            if outlook == COMPLETED:
                return True
            if outlook == OPEN:
                threats.add(fresh.at(i))
        for i in range(threats.count):
            if self.values.data[threats.at(i)[0]] == 1:  # its copies will come, in any order
                return True
        return False

    cdef bytes memory_of(self, ThreatList threats, const int *left, int letters):
        """Drop the letters that have no copies left, and renumber the places of the others."""
        cdef ThreatList renumbered = self.new_list(b"")
        cdef Ints places = new_ints(letters + 1)
        cdef Py_ssize_t i, end
        cdef int *threat
        for i in range(letters):
            places.data[i + 1] = places.data[i] + (left[i] > 0)
        for i in range(threats.count):
            threat = threats.at(i)
            if self.narrow(threat, left, letters):
                for end in range(1, self.width):
                    threat[end] = places.data[threat[end]]
                renumbered.add(threat)
        return renumbered.as_memory()

    def first(self):
        """Return the memory before the first letter, in which any letter can play any value."""
        cdef ThreatList threats = self.new_list(b"")
        cdef Ints threat
        cdef int value
        for pattern in self.patterns:
            threat = new_ints(self.width)
            threat.data[0] = pattern
            for value in range(self.values.data[threat.data[0]]):
                threat.data[2 + 2 * value] = INT_MAX
            threats.add(threat.data)
        return threats.as_memory()

    def after(self, bytes memory not None, int place, tuple left not None):
        """Return the memory after a letter, or ``None`` if a pattern is then sure to occur."""
        cdef ThreatList threats = self.new_list(memory)
        cdef Ints copies = ints_of(left)
        if not 0 <= place < len(left):
            raise IndexError(f"there is no letter at the place {place}")
        if self.read(threats, place, copies.data, len(left)):
            return None
        return self.memory_of(threats, copies.data, len(left))

    def on_letters(self, bytes memory not None, tuple left not None, tuple places, int most_copies):
        """Return the memory and what is left, if only a few copies of these letters remained."""
        cdef Ints copies = new_ints(len(left)), kept = new_ints(len(places))
        cdef Py_ssize_t i, place
        for i in range(len(places)):
            place = places[i]
            if not 0 <= place < len(left):
                raise IndexError(f"there is no letter at the place {place}")
            kept.data[i] = copies.data[place] = min(<int>left[place], most_copies)
        memory = self.memory_of(self.new_list(memory), copies.data, len(left))
        return memory, word_as_tuple(kept.data, len(places))

    def complete_in(self, tuple letters not None, tuple content not None):
        """Return whether a word of this content contains one of the patterns."""
        cdef ThreatList threats = self.new_list(self.first())
        cdef Ints left = ints_of(content)
        cdef Future future = Future(letters, content)
        for letter in letters:
            PyErr_CheckSignals()
            if self.read(threats, letter - 1, left.data, len(content), future):
                return True
            future.position += 1
        return False
