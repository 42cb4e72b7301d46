"""The quasisymmetric and symmetric functions, against brute force and against theorems."""

import re
import tracemalloc
from collections import Counter
from itertools import accumulate, pairwise, product
from math import prod

import pytest
from hypothesis import given, settings, strategies as st
from oracles import all_words, contains, des_maj

from sage_balanced import BalancedWords, MultisetWords, StepStatistic, set_memory_limit
from sage_balanced._algorithms import enumeration
from sage_balanced._algorithms.polynomials import schur
from sage_balanced._algorithms.polynomials.quasisymmetric import schur_expansion
from sage_balanced._algorithms.states.routes import Graph, Route
from sage_balanced._algorithms.statistics.definitions import NAMED
from sage_balanced._algorithms.statistics.descent_set import DESCENT_SET
from sage_balanced._algorithms.statistics.symmetries import AS_GIVEN, HALF_TURN
from sage_balanced._input.statistics import read_text
from sage_balanced._shell.display import shortened
from sage_balanced.all import (
    GF,
    QQ,
    RR,
    ZZ,
    Composition,
    Integer,
    Partitions,
    QuasiSymmetricFunctions,
    StandardTableaux,
    SymmetricFunctions,
    subfactorial,
)

B = BalancedWords
QSYM, SYM = QuasiSymmetricFunctions(QQ), SymmetricFunctions(QQ)
repeats = StepStatistic(lambda last, a, seen, content: (a, last == a))
ROUTES = [
    Route(kind, direction)
    for kind in (Graph.FROM_THE_LEFT, Graph.INVERSE_INSERTION)
    for direction in (AS_GIVEN, HALF_TURN)
]

contents = st.lists(st.integers(0, 3), max_size=6).filter(lambda c: sum(c) <= 7)
bases = st.lists(st.lists(st.integers(1, 4), min_size=3, max_size=4), max_size=2)
conditions = st.fixed_dictionaries(
    {}, optional={"des": st.integers(0, 3), "maj": st.integers(0, 10)}
)


def descent_sets(words):
    return Counter(tuple(i for i in range(1, len(w)) if w[i - 1] > w[i]) for w in words)


def descent_sets_in(function):
    return {tuple(accumulate(composition))[:-1]: count for composition, count in function}


@settings(max_examples=200)
@given(contents, conditions, bases, st.sampled_from([None, "L", repeats]))
def test_against_brute_force(content, required, basis, rule):
    kept = [
        w
        for w in all_words(content)
        if required.items() <= dict(zip(("des", "maj"), des_maj(w))).items()
        and not any(contains(w, pattern) for pattern in basis)
        and (rule is None or all(a != b for a, b in pairwise(w)))
    ]
    words, rules = MultisetWords(content, **required), basis + ([] if rule is None else [rule])
    found = (words.avoiding(*rules) if rules else words).quasisymmetric_function()
    assert found.parent() is QSYM.F() and descent_sets_in(found) == descent_sets(kept)
    assert all(sum(composition) == sum(content) for composition in found.support())


def test_the_smallest_sets():
    F = QSYM.F()
    assert B(0, 3).quasisymmetric_function() == F.one()
    assert B(1, 1).quasisymmetric_function() == F[1]
    assert B(2, 2, des=5).quasisymmetric_function() == F.zero()
    ((composition, count),) = B(3, 1).quasisymmetric_function()
    assert type(composition[0]) is Integer and count.parent() is QQ


def test_the_mirror_symmetric_words():
    mirror = B(6, 2).mirror_symmetric_words()
    for words in (mirror, mirror.avoiding("LL")):
        assert descent_sets_in(words.quasisymmetric_function()) == descent_sets(words)


@pytest.fixture
def no_words(monkeypatch):
    monkeypatch.delattr(enumeration, "run_in_chunks")


