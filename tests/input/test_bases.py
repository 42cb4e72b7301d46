"""Several patterns in a set, or in one string."""

import re
from itertools import permutations, product

import pytest

from sage_balanced import BalancedWord, BalancedWords, StepStatistic
from sage_balanced._input.bases import split_basis
from sage_balanced._input.patterns import read_classical
from sage_balanced.all import Permutation, Set, Word, dumps, loads

W = BalancedWords(1, 4)
BOTH = W.avoiding("123", "132")
TEXTS = [
    *("Av(123,132)", "Av_n(123, 132)", "Avₙ(123, 132)", "av({123, 132})", "S_n(123, 132)"),
    *(r"$\mathrm{Av}_{n}\left(123,\,132\right)$", r"\Av(123, 132).", r"\{123, 132\}"),
    *("{123, 132}", "123_132", "012_021", "Av(123_132)", "['123', '132']", '"123", "132"'),
    *("[1,2,3],[1,3,2]", "[[1, 2, 3], [1, 3, 2]]", "{[1,2,3], [1,3,2]}", "Av([1,2,3], [1,3,2])"),
]


@pytest.mark.parametrize(
    "basis",
    [
        *TEXTS,
        *({"132", "123"}, frozenset({(1, 3, 2), (1, 2, 3)}), Set(["132", "123"])),
        {Permutation([1, 3, 2]), BalancedWord("123"), Word([1, 2, 3]), "132"},
        Set([Permutation([1, 3, 2]), Permutation([1, 2, 3])]),
    ],
)
def test_ways_to_write_a_basis(basis):
    assert W.avoiding(basis) == BOTH == loads(dumps(W.avoiding(basis)))
    assert [w for w in W if w.avoids(basis)] == BOTH.list()
    with pytest.raises((TypeError, ValueError), match=r"write: not w\.avoids"):
        W.first().has_pattern(basis)


@pytest.mark.parametrize("basis", ["Av(231)", "Av(2, 3, 1)", "Av([2, 3, 1])", "{231}", {"231"}])
def test_a_basis_of_one_pattern(basis):
    assert W.avoiding(basis) == W.avoiding("231")


def test_the_empty_set_forbids_nothing():
    assert W.avoiding(set()) is W and W.first().avoids(Set([]))


def test_the_order_of_a_set_is_fixed():
    first, second = (StepStatistic(lambda *_: (0, 0), name=name) for name in "ab")
    rules = ["21", "123", "UD", "peaks", first, second]
    for shuffled in permutations(rules):
        as_a_set = dict.fromkeys(shuffled).keys()  # a set whose order can be chosen
        assert repr(W.avoiding(as_a_set)).endswith("avoiding 21 and 123 and UD and a and b")
    with pytest.raises(TypeError, match="use a list"):
        W.avoiding({StepStatistic(lambda *_: (0, 0)), StepStatistic(lambda *_: (0, 1))})


@pytest.mark.parametrize("given", [{1, 2, 3}, {123, 132}, Set([123, 132])], ids=str)
def test_a_set_of_numbers_is_refused(given):
    with pytest.raises(TypeError, match="is a set of numbers"):
        W.avoiding(given)


@pytest.mark.parametrize(
    "text",
    ["123,132", "123 132", "[123, 132]", "123/132", "123 and 132", "[1,2,3][1,3,2]"],
)
def test_a_doubtful_text_is_answered_with_the_call(text):
    with pytest.raises(ValueError, match="one pattern or several") as caught:
        W.avoiding(text)
    assert W.avoiding(*eval(re.search(r"strings: (.*?)\.", str(caught.value))[1])) == BOTH


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Av_5(123, 132)", r"write 'Av\(123, 132\)'"),
        ("Av(12-21)", "has a dash"),
        ("12_21", "one pattern or several"),
        ("{1, 2, 3}", "a set, which has no order"),
        ("(1,2,3),(1,3,2)", "cycle notation"),
        ("Av(123, 132, UD)", "argument of its own"),
        ("[1,2,3],[1,3,2],213", "argument of its own"),
        ("S_n(132; 123)", "patterns that must occur"),
        ("Av(123, UU)", "argument of its own"),
        ("Av(123) ∩ Av(132)", "argument of its own"),
        ("{123, 132}-avoiding", "argument of its own"),
        ("Av(123, 1234, ...)", "more than a list"),
        ("Av(123,123456789(10))", "more than a list"),
    ],
)
def test_what_is_not_guessed(text, message):
    with pytest.raises(ValueError, match=message):
        W.avoiding(text)


def test_a_text_that_is_one_pattern_is_never_split():
    for pieces in product(["1", "2", "12", "10", ",", " ", "[", "]", "{", "}", "'"], repeat=4):
        text = "".join(pieces)
        try:
            read_classical(text)
        except (TypeError, ValueError):
            continue
        assert split_basis(text) is None
