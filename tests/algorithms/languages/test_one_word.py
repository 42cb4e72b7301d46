"""One word costs about one word, in a family and among very long words."""

from itertools import count, islice

import pytest
from hypothesis import given, strategies as st
from oracles import all_words, contains
from rules import overtakes, repeats

from sage_balanced import BalancedWords, MultisetWords, StepStatistic, set_memory_limit
from sage_balanced._algorithms.languages import family_ranking
from sage_balanced._algorithms.ranking import lexicographic
from sage_balanced._algorithms.states import budget, prefixes
from sage_balanced.all import Derangements

stays = StepStatistic(lambda _, a, seen, content: (None, a == sum(seen) + 1))


@pytest.mark.parametrize(
    ("words", "rule", "first"),
    [
        (BalancedWords(2, 20), repeats, [a + i for a in range(1, 20, 2) for i in (0, 1, 0, 1)]),
        (BalancedWords(2, 20), "L", [a + i for a in range(1, 20, 2) for i in (0, 1, 0, 1)]),
        (BalancedWords(1, 30), stays, [a + i for a in range(1, 30, 2) for i in (1, 0)]),
        (BalancedWords(2, 40), "212", sorted([*range(1, 41)] * 2)),
        (BalancedWords(600, 2), overtakes, [1] * 600 + [2] * 600),
    ],
    ids=str,
)
def test_the_first_words_of_a_vast_family(words, rule, first, empty_cache):
    set_memory_limit(0.02)
    F = words.avoiding(rule)
    assert not F.is_empty() and list(F.first()) == list(F.an_element()) == first
    some = list(islice(F, 3000))
    assert some == sorted(set(some)) and all(w in F for w in some[::100])
    assert F[:3] == some[:3] and F[2999] == F.next(some[2998]) == some[-1]
    assert F.rank(some[-1]) == 2999


def test_a_dead_state_is_entered_once():
    calls = count()

    def never_ends(_, a, seen, content):
        next(calls)
        return None, sum(seen) == sum(content) - 1

    assert BalancedWords(1, 12).avoiding(StepStatistic(never_ends)).is_empty()
    assert 0 < next(calls) < 2 * 12 * 2**11


def test_an_empty_family_whose_dead_states_do_not_fit(empty_cache):
    set_memory_limit(0.003)
    never_ends = StepStatistic(lambda _, a, seen, content: (None, sum(seen) == 299))
    assert BalancedWords(150, 2).avoiding(never_ends).is_empty()


@given(
    st.lists(st.integers(0, 2), min_size=2, max_size=5).filter(lambda c: 0 < sum(c) <= 8),
    st.lists(st.integers(1, 3), min_size=3, max_size=4),
    st.sampled_from([[], [StepStatistic(lambda *_: (0, 0))]]),
    st.data(),
)
def test_a_search_in_many_short_bursts(content, pattern, others, data):
    kept = [w for w in all_words(content) if not contains(w, pattern)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(family_ranking, "_LEAST_WORK", 0)
        patch.setattr(budget, "_MOST_WORK_BETWEEN_LOOKS", 1)
        F, G = (MultisetWords(content).avoiding(pattern, *others) for _ in range(2))
        one, other = iter(F), iter(F)
        head = list(islice(one, 2))
        assert list(map(tuple, other)) == kept == list(map(tuple, [*head, *one]))
        if kept:
            assert tuple(G.last()) == kept[-1] == tuple(G[-1])
            rank = data.draw(st.integers(0, len(kept) - 1))
            assert G.rank(kept[rank]) == rank and tuple(G[rank]) == kept[rank]
        assert list(map(tuple, G[1:40:3])) == kept[1:40:3] and G.cardinality() == len(kept)


def test_an_interrupted_search_starts_again():
    counter = count()

    def interrupted(_, a, seen, content):
        if next(counter) in (5000, 30_000):
            raise KeyboardInterrupt
        return None, a == sum(seen) + 1

    F = BalancedWords(1, 12).avoiding(StepStatistic(interrupted))
    for _ in range(2):
        with pytest.raises(KeyboardInterrupt):
            F[-2]
    assert F.rank(F.last()) + 1 == Derangements(12).cardinality()


def test_the_last_word_of_a_dense_family_needs_few_states(empty_cache):
    set_memory_limit(0.01)
    repeats = StepStatistic(lambda last, a, seen, content: (a, last == a))
    last = [letter for a in range(20, 0, -2) for letter in (a, a - 1, a, a - 1)]
    for rule in ("L", repeats):
        F = BalancedWords(2, 20).avoiding(rule)
        assert list(F.last()) == last == list(F[-1])


def test_a_family_with_no_rule_is_counted_as_its_subset(monkeypatch):
    monkeypatch.delattr(prefixes, "PrefixGraph")
    S = BalancedWords(10, 10, des=3)
    assert S.avoiding().cardinality() == S.cardinality() and S.avoiding()
    assert S.avoiding().major_polynomial() == S.major_polynomial()


def test_ranks_near_either_end_of_very_long_words():
    W = BalancedWords(10**5, 10)
    first, last = W.first(), W.last()
    assert W[1] == W.next(first) and W[:3][2] == W[2] and W.rank(W[10**30]) == 10**30
    assert W[-1] == last == W.next(W[-2]) and W.rank(W[-5]) == W.cardinality() - 5


@given(st.lists(st.integers(0, 3), max_size=4).filter(lambda c: sum(c) <= 7))
def test_the_ways_for_long_words_on_short_ones(content):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lexicographic, "_LONGEST_TAKEN_WHOLE", 0)
        W = MultisetWords(content)
        for rank, word in enumerate(all_words(content)):
            assert tuple(W[rank]) == word and W.rank(word) == rank
