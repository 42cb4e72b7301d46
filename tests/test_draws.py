"""Draws are uniform, and seeded ones are the same in every release.

``data/draws.json`` was written by the release that first made each draw. Never change an entry.
"""

import json
from collections import Counter
from pathlib import Path

import pytest
from oracles import all_words, contains, des_maj, up_down_value

from sage_balanced import BalancedWords, MultisetWords, StepStatistic, set_memory_limit
from sage_balanced._algorithms.counting.glance import shows_more_states
from sage_balanced._algorithms.states.layers import layers_of
from sage_balanced._algorithms.states.routes import PLAIN_ROUTE
from sage_balanced._algorithms.states.routes import Graph
from sage_balanced._algorithms.states.routes import Route
from sage_balanced._algorithms.languages import draws as family_draws
from sage_balanced._algorithms.statistics.symmetries import DIRECTIONS, HALF_TURN
from sage_balanced.all import set_random_seed

from sage.categories.sets_cat import EmptySetError

RECORDED = json.loads((Path(__file__).parent / "data/draws.json").read_text())
B = BalancedWords
overtakes = StepStatistic(lambda _, a, seen, content: (None, a > 1 and seen[a - 1] >= seen[a - 2]))
repeats = StepStatistic(lambda last, a, seen, content: (a, last == a))

#: Functions, so that each test has a family of its own that has been asked nothing.
SETS = {
    "a whole set": lambda: B(3, 4),
    "a content": lambda: MultisetWords([3, 0, 1, 2]),
    "a row": lambda: B(3, 4, des=4),
    "a column": lambda: B(3, 4, maj=20),
    "a cell": lambda: MultisetWords([3, 1, 2, 2], des=3, maj=12),
    "a high row": lambda: B(3, 5, des=11),
    "a high row of a content": lambda: MultisetWords([3, 2, 2, 1], des=5),
    "the top row": lambda: B(2, 3, des=4),
    "a high cell, through f": lambda: B(25, 25, des=597, maj=187480),
    "mirror words": lambda: B(6, 2).mirror_symmetric_words(),
    "rejection": lambda: B(4, 13).avoiding("L"),
    "rejection in a small family": lambda: B(2, 4).avoiding("peaks", "^L"),
    "rejection in a row": lambda: B(3, 4, des=4).avoiding("L"),
    "rejection in a high row": lambda: B(3, 5, des=10).avoiding("^L"),
    "rejection on long words": lambda: B(3, 80).avoiding("^D"),
    "short patterns, but one word": lambda: B(2, 2).avoiding("des"),
    "short patterns, but rare": lambda: B(1, 12).avoiding("peaks"),
    "short patterns in a column": lambda: B(2, 4, maj=12).avoiding("L"),
    "a pattern within a run": lambda: B(4, 4).avoiding("LLL"),
    "a longer up-down pattern": lambda: B(2, 5).avoiding("DDD"),
    "a classical pattern": lambda: B(2, 6).avoiding("212"),
    "classical patterns in a row": lambda: B(2, 5, des=4).avoiding("1212", "2121", "^D"),
    "permutations": lambda: B(1, 45).avoiding("321"),
    "a user's rule": lambda: B(5, 5).avoiding(overtakes),
    "no rule": lambda: B(3, 4, des=4).avoiding(),
    "a family of mirror words": lambda: B(8, 2).mirror_symmetric_words().avoiding("LL"),
    "76,473 states, of a rule": lambda: MultisetWords([2] * 8 + [1]).avoiding(repeats),
    "98,244 states, of a pattern": lambda: MultisetWords([2] * 14 + [1]).avoiding("123"),
    "many states, and common": lambda: B(10, 10).avoiding("LLL"),
    "many states, and common by its size": lambda: MultisetWords([2] * 8 + [1] * 32).avoiding("DD"),
    "many states, and a user's rule": lambda: B(2, 20).avoiding(repeats),
    "insertion": lambda: B(2, 20).avoiding("212"),
    "insertion, turned": lambda: MultisetWords([1, 2, 3] * 6).avoiding("132", "^L"),
    "insertion in a row": lambda: B(2, 20, des=25).avoiding("123"),
    "insertion with no classical pattern": lambda: B(2, 20).avoiding("UU|DD|L"),
    "a large table from the left": lambda: B(9, 11).avoiding(overtakes),
    "short patterns, one word in 79": lambda: B(1, 7).avoiding("peaks"),
    "short patterns, one word in 315": lambda: B(1, 8).avoiding("peaks"),
    "many states, one word in 11,282": lambda: B(2, 26).avoiding("DD", "ULD"),
    "many states, one word in 110,256": lambda: B(2, 32).avoiding("DD", "ULD"),
    "late in the sample": lambda: B(2, 48).avoiding("L", "DDD", "UUU"),
    "late in the sample beside insertion": lambda: B(2, 18).avoiding("1122"),
    "late in the sample of a row": lambda: B(2, 20, des=17).avoiding("L", "DDD", "UUU"),
    "given descents, by running sums": lambda: B(1, 20, descents=[3, 4, 11]),
    "given descents with repeats": lambda: B(2, 5, descents=[2, 3, 7]),
    "given descents and a pattern": lambda: B(1, 10, descents=[2, 5, 8]).avoiding("1234"),
    "derangements": lambda: B(4, 13).avoiding("fix"),
    "derangements with given descents": lambda: B(1, 20, descents=[3, 11]).avoiding("fix"),
    "rare derangements": lambda: B(12, 3).avoiding("fix", "321"),
}


