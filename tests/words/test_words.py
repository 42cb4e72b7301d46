"""Words as sequences, and their statistics against Sage's."""

import copy
from itertools import combinations

import numpy
import pytest
from hypothesis import given
from oracles import CONTENTS, balanced_words, z_statistic

from sage_balanced import BalancedWord, BalancedWords, MultisetWords
from sage_balanced.all import QQ, Arrangements, Integer, Permutation, Permutations, Word, latex


@given(balanced_words(n=(1, 8)))
def test_statistics_against_sage(w):
    word = Word(list(w))
    assert w.to_word() == word
    assert w.descents() == word.standard_permutation().descents()
    assert (w.des(), w.maj()) == (len(w.descents()), word.major_index())
    assert w.number_of_inversions() == word.number_of_inversions()
    assert w.ascents() == Word([-a for a in w]).standard_permutation().descents()
    assert (w.asc(), w.comaj()) == (len(w.ascents()), sum(w.ascents()))
    assert w.z_statistic() == z_statistic(list(w))
    assert sorted(w.non_descents() + w.extended_descents()) == list(range(len(w) + 1))
    assert w.extended_descents() == [*w.descents(), len(w)]
    assert {type(v) for v in (w.des(), w.maj(), w.asc(), w.comaj(), *w.non_descents())} == {Integer}


@given(balanced_words(n=(1, 1), k=(1, 30)))
def test_permutations(w):
    p = w.to_permutation()
    assert BalancedWord(p) == w and p == Permutation(list(w))
    assert list(w.reverse()) == list(p.reverse())
    assert list(w.complement()) == list(p.complement())
    assert w.number_of_excedances() == len(p.weak_excedences()) - len(p.fixed_points())


def test_only_permutations_convert():
    with pytest.raises(ValueError, match="one copy of each letter"):
        BalancedWord("2112").to_permutation()


@given(balanced_words(n=(1, 4), k=(1, 6)))
def test_denerts_statistic_against_its_definition(w):
    high = [i for i, (a, s) in enumerate(zip(w, sorted(w))) if a > s]
    others = [i for i in range(len(w)) if i not in high]
    expected = sum(i + 1 for i in high) + sum(w[i] >= w[j] for i, j in combinations(high, 2))
    assert w.den() == expected + sum(w[i] > w[j] for i, j in combinations(others, 2))


def test_a_word_is_an_immutable_sequence():
    w = BalancedWord("312213")
    assert (len(w), w[0], w[-1], w[Integer(1) : 3]) == (6, 3, 3, [1, 2])
    assert list(reversed(w)) == list(w.reverse())
    assert numpy.array(w).tolist() == list(w) and 3 in w and 4 not in w
    assert copy.copy(w) == copy.deepcopy(w) == w
    with pytest.raises(TypeError):
        w[0] = 1
    letters = [2, 1]
    w = BalancedWord(letters)
    letters.reverse()
    w.descents().clear()
    assert list(w) == [2, 1] and w.descents() == [1]


@given(balanced_words(n=(1, 3), k=(1, 4)))
def test_count_and_index_are_a_lists(w):
    for letter in w:
        assert (w.count(letter), w.index(letter)) == (list(w).count(letter), list(w).index(letter))
    assert w.index(w[-1], -1) == len(w) - 1 and w.count(5) == 0
    with pytest.raises(ValueError, match="not in that part"):
        w.index(w[0], 0, 0)


def test_comparison_is_lexicographic_across_sets():
    words = [BalancedWord(text) for text in ("21", "1122", "", "12", "123")]
    assert [str(w) for w in sorted(words)] == ["ε", "1122", "12", "123", "21"]
    same = MultisetWords([1, 1, 0])("21")
    assert same == words[0] and hash(same) == hash(words[0])
    assert words[0] != "21" and words[0] != 0 and words[2] != 0


