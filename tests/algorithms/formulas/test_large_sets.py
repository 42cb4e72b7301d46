"""The formulas past the reach of brute force: against the transfer method, and published values."""

from itertools import product

import pytest
from hypothesis import given, settings, strategies as st

from sage_balanced import BalancedWord, BalancedWords, MultisetWords
from sage_balanced._algorithms.content import shape_of
from sage_balanced._algorithms.formulas import one_descent_set
from sage_balanced._algorithms.states import transfer
from sage_balanced._algorithms.statistics.definitions import NAMED
from sage_balanced.all import ZZ, Permutations, binomial, euler_number, harmonic_number, prod

B = BalancedWords
contents = st.lists(st.integers(0, 4), min_size=2, max_size=6).filter(lambda c: 8 < sum(c) <= 13)
ASKED = [*zip(["lrmax", "lrmin", "rlmax", "rlmin", "ides", "imaj"]), ("exc", "fix"), ("fix", "exc")]
ASKED += [*product(["des", "maj"], ["ides", "imaj"]), ("imaj", "des", "ides", "maj")]


@pytest.fixture
def no_states(monkeypatch):
    monkeypatch.delattr(transfer, "layers_of")


@settings(max_examples=80)
@given(contents, st.sampled_from(ASKED))
def test_against_the_transfer_method(content, names):
    W = MultisetWords(content)
    assert W.distribution(*names) == W.distribution(*names, algorithm="transfer")


@settings(max_examples=20)
@given(contents)
def test_excedances_of_derangements(content):
    F = MultisetWords(content).avoiding("fix")
    assert F.distribution("exc") == F.distribution("exc", algorithm="transfer")


@given(contents, st.sets(st.integers(1, 8), max_size=5))
def test_both_ways_to_one_descent_set(content, descents):
    size = MultisetWords(content, descents=descents).distribution("des", algorithm="transfer")(1)
    for way in (one_descent_set.with_few_copies, one_descent_set.with_few_descents):
        assert way(shape_of(tuple(content)), [0, *sorted(descents), sum(content)]) == size


@pytest.mark.parametrize("statistic", NAMED, ids=lambda each: each.name)
def test_each_named_statistic_on_a_large_set(statistic):
    assert B(7, 9).distribution(statistic.name)(1) == B(7, 9).cardinality()


def test_records(no_states):
    pack = B(4, 13).distribution("lrmax")
    assert pack.degree() == 13 and pack.derivative()(1) == harmonic_number(ZZ(13)) * pack(1)
    q = pack.parent().gen()
    assert B(1, 99).distribution("rlmin") == prod(q + i for i in range(99))  # Stirling's numbers


def test_the_two_sided_eulerian_numbers(no_states):
    """By Carlitz, Roselle and Scoville, its series has the coefficients binomial(ij + n - 1, n)."""
    n, both = 30, B(1, 30).distribution("des", "ides")
    for i, j in [(3, 5), (17, 12), (31, 31)]:
        terms = both.dict().items()
        total = sum(
            c * binomial(n + i - d - 1, n) * binomial(n + j - e - 1, n) for (d, e), c in terms
        )
        assert total == binomial(i * j + n - 1, n)


def test_margins_on_a_large_set():
    W = B(10, 10)
    x, q = ZZ["x,q"].gens()
    assert W.distribution("des", "ides")(x, 1) == W.descent_polynomial()(x)
    assert W.distribution("des", "ides")(1, q) == W.distribution("ides")(q)
    both = W.distribution("exc", "fix")
    assert both(x, 1) == W.descent_polynomial()(x) and both(1, q) == W.distribution("fix")(q)
    assert both(q, 0) == W.avoiding("fix").distribution("exc")(q)


def test_one_descent_set():
    assert B(2, 200, descents=[3]).cardinality() == binomial(200, 3) + 200 * 199 - 1 == 1353199
    assert B(1, 80, descents=range(2, 80, 2)).cardinality() == euler_number(80)
    F = B(10, 10, descents=[30, 60])
    x, q = ZZ["x,q"].gens()
    assert F.descent_major_polynomial() == F.cardinality() * x**2 * q**90
    assert B(10, 10, descents=[30, 60], des=2, maj=90).cardinality() == F.cardinality()
    sizes = (B(10, 10, descents=[i]).cardinality() for i in range(1, 100))
    assert sum(sizes) == B(10, 10, des=1).cardinality()


@pytest.mark.parametrize("condition", [{"des": 3}, {"maj": 91}], ids=str)
def test_a_condition_that_contradicts_the_descents(condition, no_states):
    F = B(10, 10, descents=[30, 60], **condition)
    assert F.is_empty() and F.list() == [] and F.cardinality() == F.distribution("inv") == 0


def test_two_letters():
    W = MultisetWords([70, 0, 41])
    by_recurrence = W.descent_major_polynomial(algorithm="recurrence")
    assert W.descent_polynomial() == by_recurrence(ZZ["x"].gen(), 1)
    assert W.descent_major_polynomial(-1, 1) == by_recurrence(-1, 1)
    assert B(5000, 2).descent_major_polynomial(-1, 1) == binomial(5000, 2500)


def test_sages_names():
    for p in Permutations(4):
        w = BalancedWord(p)
        assert w.statistic("recoils") == p.number_of_recoils()
        assert w.statistic("saliances") == p.number_of_saliances()
        assert w.statistic("exceedances") == w.exc()
