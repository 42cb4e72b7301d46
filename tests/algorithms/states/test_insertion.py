"""Insertion, the four directions, and the choice of a route."""

from collections import Counter
from itertools import combinations, count

import pytest
from hypothesis import assume, given, settings, strategies as st
from oracles import all_words, contains, des_maj, up_down_value

from sage_balanced import BalancedWords, MultisetWords, set_memory_limit
from sage_balanced._algorithms.states import insertion
from sage_balanced._algorithms.states.routes import PLAIN_ROUTE, Graph, Route
from sage_balanced._algorithms.states.transfer import _Summation
from sage_balanced._algorithms.states.trials import best_route
from sage_balanced._algorithms.statistics.symmetries import DIRECTIONS, HALF_TURN
from sage_balanced._input.statistics import read_text
from sage_balanced.all import binomial, catalan_number, factorial

B = BalancedWords
INSERTIONS = [Route(Graph.INSERTION, direction) for direction in DIRECTIONS]
FROM_THE_LEFT = [PLAIN_ROUTE, Route(Graph.FROM_THE_LEFT, HALF_TURN)]
WITHIN_A_RUN = [*"UDL", *(a + "L" * i + b for a in "^UDL" for i in range(3) for b in "UDL$")]
WITHIN_A_RUN.remove("^$")

contents = st.lists(st.integers(0, 3), min_size=2, max_size=6).filter(lambda c: 0 < sum(c) <= 7)
classics = st.lists(st.lists(st.integers(1, 4), min_size=2, max_size=5), max_size=3)
up_downs = st.lists(st.sampled_from(WITHIN_A_RUN), min_size=1, max_size=2).map("|".join)


def problem_of(F, *statistics):
    return F._language.problem._replace(statistics=tuple(map(read_text, statistics)))


def words_of(content, des, patterns, forbidden):
    return [
        w
        for w in all_words(content)
        if des in (None, des_maj(w)[0])
        and not any(up_down_value(pattern, w) for pattern in forbidden)
        and not any(contains(w, pattern) for pattern in patterns)
    ]


@settings(max_examples=400)
@given(
    contents,
    st.none() | st.integers(0, 4),
    classics,
    st.lists(up_downs, max_size=1),
    st.lists(up_downs, max_size=2),
)
def test_every_route_against_brute_force(content, des, patterns, forbidden, counted):
    kept = words_of(content, des, patterns, forbidden)
    expected = Counter(tuple(up_down_value(each, w) for each in counted) for w in kept)
    F = MultisetWords(content, des=des).avoiding(*patterns, *forbidden)
    for route in INSERTIONS + FROM_THE_LEFT:
        assert route.counts(problem_of(F, *counted)) == expected
        table = route.table(problem_of(F))
        listed = table.words_from(0) if table.count() else []
        assert sorted(route.original(w, problem_of(F)) for w in listed) == kept


@settings(max_examples=100)
@given(contents, st.none() | st.integers(0, 3), classics, st.text("UDL", min_size=3, max_size=4))
def test_a_half_turn_carries_the_other_statistics(content, des, patterns, factor):
    def values(w):
        comaj = sum(i for i in range(1, len(w)) if w[i - 1] < w[i])
        inv = sum(a > b for a, b in combinations(w, 2))
        return des_maj(w)[1], comaj, inv, up_down_value(f"^{factor}", w)

    F = MultisetWords(content, des=des).avoiding(*patterns, f"{factor}$")
    found = Route(Graph.FROM_THE_LEFT, HALF_TURN).counts(
        problem_of(F, "maj", "comaj", "inv", f"^{factor}")
    )
    assert found == Counter(map(values, words_of(content, des, patterns, [f"{factor}$"])))


@pytest.mark.parametrize("route", INSERTIONS + FROM_THE_LEFT)
def test_dead_ends_with_more_paths_than_the_family_has_words(route, monkeypatch):
    F = MultisetWords([2, 3, 1, 3, 1, 3, 1, 3]).avoiding("212", "ULL", "UU", "UD")
    expected = Counter((des_maj(w)[0],) for w in F)
    assert 0 < len(F) < 256
    for first_dense in range(18):
        turns = (layer >= first_dense for layer in count())
        monkeypatch.setattr(_Summation, "_should_turn_dense", lambda *_, turns=turns: next(turns))
        assert route.counts(problem_of(F, "D")) == expected


