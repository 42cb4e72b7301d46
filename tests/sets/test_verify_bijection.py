"""verify_bijection; ``test_executors.py`` has it on workers."""

from itertools import combinations, count

import numpy
import pytest

from sage_balanced import BalancedWord, BalancedWords, MultisetWords, set_memory_limit
from sage_balanced._sets.verifiers import bijection_check as bijection
from sage_balanced.all import Permutations

W = BalancedWords(2, 3)


@pytest.mark.parametrize("inverse", [None, lambda w: list(w.maj_to_den())])
@pytest.mark.parametrize("words", [W, MultisetWords([3, 0, 1, 2]), BalancedWords(0, 0)], ids=str)
def test_hans_map_passes(words, inverse):
    takes, to = ["exc", "Denert index"], ("des", lambda w: w.maj())
    report = words.verify_bijection(lambda w: w.den_to_maj(), takes, to, inverse=inverse)
    assert report and report.checked == len(words) and not report.is_sample
    assert "a bijection onto the set that takes (exc, den) to (des, statistic 2)" in repr(report)


def test_a_wrong_statistic_is_named():
    report = W.verify_bijection(BalancedWord.exc_to_des, ("exc", "den"), ("des", "maj"))
    first = next(w for w in W if w.den() != w.exc_to_des().maj())
    assert (report.counterexample, report.failed_property) == (first, "statistic")
    assert report.checked == W.rank(first) + 1 and f"den = {first.den()}" in repr(report)


def test_statistics_may_be_any_values():
    assert W.verify_bijection(BalancedWord.complement, BalancedWord.descents, BalancedWord.ascents)
    assert not W.verify_bijection(BalancedWord.reverse, BalancedWord.descents, BalancedWord.ascents)
    with pytest.raises(TypeError, match="must return a value"):
        W.verify_bijection(list, lambda w: None, lambda w: None)


@pytest.mark.parametrize("spare_bits", [0, 10**8])
@pytest.mark.parametrize("words", [MultisetWords([2, 1, 1]), BalancedWords(2, 3, des=1)], ids=str)
def test_every_single_collision_is_caught(words, spare_bits, monkeypatch):
    monkeypatch.setattr(bijection, "_SPARE_BITS", spare_bits)
    for earlier, later in combinations(words, 2):
        for inverse in (None, list):
            report = words.verify_bijection(
                lambda w, a=earlier, b=later: a if w == b else w, inverse=inverse
            )
            assert (report.counterexample, report.collides_with) == (later, earlier)
            assert report.failed_property == "collision" and report.checked == words.rank(later) + 1


def test_a_wrong_inverse():
    for inverse in (BalancedWord.foata_bijection, lambda w: None):
        report = W.verify_bijection(BalancedWord.foata_bijection, inverse=inverse)
        assert report.failed_property == "inverse" and report.collides_with is None


def test_codomains():
    S, M = BalancedWords(2, 3, des=1), MultisetWords([3, 1, 2])
    assert S.verify_bijection(S.des_maj_involution(), codomain=BalancedWords(2, 3, des=3))
    assert S.verify_bijection(BalancedWord.f).failed_property == "image"
    assert M.verify_bijection(
        lambda w: w.complement(), "des", "asc", codomain=MultisetWords([2, 1, 3])
    )
    assert M.verify_bijection(lambda w: w.complement()).failed_property == "image"
    for options in ({}, {"inverse": list}, {"samples": 5}):
        report = S.verify_bijection(list, codomain=W, **options)
        assert not report and report.failed_property == "size"
        assert "the set has 20 words, and the codomain has 90" in repr(report)


def test_a_sample_says_what_it_left_out():
    large = BalancedWords(10, 10)
    report = large.verify_bijection(sorted, samples=20)
    assert report.is_sample and "one-to-one was not checked" in repr(report)
    assert not large.verify_bijection(sorted, inverse=list, samples=20)
    report = large.verify_bijection(
        BalancedWord.maj_to_z, "maj", "Z", inverse=BalancedWord.z_to_maj, samples=5
    )
    assert report and "no proof" in repr(report) and "the inverse undoes it" in repr(report)


def test_memory_is_a_bit_a_word_or_none(empty_cache):
    set_memory_limit(0.001)
    large = BalancedWords(4, 4)
    with pytest.raises(MemoryError, match=r"7\.9 MB.*inverse="):
        large.verify_bijection(sorted)
    assert large.verify_bijection(sorted, inverse=list).checked == 2


def test_a_map_that_changes_its_mind_has_no_result():
    calls = count()
    with pytest.raises(RuntimeError, match="must depend on its word alone"):
        W.verify_bijection(lambda w: W[0] if next(calls) < 2 else w)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"map": None}, TypeError, "map must be a function"),
        ({"inverse": 3}, TypeError, "inverse must be a function"),
        ({"takes": "des"}, ValueError, "takes has 1 statistic and to has 0"),
        ({"takes": {"des", "maj"}}, TypeError, "takes needs an order"),
        ({"takes": "des, maj"}, ValueError, "no statistic"),
        ({"takes": "descents", "to": "des"}, ValueError, "a set or its size"),
        ({"takes": numpy.array, "to": numpy.array}, TypeError, "cannot be compared"),
        ({"map": lambda w: (a + "" for a in w)}, TypeError, "raised by the map"),
        ({"codomain": Permutations(3)}, TypeError, r"BalancedWords\(1, n\)"),
        ({"inverse": lambda w: 1 // 0}, ZeroDivisionError, "raised by the inverse"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        W.verify_bijection(**{"map": list, **arguments})


def test_a_set_in_the_place_of_a_statistic():
    F, G = (BalancedWords(2, 3).avoiding(pattern) for pattern in ("212", "121"))
    for arguments in ([G], [G, G], ["des", G]):
        with pytest.raises(ValueError, match=r"verify_bijection\(f, codomain=G\)"):
            F.verify_bijection(lambda w: w.complement(), *arguments)
    assert F.verify_bijection(lambda w: w.complement(), codomain=G)