@pytest.mark.parametrize("content", [[1] * 9, [3, 0, 2, 4, 1], [2] * 5])
def test_a_whole_set_has_the_complete_function_of_its_content(content, no_words):
    expected = QSYM.F()(SYM.h()[sorted(filter(None, content), reverse=True)])
    assert MultisetWords(content).quasisymmetric_function() == expected


def test_no_long_increasing_subsequence_gives_a_sum_of_schur_functions(no_words):
    shapes = Partitions(10, max_part=3)
    expected = SYM.s().sum_of_terms((shape, shape.dimension()) for shape in shapes)
    assert B(1, 10).avoiding("1234").quasisymmetric_function() == QSYM.F()(expected)


def test_blooms_theorem(no_words):
    first, second, other = (
        B(1, 13).avoiding(pattern).quasisymmetric_function() for pattern in ("1423", "2413", "1342")
    )
    assert first == second != other


@pytest.mark.parametrize(
    "words",
    [B(1, 14).avoiding("231"), B(2, 7).avoiding("212"), B(4, 4, des=3), B(1, 30, maj=20), B(9, 2)],
    ids=str,
)
def test_it_determines_the_polynomial(words, no_words):
    terms = Counter()
    for descents, count in descent_sets_in(words.quasisymmetric_function()).items():
        terms[len(descents), sum(descents)] += count
    C = words.descent_major_polynomial()
    assert C.parent()(dict(terms)) == C  # SageMath 9.5 takes no subclass of dict


@pytest.mark.parametrize("basis", [("132", "213", "321"), ("123", "132", "231")])
def test_few_descent_sets_of_long_words(basis, empty_cache):
    set_memory_limit(0.05)
    F = B(1, 60).avoiding(*basis)
    assert F.cardinality() == 60
    assert descent_sets_in(F.quasisymmetric_function()) == descent_sets(F)


def test_what_cannot_fit_is_refused_or_stopped(empty_cache):
    with pytest.raises(MemoryError, match=r"terms of the quasisymmetric function would need about"):
        B(1, 60).quasisymmetric_function()
    set_memory_limit(0.02)
    with pytest.raises(MemoryError, match=r"of 60, as the values of the descent set filled it"):
        B(1, 60).avoiding("231").quasisymmetric_function()
    with pytest.raises(MemoryError, match=r"the 32,768 terms of the quasisymmetric function"):
        B(1, 16).avoiding("231").quasisymmetric_function()


weights = st.lists(st.sampled_from([*(s.name for s in NAMED), "UD|^D", repeats, len]), max_size=2)


def monomial_coefficient(words, composition):
    allowed = set(accumulate(composition))
    return sum(allowed.issuperset(descents) * n for descents, n in descent_sets(words).items())


@settings(max_examples=200)
@given(contents, conditions, bases, weights)
def test_weights_and_schur_functions_against_sage(content, required, basis, statistics):
    words = MultisetWords(content, **required).avoiding(*basis)
    Q = words.quasisymmetric_function(*statistics)
    ring, F = Q.base_ring(), Q.parent()
    assert ring is (words.distribution(*statistics).parent().change_ring(QQ) if statistics else QQ)

    def term(w):
        weight = prod(v ** w.statistic(each) for v, each in zip(ring.gens(), statistics))
        return Composition(from_subset=(w.descents(), len(w))), ring(weight)

    assert F.sum_of_terms(map(term, words)) == Q
    if not any(content) or not Q or Q.is_symmetric():
        found = words.symmetric_function(*statistics)
        assert found.parent() is SymmetricFunctions(ring).s() and F(found) == Q
    else:
        with pytest.raises(ValueError, match="not symmetric") as caught:
            words.symmetric_function(*statistics)
        first, second = (eval(each) for each in re.findall(r"at M(\[.*?\])", str(caught.value)))
        M = F.realization_of().M()(Q)
        assert sorted(first) == sorted(second) and M.coefficient(first) != M.coefficient(second)


