"""Saved work. The files in ``data`` were written by releases, and must never be regenerated."""

import pickle
import pickletools

import pytest
from paths import DATA

from sage_balanced import (
    BalancedWord,
    BalancedWords,
    MultisetWords,
    StepStatistic,
    VerificationReport,
)
from sage_balanced.all import dumps, load, loads, save
from sage_balanced.constructions import BooleanArray

FORMAT_1 = {
    "set": BalancedWords(2, 3),
    "empty word's set": BalancedWords(0, 0),
    "union": BalancedWords(k=3),
    "content": MultisetWords([3, 0, 2]),
    "subset": BalancedWords(10, 10, des=12, maj=200),
    "subset of a content": MultisetWords([3, 1, 2], maj=4),
    "mirror": BalancedWords(3, 2).mirror_symmetric_words(),
    "word": BalancedWord("325544135121432"),
    "wide word": BalancedWords(1, 12).last(),
    "empty word": BalancedWords(0, 3).first(),
    "word of a content": MultisetWords([2, 1, 0])("121"),
    "array": BooleanArray("FTFFFF"),
    "morphism": BalancedWords(2, 3, des=1).des_maj_involution(),
    "report": BalancedWords(2, 2).verify_involution(map=lambda w: w.complement()),
    "table": BalancedWord("213").involution_table(),
}
FORMAT_2 = {
    "bijection": BalancedWords(2, 2).verify_bijection(BalancedWord.maj_to_z, "maj", "Z"),
    "collision": BalancedWords(2, 2).verify_bijection(sorted),
    "sizes": BalancedWords(2, 2).verify_bijection(list, codomain=BalancedWords(1, 2)),
    "step statistic": StepStatistic(max, (0, 1)),
}


@StepStatistic
def plateaus(last, a, seen, content):
    return a, last == a


FORMAT_3 = {
    "decorated step statistic": plateaus,
    "family": BalancedWords(2, 3).avoiding(plateaus),
    "family of a subset": MultisetWords([2, 1, 2], des=2).avoiding("exc").avoiding(plateaus),
    "family with no rule": BalancedWords(2, 3, maj=4).avoiding(),
}
FORMAT_4 = {
    "classical patterns": BalancedWords(2, 4).avoiding("212", [1, 3, 2], list(range(12, 0, -1))),
    "up-down patterns": MultisetWords([2, 3, 2], des=2).avoiding("peaks", "^ll|d$", "U"),
    "patterns and a rule": BalancedWords(2, 3).avoiding("1221", plateaus),
    "family of mirror words": BalancedWords(4, 2).mirror_symmetric_words().avoiding("LL"),
    "map on mirror words": BalancedWords(4, 2).mirror_symmetric_words().des_maj_involution(),
    "named step statistic": StepStatistic(max, (0, 1), name="my statistic"),
}
FORMAT_5 = {
    "given descents": BalancedWords(2, 3, descents=[1, 4]),
    "no descents in a subset": MultisetWords([3, 1, 2], des=0, maj=0, descents=[]),
    "family with given descents": BalancedWords(1, 6, descents={2, 4}).avoiding("1234", "fix"),
    "family of new names": BalancedWords(2, 3).avoiding("ides", "left to right maxima"),
}
FORMATS = [FORMAT_1, FORMAT_2, FORMAT_3, FORMAT_4, FORMAT_5]
SAVED = FORMAT_1 | FORMAT_2 | FORMAT_3 | FORMAT_4 | FORMAT_5


def assert_same(loaded, original):
    assert type(loaded) is type(original) and repr(loaded) == repr(original)
    assert loaded == original
    if hasattr(original, "restrict"):
        assert loaded.parent() is original.parent()


@pytest.mark.parametrize("name", SAVED)
def test_every_format_still_loads(name):
    number = next(i for i, saved in enumerate(FORMATS, 1) if name in saved)
    path = DATA / f"format_{number}.sobj"
    assert_same(load(str(path))[name], SAVED[name])


@pytest.mark.parametrize("name", FORMAT_1 | FORMAT_2 | FORMAT_3)
def test_the_earlier_kinds_as_format_4_wrote_them(name):
    path = DATA / "format_4_earlier_kinds.sobj"
    assert_same(load(str(path))[name], SAVED[name])


def test_a_report_of_format_1_prints_as_it_did():
    assert repr(load(str(DATA / "format_1.sobj"))["report"]) == (
        "Failed at w = 1122, after 1 word: its image is 2211, and des sums to 0 + 1, not 2"
    )
    assert repr(VerificationReport(6, False, None, None, "")) == (
        "Passed on all 6 words: the map is an involution that flips des and maj"
    )


@pytest.mark.parametrize("name", SAVED)
def test_round_trips(name, tmp_path):
    save(SAVED[name], str(tmp_path / "saved"))
    assert_same(load(str(tmp_path / "saved.sobj")), SAVED[name])
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert_same(pickle.loads(pickle.dumps(SAVED[name], protocol)), SAVED[name])


def test_pickles_hold_public_names_and_no_caches():
    texts = [text for _, text, _ in pickletools.genops(pickle.dumps(SAVED)) if type(text) is str]
    assert "sage_balanced:BalancedWords" in texts
    assert not [text for text in texts if "._" in text or text.startswith("_")]
    W = BalancedWords(5, 5)
    before = pickle.dumps(W)
    W.descent_major_polynomial()
    assert pickle.dumps(W) == before


def test_a_family_is_saved_without_its_states():
    family = BalancedWords(2, 5).avoiding(plateaus)
    before = pickle.dumps(family)
    assert family[100] == pickle.loads(before)[100] and pickle.dumps(family) == before
    with pytest.raises((pickle.PicklingError, AttributeError), match="lambda"):
        pickle.dumps(family.avoiding(StepStatistic(lambda *_: (0, 0))))


def test_saved_methods_and_classes_of_format_2_load():
    path = DATA / "format_2_methods.sobj"
    polynomial, size, constructor = load(str(path))
    assert (polynomial()(1, 1), size(), constructor) == (90, 20, BalancedWords)


@pytest.mark.parametrize("number", [1, 2, 3, 4, 5])
def test_every_class_function_and_method_that_a_release_saved_loads(number):
    """Each file has all the public ones, under keys such as "W.first" and "type(W).first"."""
    saved = load(str(DATA / f"format_{number}_callables.sobj"))
    W = BalancedWords(2, 2)
    assert len(saved) > 350 and all(map(callable, saved.values()))
    assert saved["type(W).descent_polynomial"](W).list() == [1, 4, 1]
    assert saved["BalancedWords"] is BalancedWords and saved["type(w).f"](W[0]) == W("2121")
    for key, method in saved.items():
        owner, _, name = key.partition(".")
        if name and not owner.startswith("type"):
            assert method == getattr(method.__self__, name)
            assert saved[f"type({owner}).{name}"] is method.__func__


@pytest.mark.parametrize("name", ["next", "rank", "random_element", "cardinality"])
def test_a_method_is_saved_with_its_guard_or_without(name):
    method = getattr(BalancedWords(2, 2), name)
    assert loads(dumps(method)) == pickle.loads(pickle.dumps(method)) == method
