"""verify_involution; ``test_executors.py`` has it on workers."""

from concurrent.futures import ProcessPoolExecutor
from itertools import combinations, pairwise

import pytest
from oracles import SMALL_SIZES, all_words

from sage_balanced import BalancedWord, BalancedWords, MultisetWords, StepStatistic
from sage_balanced._kernels.involution import Involution, WordMap
from sage_balanced._kernels.verifier import count_passing
from sage_balanced._sets.verifiers import involution_check as involution
from sage_balanced.all import set_random_seed

W = BalancedWords(2, 3)
WORDS = all_words([2, 2, 2])


def f_except(changes):
    return lambda w: changes[tuple(w)] if tuple(w) in changes else tuple(BalancedWord(w).f())


def crossed(first, second):
    """An involution that pairs each of two words with the other's image."""
    a, b = W(first), W(second)
    pairs = [(tuple(a), tuple(b.f())), (tuple(b), tuple(a.f()))]
    return f_except({**dict(pairs), **{image: word for word, image in pairs}})


WRONG_MAPS = [
    (f_except({(1, 1, 2, 3, 2, 3): (1, 1, 1, 3, 2, 3)}), "112323", "image"),
    (f_except({(1, 1, 2, 3, 2, 3): (1, 1, 2, 3, 2, 9)}), "112323", "image"),
    (f_except({(1, 1, 2, 3, 2, 3): tuple(W("113322").f())}), "112323", "involution"),
    (crossed("113232", "122133"), "113232", "des"),
    (crossed("112323", "112332"), "112323", "maj"),
]


@pytest.mark.parametrize(("n", "k"), SMALL_SIZES)
def test_f_passes(n, k):
    for word_map in (None, lambda w: list(w.f())):
        report = BalancedWords(n, k).verify_involution(map=word_map)
        assert report and report.counterexample is report.failed_property is None
        assert report.checked == len(all_words([n] * k)) and not report.is_sample


@pytest.mark.parametrize(("word_map", "word", "failed"), WRONG_MAPS)
def test_each_property_can_fail(word_map, word, failed, monkeypatch):
    reports = [W.verify_involution(map=word_map)]
    assert count_passing(WordMap(2, 3, word_map), WORDS[0], 90, 4, 12) == W.rank(word)
    # The same fault, as if it were in the compiled f.
    monkeypatch.setattr(involution, "Involution", lambda n, k: WordMap(n, k, word_map))
    monkeypatch.setattr(involution, "methodcaller", lambda _: word_map)
    for report in [*reports, W.verify_involution()]:
        assert not report and word in repr(report)
        assert (report.counterexample, report.failed_property) == (W(word), failed)
        assert report.checked == W.rank(word) + 1


def test_the_compiled_loop_checks_each_sum_and_stops_at_the_end():
    f = Involution(2, 3)
    assert count_passing(f, WORDS[0], 90, 5, 12) == count_passing(f, WORDS[0], 90, 4, 13) == 0
    assert count_passing(f, WORDS[80], 90, 4, 12) == 10


def test_a_map_wrong_on_any_single_word_is_caught():
    for w in W:
        report = W.verify_involution(map=f_except({tuple(w): tuple(w)}))
        # A fixed word at the centre of the array is itself fine; its partner gives it away.
        central = (w.des(), w.maj()) == (2, 6)
        assert not report and report.counterexample == (w.f() if central else min(w, w.f()))


def test_no_map_passes_on_an_unbalanced_content():
    assert not MultisetWords([2, 1]).verify_involution(map=lambda w: w.reverse())


def test_a_map_that_raises_or_returns_nothing():
    with pytest.raises(ZeroDivisionError) as caught:
        W.verify_involution(map=lambda w: 1 // 0)
    assert caught.value.__notes__ == ["This was raised by the map, on the word 112233."]
    assert W.verify_involution(map=lambda w: None).failed_property == "image"


@pytest.mark.parametrize(
    "arguments", [{"map": 3}, {"executor": 2}, {"progress": "yes"}, {"samples": 1.5}], ids=str
)
def test_bad_arguments(arguments):
    with pytest.raises(TypeError, match=f"{next(iter(arguments))} must be"):
        W.verify_involution(**arguments)


def test_samples():
    large = BalancedWords(10, 10)
    with pytest.raises(ValueError, match=r"about 2\.4e92 words.*samples="):
        large.verify_involution()
    with pytest.raises(ValueError, match="1 or more"):
        large.verify_involution(samples=0)
    report = large.verify_involution(samples=50)
    assert report and report.checked == 50 and report.is_sample and "sample" in repr(report)

    def run(**options):
        set_random_seed(7)
        wrong = lambda w: w if w[:2] == [1, 1] else w.f()  # noqa: E731
        return large.verify_involution(map=wrong, samples=5000, **options)

    with ProcessPoolExecutor(2) as pool:
        assert not run() and run().checked > 1 and run() == run(executor=pool)


def test_a_subsets_own_morphism_passes():
    S = BalancedWords(2, 3, des=1)
    assert S.verify_involution(map=S.des_maj_involution()).checked == 20


def descents(w):
    return [i for i, (a, b) in enumerate(pairwise(w), 1) if a > b]


def has_no_repeat(w):
    return all(a != b for a, b in pairwise(w))


def has_no_321(w):
    return not any(a > b > c for a, b, c in combinations(w, 3))


REPEATS = StepStatistic(lambda last, a, seen, content: (a, last == a))
FAMILIES = [
    (BalancedWords(1, 4).avoiding("321"), has_no_321),
    (W.avoiding("L"), has_no_repeat),
    (W.avoiding(REPEATS), has_no_repeat),
    (BalancedWords(2, 3, descents=[2, 4]), lambda w: descents(w) == [2, 4]),
    (BalancedWords(1, 4, des=1).avoiding("321"), has_no_321),
]


@pytest.mark.parametrize(("family", "obeys"), FAMILIES)
def test_an_image_must_obey_the_familys_rules(family, obeys):
    report = family.verify_involution()
    assert report.counterexample == next(w for w in family if not obeys(list(w.f())))
    assert report.failed_property == "image" and "not in the family" in repr(report)


def test_only_des_and_maj_turn_into_their_opposites():
    family = BalancedWords(1, 4, des=1, maj=2).avoiding("2413", "3142")
    report = family.verify_involution(map=BalancedWord.complement)
    assert repr(report) == "Passed on all 4 words: the map is an involution that flips des and maj"


def test_an_image_must_be_mirror_symmetric():
    words = BalancedWords(5, 2)
    mirror = words.mirror_symmetric_words()
    assert mirror.verify_involution().checked == 32
    word, other = next(
        (w, v)
        for w in mirror
        for v in words
        if v not in mirror and (v.des(), v.maj()) == (w.f().des(), w.f().maj())
    )
    report = mirror.verify_involution(f_except({tuple(word): other, tuple(other): word}))
    assert (report.counterexample, report.failed_property) == (word, "image")