@pytest.mark.parametrize("route", ROUTES, ids=str)
@pytest.mark.parametrize("name", ["maj", "UUD", "comaj"])
def test_weights_by_each_route(route, name):
    F = B(1, 6).avoiding("1342")
    problem = F._language.problem._replace(statistics=(DESCENT_SET, read_text(name)))
    expected = Counter((sum(2 ** (i - 1) for i in w.descents()), w.statistic(name)) for w in F)
    assert route.counts(problem) == expected


def test_every_small_function_is_rightly_called_symmetric():
    sets = range(8)
    for chosen in product([0, 1, 2], repeat=8):
        function = {each: c for each, c in zip(sets, chosen) if c}
        sums = [sum(chosen[t] for t in sets if t & s == t) for s in sets]
        is_symmetric = sums[1] == sums[4] and sums[3] == sums[5] == sums[6]
        proof = schur.proof_of_asymmetry(function, 4)
        assert is_symmetric == (proof is None) and (
            is_symmetric or sums[proof[0]] != sums[proof[1]]
        )


def counts_of(weighted_functions):
    """Take a function for each tuple of exponents, and number the descent sets."""
    return {
        (sum(2 ** (i - 1) for i in descents), *exponents): int(count)
        for exponents, function in weighted_functions.items()
        for descents, count in descent_sets_in(QSYM.F()(function)).items()
    }


@pytest.mark.parametrize(
    "exponents", [[()], [(0,), (2,)], [(-1,), (1,)], [(1, 0), (0, -1)]], ids=str
)
def test_schur_positivity_of_each_monomial(exponents):
    s, variables = SYM.s(), ("x", "q")[: len(exponents[0])]
    positive = s[3, 1] + 2 * s[2, 2] + s[4]
    negative = s[3, 1] + s[2, 1, 1] - s[2, 2]  # though positive in the fundamental basis
    for last, expected in ((positive, True), (negative, False), (QSYM.F()[1, 3], False)):
        counts = counts_of({**dict.fromkeys(exponents, 5 * positive), exponents[-1]: last})
        assert schur_expansion(counts, 4, variables).is_positive(variables) is expected
    assert schur_expansion({}, 4, variables).is_positive(variables)


@pytest.mark.parametrize("rules", [(), ("123",), ("132",), ("L",), ("132", "213"), ("fix",)])
@pytest.mark.parametrize("weights", [(), ("inv",), ("ides", "imaj"), (lambda w: w[0] - 2,)])
@pytest.mark.parametrize("content", [[1] * 4, [2, 0, 1, 2]], ids=str)
def test_is_schur_positive_against_sage(content, rules, weights):
    F, by_weight = MultisetWords(content).avoiding(*rules), {}
    for w in F:
        term = QSYM.F()(Composition(from_subset=(w.descents(), len(w))))
        key = tuple(map(w.statistic, weights))
        by_weight[key] = by_weight.get(key, 0) + term
    assert F.is_schur_positive(*weights) is all(
        Q.is_symmetric() and Q.to_symmetric_function().is_schur_positive()
        for Q in by_weight.values()
    )


def test_whole_sets_by_their_kostka_numbers():
    for content in ([], [4], [20, 20], [3, 0, 5, 1], [4] * 4, [1] * 12):
        expected = SYM.s()(SYM.h()(sorted(filter(None, content), reverse=True)))
        assert MultisetWords(content).symmetric_function() == expected
        assert MultisetWords(content).is_schur_positive()
    assert len(B(3000, 2).symmetric_function()) == 3001


def test_the_terms_of_a_sparse_sum_keep_to_the_limit(empty_cache):
    set_memory_limit(0.03)
    tracemalloc.start()
    try:
        with pytest.raises(MemoryError):
            B(1, 100).avoiding("132", "213", "123").symmetric_function()
        assert tracemalloc.get_traced_memory()[1] < 0.03e9
    finally:
        tracemalloc.stop()


