"""Insertion on the inverse, which gives maj on a class of permutations."""

from collections import Counter

import pytest
from hypothesis import given, settings, strategies as st
from oracles import all_words, contains, des_maj, up_down_value

from sage_balanced import BalancedWords, MultisetWords, set_memory_limit
from sage_balanced._algorithms.states import inverse_problems as inverses
from sage_balanced._algorithms.states.routes import Graph, Route
from sage_balanced._algorithms.statistics.descent_set import DESCENT_SET
from sage_balanced._algorithms.statistics.symmetries import AS_GIVEN, HALF_TURN
from sage_balanced._input.statistics import read_text
from sage_balanced.all import ZZ, Partitions, binomial, catalan_number, prod

from sage.combinat.q_analogues import q_binomial, q_factorial, q_int

B = BalancedWords
ROUTES = [Route(Graph.INVERSE_INSERTION, each) for each in (AS_GIVEN, HALF_TURN)]

contents = st.lists(st.sampled_from([0, 1, 1, 1]), min_size=1, max_size=7).filter(any)
permutations = st.integers(3, 5).flatmap(lambda k: st.permutations(range(1, k + 1)))
bases = st.lists(permutations | st.lists(st.integers(1, 3), min_size=2, max_size=4), max_size=3)
factors = st.from_regex(r"\^?[UDUDL]{1,4}\$?", fullmatch=True)
up_downs = st.lists(factors, min_size=1, max_size=2).map("|".join)
conditions = st.fixed_dictionaries(
    {}, optional={"des": st.integers(0, 4), "maj": st.integers(0, 16)}
)
statistics = st.lists(st.sampled_from(["des", "maj", "asc", "comaj"]) | up_downs, max_size=3)


def value(name, w):
    descents = [i for i in range(1, len(w)) if w[i - 1] > w[i]]
    ascents = [i for i in range(1, len(w)) if w[i - 1] < w[i]]
    named = {"des": len(descents), "maj": sum(descents), "asc": len(ascents), "comaj": sum(ascents)}
    return named[name] if name in named else up_down_value(name, w)


def words_of(content, required, basis, forbidden):
    return [
        w
        for w in all_words(content)
        if all(value(name, w) == wanted for name, wanted in required.items())
        and not any(up_down_value(pattern, w) for pattern in forbidden)
        and not any(contains(w, pattern) for pattern in basis)
    ]


@settings(max_examples=400)
@given(contents, conditions, bases, st.lists(up_downs, max_size=1), statistics)
def test_each_direction_against_brute_force(content, required, basis, forbidden, names):
    kept = words_of(content, required, basis, forbidden)
    problem = MultisetWords(content, **required).avoiding(*basis, *forbidden)._language.problem
    by_statistics = problem._replace(statistics=tuple(map(read_text, names)))
    descent_sets = (sum(2**i for i in range(len(w) - 1) if w[i] > w[i + 1]) for w in kept)
    expected_sets = Counter((each,) for each in descent_sets)
    for route in ROUTES:
        found = route.counts(by_statistics)
        assert found == Counter(tuple(value(name, w) for name in names) for w in kept)
        assert route.counts(problem._replace(statistics=(DESCENT_SET,))) == expected_sets
        table = route.table(problem)
        listed = table.words_from(0) if table.count() else []
        assert sorted(route.original(w, problem) for w in listed) == kept


@pytest.mark.parametrize("route", ROUTES)
def test_a_middle_maj_is_carried_and_one_near_an_end_is_remembered(route):
    kept = Counter(des_maj(w) for w in all_words([1] * 7) if not contains(w, (2, 4, 1, 3)))
    carried = set()
    for maj in range(23):
        problem = B(1, 7, maj=maj).avoiding("2413")._language.problem
        carried.add(inverses.should_carry_maj(problem))
        found = route.counts(problem._replace(statistics=(read_text("des"),)))
        assert found == {(d,): count for (d, m), count in kept.items() if m == maj}
    assert carried == {True, False}


def test_maj_on_321_by_the_tableaux_with_two_rows():
    """RSK keeps descents, and maj on the tableaux of a shape is given by the hook lengths."""
    N, q = 50, ZZ["q"].gen()

    def tableaux_by_maj(shape):
        shift = sum(i * part for i, part in enumerate(shape))
        hooks = prod(q_int(hook, q) for hook in shape.hooks())
        return q**shift * q_factorial(N, q) // hooks

    expected = sum(each(1) * each for each in map(tableaux_by_maj, Partitions(N, max_length=2)))
    assert B(1, N).avoiding("321").major_polynomial() == expected


def test_every_method_that_reads_the_polynomial():
    N, q = 40, ZZ["q"].gen()
    F = B(1, N).avoiding("321", "2143")
    C = F.descent_major_polynomial()
    assert C(1, 1) == 2 ** (N + 1) - binomial(N + 1, 3) - 2 * N - 1  # Billey, Jockusch and Stanley
    assert F.major_polynomial() == C(1, q) and F.descent_major_matrix()[2, 41] == C[2, 41] > 0
    assert B(1, N, maj=41).avoiding("321", "2143").cardinality() == C(1, q)[41]
    assert B(1, N, des=2, maj=41).avoiding("321", "2143").cardinality() == C[2, 41]
    assert F.distribution("comaj") == C(1, q).reverse(N * (N - 1) // 2)


def test_an_up_down_pattern_that_is_not_within_one_run():
    alternating = B(1, 60).avoiding("132", "^D", "UU", "DD")
    assert alternating.cardinality() == catalan_number(30)  # Mansour
    # These are the sums of the blocks 1 and 21, one for each set of descents with no two adjacent.
    q = ZZ["q"].gen()
    layered = B(1, 40).avoiding("231", "312", "DD").descent_major_polynomial()
    row = layered.polynomial(layered.parent().gen())[7]
    assert row == q**49 * q_binomial(33, 7, q)


def test_it_serves_no_named_algorithm_and_no_rank(monkeypatch):
    monkeypatch.delattr(inverses, "InverseGraph")
    F = B(1, 12).avoiding("2413", "321")
    assert F.distribution("maj", algorithm="transfer")(1) == 28657  # a Fibonacci number
    assert F.rank(F[10**4]) == 10**4
    with pytest.raises(NameError):
        B(1, 40).avoiding("321", "2143").major_polynomial()


@pytest.mark.parametrize("route", ROUTES)
def test_a_hopeless_class_is_stopped_at_the_memory_limit(route, empty_cache):
    set_memory_limit(0.01)
    F = B(1, 60).avoiding("1324")
    with pytest.raises(MemoryError, match=r"limit of 10.0 MB, at letter \d+ of 60"):
        route.counts(F._language.problem._replace(statistics=(read_text("maj"),)))
    with pytest.raises(MemoryError, match=r"stopped at the memory limit.*Use fewer letters"):
        F.major_polynomial()
