"""Words with given des and maj."""

from itertools import product

import pytest
from hypothesis import given, strategies as st
from oracles import CONTENTS, all_words, balanced_words, brute_polynomial, des_maj

from sage_balanced import BalancedWords, MultisetWords, is_palindromic
from sage_balanced._algorithms.languages.whole import AllWords
from sage_balanced._algorithms.ranking import subsets as ranking
from sage_balanced.all import ZZ

from sage.categories.sets_cat import EmptySetError


def subsets(content):
    """Yield every subset, some empty ones included, with its words found by filtering."""
    words = all_words(content)
    tops = map(max, zip(*map(des_maj, words)))
    for des, maj in product(*([None, *range(top + 2)] for top in tops)):
        if (des, maj) != (None, None):
            kept = [
                w for w in words if des in (None, des_maj(w)[0]) and maj in (None, des_maj(w)[1])
            ]
            yield MultisetWords(content, des=des, maj=maj), kept


@pytest.mark.parametrize("content", CONTENTS, ids=str)
def test_against_filtering(content):
    for S, expected in subsets(content):
        listed = S.list()
        assert sorted(map(tuple, listed)) == expected
        assert S.cardinality() == len(expected) and bool(S) == bool(expected)
        assert [S.rank(w) for w in listed] == list(range(len(listed)))
        assert [S.unrank(r) for r in range(len(listed))] == listed
        assert S[len(listed) // 2 :] == listed[len(listed) // 2 :]
        assert all(w.parent() is MultisetWords(content) for w in listed)


@pytest.mark.parametrize("content", [[], [2, 1], [2, 0, 2], [3, 1, 2], [2, 2, 2]], ids=str)
def test_polynomials_and_membership(content):
    R = ZZ["x,q"]
    x, q = R.gens()
    for S, kept in subsets(content):
        expected = brute_polynomial(kept)
        for algorithm in (None, "macmahon", "enumerate"):
            assert S.descent_major_polynomial(algorithm=algorithm) == expected
        assert R(S.descent_major_matrix().dict()) == expected
        assert R(S.descent_polynomial()) == expected(x, 1)
        assert R(S.major_polynomial()) == expected(1, q)
        assert [w for w in all_words(content) if w in S] == kept


def documented_key(w, graded):
    """The order that the manual states."""

    def area(array):
        return graded * sum(array[:i].count(False) for i, entry in enumerate(array) if entry)

    key = [w.des()]
    while w.content():
        w, mu, nu = w.gamma()
        key += [sum(mu), graded * w.maj(), area(mu), mu[::-1], tuple(nu)]
    return key


@pytest.mark.parametrize("values", [{"des": 3}, {"maj": 9}, {"des": 3, "maj": 12}], ids=str)
def test_the_documented_order(values):
    listed = MultisetWords([2, 1, 3, 2], **values).list()
    assert len(listed) > 50
    assert listed == sorted(listed, key=lambda w: documented_key(w, "maj" in values))


@pytest.mark.parametrize("longest_list", [0, 200, 10**5])
def test_listing_gives_the_words_of_each_rank(longest_list, monkeypatch, empty_cache):
    monkeypatch.setattr(ranking, "_LONGEST_LIST", longest_list)
    for S in (MultisetWords([2, 1, 2, 1, 2], des=3), BalancedWords(2, 4, maj=11)):
        assert S.list() == [S.unrank(r) for r in range(len(S))] and S[77:] == S.list()[77:]


def test_f_maps_a_subset_onto_its_mirror_image():
    for S, _ in subsets([2, 2, 2]):
        f = S.des_maj_involution()
        assert sorted(map(f, S)) == sorted(f.codomain())
        assert S.verify_involution().checked == S.cardinality()
        assert S.is_palindromic() == is_palindromic(brute_polynomial(S))


@given(balanced_words(n=(1, 5), k=(2, 6)), st.sampled_from([["des"], ["maj"], ["des", "maj"]]))
def test_unrank_undoes_rank(w, names):
    S = MultisetWords(w.content(), **{name: getattr(w, name)() for name in names})
    assert S.unrank(S.rank(w)) == w


@pytest.mark.parametrize(("des", "maj"), [(12, 200), (45, 2250), (89, 4450), (1, 1)])
def test_the_far_tail_with_no_enumeration(des, maj, monkeypatch):
    monkeypatch.setattr(AllWords, "ranking", None)
    S = BalancedWords(10, 10, des=des, maj=maj)
    assert S.cardinality() == BalancedWords(10, 10).descent_major_polynomial()[des, maj] > 0
    for w in (S.first(), S.random_element(), S.last()):
        assert des_maj(w) == (des, maj) and S.unrank(S.rank(w)) == w


def test_sets_whose_whole_array_is_out_of_reach():
    assert BalancedWords(50, 50, des=40).random_element().des() == 40
    assert BalancedWords(1, 1200, des=1).cardinality() == 2**1200 - 1201
    assert BalancedWords(1, 1200, des=1).last().des() == 1
    # A word with maj 1 is a sorted word with one letter, not a 1, moved to the front.
    assert BalancedWords(100, 100, maj=1).cardinality() == 99


@pytest.mark.parametrize("values", [{"des": 1}, {"des": 2}, {"des": 2, "maj": 30}], ids=str)
def test_long_runs_keep_the_documented_order(values):
    S = MultisetWords([3, 19], **values)
    listed = S.list()
    assert listed == sorted(listed, key=lambda w: documented_key(w, "maj" in values))
    assert [S.rank(w) for w in listed] == list(range(len(S))) != []
    assert BalancedWords(10**6, 2, des=1).random_element().des() == 1


def test_empty_subsets():
    for S in (BalancedWords(2, 3, des=1, maj=6), BalancedWords(2, 3, des=2**64, maj=2**64 + 1)):
        assert S.list() == [] and S.descent_major_polynomial() == S.major_polynomial() == 0
        for call in (S.random_element, S.first, S.an_element):
            with pytest.raises(EmptySetError):
                call()


def test_a_word_outside_the_subset():
    with pytest.raises(ValueError, match="has des = 0, but this set needs 1"):
        BalancedWords(2, 2, des=1)("1122")
