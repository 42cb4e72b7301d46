"""The generating polynomials."""

import json
from itertools import product

import pytest
from hypothesis import given, strategies as st
from oracles import CONTENTS, all_words, brute_polynomial, des_maj
from paths import DATA

from sage_balanced import BalancedWords, MultisetWords, is_palindromic
from sage_balanced._algorithms.array import macmahon, recurrence, row_plans as rows
from sage_balanced._algorithms.polynomials import building
from sage_balanced._runtime.plans import Stage, then
from sage_balanced.all import GF, QQ, RR, SR, ZZ, LaurentPolynomialRing, Partitions, PolynomialRing

from sage.combinat.q_analogues import q_multinomial

R = ZZ["x,q"]
x, q = R.gens()
OEIS_ROWS = json.loads((DATA / "oeis.json").read_text())["rows"]


@pytest.mark.parametrize("algorithm", [None, "recurrence", "macmahon", "enumerate"])
@pytest.mark.parametrize("content", CONTENTS, ids=str)
def test_against_brute_force(content, algorithm):
    result = MultisetWords(content).descent_major_polynomial(algorithm=algorithm)
    assert result.parent() is R
    assert result == brute_polynomial(all_words(content))


@pytest.mark.parametrize("content", CONTENTS, ids=str)
def test_matrix_and_one_variable_polynomials(content):
    W, expected = MultisetWords(content), brute_polynomial(all_words(content))
    array = W.descent_major_matrix()
    assert array.dimensions() == tuple(degree + 1 for degree in expected.degrees())
    assert R(array.dict()) == expected
    assert W.descent_polynomial().parent() is ZZ["x"]
    assert W.major_polynomial().parent() is ZZ["q"]
    assert R(W.descent_polynomial()) == expected(x, 1)
    assert R(W.major_polynomial()) == expected(1, q)


@pytest.mark.parametrize("size", OEIS_ROWS)
def test_oeis_rows(size):
    W = BalancedWords(*map(int, size.split(",")))
    assert W.descent_polynomial().list() == OEIS_ROWS[size]
    assert [sum(row) for row in W.descent_major_matrix()] == OEIS_ROWS[size]


@pytest.mark.parametrize(
    ("content", "bits"),
    [([1] * 24, 64), ([40, 40], 64), ([9, 8, 7, 6, 5, 3], 64), ([2] * 21, 128), ([6] * 9, 128)],
    ids=str,
)
def test_wide_coefficients_against_macmahon(content, bits):
    W = MultisetWords(content)
    result = W.descent_major_polynomial()
    assert max(result.coefficients()).nbits() > bits
    assert result == W.descent_major_polynomial(algorithm="macmahon")


@given(st.lists(st.integers(0, 7), max_size=5))
def test_any_content_against_macmahon(content):
    W = MultisetWords(content)
    assert W.descent_major_polynomial() == W.descent_major_polynomial(algorithm="macmahon")


def test_ten_by_ten_has_the_right_margins():
    W = BalancedWords(10, 10)
    array = W.descent_major_matrix()
    assert W.descent_major_polynomial().number_of_terms() == 134_941
    assert [sum(row) for row in array.rows()] == W.descent_polynomial().list()
    assert [sum(column) for column in array.columns()] == W.major_polynomial().list()
    assert W.is_palindromic()


def test_exponents_past_16_bits():
    result = MultisetWords([70_000, 1]).descent_major_polynomial()
    assert (result.degrees(), result.number_of_terms()) == ((1, 70_000), 70_001)


def test_descent_polynomial_builds_no_array(monkeypatch, empty_cache):
    monkeypatch.delattr(recurrence, "HalfRows")
    monkeypatch.delattr(macmahon, "macmahon_rows")
    W = BalancedWords(50, 50)
    assert W.descent_polynomial()(1) == W.descent_major_polynomial(1, 1) == W.cardinality()


@pytest.mark.parametrize(
    "values",
    [(2, 3), (-1, 1), (1, -1), (0, 0), (QQ((1, 2)), 2), (GF(7)(3), 5), (q, x), (x, x), (1, 1)],
    ids=str,
)
def test_values(values):
    expected = brute_polynomial(all_words([2, 2, 2]))(*values)
    assert BalancedWords(2, 3).descent_major_polynomial(*values) == expected


