"""The threats of classical patterns, in a word that is read from the left.

``statistics/classical.py`` says what they are, and ``threat_lists.pyx`` how they are held. A threat
has an interval for each value of its subpattern, from the smallest: the places that could play it.
"""

from itertools import accumulate

from cpython.exc cimport PyErr_CheckSignals
from libc.limits cimport INT_MAX
from libc.string cimport memmove

from sage_balanced._kernels.common cimport word_as_tuple
from sage_balanced._kernels.threat_lists cimport Ints, ThreatList, ints_of, new_ints, threat_list


cdef class Future:
    """The unread part of one known word."""

    cdef int position
    # The positions of the letter at a place, in order, start at positions[starts[place]].
    cdef Ints positions, starts

    def __init__(self, tuple letters, tuple content):
        cdef Py_ssize_t i
        if min(content, default=0) < 0 or sum(content) != len(letters):
            raise ValueError(f"{len(letters)} letters do not fill the content")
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
    """Moves the threats of some patterns on. It keeps nothing between calls but its counts."""

    cdef Py_ssize_t most_values, width
    # For each subpattern: its number of values, its first value from 0, and the subpattern that
    # follows it.
    cdef Ints values, first_value, shorter
    # For each subpattern, in a row of ``most_values``: how often each value occurs in it.
    cdef Ints copies
    cdef tuple subpatterns, patterns
    cdef object require_bytes
    #: The memories that it has made, the threats and letters that went into them, and
    #: the pairs of threats that it has compared.
    cdef readonly long long memories, items, compared

    def __init__(self, subpatterns, shorter, patterns, require_bytes):
        """The subpatterns are in standard form, and the next two are lists of their numbers."""
        cdef Py_ssize_t number, value
        if len(shorter) != len(subpatterns) or not all(-1 <= each < len(shorter) for each in shorter):
            raise ValueError("each subpattern needs the number of the one that follows it, or -1")
        if not all(0 <= each < len(subpatterns) for each in patterns):
            raise ValueError("each pattern must be one of the subpatterns")
        self.values = ints_of(tuple([max(subpattern) for subpattern in subpatterns]))
        self.first_value = ints_of(tuple([subpattern[0] - 1 for subpattern in subpatterns]))
        self.shorter, self.patterns = ints_of(tuple(shorter)), tuple(sorted(patterns))
        self.subpatterns, self.require_bytes = tuple(subpatterns), require_bytes
        self.most_values = max([max(subpattern) for subpattern in subpatterns])
        self.width = 1 + 2 * self.most_values
        self.copies = new_ints(len(subpatterns) * self.most_values)
        for number, subpattern in enumerate(subpatterns):
            PyErr_CheckSignals()
            for value in subpattern:
                if value < 1:
                    raise ValueError("the values of a subpattern start at 1")
                self.copies.data[number * self.most_values + value - 1] += 1

    cdef ThreatList new_list(self, bytes memory):
        cdef ThreatList threats = threat_list(memory, self.width, self.require_bytes)
        cdef Py_ssize_t i
        for i in range(threats.count):
            if not 0 <= threats.at(i)[0] < len(self.subpatterns):
                raise ValueError("this is not a memory of these patterns")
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
        """Fill a blank row: the letter at this place plays the first value of the subpattern."""
        cdef int subpattern = threat[0], played = self.first_value.data[threat[0]], value
        cdef const int *ends = threat + 1
        cdef int *new_ends = following + 1
        following[0] = self.shorter.data[subpattern]
        for value in range(self.values.data[subpattern]):
            if value < played:
                new_ends[0], new_ends[1] = ends[2 * value], min(ends[2 * value + 1], place)
            elif value > played:
                new_ends[0], new_ends[1] = max(ends[2 * value], place + 1), ends[2 * value + 1]
            elif self.copies.data[subpattern * self.most_values + value] > 1:
                new_ends[0], new_ends[1] = place, place + 1
            else:
                continue  # this value does not occur again
            new_ends += 2

    cdef Outlook outlook(self, const int *threat, Future future):
        """Look up, in the word itself, the values that only one letter can play."""
        cdef int value, low, position = future.position
        cdef Outlook found = COMPLETED
        for value in <tuple>self.subpatterns[threat[0]]:
            low = threat[2 * value - 1]
            if threat[2 * value] > low + 1:
                found = OPEN
            else:
                position = future.next_copy(low, position)
                if position < 0:
                    return HARMLESS
        return found

    cdef ThreatList read(self, ThreatList threats, int place, int *left, int letters,
                         Future future=None):
        """Take one copy from ``left[place]``, and use up the list to make the next one.

        Return ``None`` if a pattern is now sure to occur.
        """
        cdef ThreatList fresh = self.new_list(b"")
        cdef Py_ssize_t i, kept = 0
        cdef int *threat
        cdef int *ends
        cdef int *following
        cdef Outlook outlook
        left[place] -= 1
        for i in range(threats.count):
            threat = threats.at(i)
            ends = threat + 1 + 2 * self.first_value.data[threat[0]]
            if ends[0] <= place < ends[1]:
                if self.shorter.data[threat[0]] < 0:
                    return None
                following = fresh.next_row()
                self.next_stage(threat, place, following)
                if self.narrow(following, left, letters):
                    outlook = OPEN if future is None else self.outlook(following, future)
                    if outlook == COMPLETED:
                        return None
                    fresh.count += outlook == OPEN
            if self.narrow(threat, left, letters):
                memmove(threats.at(kept), threat, self.width * sizeof(int))
                kept += 1
        threats.count = kept
        if fresh.count:
            threats = threats.joined(fresh)
        for i in range(threats.count):
            if self.values.data[threats.at(i)[0]] == 1:  # its copies will come, in any order
                return None
        return threats

    cdef bytes memory_of(self, ThreatList threats, const int *left, int letters):
        """Drop the letters that have no copies left, and renumber the places of the others."""
        cdef ThreatList renumbered = self.new_list(b"")
        cdef Ints places = new_ints(letters + 1)
        cdef Py_ssize_t i, end
        cdef int *threat
        self.memories, self.items = self.memories + 1, self.items + threats.count + letters
        for i in range(letters):
            places.data[i + 1] = places.data[i] + (left[i] > 0)
        for i in range(threats.count):
            threat = threats.at(i)
            if self.narrow(threat, left, letters):
                for end in range(1, self.width):
                    threat[end] = places.data[threat[end]]
                renumbered.add(threat)
        self.compared += renumbered.compared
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
        self.items += threats.count + len(left)
        threats = self.read(threats, place, copies.data, len(left))
        return None if threats is None else self.memory_of(threats, copies.data, len(left))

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
            threats = self.read(threats, letter - 1, left.data, len(content), future)
            if threats is None:
                return True
            future.position += 1
        return False
