"""The threats of classical patterns, in a word that is built by insertion.

``states/insertion.py`` says what they are, and ``threat_lists.pyx`` how they are held. A threat
has an interval for each position of its subpattern, from the left: the gaps in which that could
lie.
"""

from libc.string cimport memcpy

from sage_balanced._kernels.threat_lists cimport Ints, ThreatList, ints_of, threat_list

# What the smallest letter of a subpattern must be, compared with the letter that is being placed. A
# subpattern has three numbers in a row, one for each of these.
cdef enum Need:
    ANY, EQUAL, LARGER, NEEDS


cdef struct Placement:
    int gap
    #: What it adds to the number of gaps, and the number of gaps that are then on the copy's left.
    int change, before
    bint is_last_copy


cdef class GapThreats:
    """Moves the threats of some patterns on. It keeps nothing between calls but two counts."""

    cdef Py_ssize_t width, subpatterns
    # For each subpattern: its length, the position that is played next, the subpattern that then
    # follows or -1, and whether that one has the same letter again.
    cdef Ints length, played, shorter, repeats
    cdef tuple patterns
    cdef object require_bytes
    #: The number of threats that have been moved, and that have been compared with another.
    cdef readonly long long moved, compared

    def __init__(self, subpatterns, shorter, patterns, require_bytes):
        """The subpatterns are in standard form, and the next two are lists of their numbers."""
        if not all(0 <= each < len(subpatterns) for each in patterns):
            raise ValueError("each pattern must be one of the subpatterns")
        for subpattern, following in zip(subpatterns, shorter, strict=True):
            if len(subpattern) != (1 if following < 0 else len(subpatterns[following]) + 1):
                raise ValueError("each subpattern must be followed by one that is a letter shorter")
        self.subpatterns = len(subpatterns)
        self.width = 1 + 2 * max(map(len, subpatterns), default=0)
        self.length = ints_of(tuple([len(subpattern) for subpattern in subpatterns]))
        self.played = ints_of(tuple([subpattern.index(1) for subpattern in subpatterns]))
        self.repeats = ints_of(tuple([subpattern.count(1) > 1 for subpattern in subpatterns]))
        self.shorter, self.patterns = ints_of(tuple(shorter)), tuple(patterns)
        self.require_bytes = require_bytes

    cdef ThreatList new_list(self, bytes memory):
        return threat_list(memory, self.width, self.require_bytes)

    cdef void renumber(self, const int *threat, Placement at, int *moved) noexcept:
        """Copy a threat. An interval that had the gap now has what remains of it."""
        cdef int end
        moved[0] = threat[0]
        for end in range(1, 1 + 2 * self.length.data[threat[0] // NEEDS]):
            moved[end] = threat[end] + (at.change if threat[end] > at.gap else 0)

    cdef bint can_play(self, const int *threat, int gap) noexcept:
        cdef const int *ends = threat + 1 + 2 * self.played.data[threat[0] // NEEDS]
        return threat[0] % NEEDS != LARGER and ends[0] <= gap < ends[1]

    cdef void play(self, int *threat, int before) noexcept:
        """Take out the position that the copy plays, and keep the others to their sides of it."""
        cdef int subpattern = threat[0] // NEEDS, position
        cdef int played = self.played.data[subpattern], length = self.length.data[subpattern] - 1
        cdef int *ends = threat + 1
        for position in range(played):
            ends[2 * position + 1] = min(ends[2 * position + 1], before)
        for position in range(played, length):
            ends[2 * position] = max(ends[2 * position + 2], before)
            ends[2 * position + 1] = ends[2 * position + 3]
        ends[2 * length] = ends[2 * length + 1] = 0
        threat[0] = NEEDS * self.shorter.data[subpattern]
        threat[0] += EQUAL if self.repeats.data[subpattern] else LARGER

    cdef bint narrow(self, int *threat, Placement at) noexcept:
        """Shrink the intervals to the gaps that can be used; false if the threat is over."""
        cdef int subpattern = threat[0] // NEEDS, need = threat[0] % NEEDS, position, low = 0
        cdef int *ends = threat + 1
        if at.is_last_copy:
            if need == EQUAL:
                return False
            threat[0] = NEEDS * subpattern + ANY
        # The upper ends are in order already, and stay so.
        for position in range(self.length.data[subpattern]):
            if need == EQUAL and position == self.played.data[subpattern]:
                low = max(low, at.before)  # the next copy stands to the right of this one
            low = ends[2 * position] = max(low, ends[2 * position])
            if low >= ends[2 * position + 1]:
                return False
        return True

    cdef bint is_sure(self, const int *threat, Placement at) noexcept:
        """Whether it lacks one letter, in a gap that is bound to receive a suitable one."""
        cdef int need = threat[0] % NEEDS
        if self.length.data[threat[0] // NEEDS] > 1:
            return False
        return need == ANY or (need == LARGER and threat[1] < at.before)

    cdef int move(self, ThreatList threats, Placement at, ThreatList moved) except -1:
        """List what the threats become, in any order. Return whether a pattern is sure to occur."""
        cdef Py_ssize_t i
        cdef int *row
        cdef int plays
        moved.count = 0
        for i in range(threats.count):
            self.moved += 1
            for plays in range(1 + self.can_play(threats.at(i), at.gap)):
                if plays and self.length.data[threats.at(i)[0] // NEEDS] == 1:
                    return True
                row = moved.next_row()
                self.renumber(threats.at(i), at, row)
                if plays:
                    self.play(row, at.before)
                if self.narrow(row, at):
                    if self.is_sure(row, at):
                        return True
                    moved.count += 1
        return False

    cdef bytes memory_of(self, ThreatList moved):
        """Drop each threat that another covers. One that takes any letter covers all three kinds."""
        cdef ThreatList threats = self.new_list(b"").joined(moved)
        cdef Py_ssize_t i, other, kept = 0, start = 0, stop = 0
        cdef int *threat
        self.compared += threats.compared
        for i in range(threats.count):
            threat = threats.at(i)
            # Those from start to stop have the same subpattern, and take any letter.
            if start < kept and threats.at(start)[0] // NEEDS != threat[0] // NEEDS:
                start = stop = kept
            for other in range(start, start if threat[0] % NEEDS == ANY else stop):
                self.compared += 1
                if threats.covers(threats.at(other), threat):
                    break
            else:
                stop += threat[0] % NEEDS == ANY
                if kept < i:
                    memcpy(threats.at(kept), threat, self.width * sizeof(int))
                kept += 1
        threats.count = kept
        return threats.as_memory()

    def first(self):
        """Return the memory before the first copy, when every position lies in the one gap."""
        cdef ThreatList threats = self.new_list(b"")
        cdef int *threat
        cdef int pattern, position
        for pattern in self.patterns:
            threat = threats.next_row()
            threat[0] = NEEDS * pattern + ANY
            for position in range(self.length.data[pattern]):
                threat[2 + 2 * position] = 1
            threats.count += 1
        return self.memory_of(threats)

    def placements(self, bytes memory not None, usable_gaps, int left, int right, bint is_last_copy):
        """Place a copy in each of these gaps, so as to leave 0 or 1 on its left and on its right.

        List each gap in which no pattern is then sure to occur, with the new memory.
        """
        cdef ThreatList threats = self.new_list(memory), moved = self.new_list(b"")
        cdef Py_ssize_t i
        cdef int gap
        for i in range(threats.count):
            if not 0 <= threats.at(i)[0] < NEEDS * self.subpatterns:
                raise ValueError("this is not a memory of these patterns")
        found = []
        for gap in usable_gaps:
            at = Placement(gap, left + right - 1, gap + left, is_last_copy)
            if not self.move(threats, at, moved):
                found.append((gap, self.memory_of(moved)))
        return found