def test_one_value_leaves_the_other_variable():
    W, expected = BalancedWords(2, 3), brute_polynomial(all_words([2, 2, 2]))
    assert W.descent_major_polynomial(q=2) == expected(x, 2)
    assert W.descent_major_polynomial(x=1) == expected(1, q)
    t = QQ["t"].gen()
    assert W.descent_major_polynomial(x=t)(5) == expected(t, 5)
    assert W.descent_major_polynomial(q=t)(5) == expected(5, t)


@pytest.mark.parametrize("value", [0.5, RR(1), 1j, RR["t"].gen(), "x", [1]], ids=repr)
def test_inexact_and_foreign_values_are_refused(value):
    with pytest.raises(TypeError, match="q must be"):
        BalancedWords(2, 2).descent_major_polynomial(q=value)


def test_two_variables_never_share_a_name():
    W, s = BalancedWords(3, 2), LaurentPolynomialRing(ZZ, "q").gen()
    for values in ({"x": -(s**-3)}, {"x": ZZ[["q"]].gen()}, {"q": QQ["x,t"].gen()}):
        with pytest.raises(ValueError, match="give both values"):
            W.descent_major_polynomial(**values)
    assert W.descent_major_polynomial(-(s**-3), s) == 0
    assert W.descent_major_polynomial(q=s)(-(s**-3)) == 0
    assert BalancedWords(1, 2).descent_major_polynomial(x=ZZ["q"].gen()) == 1 + q**2


def test_a_series_near_one_keeps_its_precision():
    t = ZZ[["t"]].gen()
    assert BalancedWords(2, 2).descent_major_polynomial(t, (1 + 0 * t).add_bigoh(2)).prec() == 3


def test_symbolic_values():
    t, W = SR.var("t"), BalancedWords(1, 2)
    assert W.descent_major_polynomial(t, SR(2).sqrt()) == 1 + t * SR(2).sqrt()
    with pytest.raises(TypeError, match="must be exact"):
        W.descent_major_polynomial(0.5 * t, 1)


def test_unknown_algorithm():
    with pytest.raises(ValueError, match="algorithm must be one of"):
        BalancedWords(2, 2).descent_major_polynomial(algorithm="fast")


def test_cached_results_cannot_be_changed():
    W = BalancedWords(2, 2)
    assert W.descent_major_polynomial() is W.descent_major_polynomial()
    with pytest.raises(ValueError, match="immutable"):
        W.descent_major_matrix()[0, 0] = 7
    with pytest.raises(IndexError, match="immutable"):
        W.descent_polynomial()[0] = 7
    W.descent_major_polynomial().dict().clear()
    assert W.descent_major_polynomial() == brute_polynomial(all_words([2, 2]))


def test_the_ring_without_singular(monkeypatch, empty_cache):
    generic = PolynomialRing(ZZ, "x,q", implementation="generic")
    monkeypatch.setattr(building, "bivariate_ring", lambda: generic)
    result = BalancedWords(2, 3).descent_major_polynomial()
    assert result.parent() is generic
    assert result.dict() == brute_polynomial(all_words([2, 2, 2])).dict()
    assert BalancedWords(2, 3).is_palindromic() and is_palindromic(result)
    assert not MultisetWords([2, 1]).is_palindromic()


@pytest.mark.parametrize("size", range(1, 10))
def test_palindromic_exactly_when_balanced(size):
    for partition in Partitions(size):
        W, balanced = MultisetWords(partition), len(set(partition)) == 1
        assert W.is_palindromic() == is_palindromic(W.descent_major_polynomial()) == balanced
        assert (W.descent_polynomial().leading_coefficient() == 1) == balanced


def reads_the_same_backwards(words):
    cells = sorted(map(des_maj, words))
    return len({(d + e, m + n) for (d, m), (e, n) in zip(cells, reversed(cells))}) <= 1


@pytest.mark.parametrize("content", [[], [3], [2, 2, 2], [3, 1, 2], [1, 1, 1, 1], [4, 4]], ids=str)
def test_palindromic_about_any_centre_on_every_subset(content):
    top_des, top_maj = brute_polynomial(all_words(content)).degrees()
    for des, maj in product([None, *range(top_des + 2)], [None, *range(top_maj + 2)]):
        S = MultisetWords(content, des=des, maj=maj)
        kept = [w for w in all_words(content) if w in S]
        assert S.is_palindromic() == S.avoiding().is_palindromic() == reads_the_same_backwards(kept)


