"""Joint distributions."""

from collections import Counter

import pytest
from oracles import CONTENTS

from sage_balanced import BalancedWords, MultisetWords
from sage_balanced._algorithms import enumeration
from sage_balanced._algorithms.states import transfer
from sage_balanced.all import ZZ


@pytest.mark.parametrize("content", CONTENTS, ids=str)
def test_equidistributions_by_enumeration(content):
    W = MultisetWords(content)
    inv, z, exc = (W.distribution(name, algorithm="enumerate") for name in ("inv", "Z", "exc"))
    assert inv == W.distribution(lambda w: w.maj()) == z
    assert exc == W.distribution(lambda w: w.des())


@pytest.mark.parametrize(
    "names",
    ["des", "maj", "asc", "comaj", "des maj", "maj des", "asc comaj", "des des", "des asc comaj"],
)
@pytest.mark.parametrize(
    "words", [MultisetWords([3, 1, 2]), MultisetWords([3, 1, 2], des=2)], ids=str
)
def test_against_the_methods_of_words(words, names):
    expected = Counter(tuple(getattr(w, name)() for name in names.split()) for w in words)
    found = words.distribution(*names.split()).dict()
    assert {(e,) if len(names.split()) == 1 else tuple(e): c for e, c in found.items()} == expected


def test_the_fast_path_does_not_enumerate(monkeypatch):
    monkeypatch.delattr(transfer, "by_transfer")
    monkeypatch.delattr(enumeration, "by_enumeration")
    W = BalancedWords(6, 6)
    assert W.distribution("des", "maj") == W.descent_major_polynomial()
    assert W.distribution("asc", "comaj")(1, 1) == W.cardinality()
    assert W.distribution("major index") == W.major_polynomial()
    assert W.distribution("des", names="x") == W.descent_polynomial()


def test_negative_and_boolean_values():
    W = BalancedWords(1, 2)
    result = W.distribution(lambda w: w.asc() - w.des())
    assert result == result.parent().gen() + 1 / result.parent().gen()
    result = W.distribution("des", lambda w: -w[0])
    x, q = result.parent().gens()
    assert result == q**-1 + x * q**-2
    assert W.distribution(lambda w: w[0] == 1) == ZZ["q"]([1, 1])


def test_an_empty_set():
    S = BalancedWords(2, 2, des=9)
    assert S.distribution("inv") == S.distribution("inv", "exc") == S.distribution("des") == 0


@pytest.mark.parametrize(
    ("statistics", "error", "message"),
    [
        ((), TypeError, "at least one"),
        (("runs",), ValueError, "no statistic 'runs'"),
        ((lambda w: w.descents(),), TypeError, r"Counter\(tuple\(w.descents\(\)\) for w in W\)"),
        ((["des", "maj"],), TypeError, "as separate arguments"),
        ((None,), TypeError, "each argument"),
        ((lambda w: 0.5,), TypeError, "gave 0.5 on 1122"),
        ((lambda w: 1 // w.des(),), ZeroDivisionError, "the statistic, on the word 1122"),
        ((lambda w: 2**64,), MemoryError, "that degree"),
        (("des", lambda w: 2**64), OverflowError, "too large for an exponent"),
        (("des", lambda w: 2**32 + 1), OverflowError, "too large for an exponent"),
    ],
)
def test_bad_statistics(statistics, error, message):
    with pytest.raises(error, match=message):
        BalancedWords(2, 2).distribution(*statistics)