def seeded_draws(words):
    """The third draw shows too that the first two used as much of the stream as they once did."""
    set_random_seed(2026)
    return [" ".join(map(str, words.random_element())) for _ in range(3)]


def sampled_words(words):
    met = []
    set_random_seed(2026)
    words.verify_bijection(lambda w: met.append(" ".join(map(str, w))) or w, samples=3)
    return met


@pytest.mark.parametrize("name", SETS)
def test_a_seeded_draw_is_as_recorded(name):
    assert seeded_draws(SETS[name]()) == RECORDED[name]


@pytest.mark.parametrize("name", ["a high row", "rejection in a high row", "a classical pattern"])
def test_a_verifiers_sample_is_as_recorded(name):
    assert sampled_words(SETS[name]()) == RECORDED[f"a sample of {name}"]


@pytest.mark.parametrize("name", ["a classical pattern", "a user's rule", "insertion"])
def test_earlier_questions_change_no_draw(name):
    F = SETS[name]()
    assert F.first() < F.last() and F.descent_polynomial()(1) == F.cardinality()
    assert seeded_draws(F) == RECORDED[name]


def test_a_whole_table_of_many_states_is_not_drawn_from_just_because_it_is_there(monkeypatch):
    monkeypatch.setattr(family_draws, "_MOST_STATES_OF_A_SMALL_TABLE", 100)
    fresh, listed, searched = (B(2, 4).avoiding(repeats) for _ in range(3))
    assert listed.descent_polynomial()(1) == 864 and searched.first()
    assert seeded_draws(fresh) == seeded_draws(listed) == seeded_draws(searched)


ROUTES = [PLAIN_ROUTE, Route(Graph.FROM_THE_LEFT, HALF_TURN)]
ROUTES += [Route(Graph.INSERTION, each) for each in DIRECTIONS]


@pytest.mark.parametrize("des", [None, 3])
@pytest.mark.parametrize("way", ["rejection", *ROUTES], ids=str)
def test_each_way_for_a_large_family_is_uniform(way, des, monkeypatch):
    monkeypatch.setattr(family_draws, "_MOST_STATES_OF_A_SMALL_TABLE", 0)
    if way == "rejection":
        monkeypatch.delattr(family_draws, "_from_a_large_table")
    else:
        monkeypatch.setattr(family_draws, "_SAMPLE_BESIDE_INSERTION", 0)
        monkeypatch.setattr(family_draws, "_SAMPLE_OF_A_SUBSET", 0)
        monkeypatch.setattr(family_draws, "most_promising", lambda *_, **__: way)
    content = [2, 0, 1, 2, 1]
    kept = [
        w
        for w in all_words(content)
        if not contains(w, [1, 3, 2]) and not up_down_value("^LU|DD$", w)
        if des in (None, des_maj(w)[0])
    ]
    F = MultisetWords(content, des=des).avoiding("132", "^LU|DD$")
    set_random_seed(0)
    counts = Counter(tuple(F.random_element()) for _ in range(60 * len(kept)))
    chi_squared = sum((count - 60) ** 2 / 60 for count in counts.values())
    assert len(kept) > 5 and sorted(counts) == kept
    assert chi_squared < len(kept) + 4 * (2 * len(kept)) ** 0.5


def test_a_common_family_needs_neither_its_first_word_nor_its_size(empty_cache):
    set_memory_limit(0.2)
    ends_high = StepStatistic(lambda _, a, seen, content: (None, sum(seen) == 59 and a > 10))
    F = B(2, 30).avoiding(ends_high)
    assert F.random_element()[-1] <= 10 and F.verify_involution(samples=2)
    for pattern in ("^D", "ULLLD"):
        assert B(100, 100).avoiding(pattern).random_element().avoids(pattern)


@pytest.mark.parametrize(
    "F",
    [
        B(2, 30).avoiding("212", "L"),
        MultisetWords([2] * 30 + [70]).avoiding("L"),
        B(3, 21).avoiding("^U|^D|^LU|^LD|^LL"),
        B(2, 30, des=1, maj=1000).avoiding("123"),
    ],
)
def test_a_large_empty_family(F):
    with pytest.raises(EmptySetError):
        F.random_element()


def test_a_rare_family_with_no_room_for_its_table_says_so(empty_cache, monkeypatch):
    monkeypatch.setattr(family_draws, "_MOST_STATES_OF_A_SMALL_TABLE", 100)
    set_memory_limit(0.01)
    with pytest.raises(
        MemoryError, match=r"too rare.*stopped at the memory limit.*Use fewer letters"
    ):
        B(2, 30).avoiding("1212").random_element()


def test_a_glance_never_sees_more_states_than_there_are():
    graph = MultisetWords([2] * 3 + [1] * 20).avoiding("DDU")._selection.problem.prefix_graph()
    states = sum(layer.size for layer in layers_of(graph, lambda _: 1000))
    assert shows_more_states(graph, states // 4, most_followed=100, stride=7)
    assert shows_more_states(graph, states - 5, most_followed=states, stride=1)
    assert not shows_more_states(graph, states, most_followed=states, stride=1)


@pytest.mark.parametrize("more_rules", [(), ("12" * 200,)], ids=["a rule", "and a pattern"])
def test_large_states_are_not_held_just_to_be_counted(more_rules, empty_cache):
    set_memory_limit(0.1)
    assert B(2, 1000).avoiding(repeats, *more_rules).random_element().avoids("L")
