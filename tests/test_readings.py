"""A family never mixes two readings of a rule that has changed between them."""

from concurrent.futures import ProcessPoolExecutor
from itertools import islice

import pytest

from sage_balanced import BalancedWords, StepStatistic
from sage_balanced._algorithms.selections import readings

W = BalancedWords(2, 3)
DISAGREE = {"expected_exception": RuntimeError, "match": "two readings of this family's rule"}
LATER = {
    "list": lambda F: F.list(),
    "first": lambda F: F.first(),
    "draw": lambda F: F.random_element(),
    "polynomial": lambda F: F.descent_polynomial(),
    "enumeration": lambda F: F.distribution(len),
    "bijection": lambda F: F.verify_bijection(lambda w: w),
    "involution": lambda F: F.verify_involution(),
    "codomain": lambda F: W.avoiding(not_starting_with([2])).verify_bijection(list, codomain=F),
}


def not_starting_with(banned):
    return StepStatistic(lambda _, a, seen, content: (None, not any(seen) and a in banned))


@pytest.mark.parametrize("now", [[], [1, 2], [2]], ids=["more", "fewer", "as many"])
@pytest.mark.parametrize("ask", [*LATER.values(), lambda F: "112233" in F], ids=[*LATER, "in"])
def test_a_change_after_counting(ask, now):
    banned = [1]
    F = W.avoiding(not_starting_with(banned))
    assert F.cardinality() == 60
    banned[:] = now
    for _ in range(2):
        with pytest.raises(**DISAGREE):
            ask(F)


@pytest.mark.parametrize("ask", LATER.values(), ids=LATER)
def test_sizes_are_compared_even_if_the_sample_of_states_misses_the_change(ask, monkeypatch):
    monkeypatch.setattr(readings, "_fingerprint", lambda _: [])
    banned = [1]
    F = W.avoiding(not_starting_with(banned))
    F.cardinality()
    banned.clear()
    with pytest.raises(RuntimeError, match="it gave 60 words, and now 90"):
        ask(F)


def test_a_change_after_listing():
    banned = [1]
    F = W.avoiding(not_starting_with(banned))
    words = F.list()
    banned[:] = [2]
    assert F.list() == words and F.cardinality() == 60 and "332211" in F  # one reading
    for ask in (lambda: "112233" in F, lambda: F.rank("221133"), lambda: F.verify_bijection(list)):
        with pytest.raises(**DISAGREE):
            ask()
    banned.clear()
    with ProcessPoolExecutor(1) as pool, pytest.raises(RuntimeError, match="two readings"):
        F.distribution(len, executor=pool)


def test_a_change_during_a_loop_over_a_large_family():
    shift = [1]
    rule = StepStatistic(lambda _, a, seen, content: (None, a == sum(seen) + shift[0]))
    F = BalancedWords(1, 14).avoiding(rule)
    assert len(list(islice(F, 10))) == 10
    shift[0] = 2
    with pytest.raises(**DISAGREE):
        F[10**10]


def test_a_faulty_rules_message_reaches_an_element():
    with pytest.raises(RuntimeError, match="raised ZeroDivisionError at the letter 1"):
        W.avoiding(StepStatistic(lambda *_: 1 // 0)).an_element()


def with_few_plateaus(bound):
    """A change of the bound shows only at rare states, far from the start."""

    def step(memory, a, seen, content):
        last, plateaus = memory
        return (a, plateaus + (last == a)), plateaus + (last == a) > bound[0]

    return BalancedWords(2, 6).avoiding(StepStatistic(step, (0, 0)))


@pytest.mark.parametrize(("before", "after"), [(4, 5), (5, 4)])
def test_a_rare_change_after_the_first_word(before, after):
    bound = [before]
    F = with_few_plateaus(bound)
    F.first()
    bound[0] = after
    with pytest.raises(**DISAGREE):
        F.descent_polynomial()


def test_a_rare_change_after_counting_a_large_family():
    bound = [4]
    F = with_few_plateaus(bound)
    assert F.cardinality() == 7472880
    bound[0] = 5
    with pytest.raises(**DISAGREE):
        F[-5000]
