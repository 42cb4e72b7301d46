"""The sets as Sage parents and enumerated sets."""

import copy
from collections import Counter
from itertools import islice

import pytest
from hypothesis import given
from oracles import CONTENTS, DEGENERATE_SIZES, all_words, balanced_words
from scipy.stats import chisquare

from sage_balanced import BalancedWord, BalancedWords, MultisetWords
from sage_balanced.all import (
    FiniteEnumeratedSets,
    InfiniteEnumeratedSets,
    Integer,
    Permutations,
    TestSuite as SageSuite,
    factorial,
    latex,
    set_random_seed,
)

SETS = [
    *(BalancedWords(n, k) for n, k in [*DEGENERATE_SIZES, (2, 3), (1, 4), (10, 10)]),
    *(BalancedWords(k=k) for k in range(4)),
    MultisetWords([3, 1, 2]),
    MultisetWords([2, 0, 2], maj=2),
    BalancedWords(2, 3, des=2),
    BalancedWords(2, 3, des=2, maj=6),
    BalancedWords(2, 3, des=1, maj=6),
    BalancedWords(2, 3, maj=99),
    BalancedWords(0, 3, des=0),
    BalancedWords(5, 5, des=12, maj=150),
    BalancedWords(3, 2).mirror_symmetric_words(),
    BalancedWords(0, 2).mirror_symmetric_words(),
]


@pytest.mark.parametrize("words", SETS, ids=str)
def test_sage_test_suite(words):
    SageSuite(words).run(raise_on_failure=True, max_runs=200)


@pytest.mark.parametrize(
    "words", [BalancedWords(2, 3), BalancedWords(2, 3, des=1), BalancedWords(k=2)], ids=str
)
def test_sage_test_suite_on_the_morphism(words):
    SageSuite(words.des_maj_involution()).run(raise_on_failure=True)


def test_categories_and_unique_representation():
    assert BalancedWords(2, 3) in FiniteEnumeratedSets()
    assert BalancedWords(k=3) in InfiniteEnumeratedSets()
    assert BalancedWords(2, 3) is BalancedWords(k=Integer(3), n=Integer(2))
    assert BalancedWords(2, 3) is MultisetWords((2, 2, 2)) is copy.deepcopy(BalancedWords(2, 3))
    assert BalancedWords(2, 3, des=1) is MultisetWords([2, 2, 2], des=Integer(1))
    assert MultisetWords([2, 1]) is MultisetWords(iter([2, 1])) is not MultisetWords([1, 2])
    assert BalancedWords(k=0) is BalancedWords(5, 0) is MultisetWords([])
    assert isinstance(BalancedWords(2, 3).first(), BalancedWord)
    assert not isinstance(MultisetWords([2, 1]).first(), BalancedWord)


@pytest.mark.parametrize("content", CONTENTS, ids=str)
def test_order_and_ranks_against_sage_permutations(content):
    W, expected = MultisetWords(content), all_words(content)
    assert [tuple(w) for w in W] == expected
    assert W.cardinality() == len(W) == len(expected)
    assert [tuple(W.unrank(r)) for r in range(len(W))] == expected
    assert [W.rank(w) for w in expected] == list(range(len(W)))
    assert (tuple(W.first()), tuple(W.last())) == (expected[0], expected[-1])
    assert [W.next(w) for w in W] == [*W[1:], None]
    for cut in (slice(1, 5), slice(-3, None), slice(None, None, -2), slice(4, 2)):
        assert [tuple(w) for w in W[cut]] == expected[cut]


def test_large_sets_are_never_enumerated():
    W = BalancedWords(10, 10)
    assert W.cardinality() == factorial(100) // factorial(10) ** 10
    assert type(W.cardinality()) is type(W.rank(W.first())) is Integer
    assert W[-1] == W.last() == W.first().reverse()
    assert W.rank(W[10**80]) == 10**80
    assert W[10**80 : 10**80 + 2] == [W[10**80], W[10**80 + 1]]
    assert list(BalancedWords(1, 30)[10**30]) == list(Permutations(30).unrank(10**30))


@given(balanced_words())
def test_unrank_undoes_rank(w):
    assert w.parent().unrank(w.parent().rank(w)) == w


def test_ranks_out_of_range():
    W = BalancedWords(2, 2)
    for rank in (-1, 6, 2**64):
        with pytest.raises(ValueError, match="the set has 6 words"):
            W.unrank(rank)
    with pytest.raises(IndexError):
        W[-7]
    with pytest.raises(TypeError, match="must be an integer"):
        W.unrank(1.5)


@pytest.mark.parametrize(
    "words",
    [
        BalancedWords(2, 3),
        BalancedWords(2, 3, des=2),
        BalancedWords(2, 4, des=2, maj=8),
        MultisetWords([3, 1, 2], maj=6),
        BalancedWords(4, 2).mirror_symmetric_words(),
    ],
    ids=str,
)
def test_random_words_are_uniform_and_seeded(words):
    set_random_seed(2026)
    draws = [words.random_element() for _ in range(30 * len(words))]
    counts = Counter(draws)
    assert set(counts) == set(words)
    assert chisquare(list(counts.values())).pvalue > 0.001
    set_random_seed(2026)
    assert [words.random_element() for _ in range(20)] == draws[:20]


def test_the_union():
    W = BalancedWords(k=2)
    expected = [w for n in range(4) for w in all_words([n, n])]
    assert [tuple(w) for w in islice(W, len(expected))] == expected
    assert [W.rank(w) for w in expected] == list(range(len(expected)))
    assert [tuple(W[r]) for r in range(len(expected))] == expected
    assert W("2112").parent() is BalancedWords(2, 2)
    assert "123" not in W and "112" not in W and "11" not in W
    assert BalancedWords(k=1).rank(BalancedWords(k=1)[1000]) == 1000


def test_a_list_of_words_is_the_callers_own():
    W = BalancedWords(2, 2)
    W.list().clear()
    assert len(W.list()) == 6


def test_latex():
    assert latex(BalancedWords(2, 3)) == r"\mathcal{W}_{2,3}"
    assert latex(BalancedWords(k=3)) == r"\mathcal{W}_{3}"
    assert latex(BalancedWords(2, 3, des=1)) == (
        r"\{w \in \mathcal{W}_{2,3} \mid \mathrm{des}(w) = 1\}"
    )
