"""C at a value of q, with no array."""

import pytest
from hypothesis import given, strategies as st

from sage_balanced import BalancedWords, MultisetWords, set_memory_limit
from sage_balanced._algorithms.counting import evaluation, requests
from sage_balanced.all import (
    GF,
    QQ,
    ZZ,
    CyclotomicField,
    PuiseuxSeriesRing,
    Zmod,
    binomial,
    factorial,
)

t = QQ[["t"]].gen()
VALUES = [
    *(0, -1, 2, -3, QQ((2, 3)), GF(7)(3), GF(9, "a").gen(), Zmod(12)(2)),
    *(CyclotomicField(5).gen(), ZZ["u"].gen() + 1, 1 + t, ZZ["q"].gen()),
    *(value.add_bigoh(4) for value in (1 + t, t - 1, 2 + t**2, t, t**2)),
]


@pytest.fixture
def formula_first(monkeypatch, empty_cache):
    """Have the formula win wherever it is allowed, and count its uses."""
    uses, honest = [], evaluation.values_plan

    def free(*arguments):
        first, second = (stage._replace(seconds=-1) for stage in honest(*arguments))
        return first._replace(run=lambda _: uses.append(1) or first.run(_)), second

    monkeypatch.setattr(requests, "_NEGLIGIBLE_SECONDS", -1)
    monkeypatch.setattr(evaluation, "values_plan", free)
    return uses


@pytest.mark.parametrize("q", VALUES, ids=str)
def test_the_formula_gives_what_the_array_gives(q, formula_first):
    for content in ([], [3], [2, 2, 2], [4, 0, 1, 2]):
        for des in (None, 0, 2, 9):
            for x in (None, 1, -2, q):
                W = MultisetWords(content, des=des)
                found, expected = (W.descent_major_polynomial(x, q, a) for a in (None, "macmahon"))
                assert found.parent() is expected.parent() and found == expected
                # At x = 1 a row is read as a polynomial in q, which has a precision of its own.
                assert repr(found) == repr(expected) or (x == 1 and des)
    assert formula_first


@given(st.sampled_from(VALUES[:10]), st.integers(0, 40), st.lists(st.integers(-5, 5), min_size=1))
def test_the_two_ways_to_multiply(q, length, series):
    q = ZZ(q) if isinstance(q, int) else q
    series = [q.parent()(c) for c in series]
    by_halves = evaluation._times_factors_by_halves(series, q, length)
    assert by_halves == evaluation._times_factors_by_loop(series, q, length)


def test_series_over_other_rings_keep_the_arrays_precision(formula_first):
    W = BalancedWords(3, 6)
    for q in (Zmod(4)[["t"]]([2, 1], 5), GF(5)[["t"]]([0, 1], 4), PuiseuxSeriesRing(QQ, "t").gen()):
        found, expected = (W.descent_major_polynomial(2, q, a) for a in (None, "recurrence"))
        assert repr(found) == repr(expected)


def test_huge_sets(no_array):
    W = BalancedWords(25, 25)
    signed = W.descent_major_polynomial(q=-1)
    assert signed.parent() is ZZ["x,q"] and signed.degree() == 600
    assert signed(1, 1) == 0  # the q-multinomial, which has the factor 1 + q
    modular = W.descent_major_polynomial(q=GF(101)(-1))
    assert modular == modular.parent()(signed)
    # Cyclic sieving: at a 5th root of unity, the words that a fifth of a turn leaves alone.
    fixed = W.descent_major_polynomial(1, CyclotomicField(5).gen())
    assert fixed == BalancedWords(5, 25).cardinality()


def test_a_series_gives_the_mean(no_array):
    series = BalancedWords(3, 40).descent_major_polynomial(1, (1 + t).add_bigoh(2))
    assert series.prec() == 2 and series[0] == factorial(120) / 6**40
    assert series[1] / series[0] == 9 * binomial(40, 2) / 2


def test_a_series_with_no_constant_term_beyond_the_array(no_array):
    set_memory_limit(0.1)
    value = BalancedWords(10, 30).descent_major_polynomial(q=ZZ[["t"]]([0, 1], 2))
    assert value[0] == 1 and value[1].list() == [0, 29] and value[1].prec() == 2
