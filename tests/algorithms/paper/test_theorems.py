"""Each statement of the paper: on all the words of small sets, and on long random words."""

from collections import Counter
from itertools import product
from math import comb

import pytest
from hypothesis import given, strategies as st
from oracles import SMALL_SIZES, all_words, balanced_words, brute_polynomial, des_maj

from sage_balanced import BalancedWords
from sage_balanced.constructions import ascent_involution, permutation_involution


def sizes(w):
    return w.content()[0], len(w.content())


def theorems_2_1_and_3_11(w):
    n, k = sizes(w)
    (d, m), (image_d, image_m) = des_maj(w), des_maj(w.f())
    assert sorted(w.f()) == sorted(w) and w.f().f() == w != w.f()
    assert (d + image_d, m + image_m) == (n * (k - 1), n * n * comb(k, 2))


def extreme_words_are_unique(w):
    n, k = sizes(w)
    assert w.des() <= n * (k - 1) and w.maj() <= n * n * comb(k, 2)
    assert (w.des() == 0) == (w.maj() == 0) == (w == w.parent().minimal_word())
    is_largest = w == w.parent().maximal_word()
    assert (w.des() == n * (k - 1)) == (w.maj() == n * n * comb(k, 2)) == is_largest


def lemma_3_2(w):
    k = sizes(w)[1]
    positions = [a for a, letter in enumerate(w.essential_subword(), 1) if letter == k]
    assert {a - i for i, a in enumerate(positions, 1)} <= set(w.restrict().non_descents())


def lemma_3_10(w):
    (n, k), (u, mu, nu), (d1, d2) = sizes(w), w.gamma(), w.descent_split()
    assert (u.des(), w.des()) == (d1, d1 + d2)
    assert (len(mu), sum(mu), len(nu), sum(nu)) == ((k - 1) * n - d1, d2, n + d1, n - d2)
    assert w.parent().from_gamma(u, mu, nu) == w


def lemma_3_12(w):
    n, k = sizes(w)
    assert sum(v.maj() - v.restrict().maj() for v in (w, w.f())) == (k - 1) * n * n


def corollary_3_13(w):
    assert w.restrict().f() == w.f().restrict()


def theorem_2_3(w):
    n = sizes(w)[0]
    assert (w.asc() + w.f().asc(), w.comaj() + w.f().comaj()) == (n, n * n)
    assert ascent_involution(w) == w.f()


def theorem_2_5(w):
    assert w.is_mirror_symmetric() == w.f().is_mirror_symmetric() == (w == w.reverse().complement())


def theorem_3_14(w):
    assert set(w.f().descents()) == set(range(1, len(w))) - set(w.descents())
    assert permutation_involution(w) == w.f()


GENERAL = [
    theorems_2_1_and_3_11,
    extreme_words_are_unique,
    lemma_3_2,
    lemma_3_10,
    lemma_3_12,
    corollary_3_13,
]
BINARY = [theorems_2_1_and_3_11, theorem_2_3, theorem_2_5]


@pytest.mark.parametrize(
    ("statement", "all_sizes"),
    [
        *((statement, SMALL_SIZES) for statement in GENERAL),
        *((statement, [(n, 2) for n in range(1, 8)]) for statement in BINARY),
        (theorem_3_14, [(1, k) for k in range(1, 8)]),
    ],
)
def test_on_small_sets(statement, all_sizes):
    for n, k in all_sizes:
        for w in BalancedWords(n, k):
            statement(w)


@pytest.mark.parametrize("statement", GENERAL)
@given(w=balanced_words())
def test_on_long_words(statement, w):
    statement(w)


@pytest.mark.parametrize("statement", BINARY)
@given(w=balanced_words(n=(1, 300), k=(2, 2)))
def test_on_long_binary_words(statement, w):
    statement(w)


@given(balanced_words(n=(1, 1), k=(2, 200)))
def test_on_long_permutations(w):
    theorem_3_14(w)


