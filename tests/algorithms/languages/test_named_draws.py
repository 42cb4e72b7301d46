"""The draws that are asked for by name: by runs, by rejection and by a table."""

from collections import Counter
from fractions import Fraction
from itertools import combinations
from math import comb

import pytest
from hypothesis import given, strategies as st
from oracles import all_words, up_down_value

from sage_balanced import BalancedWords, MultisetWords, StepStatistic, set_memory_limit
from sage_balanced._algorithms.formulas import short_runs
from sage_balanced.all import set_random_seed

from sage.categories.sets_cat import EmptySetError

B = BalancedWords
ALGORITHMS = ["runs", "rejection", "table", None]
contents = st.lists(st.integers(0, 4), max_size=5).filter(lambda c: sum(c) <= 7)


def words_without(content, rule):
    return [w for w in all_words(content) if not up_down_value(rule, w)]


class Script:
    """Stands in for every random choice, and goes through all their outcomes in turn."""

    def __init__(self):
        self.path = []

    def begin(self):
        self.depth, self.chance = 0, Fraction(1)

    def chosen(self, weighted, total, _=None):
        options = [(choice, weight) for choice, weight in weighted if weight]
        assert sum(weight for _, weight in options) == total
        if self.depth == len(self.path):
            self.path.append(list(options))
        choice, weight = self.path[self.depth][-1]
        self.depth, self.chance = self.depth + 1, self.chance * Fraction(weight, total)
        return choice

    def sample(self, items, size):
        return self.chosen(
            ((list(c), 1) for c in combinations(items, size)), comb(len(items), size)
        )

    def advance(self):
        while self.path and len(self.path[-1]) == 1:
            self.path.pop()
        return bool(self.path) and bool(self.path[-1].pop())


@given(contents.filter(any), st.integers(1, 3))
def test_by_runs_each_word_has_exactly_the_same_chance(content, longest):
    words, drawer = words_without(content, "L" * longest), short_runs.ShortRuns(content, longest)
    assert drawer.count() == len(words)
    script, chances, goes_on = Script(), Counter(), bool(words)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(short_runs, "_chosen", script.chosen)
        while goes_on:
            script.begin()
            word = drawer.random(script)
            chances[word] += script.chance
            goes_on = script.advance()
    assert chances == {w: Fraction(1, len(words)) for w in words}


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(("content", "rule"), [([3, 0, 1, 2], "L"), ([4, 3], "LL"), ([2, 2], "LL")])
def test_real_draws_are_even(algorithm, content, rule):
    words, F = words_without(content, rule), MultisetWords(content).avoiding(rule)
    set_random_seed(0)
    seen = Counter(tuple(F.random_element(algorithm)) for _ in range(100 * len(words)))
    assert sorted(seen) == words
    assert sum((count - 100) ** 2 / 100 for count in seen.values()) < 2 * len(words) + 10


@pytest.mark.parametrize(("n", "k", "rule"), [(18, 12, "L"), (50, 10, "L"), (60, 4, "LL")])
def test_rare_families_by_runs(n, k, rule):
    F = B(n, k).avoiding(rule)
    set_random_seed(1)
    first, second = F.random_element(algorithm="runs"), F.random_element(algorithm="runs")
    set_random_seed(1)
    assert B(n, k).avoiding(rule).random_element(algorithm="runs") == first != second
    assert first.content() == [n] * k and not up_down_value(rule, first)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_empty_word_and_families_with_no_word(algorithm):
    assert len(B(0, 3).avoiding("L").random_element(algorithm)) == 0
    assert B(3, 1).avoiding("LLL").random_element(algorithm) == B(3, 1).first()
    for F in (MultisetWords([5, 1]).avoiding("L"), MultisetWords([500, 200, 200]).avoiding("L")):
        with pytest.raises(EmptySetError, match="there are no words"):
            F.random_element(algorithm)


def test_rejection_serves_any_family_and_ends_on_an_empty_one():
    always = StepStatistic(lambda _, a, seen, content: (None, a == 1))
    for F in (B(1, 100).avoiding("DDDDDDD"), B(3, 4, des=4).avoiding("1122"), B(2, 2)):
        assert F.random_element(algorithm="rejection") in F
    for F in (
        B(1, 60).avoiding("123", "321"),
        B(2, 3, des=9).avoiding("L"),
        B(2, 3).avoiding(always),
    ):
        with pytest.raises(EmptySetError):
            F.random_element(algorithm="rejection")


@pytest.mark.parametrize(
    "F",
    [B(2, 3).avoiding("212"), B(2, 3).avoiding("L", "^D"), B(2, 3, des=1).avoiding("L")],
    ids=str,
)
def test_runs_refuses_other_families(F):
    with pytest.raises(ValueError, match="avoids only strings of L's"):
        F.random_element(algorithm="runs")


def test_an_unknown_algorithm():
    with pytest.raises(ValueError, match="'rejection', 'table', 'runs'"):
        B(2, 3).avoiding("L").random_element(algorithm="quick")


def test_runs_obeys_the_memory_limit(empty_cache):
    set_memory_limit(0.01)
    with pytest.raises(MemoryError, match="drawing by runs would need about"):
        B(500, 20).avoiding("L").random_element(algorithm="runs")
