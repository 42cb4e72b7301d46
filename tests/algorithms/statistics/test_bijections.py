"""The classical bijections."""

import random
from itertools import combinations

import pytest
from hypothesis import given, strategies as st
from oracles import CONTENTS

from sage_balanced import BalancedWord, BalancedWords, MultisetWords
from sage_balanced.all import Compositions, Permutation, Word

MAPS = [
    ("foata_bijection", "foata_bijection_inverse", ["maj"], ["inv"]),
    ("exc_to_des", "des_to_exc", ["exc"], ["des"]),
    ("den_to_maj", "maj_to_den", ["exc", "den"], ["des", "maj"]),
    ("maj_to_z", "z_to_maj", ["maj"], ["z_statistic"]),
]
each_map = pytest.mark.parametrize("claim", MAPS, ids=lambda claim: claim[0])


def check(w, forward, backward, takes, to):
    image = getattr(w, forward)()
    assert image.parent() is w.parent() and sorted(image) == sorted(w)
    assert getattr(image, backward)() == w
    assert [getattr(w, name)() for name in takes] == [getattr(image, name)() for name in to]


def word(letters):
    return MultisetWords([letters.count(a + 1) for a in range(max(letters, default=0))])(letters)


@each_map
def test_every_content_up_to_seven_letters(claim):
    for content in [*CONTENTS, *(c for size in range(8) for c in Compositions(size))]:
        for w in MultisetWords(content):
            check(w, *claim)


@each_map
@given(st.lists(st.integers(1, 9), max_size=40))
def test_random_words(claim, letters):
    check(word(letters), *claim)


@each_map
def test_words_longer_than_the_recursion_limit(claim):
    source = random.Random(1)
    check(word([source.randint(1, 3) for _ in range(1100)]), *claim)
    check(word(source.sample(range(1, 1101), 1100)), *claim)


def test_against_sage_on_permutations():
    for w in BalancedWords(1, 6):
        p = Permutation(list(w))
        assert list(w.foata_bijection()) == list(p.foata_bijection())
        if hasattr(p, "fundamental_transformation"):  # SageMath 9.5 has only the first
            assert list(w.foata_bijection_inverse()) == list(p.foata_bijection_inverse())
            assert list(w.exc_to_des()) == list(p.inverse().fundamental_transformation())
            assert list(w.des_to_exc()) == list(p.fundamental_transformation_inverse().inverse())


@given(st.lists(st.integers(1, 5), min_size=1, max_size=30))
def test_foata_against_sage_on_words(letters):
    assert list(word(letters).foata_bijection()) == list(Word(letters).foata_bijection())


def test_worked_values():
    w = MultisetWords([3, 2, 2, 3])("4232314141")
    images = [str(v) for v in (w.exc_to_des(), w.den_to_maj(), w.maj_to_z())]
    assert images == ["2413214431", "2413214341", "4312314241"]
    assert str(BalancedWord("392648517").maj_to_z()) == "496182537"


def test_the_four_maps_differ():
    for first, second in combinations([claim[0] for claim in MAPS], 2):
        assert any(getattr(w, first)() != getattr(w, second)() for w in BalancedWords(2, 3))
