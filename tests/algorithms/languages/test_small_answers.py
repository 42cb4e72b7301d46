"""Questions with small answers, which the plain route from the left would take very long over."""

from collections import Counter
from itertools import product

import pytest
from hypothesis import given, settings, strategies as st
from oracles import all_words, contains, des_maj, up_down_value

from sage_balanced import BalancedWords, MultisetWords, StepStatistic, set_memory_limit
from sage_balanced._algorithms.formulas import gaps
from sage_balanced._algorithms.languages import families, listing
from sage_balanced._algorithms.states.routes import Graph, Route
from sage_balanced._algorithms.statistics.restrictions import can_be_broken
from sage_balanced._algorithms.statistics.symmetries import AS_GIVEN, DIRECTIONS, HALF_TURN
from sage_balanced._runtime.plans import solve
from sage_balanced._words.rules import read_avoidables
from sage_balanced.all import ZZ, binomial, factorial

B = BalancedWords
contents = st.lists(st.integers(0, 3), max_size=5).filter(lambda c: 0 < sum(c) <= 7)
patterns = st.lists(st.integers(1, 4), min_size=2, max_size=5)


@settings(max_examples=300)
@given(contents, patterns, st.from_regex(r"\^?[UDL]{1,5}\$?", fullmatch=True))
def test_a_rule_is_called_idle_only_if_it_is(content, pattern, factor):
    words = all_words(content)
    first, second = read_avoidables([pattern, factor])
    assert can_be_broken(first, tuple(content)) == any(contains(w, pattern) for w in words)
    assert can_be_broken(second, tuple(content)) or not any(up_down_value(factor, w) for w in words)


def test_a_pattern_that_cannot_occur_forbids_nothing():
    assert B(2, 300).avoiding("111").cardinality() == factorial(600) // 2**300
    F = B(2, 30).avoiding("111", "LL")
    assert F.descent_major_polynomial() == B(2, 30).descent_major_polynomial()
    assert F[10**50] == B(2, 30)[10**50]
    assert B(2, 300).avoiding("111", "L").cardinality() == B(2, 300).avoiding("L").cardinality()
    assert B(2, 4, des=2).avoiding("111").list() == sorted(B(2, 4, des=2))


def test_a_small_family_is_listed_from_its_insertions():
    F = B(1, 50, des=1).avoiding("1324")
    by_inv = F.distribution("inv")
    assert sum(by_inv.list()[1::2]) == 10125  # OEIS A361270
    words = F.list()
    assert len(set(words)) == 20825 and words == sorted(words)
    assert all(w.des() == 1 and w.avoids("1324") for w in words[::50])
    assert F.rank(words[777]) == 777 and F[-1] == F.last() == words[-1]


def test_a_family_of_a_small_set_is_filtered():
    subset = B(2, 30, maj=2)
    kept = sorted(w for w in subset if w.avoids("1324"))
    F = subset.avoiding("1324")
    assert F.cardinality() == len(kept) and F.list() == kept


@settings(max_examples=100)
@given(contents, st.integers(0, 3), st.lists(patterns, min_size=1, max_size=2), st.booleans())
def test_a_listed_family_against_brute_force(content, des, basis, ask_for_the_size):
    kept = [
        w
        for w in all_words(content)
        if des_maj(w)[0] == des and not any(contains(w, pattern) for pattern in basis)
    ]
    F = MultisetWords(content, des=des).avoiding(*basis)
    if F._language.is_family and (found := F._language._listing(ask_for_the_size, 10)):
        solve("listing", [found[0]], "")
        assert F._language._listed
    assert [tuple(w) for w in F] == kept and [F.rank(w) for w in kept] == list(range(len(kept)))
    inversions = (sum(a > b for i, a in enumerate(w) for b in w[i:]) for w in kept)
    assert F.distribution("inv") == ZZ["q"](Counter(inversions))


@pytest.mark.parametrize(
    ("content", "basis"),
    [([1] * 6, ["1342"]), ([1, 1, 0, 1, 1, 1], ["2314", "4312"]), ([2, 1, 3, 1], ["1322", "312"])],
    ids=str,
)
@pytest.mark.parametrize("des", [None, 1, 2])
def test_a_listing_by_each_route(content, basis, des):
    """No symmetry keeps these patterns, so a word that is not turned back is a wrong one."""
    kept = [w for w in all_words(content) if des in (None, des_maj(w)[0])]
    kept = [w for w in kept if not any(contains(w, pattern) for pattern in basis)]
    problem = MultisetWords(content, des=des).avoiding(*basis)._language.problem
    kinds = [Graph.INSERTION, *[Graph.INVERSE_INSERTION] * (max(content) == 1)]
    for kind, direction in product(kinds, DIRECTIONS):
        if kind is Graph.INSERTION or direction in (AS_GIVEN, HALF_TURN):
            route = Route(kind, direction)
            assert sorted(listing._inserted(problem, route, len(kept))) == kept


def test_a_long_listing_has_only_members():
    F = B(1, 40, des=1).avoiding("1342")
    words = F.list()
    assert F._language._listed and len(set(words)) == F.cardinality()
    assert all(w.des() == 1 and w.avoids("1342") for w in words)


def test_an_early_rank_is_found_by_one_search(monkeypatch):
    monkeypatch.delattr(families, "listing_plan")
    F = B(3, 8, des=9).avoiding("1234")
    assert str(F.unrank(5000)) == "111438887737666553254224"


def test_a_list_that_would_not_fit_is_not_made(empty_cache):
    set_memory_limit(0.005)
    with pytest.raises(MemoryError, match="stopped at the memory limit"):
        B(1, 50, des=1).avoiding("1324").distribution("inv")


def test_the_runs_test_follows_from_plateaus(monkeypatch):
    monkeypatch.delattr(gaps, "_place")
    changes = MultisetWords([500, 500]).distribution("U|D")
    assert changes[2 * 70 - 1] == 2 * binomial(499, 69) ** 2  # Wald and Wolfowitz


def test_emptiness_is_found_by_counting_where_a_search_is_slow():
    assert (
        B(2, 60, des=90).avoiding("212").is_empty()
    )  # a Stirling permutation has under k descents
    assert not B(2, 60, des=59).avoiding("212").is_empty()


def test_a_subset_whose_order_does_not_fit_in_memory_is_not_filtered(empty_cache):
    expected = sum(w.avoids("LL") for w in B(6, 30, maj=15658))
    set_memory_limit(0.01)
    assert B(6, 30, maj=15658).avoiding("LL").cardinality() == expected


def test_a_draw_does_not_try_a_users_rule_on_other_words():
    def only_for_short_runs(memory, a, seen, content):
        length = memory[1] + 1 if a == memory[0] else 1
        return (a, length), [0, 0, 0, 0][length]

    rule = StepStatistic(only_for_short_runs, (0, 0))
    for algorithm in (None, "rejection"):
        assert B(12, 2).avoiding(rule, "LL").random_element(algorithm).avoids("LL")
