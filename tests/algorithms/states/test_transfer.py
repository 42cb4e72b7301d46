"""The transfer method and users' step statistics."""

import json
from functools import partial
from itertools import product

import numpy
import pytest
from hypothesis import given, settings, strategies as st
from oracles import CONTENTS
from paths import DATA

from sage_balanced import (
    BalancedWord,
    BalancedWords,
    MultisetWords,
    StepStatistic,
    set_memory_limit,
)
from sage_balanced._algorithms import enumeration
from sage_balanced._algorithms.array import recurrence
from sage_balanced._algorithms.states import costs, layers
from sage_balanced._algorithms.statistics.definitions import NAMED
from sage_balanced.all import ZZ, Permutation, Zmod

from sage.combinat.q_analogues import q_multinomial

NAMES = [statistic.name for statistic in NAMED]
OEIS_PEAKS = json.loads((DATA / "oeis.json").read_text())["peaks"]
W = BalancedWords(2, 3)


def agree(words, *statistics):
    found = words.distribution(*statistics, algorithm="transfer")
    expected = words.distribution(*statistics, algorithm="enumerate")
    assert found.parent() is expected.parent() and found == expected


@pytest.fixture(params=[0, 1e-7, 1], ids=["sparse", "mixed", "dense"])
def any_form(request, monkeypatch):
    monkeypatch.setattr(costs, "STATEMENT", request.param)


@pytest.mark.parametrize("content", CONTENTS, ids=str)
def test_each_statistic_against_enumeration(content, any_form):
    for name in NAMES:
        agree(MultisetWords(content), name, "inv")