def test_palindromic_about_any_centre_on_families():
    bases = [BalancedWords(2, 3), BalancedWords(1, 4), BalancedWords(2, 3, des=2)]
    bases += [BalancedWords(2, 3, maj=6), BalancedWords(2, 3, descents=[1, 4])]
    bases += [BalancedWords(n, 2).mirror_symmetric_words() for n in (0, 3, 4)]
    rules = ["L", "321", "212", "fix", "^U", "U|D|L"]
    sets = [*bases, *(base.avoiding(rule) for base, rule in product(bases, rules))]
    found = [words.is_palindromic() for words in sets]
    assert found == list(map(reads_the_same_backwards, sets)) and set(found) == {True, False}
    assert BalancedWords(2, 3).avoiding("L").is_palindromic()


def test_small_parts_of_a_vast_array_are_palindromic():
    for conditions in ({"des": 0}, {"maj": 1}, {"des": 30_000, "maj": 10**9}, {"des": 70_000}):
        assert BalancedWords(1, 70_000, **conditions).is_palindromic()


@pytest.mark.parametrize("wrong", [1, 5])
def test_both_halves_of_a_row_are_computed(wrong, monkeypatch, empty_cache):
    def spoiled(formula, columns, honest=rows.columns_plans):
        return then(
            honest(formula, columns),
            Stage(lambda found: [c + (maj == wrong) for maj, c in zip(columns, found)]),
        )

    assert BalancedWords(2, 3, des=1).is_palindromic()
    monkeypatch.setattr(rows, "columns_plans", spoiled)
    assert not BalancedWords(2, 3, des=1).is_palindromic()


@pytest.mark.parametrize(
    "content", [[], [5], [1, 1, 1], [30, 2, 17, 17], [40, 40], [99, 1]], ids=str
)
def test_major_polynomial_against_sage(content):
    assert MultisetWords(content).major_polynomial() == q_multinomial(content)


def test_an_unused_letter_keeps_palindromicity():
    assert MultisetWords([2, 0, 2]).is_palindromic()


@pytest.mark.parametrize(("row", "column"), [(1, 2), (2, 4)])
def test_palindromicity_is_read_from_the_coefficients(row, column, monkeypatch, empty_cache):
    """A fault in the middle row's left half is copied to its right, so it takes a second look."""

    def spoiled(half, d, length, max_maj, honest=recurrence.whole_row):
        if d == row:
            half[column - d * (d + 1) // 2] += 1
        return honest(half, d, length, max_maj)

    monkeypatch.setattr(recurrence, "whole_row", spoiled)
    assert not BalancedWords(2, 3).is_palindromic()


def test_is_palindromic_on_any_polynomial():
    t, s, (a, b, c) = QQ["t"].gen(), LaurentPolynomialRing(ZZ, "s").gen(), GF(5)["a,b,c"].gens()
    u, v = LaurentPolynomialRing(QQ, "u,v").gens()
    inner, outer = ZZ["q"].gen(), ZZ["q"]["x"].gen()
    yes = [R(0), R(3), x + q, x**2 * (1 + q), 1 + 3 * t + t**2, s + 1 / s, a + b * c, u / v + 1]
    no = [1 + 2 * t, 1 - t, 1 + t + t**3, 1 + x + q, s + 2 / s, 1 + a + b * c, u + v + 1]
    assert all(map(is_palindromic, [*yes, 1 + outer * inner]))
    assert not any(map(is_palindromic, [*no, (1 + 2 * inner) * (1 + outer)]))
    with pytest.raises(TypeError, match="expected a Sage polynomial"):
        is_palindromic([1, 2, 1])
    with pytest.raises(TypeError, match="cannot be reversed"):
        is_palindromic(QQ["q"].fraction_field()["x"](1 + outer * inner))


@given(st.dictionaries(st.tuples(st.integers(0, 2), st.integers(0, 1)), st.integers(1, 2)))
def test_is_palindromic_against_substitution(terms):
    p = R(terms)
    quotient = p(1 / x, 1 / q) / p if p else R.fraction_field()(1)
    expected = (quotient * x**4 * q**2) in [x**i * q**j for i in range(5) for j in range(3)]
    assert is_palindromic(p) == expected