def test_the_facts_about_schur_functions(no_words):
    s = SYM.s()
    assert MultisetWords([3, 0, 2, 4, 1]).symmetric_function() == s(SYM.h()[4, 3, 2, 1])
    expected = s.sum_of_terms((shape, shape.dimension()) for shape in Partitions(14, max_part=3))
    assert B(1, 14).avoiding("1234").symmetric_function() == expected
    q = ZZ["q"].gen()
    by_maj = {
        shape: sum(q ** t.standard_major_index() for t in StandardTableaux(shape))
        for shape in Partitions(8)
    }
    for name in ("inv", "imaj"):
        assert dict(B(1, 8).symmetric_function(name)) == by_maj
    derangements = B(1, 9).avoiding("fix").symmetric_function()
    assert sum(c * shape.dimension() for shape, c in derangements) == subfactorial(9)


def test_the_class_of_132_has_none_and_the_message_is_true():
    F = B(1, 7).avoiding("132")
    with pytest.raises(ValueError) as caught:
        F.symmetric_function()
    (a, first), (b, second) = re.findall(r"(\d+) at M(\[.*?\])", str(caught.value))
    assert [monomial_coefficient(F, eval(c)) for c in (first, second)] == [int(a), int(b)]


def test_long_words_with_few_descent_sets_have_their_schur_functions():
    s = SYM.s()
    assert MultisetWords([58, 2]).symmetric_function() == s[60] + s[59, 1] + s[58, 2]
    assert MultisetWords([1000, 1]).symmetric_function() == s[1001] + s[1000, 1]
    assert B(1, 60).avoiding("12").symmetric_function() == s[[1] * 60]


def test_weights_go_by_states(no_words):
    F = B(1, 13).avoiding("2413")
    total = F.quasisymmetric_function("peaks", "maj", names="s,t").coefficients()
    assert sum(total) == F.distribution("peaks", "maj", names="s,t")


def test_base_rings():
    W = B(1, 3)
    assert W.quasisymmetric_function() == QSYM.F()[1] ** 3
    assert W.quasisymmetric_function(base_ring=ZZ) == QuasiSymmetricFunctions(ZZ).F()[1] ** 3
    assert W.symmetric_function(base_ring=ZZ) == SymmetricFunctions(ZZ).s()[1] ** 3
    assert sorted(W.symmetric_function(base_ring=GF(2)).support()) == [[1, 1, 1], [3]]
    assert W.symmetric_function("inv", base_ring=QQ).base_ring() is QQ["q"]
    field = QQ["q,t"].fraction_field()
    t = field.gen(1)
    found = W.symmetric_function("inv", names="t", base_ring=field)
    s = SymmetricFunctions(field).s()
    assert found == s[3] + (t + t**2) * s[2, 1] + t**3 * s[1, 1, 1]
    laurent = W.quasisymmetric_function(lambda w: 1 - w.inv()).coefficient([1, 1, 1])
    assert laurent == laurent.parent().gen() ** -2


@pytest.mark.parametrize("method", ["quasisymmetric_function", "symmetric_function"])
@pytest.mark.parametrize(
    ("statistics", "options", "error", "message"),
    [
        ([QQ], {}, TypeError, "base_ring=QQ"),
        ([], {"base_ring": "QQ"}, TypeError, "a commutative ring"),
        ([], {"base_ring": RR}, TypeError, "must be exact"),
        ([], {"names": "t"}, ValueError, "0 statistics need 0 names"),
        (["inv", "des"], {"base_ring": QQ["q"]}, ValueError, "or other names="),
    ],
)
def test_bad_arguments(method, statistics, options, error, message):
    with pytest.raises(error, match=message):
        getattr(B(1, 3), method)(*statistics, **options)


def test_a_large_function_is_shown_by_its_ends():
    Q = B(1, 10).quasisymmetric_function()
    shown, terms = repr(shortened(Q)), repr(Q).split(" + ")
    assert shown.startswith(" + ".join([*terms[:3], "...", *terms[-3:]]) + "\n(512 terms")
    assert "terms, in Symmetric" in repr(shortened(B(1, 10).symmetric_function("inv")))
    small = B(1, 4).quasisymmetric_function()
    assert shortened(small) is small
