"""The quasisymmetric function, against brute force and against theorems."""

from collections import Counter
from itertools import accumulate, pairwise

import pytest
from hypothesis import given, settings, strategies as st
from oracles import all_words, contains, des_maj

from sage_balanced import BalancedWords, MultisetWords, StepStatistic, set_memory_limit
from sage_balanced._sets.engines import tally
from sage_balanced.all import ZZ, Integer, Partitions, QuasiSymmetricFunctions, SymmetricFunctions

B = BalancedWords
QSYM, SYM = QuasiSymmetricFunctions(ZZ), SymmetricFunctions(ZZ)
repeats = StepStatistic(lambda last, a, seen, content: (a, last == a))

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
    assert type(composition[0]) is type(count) is Integer


def test_the_mirror_symmetric_words():
    mirror = B(6, 2).mirror_symmetric_words()
    for words in (mirror, mirror.avoiding("LL")):
        assert descent_sets_in(words.quasisymmetric_function()) == descent_sets(words)


@pytest.fixture
def no_words(monkeypatch):
    monkeypatch.delattr(tally, "by_enumeration")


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
    with pytest.raises(MemoryError, match=r"the descent set that have occurred so far would need"):
        B(1, 60).avoiding("231").quasisymmetric_function()
    with pytest.raises(MemoryError, match=r"the 32,768 terms of the quasisymmetric function"):
        B(1, 16).avoiding("231").quasisymmetric_function()
