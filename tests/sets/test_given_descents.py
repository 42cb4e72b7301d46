"""The option ``descents=``, and the running sums that count, rank and draw permutations."""

from collections import Counter
from itertools import combinations
from math import comb

import numpy
import pytest
from hypothesis import given, settings, strategies as st
from oracles import all_words, brute_polynomial, contains, des_maj, up_down_value

from sage_balanced import BalancedWords, MultisetWords, set_memory_limit
from sage_balanced._algorithms.formulas import descent_ranks, running_sums
from sage_balanced._algorithms.states.routes import routes_of
from sage_balanced._algorithms.statistics.descent_set import DESCENT_SET
from sage_balanced._input.statistics import read_text
from sage_balanced._runtime.plans import solve
from sage_balanced.all import (
    QQ,
    ZZ,
    Composition,
    Permutations,
    Set,
    TestSuite as SagesChecks,
    binomial,
    euler_number,
    factorial,
    latex,
    set_random_seed,
    vector,
)

B = BalancedWords
contents = st.lists(st.integers(0, 3), max_size=5).filter(lambda c: sum(c) <= 7)
permutations = st.lists(st.sampled_from([1, 1, 1, 1, 0]), min_size=1, max_size=7).filter(any)
factors = st.from_regex(r"\^?[UD]{1,4}\$?(\|[UDL]{1,3})?", fullmatch=True)
classical = st.lists(st.integers(1, 4), min_size=3, max_size=4)


def descents_of(w):
    return [i for i in range(1, len(w)) if w[i - 1] > w[i]]


def obeys(w, rule):
    return not (up_down_value(rule, w) if isinstance(rule, str) else contains(w, rule))


@settings(max_examples=250)
@given(contents | permutations, st.lists(factors | classical, max_size=2), st.data())
def test_against_brute_force(content, rules, data):
    model = data.draw(st.sampled_from(all_words(content)))
    des, maj = (data.draw(st.sampled_from([None, None, v, v + 1])) for v in des_maj(model))
    kept = [w for w in all_words(content) if descents_of(w) == descents_of(model)]
    kept = [w for w in kept if des in (None, des_maj(w)[0]) and maj in (None, des_maj(w)[1])]
    kept = [w for w in kept if all(obeys(w, rule) for rule in rules)]
    F = MultisetWords(content, des=des, maj=maj, descents=descents_of(model))
    F = F.avoiding(*rules) if rules else F
    assert F.is_empty() == (not kept) and F.cardinality() == len(kept)
    assert list(map(tuple, F)) == kept == [w for w in all_words(content) if w in F]
    assert [F.rank(w) for w in kept] == list(range(len(kept)))
    assert F.descent_major_polynomial() == brute_polynomial(kept)
    assert F.distribution("inv", "fix") == F.distribution("inv", "fix", algorithm="enumerate")
    assert sum(F.quasisymmetric_function().coefficients()) == len(kept)
    if kept:
        assert tuple(F.last()) == kept[-1] and tuple(F.random_element()) in kept
        assert tuple(F.random_element(algorithm="rejection")) in kept


@pytest.mark.parametrize("size", range(6))
def test_against_sages_permutations(size):
    for positions in combinations(range(1, 6), size):
        theirs = Permutations(descents=([i - 1 for i in positions], 6))
        assert list(map(list, B(1, 6, descents=positions))) == sorted(map(list, theirs))


@pytest.mark.parametrize("content", [[1] * 7, [2, 1, 2, 2]], ids=str)
def test_each_route_beside_a_pattern(content):
    F = MultisetWords(content, descents=[1, 4, 5]).avoiding("1342")
    problem = F._language.problem._replace(statistics=(read_text("DD"),))
    kept = [w for w in all_words(content) if descents_of(w) == [1, 4, 5] and obeys(w, [1, 3, 4, 2])]
    routes = routes_of(problem)
    assert len(routes) == (4 if max(content) == 1 else 2) and kept
    assert all(route.counts(problem) == {(1,): len(kept)} for route in routes)


def test_long_permutations_against_inclusion_and_exclusion():
    F, cuts = B(1, 300, descents=range(3, 300, 3)), range(0, 301, 3)
    sizes = [1]  # for each number of blocks of three
    for m in range(1, 101):
        sizes.append(-sum((-1) ** j * comb(3 * m, 3 * j) * sizes[m - j] for j in range(1, m + 1)))
    assert F.cardinality() == sizes[100]
    w = F.random_element()
    assert w.descents() == list(cuts[1:-1]) and F[F.rank(w)] == w < F.next(w)
    assert F.rank(F.last()) == F.cardinality() - 1
    assert B(1, 2000, descents=[700]).cardinality() == binomial(2000, 700) - 1


def test_draws_are_uniform():
    set_random_seed(0)
    F = B(1, 5, descents=[2, 4])
    counts = Counter(F.random_element() for _ in range(3200))
    assert sorted(counts) == F.list() and sum((c - 200) ** 2 / 200 for c in counts.values()) < 38


def test_a_table_that_does_not_fit(empty_cache):
    F = B(1, 400, descents=range(2, 400, 2))
    first = F[:2]
    set_memory_limit(0.01)
    F = B(1, 399, descents=range(2, 399, 2))
    assert list(F.first()) == first[0][:399] and F[1] > F[0]
    with pytest.raises(MemoryError, match="ranking these words would need"):
        F.random_element()


