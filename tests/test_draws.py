"""Seeded draws are the same in every release.

``data/draws.json`` was written by the release that first made each draw. Never change an entry.
"""

import json
from pathlib import Path

import pytest

from sage_balanced import BalancedWords, MultisetWords, StepStatistic
from sage_balanced.all import set_random_seed

RECORDED = json.loads((Path(__file__).parent / "data/draws.json").read_text())
B = BalancedWords
overtakes = StepStatistic(lambda _, a, seen, content: (None, a > 1 and seen[a - 1] >= seen[a - 2]))
repeats = StepStatistic(lambda last, a, seen, content: (a, last == a))

#: Functions, so that each test has a family of its own that has been asked nothing.
SETS = {
    "a whole set": lambda: B(3, 4),
    "a content": lambda: MultisetWords([3, 0, 1, 2]),
    "a row": lambda: B(3, 4, des=4),
    "a column": lambda: B(3, 4, maj=20),
    "a cell": lambda: MultisetWords([3, 1, 2, 2], des=3, maj=12),
    "a high row": lambda: B(3, 5, des=11),
    "a high row of a content": lambda: MultisetWords([3, 2, 2, 1], des=5),
    "the top row": lambda: B(2, 3, des=4),
    "a high cell, through f": lambda: B(25, 25, des=597, maj=187480),
    "mirror words": lambda: B(6, 2).mirror_symmetric_words(),
    "rejection": lambda: B(4, 13).avoiding("L"),
    "rejection in a small family": lambda: B(2, 4).avoiding("peaks", "^L"),
    "rejection in a row": lambda: B(3, 4, des=4).avoiding("L"),
    "rejection in a high row": lambda: B(3, 5, des=10).avoiding("^L"),
    "rejection on long words": lambda: B(3, 80).avoiding("^D"),
    "short patterns, but one word": lambda: B(2, 2).avoiding("des"),
    "short patterns, but rare": lambda: B(1, 12).avoiding("peaks"),
    "short patterns in a column": lambda: B(2, 4, maj=12).avoiding("L"),
    "a pattern within a run": lambda: B(4, 4).avoiding("LLL"),
    "a longer up-down pattern": lambda: B(2, 5).avoiding("DDD"),
    "a classical pattern": lambda: B(2, 6).avoiding("212"),
    "classical patterns in a row": lambda: B(2, 5, des=4).avoiding("1212", "2121", "^D"),
    "permutations": lambda: B(1, 45).avoiding("321"),
    "a user's rule": lambda: B(5, 5).avoiding(overtakes),
    "no rule": lambda: B(3, 4, des=4).avoiding(),
    "a family of mirror words": lambda: B(8, 2).mirror_symmetric_words().avoiding("LL"),
    "76,473 states, of a rule": lambda: MultisetWords([2] * 8 + [1]).avoiding(repeats),
    "98,244 states, of a pattern": lambda: MultisetWords([2] * 14 + [1]).avoiding("123"),
}


def seeded_draws(words):
    """The third draw shows too that the first two used as much of the stream as they once did."""
    set_random_seed(2026)
    return [" ".join(map(str, words.random_element())) for _ in range(3)]


def sampled_words(words):
    met = []
    set_random_seed(2026)
    words.verify_bijection(lambda w: met.append(" ".join(map(str, w))) or w, samples=3)
    return met


@pytest.mark.parametrize("name", SETS)
def test_a_seeded_draw_is_as_recorded(name):
    assert seeded_draws(SETS[name]()) == RECORDED[name]


@pytest.mark.parametrize("name", ["a high row", "rejection in a high row", "a classical pattern"])
def test_a_verifiers_sample_is_as_recorded(name):
    assert sampled_words(SETS[name]()) == RECORDED[f"a sample of {name}"]
