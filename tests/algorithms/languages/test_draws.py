"""The default draw is uniform by every way, and a seed gives the same words whatever was asked."""

from collections import Counter

import pytest
from oracles import all_words, contains, des_maj, up_down_value

from sage_balanced import BalancedWords, MultisetWords, StepStatistic, set_memory_limit
from sage_balanced._algorithms.languages import draws
from sage_balanced._algorithms.states import budget
from sage_balanced._algorithms.states.routes import PLAIN_ROUTE, Graph, Route
from sage_balanced._algorithms.statistics.symmetries import DIRECTIONS, HALF_TURN
from sage_balanced._kernels.letters import shuffled
from sage_balanced.all import set_random_seed

from sage.categories.sets_cat import EmptySetError

B = BalancedWords
overtakes = StepStatistic(lambda _, a, seen, content: (None, a > 1 and seen[a - 1] >= seen[a - 2]))
repeats = StepStatistic(lambda last, a, seen, content: (a, last == a))

#: Functions, so that each test has a family of its own that has been asked nothing.
SETS = {
    "a high cell, through f": lambda: B(25, 25, des=597, maj=187480),
    "a family of mirror words": lambda: B(8, 2).mirror_symmetric_words().avoiding("LL"),
    "no rule": lambda: B(3, 4, des=4).avoiding(),
    "common": lambda: B(4, 13).avoiding("L"),
    "common in a high row": lambda: B(25, 25, des=597).avoiding("^L"),
    "common by a user's rule": lambda: B(2, 20).avoiding(repeats),
    "derangements": lambda: B(4, 13).avoiding("fix"),
    "derangements with given descents": lambda: B(1, 20, descents=[3, 11]).avoiding("fix"),
    "runs": lambda: B(12, 6).avoiding("L"),
    "a small table": lambda: B(2, 5, des=4).avoiding("1212", "2121", "^D"),
    "a table of a user's rule": lambda: B(6, 7).avoiding(overtakes),
    "insertion": lambda: B(2, 20).avoiding("212"),
    "insertion, turned": lambda: MultisetWords([1, 2, 3] * 6).avoiding("132", "^L"),
    "insertion with no classical pattern": lambda: B(2, 14).avoiding("UU|DD|L"),
    "insertion on the inverse": lambda: B(1, 60, descents=range(2, 59, 2)).avoiding("231"),
    "a close race": lambda: B(2, 20).avoiding("DD", "ULD"),
    "given descents with repeats": lambda: B(2, 5, descents=[2, 3, 7]),
}


def seeded_draws(words):
    """The third draw shows too that the first two used the same part of the stream."""
    set_random_seed(2026)
    return [words.random_element() for _ in range(3)]


@pytest.mark.parametrize("name", SETS)
def test_a_seed_gives_the_same_words_on_another_machine(name, monkeypatch, empty_cache):
    """The memory limit decides how often the table is looked at, and the cores change estimates."""
    expected = seeded_draws(F := SETS[name]())
    assert len(set(expected)) > 1 and all(w in F for w in expected)
    set_memory_limit(0.1)
    monkeypatch.setattr(budget, "_SHARE_BETWEEN_LOOKS", 1e-4)
    monkeypatch.setenv("SAGE_BALANCED_THREADS", "1")
    assert seeded_draws(SETS[name]()) == expected == seeded_draws(F)


@pytest.mark.parametrize("name", ["common", "runs", "a small table", "insertion", "no rule"])
def test_earlier_questions_change_no_draw(name):
    F = SETS[name]()
    assert F.first() < F.last() and F.descent_polynomial()(1) == F.cardinality()
    assert F.random_element("rejection" if name == "common" else None) in F
    assert seeded_draws(F) == seeded_draws(SETS[name]())


def test_a_whole_table_is_not_drawn_from_just_because_it_is_there(monkeypatch):
    monkeypatch.setattr(draws, "_SECONDS_OF_A_SMALL_TABLE", 0)
    fresh, listed = (B(2, 4).avoiding(repeats) for _ in range(2))
    assert len(listed.list()) == 864 and listed.random_element("table")
    assert seeded_draws(fresh) == seeded_draws(listed)


@pytest.mark.parametrize(
    ("name", "unused"),
    [
        ("derangements", ["_from_a_table"]),
        ("runs", ["_until_a_member"]),
        ("a small table", ["_tries"]),
        ("insertion", ["_until_a_member"]),
    ],
)
def test_the_choice(name, unused, monkeypatch):
    for each in unused:
        monkeypatch.delattr(draws, each)
    assert (F := SETS[name]()).random_element() in F