@given(st.integers(0, 2**200 - 1))
def test_theorem_2_5_on_long_mirror_symmetric_words(rank):
    mirror = BalancedWords(200, 2).mirror_symmetric_words()
    w = mirror[rank]
    assert mirror.rank(w) == rank and w.f() in mirror
    assert w.phi()[0] == w.phi()[1].reverse()


@pytest.mark.parametrize(("n", "k"), SMALL_SIZES)
def test_theorem_1_1_by_brute_force(n, k):
    C = brute_polynomial(all_words([n] * k))
    x, q = C.parent().gens()
    assert C(1 / x, 1 / q) * x ** (n * (k - 1)) * q ** (n * n * comb(k, 2)) == C


@given(st.integers(0, 6), st.integers(0, 6))
def test_theorem_1_1(n, k):
    W = BalancedWords(n, k)
    assert W.is_palindromic()
    assert W.descent_major_polynomial().degrees() == (n * max(k - 1, 0), n * n * comb(k, 2))


@pytest.mark.parametrize(("n", "k"), [(1, 3), (2, 3), (1, 4), (3, 2)])
def test_gamma_is_onto(n, k):
    triples = {
        (u, mu, nu)
        for u in BalancedWords(n, k - 1)
        for mu in product((False, True), repeat=(k - 1) * n - u.des())
        for nu in product((False, True), repeat=n + u.des())
        if sum(mu) + sum(nu) == n
    }
    assert {w.gamma() for w in BalancedWords(n, k)} == triples


def codes(n, k, d1, d2):
    return comb((k - 1) * n - d1, d2) * comb(n + d1, n - d2)


@pytest.mark.parametrize(("n", "k"), SMALL_SIZES)
def test_the_counting_identity_term_by_term(n, k):
    shorter = Counter(des_maj(u)[0] for u in all_words([n] * (k - 1)))
    expected = {
        (d1, d2): c * codes(n, k, d1, d2) for d1, c in shorter.items() for d2 in range(n + 1)
    }
    assert Counter(w.descent_split() for w in BalancedWords(n, k)) == +Counter(expected)


@given(st.integers(1, 12), st.integers(2, 12))
def test_the_counting_identity(n, k):
    shorter = enumerate(BalancedWords(n, k - 1).descent_polynomial())
    total = sum(c * codes(n, k, d1, d2) for d1, c in shorter for d2 in range(n + 1))
    assert total == BalancedWords(n, k).cardinality()


@pytest.mark.parametrize(("n", "k"), SMALL_SIZES)
def test_complementation_proves_the_theorem_only_for_permutations(n, k):
    assert bool(BalancedWords(n, k).verify_involution(map=lambda w: w.complement())) == (n == 1)


@pytest.mark.parametrize(("n", "k"), [size for size in SMALL_SIZES if size[1] > 2])
def test_what_fails_past_two_letters(n, k):
    W = BalancedWords(n, k)
    assert any(w.complement().restrict() != w.restrict().complement() for w in W)
    assert (len({(w.asc() + w.f().asc(), w.comaj() + w.f().comaj()) for w in W}) > 1) == (n > 1)


@pytest.mark.parametrize(("n", "k"), [(2, 2), (3, 2), (2, 3), (1, 4), (1, 6)])
def test_inversions_do_not_flip(n, k):
    sums = {w.number_of_inversions() + w.f().number_of_inversions() for w in BalancedWords(n, k)}
    assert len(sums) > 1


@given(st.integers(2, 30), st.integers(3, 30))
def test_the_negative_remarks_on_long_words(n, k):
    w = BalancedWords(n, k).minimal_word()
    assert w.des() + w.complement().des() != n * (k - 1)
    assert w.asc() + w.f().asc() != n * (k - 1)
    assert w.number_of_inversions() + w.f().number_of_inversions() != n * n * comb(k, 2)
    turned = w.parent()([*w[-n:], *w[:-n]])
    assert turned.complement().restrict() != turned.restrict().complement()