def random_rule(seed, memories, spread):
    def step(memory, a, seen, content):
        drawn = hash((seed, memory, a, seen, content))  # of integers, so the same in every run
        return drawn % memories, (drawn // memories % 5 - 2) * spread + a

    return StepStatistic(step, 0)


rules = st.builds(random_rule, st.integers(), st.integers(1, 4), st.sampled_from([0, 1, 300]))


@settings(max_examples=150)
@given(
    st.lists(st.integers(0, 3), max_size=4).filter(lambda content: sum(content) <= 7),
    st.lists(st.sampled_from(NAMES) | rules, min_size=1, max_size=4),
    st.none() | st.integers(0, 3),
    st.none() | st.integers(0, 7),
)
def test_any_mix_against_enumeration(content, statistics, des, maj):
    agree(MultisetWords(content, des=des, maj=maj), *statistics)


def test_rules_of_either_sign_in_each_form(any_form):
    agree(MultisetWords([2, 3, 2]), random_rule(1, 3, 1), random_rule(2, 2, 7), "des")


def test_values_far_apart():
    far = StepStatistic(lambda last, a, seen, content: (a, 10**6 * (last > a) - a), 0)
    large = BalancedWords(4, 4)
    result = large.distribution(far, "maj")
    x, q = result.parent().gens()
    assert result == large.descent_major_polynomial()(x**10**6, q) / x**40


@pytest.mark.parametrize("content", [[4, 4, 4, 4], [6, 1, 0, 5, 3], [1] * 9, [20, 17]], ids=str)
def test_macmahons_and_hans_theorems(content, monkeypatch, empty_cache):
    words = MultisetWords(content)
    C = words.descent_major_polynomial(algorithm="macmahon")
    monkeypatch.delattr(enumeration, "by_enumeration")
    monkeypatch.delattr(recurrence, "HalfRows")
    for name in ("inv", "den", "Z"):
        assert words.distribution(name, algorithm="transfer") == q_multinomial(content)
    assert words.distribution("exc", names="x", algorithm="transfer") == words.descent_polynomial()
    assert words.distribution("exc", "den", algorithm="transfer") == C
    assert words.distribution("asc", "comaj", algorithm="transfer") == C


@pytest.mark.parametrize("k", OEIS_PEAKS)
def test_oeis_peak_counts(k):
    def inner_peaks(memory, a, seen, content):
        last, is_rising = memory
        if a == last:
            return memory, 0
        return (a, 0 < last < a), is_rising and a < last

    counts = BalancedWords(2, int(k)).distribution(StepStatistic(inner_peaks, (0, False)))
    assert counts.list() == OEIS_PEAKS[k]


def test_a_step_statistic_is_a_function():
    maj = StepStatistic(lambda last, a, seen, content: (a, sum(seen) if last > a else 0), 0)
    assert [maj(w) for w in W] == [w.maj() for w in W] and maj(W[7]).parent() is ZZ
    assert maj("3121") == maj([3, 1, 2, 1]) == 4 and maj(Permutation([2, 3, 1])) == 2
    assert maj(BalancedWord("")) == 0
    assert W.distribution(maj, lambda w: w.des()) == W.distribution("maj", "des")
    assert W.verify_bijection(lambda w: w.foata_bijection(), maj, "inv")


def test_a_subclass_with_its_own_call_is_a_function():
    class Parity(StepStatistic):
        def __call__(self, word):
            return super().__call__(word) % 2

    parity = Parity(lambda last, a, seen, content: (a, last > a), 0)
    assert BalancedWords(2, 4).distribution(parity).list() == [1 + 603 + 603 + 1, 72 + 1168 + 72]


def test_the_default_is_the_cheaper_method(monkeypatch):
    everything = StepStatistic(lambda prefix, a, seen, content: ((*prefix, a), a * len(prefix)), ())
    calls, enumerate_them = [], enumeration.by_enumeration
    monkeypatch.setattr(
        enumeration, "by_enumeration", lambda *a: calls.append(a) or enumerate_them(*a)
    )
    assert BalancedWords(4, 4).distribution("des", "inv")(1, 1) == 63_063_000 and not calls
    assert BalancedWords(20, 20, maj=1).distribution("inv")(1) == 19 and len(calls) == 1
    assert BalancedWords(60, 2, des=1).distribution("inv", "exc")(1, 1) == 3600 and len(calls) == 2
    assert W.distribution(everything) == W.distribution(everything, algorithm="transfer")


def test_named_statistics_fall_back_on_enumeration_when_memory_is_short(empty_cache):
    words = BalancedWords(2, 4)
    expected = words.distribution("exc", "inv", "Z")
    set_memory_limit(0.0002)
    with pytest.raises(MemoryError):
        words.distribution("exc", "inv", "Z", algorithm="transfer")
    assert words.distribution("exc", "inv", "Z") == expected


def test_an_explosion_is_stopped_and_named(empty_cache):
    def whole_prefix(prefix, a, seen, content):
        return (*prefix, a), 0

    def as_a_number(_, a, seen, content):
        return None, a * 6 ** sum(seen)

    set_memory_limit(0.03)
    with pytest.raises(MemoryError, match="the memories of whole_prefix"):
        BalancedWords(5, 5).distribution("des", StepStatistic(whole_prefix, ()))
    with pytest.raises(MemoryError, match=r"the values of .* for as_a_number"):
        BalancedWords(5, 5).distribution("des", StepStatistic(as_a_number))


def test_what_is_hopeless_is_refused_before_any_step(empty_cache):
    set_memory_limit(8)
    with pytest.raises(MemoryError, match="the transfer method would need"):
        BalancedWords(20, 20).distribution(StepStatistic(lambda *_: 1 // 0))
    with pytest.raises(MemoryError, match=r"^the transfer method would need.*fewer statistics"):
        BalancedWords(7, 7).distribution("exc", "inv")


@pytest.mark.parametrize("algorithm", ["transfer", "enumerate"])
@pytest.mark.parametrize(
    ("result", "error", "message"),
    [
        (lambda: 1 // 0, ZeroDivisionError, "raised by the rule step"),
        (lambda: 1, TypeError, r"must return \(memory, increment\), but gave 1"),
        (lambda: "ab", TypeError, "must return"),
        (lambda: (0, 1, 2), TypeError, "must return"),
        (lambda: (0, 0.5), TypeError, "an integer as its increment, not 0.5"),
        (lambda: ([], 0), TypeError, "unhashable memory"),
    ],
)
def test_a_faulty_rule_names_the_letter_and_prefix(result, error, message, algorithm):
    def step(last, a, seen, content):
        return result() if (seen, last, a) == ((1, 0, 1), 1, 2) else (a, 0)

    with pytest.raises(error, match=message) as caught:
        W.distribution("inv", StepStatistic(step), algorithm=algorithm)
    assert caught.match(r"at the letter 2 after the prefix \[3, 1\]")


def test_a_rule_with_a_hidden_memory_is_caught():
    hidden = [0]

    def step(_, a, seen, content):
        last, hidden[0] = hidden[0], a
        return None, last > a

    with pytest.raises(RuntimeError, match="different results for equal arguments"):
        BalancedWords(3, 4).distribution(StepStatistic(step))


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        (1, True),
        (1, 1.0),
        (0.0, -0.0),
        ((0, (1,)), (0, (True,))),
        (frozenset([1]), frozenset([True])),
        (Zmod(3)(1), Zmod(6)(1)),
    ],
    ids=str,
)
def test_equal_memories_that_can_be_told_apart(usual, other):
    def step(memory, a, seen, content):
        return other if (seen, a) == ((0, 0, 2), 1) else usual, memory is other

    found = BalancedWords(3, 3).distribution(StepStatistic(step, usual), algorithm="transfer")
    assert usual == other and found.list() == [1620, 60]


def test_numpys_truth_values_count_as_0_and_1():
    des = StepStatistic(lambda last, a, seen, content: (a, numpy.bool_(last > a)), 0)
    assert W.distribution(des, algorithm="transfer").list() == [1, 20, 48, 20, 1]
    assert W.distribution(lambda w: numpy.bool_(w[0] == 1)).list() == [60, 30]


def test_bad_arguments():
    with pytest.raises(TypeError, match="step must be a function"):
        StepStatistic(0, lambda *_: 0)
    with pytest.raises(TypeError, match="start must be hashable"):
        StepStatistic(lambda *_: 0, [])
    with pytest.raises(ValueError, match="cannot see inside a function"):
        W.distribution(len, algorithm="transfer")
    with pytest.raises(ValueError, match="algorithm must be one of"):
        W.distribution("inv", algorithm="fast")
    for name in ("executor", "progress"):
        with pytest.raises(TypeError, match=f"{name} must be"):
            BalancedWords(3, 4).distribution("inv", **{name: 2})


def states_made(monkeypatch, call):
    sizes, honest = [], layers._next_layer

    def noting(*arguments):
        layer, frontier = honest(*arguments)
        sizes.append(layer.size)
        return layer, frontier

    monkeypatch.setattr(layers, "_next_layer", noting)
    call()
    return sum(sizes)


def test_used_up_letters_are_forgotten_only_if_no_statistic_sees_them(monkeypatch):
    words = BalancedWords(1, 10)
    # With j letters left, the last one has j + 1 relative places; or it is any of the 10 - j used.
    for name, states in (("inv", sum(range(1, 11))), ("exc", 10 * 2**9)):
        assert states_made(monkeypatch, partial(words.distribution, "des", name)) == states


def test_a_users_rule_sees_the_letters_themselves_beside_a_pattern():
    calls = set()
    noting = StepStatistic(lambda _, a, seen, content: (calls.add((a, seen, content)), 0))
    MultisetWords([1, 0, 2]).avoiding("211").distribution(noting, "peaks", algorithm="transfer")
    assert (3, (1, 0, 1), (1, 0, 2)) in calls and {content for *_, content in calls} == {(1, 0, 2)}


def test_des_and_inv_past_the_reach_of_whole_contents():
    both = BalancedWords(1, 25).distribution("des", "inv")
    x, q = both.parent().gens()
    assert (
        both(1, q) == q_multinomial([1] * 25)
        and both(x, 1) == BalancedWords(1, 25).descent_polynomial()
    )


@given(st.lists(st.integers(0, 4), max_size=6))
def test_the_number_of_contents_without_zeros(content):
    left = {tuple(filter(None, each)) for each in product(*(range(n + 1) for n in content))}
    assert costs.size_of_states(tuple(content), [], True).contents == len(left)
