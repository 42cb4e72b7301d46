"""The steps of the named statistics, each beside its loop over a whole word if that is long.

``rules.py`` says what a step is, and ``definitions.py`` puts these together.
"""

from bisect import bisect_right
from itertools import accumulate
from math import comb

from ..._runtime.progress import watched
from ..content import Content, Letters


def inversions(w: Letters) -> int:
    """Count the pairs out of order, with a Fenwick tree of the letters seen."""
    k = max(w, default=0)
    tree = [0] * (k + 1)
    total = 0
    for letter in watched(w[::-1], "counting inversions"):
        smaller = letter - 1
        while smaller:
            total += tree[smaller]
            smaller &= smaller - 1
        while letter <= k:
            tree[letter] += 1
            letter += letter & -letter
    return total


def sorted_letter(seen: Content, content: Content) -> int:
    """Return the letter that the sorted word has at the next position."""
    return bisect_right(list(accumulate(content)), sum(seen)) + 1


def denert_index(w: Letters) -> int:
    exceeds = [a > b for a, b in zip(w, sorted(w))]
    high = tuple(a for a, is_high in zip(w, exceeds) if is_high)
    others = tuple(a for a, is_high in zip(w, exceeds) if not is_high)
    weak_inversions = comb(len(high), 2) - inversions(high[::-1])
    positions = sum(i for i, is_high in enumerate(exceeds, 1) if is_high)
    return positions + weak_inversions + inversions(others)


def denert_step(_: int, a: int, seen: Content, content: Content) -> tuple[int, int]:
    """Count the earlier letters in the cyclic interval (a, s], where s is the sorted letter."""
    s = sorted_letter(seen, content)
    return 0, sum(seen[a:s]) if a <= s else sum(seen[a:]) + sum(seen[:s])


def z_statistic(w: Letters) -> int:
    """Sum maj over the subwords on two letters."""
    seen: dict[int, int] = {}  # copies so far, in order of each letter's latest copy
    total = 0
    for letter in watched(w, "the Z-statistic"):
        copies = seen.get(letter, 0)
        # A larger letter seen since this one's last copy makes a descent in their subword.
        for other in reversed(seen):
            if other == letter:
                break
            if other > letter:
                total += copies + seen[other]
        seen.pop(letter, None)
        seen[letter] = copies + 1
    return total


def z_step(pending: int, a: int, seen: Content, content: Content) -> tuple[int, int]:
    """Bit k (b - 1) + c - 1 of the memory says that c > b was later, and a b is left."""
    k = len(content)
    mine = pending >> k * (a - 1) & (1 << k) - 1
    increment = sum(seen[a - 1] + seen[c] for c in range(a, k) if mine >> c & 1)
    smaller = sum(1 << k * b for b in range(a - 1) if seen[b] < content[b])
    return pending ^ mine << k * (a - 1) | smaller << a - 1, increment


# These four remember the last letter. In relative terms, des and maj remember how many of the
# remaining letters are smaller than it, and asc and comaj how many are larger.
def descends(smaller: int, place: int, position: int, left: Content) -> tuple[int, int]:
    return place, int(place < smaller)


def descent_position(smaller: int, place: int, position: int, left: Content) -> tuple[int, int]:
    return place, position if place < smaller else 0


def ascends(larger: int, place: int, position: int, left: Content) -> tuple[int, int]:
    from_top = len(left) - 1 - place
    return from_top, int(from_top < larger)


def ascent_position(larger: int, place: int, position: int, left: Content) -> tuple[int, int]:
    from_top = len(left) - 1 - place
    return from_top, position if from_top < larger else 0


def smaller_to_come(_: int, place: int, position: int, left: Content) -> tuple[int, int]:
    return 0, sum(left[:place])


def inverse_descent(a: int, seen: Content, content: Content) -> int:
    """The last copy of a letter makes one if the next larger letter has been seen. Else it is 0."""
    if seen[a - 1] + 1 < content[a - 1]:
        return 0
    is_seen = next((copies for copies, n in zip(seen[a:], content[a:]) if n), 0)
    return sum(content[:a]) if is_seen else 0


def forces_a_fixed_point(_: int, a: int, seen: Content, content: Content) -> tuple[int, bool]:
    """Look ahead: the copies of each letter need as many positions that are not its own."""
    if a == sorted_letter(seen, content):
        return 0, True
    filled, length = sum(seen) + 1, sum(content)
    for b, (n, used, end) in enumerate(zip(content, seen, accumulate(content)), 1):
        own_positions = min(n, max(0, end - filled))
        if n - used - (b == a) > length - filled - own_positions:
            return 0, True
    return 0, False


# These two remember how many of the remaining letters lie beyond the record so far.
def is_above_all_before(above: float, place: int, _: int, left: Content) -> tuple[float, int]:
    from_top = len(left) - 1 - place
    return (from_top, 1) if from_top < above else (above, 0)


def is_below_all_before(below: float, place: int, _: int, left: Content) -> tuple[float, int]:
    return (place, 1) if place < below else (below, 0)


def is_above_all_after(_: int, place: int, position: int, left: Content) -> tuple[int, int]:
    return 0, int(place == len(left) - 1 and left[place] == 1)


def is_below_all_after(_: int, place: int, position: int, left: Content) -> tuple[int, int]:
    return 0, int(place == 0 and left[place] == 1)