def test_it_is_a_set_like_the_others():
    F = B(2, 3, descents=[1, 4])
    for family in (F, B(1, 5, descents=[2]), B(1, 4, des=2, descents=[2]), F.avoiding("123")):
        SagesChecks(family).run(raise_on_failure=True)
    forms = [(4, 1), {1, 4}, Set([1, 4]), range(1, 5, 3), numpy.array([4, 1]), iter([1.0, 4])]
    forms += [vector([1, 4])]
    assert {B(2, 3, descents=each) for each in forms} == {F} and B(2, 3, descents=[1]) != F
    assert repr(B(2, 3, des=2, descents=[4, 1])).endswith("k = 3, with des = 2 and descents [1, 4]")
    assert r"\mathrm{Des}(w) = \{1, 4\}" in latex(F) and B(0, 2, descents=[]) is B(0, 2)
    assert not F.verify_involution() and F.verify_bijection(list).checked == 7
    with pytest.raises(ValueError, match=r"has the descents \[4\], but this set needs \[1, 4\]"):
        F("112323")


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"descents": [0, 3]}, ValueError, r"Permutations\(descents=...\) counts from 0"),
        ({"descents": [1, 6]}, ValueError, "6 letters has no descent at 6"),
        ({"descents": [-1]}, ValueError, "no descent at -1"),
        ({"descents": 2}, TypeError, r"descents=\[2\]\. .* write des=2"),
        ({"descents": ZZ(2)}, TypeError, r"write des=2"),
        ({"descents": "14"}, TypeError, r"such as \[1, 4\]"),
        ({"descents": ([1, 4], 6)}, TypeError, "a descent is an integer"),
        ({"descents": [True, False]}, TypeError, "a descent is an integer"),
        ({"descents": Composition([1, 3, 2])}, TypeError, "to_subset"),
        ({"descents": iter(lambda: 1, 0)}, ValueError, "give each once"),
        ({"des": [1, 4]}, TypeError, r"write descents=\[1, 4\]"),
        ({"des": Composition([1, 3, 2])}, TypeError, r"write descents=\[1, 4\]"),
        ({"des": {1, 4}}, TypeError, r"write descents=\{1, 4\}"),
    ],
)
def test_refusals(options, error, message):
    with pytest.raises(error, match=message):
        B(2, 3, **options)


def test_a_statistic_that_is_a_descent_set_and_words_of_every_length():
    with pytest.raises(TypeError, match=r"W.quasisymmetric_function\(\).*descents=\[1, 4\]"):
        B(2, 3).distribution(lambda w: set(w.descents()))
    with pytest.raises(TypeError, match="need n"):
        B(k=3, descents=[1])


@settings(max_examples=250)
@given(
    permutations,
    st.fixed_dictionaries({}, optional={"des": st.integers(0, 3), "maj": st.integers(0, 9)}),
    st.lists(factors, max_size=2),
    st.lists(factors | st.sampled_from(["maj", "comaj", "des", DESCENT_SET]), max_size=3),
)
def test_running_sums_against_brute_force(content, required, rules, names):
    def value(name, w):
        by_hand = {
            "des": des_maj(w)[0],
            "maj": des_maj(w)[1],
            "comaj": des_maj([-a for a in w])[1],
            DESCENT_SET: sum(2 ** (i - 1) for i in descents_of(w)),
        }
        return by_hand[name] if name in by_hand else up_down_value(name, w)

    kept = [w for w in all_words(content) if all(obeys(w, rule) for rule in rules)]
    kept = [w for w in kept if all(value(name, w) == v for name, v in required.items())]
    statistics = tuple(read_text(name) if isinstance(name, str) else name for name in names)
    problem = MultisetWords(content, **required).avoiding(*rules)._language.problem
    (plan,) = running_sums._plans(problem._replace(statistics=statistics))
    expected = Counter(tuple(value(name, w) for name in names) for w in kept)
    assert solve("counting", [plan], "") == expected


def test_long_permutations_against_generating_functions():
    """David and Barton's series counts those with no five ascents in a row."""
    t = QQ[["t"]].gen()
    series = sum(t**n * [1, -1, 0, 0, 0, 0][n % 6] / factorial(n) for n in range(301))
    expected = (1 / series.add_bigoh(301))[300] * factorial(300)
    assert B(1, 300).avoiding("UUUUU").cardinality() == expected
    assert B(1, 200).avoiding("^UD|^DD|^DU|^UU").cardinality() == 0
    assert B(1, 200).avoiding("^DU", "UU", "DD").cardinality() == euler_number(200)
    by_pattern = B(1, 120).distribution("UUD")
    assert by_pattern.derivative()(1) == factorial(120) * 117 * 3 // 24


def test_the_transfer_method_does_without_them(monkeypatch):
    F = B(1, 25, descents=[3, 9, 10])
    size, by_pattern = F.cardinality(), B(1, 25).distribution("UUD")
    monkeypatch.delattr(running_sums, "terms_by_running_sums")
    monkeypatch.delattr(descent_ranks, "DescentClassRanking")
    assert B(1, 25).distribution("UUD", algorithm="transfer") == by_pattern
    assert B(1, 25, descents=[3, 9, 10]).distribution("des", algorithm="transfer")[3] == size


def test_a_hopeless_count_is_refused_before_it_is_planned(monkeypatch, empty_cache):
    monkeypatch.delattr(running_sums, "layers_of_memories")
    set_memory_limit(0.1)
    with pytest.raises(MemoryError):
        B(1, 20000).distribution("U" * 100)
