"""The numbers that choose a way of drawing stay as they are, or seeded draws would change.

A draw that depends on one of them is often slow, so these tests pin what the choice reads. Every
expected value was recorded from release 362bfb6. Never change one.
"""

from itertools import islice

import pytest

from sage_balanced import BalancedWords, MultisetWords
from sage_balanced._algorithms.coefficients import Part
from sage_balanced._algorithms.states.layers import layers_of
from sage_balanced._algorithms.states import trials
from sage_balanced._algorithms.states.routes import Graph
from sage_balanced._algorithms.ranking import opposite_draws
from sage_balanced._algorithms.languages import draws as family_draws

B = BalancedWords


def named_routes(F):
    """Return the family's routes, by names such as "insertion, reversed"."""
    return {
        ("insertion" if route.kind is Graph.INSERTION else "prefixes")
        + ", reversed" * route.direction.reverses
        + ", complemented" * route.direction.complements: route
        for route in family_draws.routes_for_a_draw(F._selection.problem)
    }


def graph_of(F, name):
    return named_routes(F)[name].graph(F._selection.problem, is_for_a_table=True)


def winner_of(F):
    names = {route: name for name, route in named_routes(F).items()}
    return names[trials.most_promising(F._selection.problem, list(names), is_for_a_table=True)]


def states_and_work(graph, steps=None):
    layers = list(islice(layers_of(graph, lambda _: 1000), steps))
    edges = sum(len(layer.sources) for layer in layers)
    return sum(layer.size for layer in layers), graph.work(edges)


def long_patterns(one_in):
    """So many patterns make long lists of threats."""
    return list(B(3, 3))[::one_in]


@pytest.mark.parametrize(
    ("F", "route", "states", "work"),
    [
        (B(3, 7).avoiding("32112", "11221", "231"), "prefixes", 2637, 66_923),
        (B(3, 6).avoiding("1132", "1312"), "prefixes", 7357, 164_480),
        (B(4, 6).avoiding("2111", "321"), "prefixes", 470, 5904),
        (B(2, 5, des=4).avoiding("1212", "^D"), "prefixes", 801, 12_636),
        (B(1, 10).avoiding("1324"), "insertion", 239, 3265),
        (B(2, 5, des=4).avoiding("1212", "^D"), "insertion, reversed", 1433, 22_194),
    ],
)
def test_states_and_work(F, route, states, work):
    assert states_and_work(graph_of(F, route)) == (states, work)


def test_threats_with_the_same_rest_are_compared_in_the_order_that_they_came():
    graph = graph_of(B(3, 3).avoiding(*long_patterns(10)), "insertion")
    assert states_and_work(graph) == (914, 72_359)


def test_the_lookahead_works_again_for_what_it_has_forgotten():
    of_long_memories = graph_of(B(6, 3).avoiding(*long_patterns(10)), "prefixes")
    assert states_and_work(of_long_memories) == (2105, 95_448)
    of_many_results = graph_of(B(4, 4).avoiding(*long_patterns(30)), "prefixes")
    assert states_and_work(of_many_results, steps=10) == (112_838, 1_515_982)


@pytest.mark.parametrize(
    ("F", "winner", "work_allowed"),
    [
        (
            MultisetWords([1, 2, 3] * 4).avoiding("1122", "112", "DD"),
            "insertion, complemented",
            1_133_512,
        ),
        (MultisetWords([1, 2, 3] * 4).avoiding("2111", "231", "L"), "prefixes", 2_689_978),
        (MultisetWords([1, 2, 3] * 4).avoiding("221", "312"), "insertion, complemented", 3_250_731),
        (B(2, 20, des=30).avoiding("112", "^D"), "prefixes, reversed, complemented", 594_923),
        (B(2, 20, des=30).avoiding("112", "312"), "insertion", 3_688_577),
        (B(2, 12, des=6).avoiding("112", "1112", "DD"), "insertion", 2_673_163),
        (B(2, 8).avoiding("2212", "^D"), "prefixes", 602_585),
        (B(3, 7).avoiding("112", "L"), "prefixes, reversed, complemented", 591_509),
        (B(3, 7).avoiding("2132", "^D"), "prefixes", 667_670),
        (B(3, 12).avoiding("2221", "1212"), "insertion, reversed, complemented", 1_143_328),
        (B(3, 12).avoiding("3112"), "prefixes, reversed, complemented", 658_406),
    ],
)
def test_the_race(F, winner, work_allowed, monkeypatch):
    """The sum of the trials' budgets shows a change that is too small to alter these winners."""
    allowed, budget = [], trials.LayerBudget

    def noted_budget(*arguments, most_work):
        allowed.append(most_work)
        return budget(*arguments, most_work=most_work)

    monkeypatch.setattr(trials, "LayerBudget", noted_budget)
    assert (winner_of(F), sum(allowed)) == (winner, work_allowed)


def test_a_steep_growth_counts_as_a_polynomial_of_bounded_degree():
    ladder = trials._Ladder(B(1, 33).avoiding(list(range(1, 31)))._selection.problem)
    assert round(ladder.worth_spending([10, 1000, 100_000])) == 198_321


@pytest.mark.parametrize(("letters", "routes"), [(5000, 6), (5001, 1)])
def test_very_long_patterns_leave_one_route(letters, routes):
    runs = [[1] * length for length in (1000, 999, 998, 997, 996, letters - 4993)]
    F = B(2, 5).avoiding("132", *runs)
    assert len(named_routes(F)) == routes


@pytest.mark.parametrize(
    ("F", "words"),
    [
        (B(2, 4).avoiding("^U|^D|^L"), 200),
        (B(2, 4).avoiding("^U|^D|^L", "UDU"), 30_000),
        (B(2, 4).avoiding("11"), 10_000),
        (B(2, 4, des=3).avoiding("11"), 1000),
    ],
)
def test_the_size_of_the_sample_that_finds_a_family_rare(F, words, monkeypatch):
    tried = []
    monkeypatch.setattr(F._selection, "objection", lambda word: tried.append(word) or "not in it")
    assert not family_draws._is_common(F._selection, F._selection._base)
    assert len(tried) == words


@pytest.mark.parametrize(("k", "is_common"), [(27, True), (28, False)])
def test_short_patterns_are_common_down_to_one_word_in_a_million(k, is_common):
    family = B(3, k).avoiding("DD")._selection
    assert family_draws._is_common_with_short_patterns(family, family._base) == is_common


@pytest.mark.parametrize(
    ("n", "k", "des", "maj", "weight", "is_from_opposite"),
    [
        (2, 2000, 3697, None, 19_999_024_000, False),
        (2, 2000, 3698, None, 20_004_432_000, True),
        (25, 25, 412, 128750, 19_985_424_050, False),
        (25, 25, 413, 129062, 20_041_118_550, True),
        (25, 25, 3, 40, 62_860, False),
    ],
)
def test_which_subsets_draw_from_their_opposites(n, k, des, maj, weight, is_from_opposite):
    part = Part(((n, k),), des, maj)
    assert opposite_draws._weight(n, k, part) == weight
    assert opposite_draws.is_drawn_from_opposite(part) == is_from_opposite
