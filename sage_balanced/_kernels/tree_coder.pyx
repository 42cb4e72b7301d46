"""Gamma at every level with order statistics: O(N log N) however large k is.

Each letter owns the gap to its right, and a sentinel owns gap 0. A gap is *falling* if it
is in Des_+ and *rising* if it is in NDes. Inserting a largest letter into any gap leaves
that gap rising and makes a falling one after it.
"""

from libc.stdint cimport uint32_t
from libc.stdlib cimport free
from libc.string cimport memset

from sage_balanced._kernels.coders cimport Code, Coder
from sage_balanced._kernels.common cimport check_signals, zeros

cdef enum:
    RISING = 0
    FALLING = 1


# Encoding deletes letters from a linked list, with a Fenwick tree over the positions.
cdef struct Place:
    int left, right
    int kind
    int count[2]  # the Fenwick sums of rising and falling gaps


cdef inline void add_gap(Place *places, int length, int position, int change) noexcept nogil:
    cdef int kind = places[position].kind
    while position <= length:
        places[position].count[kind] += change
        position += position & -position


cdef inline int gaps_before(const Place *places, int position, int kind) noexcept nogil:
    """Count the gaps of one kind that are owned left of ``position``, gap 0 included."""
    if position == 0:
        return 0
    cdef int total = kind == RISING
    position -= 1
    while position:
        total += places[position].count[kind]
        position &= position - 1
    return total


# Decoding inserts letters into a treap that counts the gaps of each kind. Node 0 is empty.
cdef struct Node:
    int child[2]
    int count[2]
    int kind
    int letter


cdef inline uint32_t priority(uint32_t node) noexcept nogil:
    """Scramble the node's number, so that the treap needs no random state."""
    node *= <uint32_t>2654435761
    node ^= node >> 15
    node *= <uint32_t>2246822519
    return node ^ (node >> 13)


cdef inline void recount(Node *nodes, int node) noexcept nogil:
    cdef Node *this = nodes + node
    cdef int kind
    for kind in range(2):
        this.count[kind] = nodes[this.child[0]].count[kind] + nodes[this.child[1]].count[kind]
    this.count[this.kind] += 1


cdef int insert_after(Node *nodes, int root, int kind, int index, int new) noexcept nogil:
    """Put ``new`` after gap number ``index`` of this kind, or first if ``index`` is negative.

    Return the subtree's new root.
    """
    if root == 0:
        return new
    cdef Node *this = nodes + root
    cdef int on_left = nodes[this.child[0]].count[kind]
    cdef int side = index >= on_left
    if side:
        index -= on_left + (this.kind == kind)
        if index < 0:
            this.kind = RISING
    cdef int below = insert_after(nodes, this.child[side], kind, index, new)
    if below == new and priority(new) > priority(root):
        this.child[side] = nodes[new].child[1 - side]
        nodes[new].child[1 - side] = root
        recount(nodes, root)
        root = new
    else:
        this.child[side] = below
    recount(nodes, root)
    return root


cdef int *write_letters(const Node *nodes, int root, int *word) except NULL nogil:
    while root:
        check_signals(root)
        word = write_letters(nodes, nodes[root].child[0], word)
        if nodes[root].letter:
            word[0] = nodes[root].letter
            word += 1
        root = nodes[root].child[1]
    return word


cdef class TreeCoder(Coder):
    cdef Place *places
    cdef Node *nodes
    cdef int *positions  # of each letter in turn, from left to right

    def __cinit__(self, int n, int k):
        self.places = <Place *>zeros(n * k + 2, sizeof(Place))
        self.nodes = <Node *>zeros(n * k + 2, sizeof(Node))
        self.positions = <int *>zeros(n * k, sizeof(int))

    def __dealloc__(self):
        free(self.places)
        free(self.nodes)
        free(self.positions)

    cdef int encode(self, const int *word, Code code) except -1 nogil:
        cdef int n = self.n, length = self.n * self.k, position, letter
        cdef Place *places = self.places
        memset(places, 0, (length + 2) * sizeof(Place))
        memset(code.weight, 0, (self.k + 1) * sizeof(int))  # here, the copies seen so far
        places[0].right = 1
        for position in range(1, length + 1):
            check_signals(position)
            letter = word[position - 1]
            self.positions[(letter - 1) * n + code.weight[letter]] = position
            code.weight[letter] += 1
            places[position].left, places[position].right = position - 1, position + 1
            places[position].kind = position == length or letter > word[position]
            add_gap(places, length, position, 1)
        for letter in range(self.k, 1, -1):
            self.delete_letter(word, (letter - 1) * n)
            code.weight[letter] = self.read_level((letter - 1) * n, code)
        return 0

    cdef int delete_letter(self, const int *word, int start) except -1 nogil:
        """Unlink the copies from left to right: each then remembers the gap it sat in."""
        cdef int length = self.n * self.k, i, position, left, right, kind
        cdef Place *places = self.places
        for i in range(start, start + self.n):
            check_signals(i)
            position = self.positions[i]
            left, right = places[position].left, places[position].right
            places[left].right, places[right].left = right, left
            add_gap(places, length, position, -1)
            kind = left > 0 and (right > length or word[left - 1] > word[right - 1])
            if kind != places[left].kind:
                add_gap(places, length, left, -1)
                places[left].kind = kind
                add_gap(places, length, left, 1)
        return 0

    cdef int read_level(self, int start, Code code) except -1 nogil:
        """Fill mu and nu for the letter just deleted, and return mu's weight."""
        cdef int i, gap, previous_gap = -1, slot = 0, in_mu = 0, in_nu = 0
        for i in range(start, start + self.n):
            check_signals(i)
            gap = self.places[self.positions[i]].left
            if gap != previous_gap:
                previous_gap = gap
                slot = gaps_before(self.places, gap, FALLING) + in_mu
                if self.places[gap].kind == RISING:
                    code.mu[start + in_mu] = gaps_before(self.places, gap, RISING)
                    in_mu += 1
                    continue
            code.nu[start + in_nu] = slot + in_nu
            in_nu += 1
        return in_mu

    cdef int decode(self, Code code, int *word) except -1 nogil:
        cdef int n = self.n, letter, start, i
        cdef int root = self.insert(0, RISING, 0, 1, 0), node = 2  # the sentinel
        for i in range(n):
            root = self.insert(root, FALLING, 0, node, 1)
            node += 1
        for letter in range(2, self.k + 1):
            start = (letter - 1) * n
            for i in range(code.weight[letter]):  # the map g
                root = self.insert(root, RISING, code.mu[start + i], node, letter)
                node += 1
            for i in range(n - code.weight[letter]):  # the map h
                root = self.insert(root, FALLING, code.nu[start + i] - i, node, letter)
                node += 1
        write_letters(self.nodes, root, word)
        return 0

    cdef int insert(self, int root, int kind, int index, int node, int letter) except -1 nogil:
        check_signals(node)
        memset(self.nodes + node, 0, sizeof(Node))
        self.nodes[node].kind, self.nodes[node].letter = FALLING, letter
        recount(self.nodes, node)
        return insert_after(self.nodes, root, kind, index, node)
