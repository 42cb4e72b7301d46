"""C at a value of q, with no array."""

import math
from collections import Counter
from functools import reduce
from itertools import product
from operator import add
from unittest.mock import Mock

import pytest
from hypothesis import given, strategies as st

from sage_balanced import BalancedWords, MultisetWords, set_memory_limit
from sage_balanced._algorithms.array import evaluation, specializations
from sage_balanced.all import (
    AA,
    GF,
    QQ,
    RR,
    SR,
    ZZ,
    ComplexField,
    CyclotomicField,
    FunctionField,
    LaurentPolynomialRing,
    LaurentSeriesRing,
    PuiseuxSeriesRing,
    Qp,
    QpFP,
    QQbar,
    QuadraticField,
    Zmod,
    Zp,
    ZpCA,
    binomial,
    factorial,
    primes,
    prod,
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
    uses, honest = [], specializations._formula_plan

    def free(*arguments):
        first, second = (stage._replace(seconds=-1) for stage in honest(*arguments))
        return first._replace(run=lambda _: uses.append(1) or first.run(_)), second

    monkeypatch.setattr(specializations, "NEGLIGIBLE_SECONDS", -1)
    monkeypatch.setattr(specializations, "_formula_plan", free)
    return uses


@pytest.mark.parametrize("q", VALUES, ids=str)
def test_the_formula_gives_what_the_array_gives(q, formula_first):
    for content in ([], [3], [2, 2, 2], [4, 0, 1, 2]):
        for des in (None, 0, 2, 9):
            for x in (None, 1, -2, q):
                W = MultisetWords(content, des=des)
                found, expected = (W.descent_major_polynomial(x, q, a) for a in (None, "macmahon"))
                assert found.parent() is expected.parent() and found == expected
                assert repr(found) == repr(expected)
    assert formula_first or q == 0  # at 0 only the constant term is needed


@given(st.sampled_from(VALUES[:10]), st.integers(0, 40), st.lists(st.integers(-5, 5), min_size=1))
def test_the_two_ways_to_multiply(q, length, series):
    q = ZZ(q) if isinstance(q, int) else q
    series = [q.parent()(c) for c in series]
    by_halves = evaluation.times_factors_by_halves(series, q, length)
    assert by_halves == evaluation.times_factors_by_loop(series, q, length)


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
    W, q = BalancedWords(10, 30), ZZ[["t"]]([0, 1], 2)
    value = W.descent_major_polynomial(5, q)
    assert value.list() == [1, 5 * 29] and value.prec() == 2
    with pytest.raises(MemoryError, match="a term would be lost"):
        W.descent_major_polynomial(q=q)


y = QQ["y"].gen()
# For each value, whether the formula may be used freely, only as a last resort, or never.
RINGS = {
    "free": [
        *(GF(3)["y"].gen(), GF(3**40, "a").gen(), 1 / (1 + y), QQ["y"]["z"](y), Zmod(4)["y"](2)),
        *(QQ["y"].quotient(y**3, "u").gen(), QuadraticField(2).ring_of_integers().gen(1)),
        *(LaurentPolynomialRing(ZZ, "s").gen() ** -1, (1 + t).add_bigoh(3)),
        *(QQbar(2).sqrt(), QQbar.zeta(5), AA(3).sqrt() - 2, QQbar(3)),
    ],
    "last": [
        *(Zp(5, 6)(5), Zp(5, 6)(2), Qp(5, 6)(7), ZpCA(5, 6)(10), QQbar["y"].gen() + 1),
        *(PuiseuxSeriesRing(QQ, "t").gen().add_bigoh(3), GF(5)[["t"]]([1, 1], 4)),
        LaurentSeriesRing(QQ, "t").gen().add_bigoh(3),
    ],
    "never": [
        *(Qp(5, 6)(1) / 5, LaurentSeriesRing(QQ, "t").gen().add_bigoh(3) ** -1),
        *(QpFP(5, 20)(1) / 5, Zp(5, 6)["y"](5), Zp(5, 6)[["t"]]([5, 1])),
        *(QQ[["t"]]["y"](t.add_bigoh(3)), SR(2).sqrt()),
    ],
}
EACH_RING = [(use, value) for use, listed in RINGS.items() for value in listed]


def substituted(words, x, q):
    """Add up the words' monomials, term by term."""
    one = q.parent().one()
    rows = [[] for _ in range(1 + max(w.des() for w in words))]
    for (d, m), count in Counter((w.des(), w.maj()) for w in words).items():
        rows[d].append(count * prod([q] * m, one))
    rows = {d: sum(row[1:], row[0]) for d, row in enumerate(rows) if row}
    return rows if x is None else reduce(add, (x**d * row for d, row in rows.items()))


@pytest.mark.parametrize("route", ["array", "formula", "no room for the array"])
@pytest.mark.parametrize(("use", "q"), EACH_RING, ids=lambda value: str(value)[:30])
def test_each_route_gives_what_substituting_gives(use, q, route, formula_first, monkeypatch):
    if route == "array":
        monkeypatch.setattr(specializations, "NEGLIGIBLE_SECONDS", math.inf)
    elif route != "formula":
        monkeypatch.setattr(specializations, "fits", lambda _: False)
        monkeypatch.setattr(specializations, "require_memory", Mock(side_effect=MemoryError))
    for words, x in product([BalancedWords(2, 3), BalancedWords(2, 3, des=3)], [None, 1, 2]):
        try:
            found = words.descent_major_polynomial(x, q)
        except MemoryError:
            assert use == "last" and (x is None or words.cardinality() < 90)
            continue
        except ValueError as error:
            assert x is None and "no known digit" in str(error) and use != "free"
            continue
        expected = substituted(words, x, q)
        if x is not None:
            assert found == expected and bool(found) == bool(expected)
        elif found.parent() is SR:
            assert found.subs(x=2) == substituted(words, 2, q)
        else:
            rows = {e if found.parent().ngens() == 1 else e[0]: c for e, c in found.dict().items()}
            assert {d: c for d, c in rows.items() if c} == {d: c for d, c in expected.items() if c}
    is_allowed = {"free": route != "array", "last": route.startswith("no"), "never": False}
    assert bool(formula_first) == is_allowed[use]


def test_values_that_the_formula_would_spoil(empty_cache):
    set_memory_limit(1)
    B, puiseux = BalancedWords, PuiseuxSeriesRing(QQ, "t").gen().add_bigoh(3)
    for x, q in ((2, QpFP(5, 20)(1) / 5), (None, Zp(5, 6)(5))):
        with pytest.raises(MemoryError, match="would need about"):
            B(30, 30).descent_major_polynomial(x, q)
    assert B(6, 6).descent_major_polynomial(q=puiseux).degree() == 30
    assert B(6, 6).descent_major_polynomial(2, QpFP(5, 20)(1) / 5).valuation() == -540
    assert repr(B(6, 6).descent_major_polynomial(2, QQbar(2).sqrt()))[0] != "0"
    row = B(2, 3, des=3).descent_major_polynomial(1, t.add_bigoh(5))
    assert repr(row) == "2*t^7 + 5*t^8 + 6*t^9 + 5*t^10 + O(t^11)"
    assert repr(B(2, 3, des=3).descent_major_polynomial(t.add_bigoh(2), 1)) == "20*t^3 + O(t^4)"
    for algorithm in (None, "recurrence"):
        assert B(2, 3).descent_major_polynomial(GF(3)["y"].gen(), 0, algorithm) == 1


def test_an_exact_q_needs_no_array_beside_any_x(no_array):
    W, x = BalancedWords(25, 25), Qp(5, 6)(10)
    assert W.descent_major_polynomial(x, -1) == W.descent_major_polynomial(q=-1)(x, 1)


def test_values_whose_errors_nothing_follows_are_refused(no_array):
    quotient = Zp(5, 6)["y"].quotient(Zp(5, 6)["y"].gen() ** 2 - 2, "u")
    for q in (FunctionField(RR, "t")(-1.1), RR["y"]["w"](0.5), quotient(5)):
        with pytest.raises(ValueError, match="digits of the result could be wrong"):
            BalancedWords(6, 6).descent_major_polynomial(2, q)


def test_a_root_of_unity_needs_no_array(no_array):
    W = BalancedWords(12, 12)
    found = W.descent_major_polynomial(q=QQbar.zeta(3))
    assert found.parent() is QQbar["x,q"] and repr(found).startswith("x^132 + 244140576*x^129 + ")
    assert sum(found.coefficients()) == factorial(48) / factorial(4) ** 12  # cyclic sieving


ALGEBRAIC = {
    "a root of unity": lambda: QQbar.zeta(7),
    "a small unit": lambda: AA(2).sqrt() - 1,
    "a real number in a complex field": lambda: AA(QQbar.zeta(5) + QQbar.zeta(5) ** 4),
    "a fraction in disguise": lambda: AA(8).sqrt() / AA(2).sqrt(),
    "one root of several": lambda: (y**3 - y - 1).roots(QQbar, multiplicities=False)[1],
    "an absolute value": lambda: abs(QQbar.zeta(5) + 1),
}


@pytest.mark.parametrize("name", ALGEBRAIC)
def test_algebraic_numbers_print_their_digits(name, formula_first):
    W, floats = BalancedWords(4, 4), ComplexField(1000)
    whole, near = W.descent_major_polynomial(), floats(ALGEBRAIC[name]())
    x, q = floats["x,q"].gens()
    for given_x, given_q, expected in (
        (None, ALGEBRAIC[name](), whole(x, near)),
        (ALGEBRAIC[name](), None, whole(near, q)),
        (ZZ["x,q"].gen(), ALGEBRAIC[name](), whole(x, near)),
    ):
        found = W.descent_major_polynomial(given_x, given_q)
        assert found.parent() is ALGEBRAIC[name]().parent()["x,q"]
        for exponents, right in expected.dict().items():
            printed = floats(repr(found[exponents]).replace("?", ""))
            assert abs(printed - right) < abs(right) / 10**12 + floats(10).real() ** -200


def test_a_field_of_huge_degree_is_never_sought(monkeypatch, empty_cache):
    W, q = BalancedWords(3, 3), sum(AA(p).sqrt() for p in primes(40))
    monkeypatch.delattr("sage.rings.qqbar.AlgebraicGenerator.union")
    expected = W.descent_major_polynomial()(2, RR(q))
    assert abs(RR(W.descent_major_polynomial(2, q)) / expected - 1) < 10**-12