@settings(max_examples=60)
@given(st.lists(st.integers(0, 3), min_size=5, max_size=7), classics, up_downs)
def test_longer_words_against_the_transfer_method(content, patterns, counted):
    assume(patterns and 7 < sum(content) <= 11)
    F = MultisetWords(content).avoiding(*patterns)
    expected = F.distribution(counted, algorithm="transfer")
    assert F.distribution(counted) == expected
    for route in INSERTIONS:
        assert {e: c for (e,), c in route.counts(problem_of(F, counted)).items()} == expected.dict()


@pytest.mark.parametrize("pattern", ["231", "132", "213", "312", "123", "321"])
def test_catalan_numbers(pattern):
    assert B(1, 100).avoiding(pattern).cardinality() == catalan_number(100)


@pytest.mark.parametrize("pattern", ["231", "132", "213", "312"])
def test_narayana_numbers(pattern):
    narayana = [binomial(60, d) * binomial(60, d + 1) // 60 for d in range(60)]
    assert B(1, 60).avoiding(pattern).descent_polynomial().list() == narayana
    assert B(1, 60, des=7).avoiding(pattern).cardinality() == narayana[7]
    assert B(1, 22).avoiding(pattern).major_polynomial()(1) == catalan_number(22)


def test_second_order_eulerian_numbers():
    row = [1]
    for k in range(2, 51):
        row = [
            (d + 1) * a + (2 * k - 1 - d) * b for d, (a, b) in enumerate(zip([*row, 0], [0, *row]))
        ]
    F = B(2, 50).avoiding("212")
    assert F.descent_polynomial().list() == row and row[1] == 2**51 - 102
    # Bóna: with a 0 at each end, ascents, descents and plateaus are distributed alike.
    assert F.distribution("plateaus").list() == [0, *row]
    assert B(2, 50).avoiding("121").distribution("asc").list() == row


def test_gessels_formula_for_1234():
    n = 50
    terms = (
        binomial(2 * j, j) * binomial(n + 1, j + 1) * binomial(n + 2, j + 1) for j in range(n + 1)
    )
    assert B(1, n).avoiding("1234").cardinality() == sum(terms) // ((n + 1) ** 2 * (n + 2))


def test_two_patterns_of_length_three_have_the_same_count_on_any_content():
    """This is a theorem of Savage and Wilf, for any order of the content too."""
    content = [3, 1, 0, 2, 4] * 4
    sets = (MultisetWords(content), MultisetWords(sorted(content)))
    counts = {W.avoiding(pattern).cardinality() for W in sets for pattern in ("123", "132", "231")}
    assert len(counts) == 1 and counts.pop() > factorial(10)


@pytest.mark.parametrize(
    ("F", "inserts"),
    [
        (B(2, 50).avoiding("212"), True),
        (B(1, 18).avoiding("1324"), True),
        (B(2, 14).avoiding("1221", "2112", "231"), False),
        (B(3, 6).avoiding("23451"), False),
        (B(40, 3).avoiding("23233"), False),
    ],
)
def test_the_trials_find_the_better_graph(F, inserts):
    route = best_route(problem_of(F))
    assert (route.kind is Graph.INSERTION) == inserts


@pytest.mark.parametrize(
    ("descents", "pattern", "size"),
    [([30], "3412", 900), (range(2, 60, 2), "231", catalan_number(30))],
)
def test_the_trials_scale_the_descents(descents, pattern, size, empty_cache):
    set_memory_limit(0.05)
    assert B(1, 60, descents=descents).avoiding(pattern).cardinality() == size


def test_a_named_algorithm_and_the_order_of_the_words_never_use_insertion(monkeypatch):
    monkeypatch.delattr(insertion, "GapThreats")
    F = B(2, 9).avoiding("212")
    assert F.distribution("des", algorithm="transfer")[1] == 2**10 - 20
    assert F.rank(F[10**7]) == 10**7
    with pytest.raises(NameError):
        B(2, 30).avoiding("212").cardinality()


def test_emptiness_where_a_search_would_never_end():
    assert (
        B(2, 40).avoiding("212", "L").is_empty() and not B(2, 40).avoiding("212", "LL").is_empty()
    )
    assert B(1, 60).avoiding("1234", "4321").list() == []


def test_a_hopeless_family_is_stopped_at_the_memory_limit(empty_cache):
    set_memory_limit(0.01)
    problem = problem_of(B(1, 60).avoiding("1324"))
    with pytest.raises(MemoryError, match=r"limit of 10.0 MB, at letter \d+ of 60"):
        INSERTIONS[0].counts(problem)
    with pytest.raises(MemoryError, match=r"stopped at the memory limit.*Use fewer letters"):
        B(1, 60).avoiding("1324").cardinality()