def assert_equal(left, right, expected=True):
    assert (left == right, right == left) == (expected, expected)
    assert (left != right, right != left) == (not expected, not expected)


def test_a_word_equals_the_list_tuple_and_permutation_with_its_letters():
    for w in BalancedWords(1, 3):
        for p in Permutations(3):
            for form in (p, list(p), tuple(p)):
                assert_equal(w, form, str(w) == "".join(map(str, p)))
    assert set(BalancedWords(1, 3)) == set(Permutations(3))
    assert_equal(BalancedWord(""), Permutation([]))
    for other in ("12", {1, 2}, [1, 2, 3], ["1", "2"], Word([1, 2]), None):
        assert_equal(BalancedWord("12"), other, False)


def test_sages_permutations_find_a_word_as_a_pattern():
    for p in Permutations(4):
        assert all(p.avoids(w) == BalancedWord(p).avoids(w) for w in BalancedWords(1, 3))


@pytest.mark.parametrize(
    ("letters", "content"),
    [([1, 1, 2], [2, 1]), ([2, 1, 2, 1], [2, 2]), ([1, 1, 2], [2, 1, 0]), ([3, 1], [1, 0, 1])],
)
def test_a_word_equals_the_permutation_of_a_multiset(letters, content):
    W, P = MultisetWords(content), Permutations(letters)
    for p in P:
        for w in W:
            assert_equal(w, p, list(w) == list(p))
        assert W(p).parent() is W and p in W
        assert_equal(BalancedWord("123"), p, False)
    if hash(P.first()) == hash(tuple(P.first())):  # SageMath 9.5 hashes the parent too
        assert set(W) == set(P)


def test_only_the_rearrangements_of_a_word_are_coerced():
    W = MultisetWords([2, 1])
    others = [Permutations(["1", "1", "2"]), Permutations([1, 2, 2]), Permutations([1, 1])]
    assert not any(map(W.has_coerce_map_from, [*others, Arrangements([1, 1, 2, 2], 3), QQ]))
    assert not MultisetWords([2, 1], des=1).has_coerce_map_from(Permutations([1, 1, 2]))
    with pytest.raises(TypeError):
        Permutations([1, 1, 2]).first() * W.first()


@pytest.mark.parametrize("k", [3, 2000])
def test_letters_are_sages_integers(k):
    w = BalancedWords(1, k).last()
    assert {type(a) for a in (w[0], w[-1], *w, *w[:2], *reversed(w))} == {Integer}
    assert w[-1] / len(w) == QQ((1, k)) and sorted(w) == list(range(1, k + 1))
    assert numpy.array([w, w]).dtype == int and numpy.array(w, float)[0] == k


def test_restrict_and_complement_change_the_set():
    w = MultisetWords([2, 0, 1, 1])("4131")
    assert (str(w.restrict()), w.restrict().content()) == ("131", [2, 0, 1])
    assert (str(w.complement()), w.complement().content()) == ("1424", [1, 1, 0, 2])
    assert BalancedWord("312213").restrict(2).parent() is BalancedWords(2, 2)
    with pytest.raises(ValueError, match="at most 4"):
        w.restrict(5)


def test_printing():
    assert str(BalancedWords(1, 10).first()) == latex(BalancedWords(1, 10).first())
    assert str(BalancedWords(1, 10).first()) == "1,2,3,4,5,6,7,8,9,10"
    assert latex(BalancedWord("2112")) == "2112"
    assert latex(BalancedWord("")) == r"\varepsilon"


@given(balanced_words(n=(1, 3), k=(1, 14)))
def test_printed_words_read_back(w):
    assert w.parent()(str(w)) == BalancedWord(str(w)) == w


@pytest.mark.parametrize(
    "content", [*CONTENTS, [0] * 9 + [1], [1, 1] + [0] * 10, [0] * 11], ids=str
)
def test_printed_words_read_back_for_any_content(content):
    W = MultisetWords(content)
    assert [W(str(w)) for w in W] == W.list()