def assert_is_uniform(words, kept):
    set_random_seed(0)
    counts = Counter(tuple(words.random_element()) for _ in range(60 * len(kept)))
    chi_squared = sum((count - 60) ** 2 / 60 for count in counts.values())
    assert len(kept) > 5 and sorted(counts) == kept
    assert chi_squared < len(kept) + 4 * (2 * len(kept)) ** 0.5


def test_a_whole_set_and_a_high_subset_are_uniform():
    assert_is_uniform(MultisetWords([2, 0, 1, 2]), all_words([2, 0, 1, 2]))
    assert_is_uniform(B(2, 3, des=3), [w for w in all_words([2] * 3) if des_maj(w)[0] == 3])


def test_a_shuffle_passes_over_the_values_that_would_favour_a_place():
    """2^32 leaves 1 when it is divided by 3, so at the third letter the value 0 is passed over."""

    def word_from(*values):
        stream = iter(values)
        return shuffled((1, 1, 1), lambda bits: sum(next(stream) << i for i in range(0, bits, 32)))

    assert word_from(0, 1, 0, 2) == word_from(0, 1, 2) == (1, 2, 3)
    assert sorted(word_from(0, a, b) for a in (0, 1) for b in (1, 2, 3)) == all_words([1, 1, 1])


ROUTES = [PLAIN_ROUTE, Route(Graph.FROM_THE_LEFT, HALF_TURN)]
ROUTES += [Route(Graph.INSERTION, each) for each in DIRECTIONS]


@pytest.mark.parametrize("des", [None, 3])
@pytest.mark.parametrize("way", ["rejection", *ROUTES], ids=str)
def test_each_way_for_a_large_family_is_uniform(way, des, monkeypatch):
    monkeypatch.setattr(draws, "_SECONDS_OF_A_SMALL_TABLE", -1)
    if way == "rejection":
        monkeypatch.setattr(draws, "_TRIES_ALWAYS_WORTH_IT", 1000)
        monkeypatch.delattr(draws, "_from_a_table")
    else:
        monkeypatch.setattr(draws._Race, "_try_up_to", lambda *_: None)
        monkeypatch.setattr(draws, "best_route", lambda *_, **__: way)
    content = [2, 0, 1, 2, 1]
    kept = [
        w
        for w in all_words(content)
        if not contains(w, [1, 3, 2]) and not up_down_value("^LU|DD$", w)
        if des in (None, des_maj(w)[0])
    ]
    assert_is_uniform(MultisetWords(content, des=des).avoiding("132", "^LU|DD$"), kept)


@pytest.mark.parametrize("direction", DIRECTIONS[:2])
@pytest.mark.parametrize("given", [{"descents": [2, 4]}, {"maj": 6}], ids=str)
def test_a_table_of_the_inverses_is_uniform(given, direction, monkeypatch):
    route = Route(Graph.INVERSE_INSERTION, direction)
    monkeypatch.setattr(draws, "_SECONDS_OF_A_SMALL_TABLE", -1)
    monkeypatch.setattr(draws._Race, "_try_up_to", lambda *_: None)
    monkeypatch.setattr(draws, "best_route", lambda *_, **__: route)
    kept = [tuple(w) for w in sorted(B(1, 6, **given)) if not contains(w, [1, 3, 4, 2])]
    assert_is_uniform(B(1, 6, **given).avoiding("1342"), kept)


def test_a_common_family_needs_neither_its_first_word_nor_its_size(empty_cache):
    set_memory_limit(0.2)
    ends_high = StepStatistic(lambda _, a, seen, content: (None, sum(seen) == 59 and a > 10))
    F = B(2, 30).avoiding(ends_high)
    assert F.random_element()[-1] <= 10 and F.verify_bijection(list, samples=2)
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


def test_a_rare_family_with_no_room_for_its_table_is_refused(empty_cache):
    set_memory_limit(0.01)
    with pytest.raises(MemoryError, match=r"stopped at the memory limit.*Use fewer letters"):
        B(2, 30).avoiding("1212").random_element()


@pytest.mark.parametrize("more_rules", [(), ("12" * 200,)], ids=["a rule", "and a pattern"])
def test_large_states_are_not_held_just_to_be_counted(more_rules, empty_cache):
    set_memory_limit(0.1)
    assert B(2, 1000).avoiding(repeats, *more_rules).random_element().avoids("L")


def test_a_failed_draw_leaves_the_seed_alone():
    F = B(2, 4).avoiding("123", "321", "212", "121", "UU", "DD", "L")
    set_random_seed(1)
    expected = B(5, 5).random_element()
    set_random_seed(1)
    with pytest.raises(EmptySetError):
        F.random_element(algorithm="rejection")
    assert B(5, 5).random_element() == expected
