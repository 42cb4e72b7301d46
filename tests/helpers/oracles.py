"""Brute force and test data that owe nothing to the package's own algorithms."""

from collections import Counter
from functools import cache
from itertools import combinations
from operator import eq, gt, lt

from hypothesis import strategies as st

from sage_balanced import BalancedWord
from sage_balanced.all import ZZ, Permutations

SMALL_SIZES = [(1, 2), (2, 2), (3, 2), (6, 2), (1, 3), (2, 3), (3, 3), (1, 4), (2, 4), (1, 6)]
DEGENERATE_SIZES = [(0, 0), (3, 0), (0, 1), (0, 3), (1, 1), (4, 1)]
CONTENTS = [
    [],
    [0, 0],
    [3],
    [2, 1],
    [1, 4],
    [4, 4],
    [2, 0, 2],
    [0, 2, 1, 0],
    [3, 1, 2],
    [2, 2, 2],
    [1, 2, 4],
    [1, 2, 1, 2],
    [1, 1, 1, 1, 1],
]


@cache
def _all_words(content):
    letters = [a for a, copies in enumerate(content, 1) for _ in range(copies)]
    return sorted(tuple(map(int, p)) for p in Permutations(letters))


def all_words(content):
    return _all_words(tuple(content))


def des_maj(word):
    positions = [i for i in range(1, len(word)) if word[i - 1] > word[i]]
    return len(positions), sum(positions)


def brute_polynomial(words):
    return ZZ["x,q"](dict(Counter(map(des_maj, words))))


def z_statistic(word):
    pairs = combinations(set(word), 2)
    return sum(des_maj([a for a in word if a in pair])[1] for pair in pairs)


def underlined(word, k):
    """Delete, one at a time, any k whose loss leaves des as it is."""
    word = list(word)
    for i in reversed(range(len(word))):
        shorter = word[:i] + word[i + 1 :]
        if word[i] == k and des_maj(shorter)[0] == des_maj(word)[0]:
            word = shorter
    return word


@st.composite
def balanced_words(draw, n=(1, 25), k=(2, 12)):
    """Draw a word anywhere between sorted and fully shuffled, so that long runs occur too."""
    n, k = draw(st.integers(*n)), draw(st.integers(*k))
    letters = sorted(list(range(1, k + 1)) * n)
    source = draw(st.randoms(use_true_random=True))
    for _ in range(draw(st.sampled_from([1, n, n * k, 5 * n * k]))):
        i, j = source.randrange(n * k), source.randrange(n * k)
        letters[i], letters[j] = letters[j], letters[i]
    return BalancedWord(letters)


def contains(word, pattern):
    """Try every subsequence."""

    def relations(letters):
        return [(a > b) - (a < b) for a, b in combinations(letters, 2)]

    wanted = relations(pattern)
    return any(relations(letters) == wanted for letters in combinations(word, len(pattern)))


def up_down_value(pattern, word):
    """Try each alternative at every position."""
    compare, total = {"U": lt, "D": gt, "L": eq}, 0
    for alternative in pattern.split("|"):
        symbols = alternative.strip("^$")
        for i in range(len(word) - len(symbols)):
            is_placed = (i == 0 or "^" not in alternative) and (
                i + len(symbols) == len(word) - 1 or "$" not in alternative
            )
            steps = enumerate(symbols, i)
            total += is_placed and all(compare[s](word[j], word[j + 1]) for j, s in steps)
    return total
