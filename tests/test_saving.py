"""Saved work. The files in ``data`` were written by releases, and must never be regenerated."""

import pickle
import pickletools
from pathlib import Path

import pytest

from sage_balanced import BalancedWord, BalancedWords, MultisetWords
from sage_balanced.all import load, save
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


def assert_same(loaded, original):
    assert type(loaded) is type(original) and repr(loaded) == repr(original)
    assert loaded == original
    if hasattr(original, "restrict"):
        assert loaded.parent() is original.parent()


@pytest.mark.parametrize("name", FORMAT_1)
def test_format_1_still_loads(name):
    assert_same(load(str(Path(__file__).parent / "data/format_1.sobj"))[name], FORMAT_1[name])


@pytest.mark.parametrize("name", FORMAT_1)
def test_round_trips(name, tmp_path):
    save(FORMAT_1[name], str(tmp_path / "saved"))
    assert_same(load(str(tmp_path / "saved.sobj")), FORMAT_1[name])
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert_same(pickle.loads(pickle.dumps(FORMAT_1[name], protocol)), FORMAT_1[name])


def test_pickles_hold_public_names_and_no_caches():
    texts = [text for _, text, _ in pickletools.genops(pickle.dumps(FORMAT_1)) if type(text) is str]
    assert "sage_balanced:BalancedWords" in texts
    assert not [text for text in texts if "._" in text or text.startswith("_")]
    W = BalancedWords(5, 5)
    before = pickle.dumps(W)
    W.descent_major_polynomial()
    assert pickle.dumps(W) == before
