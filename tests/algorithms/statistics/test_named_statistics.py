"""Every statistic that has a name, on every kind of set. A new one is tested with no edit here."""

import re
from collections import Counter

import pytest
from hypothesis import given, strategies as st
from oracles import CONTENTS, all_words, contains
from paths import CHECKOUT

from sage_balanced import BalancedWord, BalancedWords, MultisetWords, StepStatistic
from sage_balanced._algorithms.chooser import FORMULAS, choose
from sage_balanced._algorithms.content import shape_of
from sage_balanced._algorithms.formulas import fixed_points, rsk
from sage_balanced._algorithms.methods import as_counts
from sage_balanced._algorithms.statistics import definitions
from sage_balanced._algorithms.statistics.definitions import NAMED
from sage_balanced._input.statistics import read_text
from sage_balanced._runtime.plans import plan
from sage_balanced.all import (
    ZZ,
    Integer,
    Permutations,
    binomial,
    catalan_number,
    dumps,
    factorial,
    loads,
    prod,
    sage_eval,
    set_random_seed,
    subfactorial,
)

B = BalancedWords
repeats = StepStatistic(lambda last, a, seen, content: (a, last == a))
KINDS_OF_SET = [
    *map(MultisetWords, CONTENTS),
    MultisetWords([2, 1, 0, 3], des=2),
    B(1, 5, maj=4),
    B(2, 3, descents=[1, 4]),
    B(1, 5, descents=[2]),
    B(4, 2).mirror_symmetric_words(),
    B(1, 5).avoiding("1342"),
    MultisetWords([2, 1, 2]).avoiding("212", "DD"),
    B(2, 3).avoiding("111"),
    B(2, 3).avoiding(repeats),
]
each_statistic = pytest.mark.parametrize("statistic", NAMED, ids=lambda each: each.name)


@each_statistic
def test_on_every_kind_of_set(statistic):
    name = statistic.name
    for words in KINDS_OF_SET:
        values = {w: statistic.of_word(tuple(w)) for w in words}
        for algorithm in (None, "transfer"):
            assert words.distribution(name, algorithm=algorithm).dict() == Counter(values.values())
        joint = Counter((value, w.maj()) for w, value in values.items())
        assert words.distribution(name, "maj") == ZZ["x,q"](dict(joint))
        kept = sorted(w for w, value in values.items() if not value)
        assert words.avoiding(name).cardinality() == len(kept)
        F = words.avoiding(name)
        assert F.is_empty() == (not kept) and F.list() == kept == sorted(w for w in words if w in F)
        assert not kept or F.random_element() in kept


@each_statistic
def test_its_entry_is_true(statistic):
    assert all(read_text(name.replace("_", " ")) is statistic for name in statistic.names)
    F = B(2, 3).avoiding(statistic.name)
    assert loads(dumps(F)) == F
    the_set = statistic.the_set and sage_eval(f"lambda w: {statistic.the_set}")
    for content in CONTENTS:
        for w in MultisetWords(content)[::7]:
            value = w.statistic(statistic.name)
            assert type(value) is Integer
            assert sum(statistic.rule.increments(tuple(w), tuple(content))) == value
            assert not the_set or not w or len(the_set(w)) == value
            assert not statistic.rule.largest or value <= statistic.rule.largest(shape_of(content))


def test_the_manual_and_the_help_have_each_name():
    manual = (CHECKOUT / "docs/definitions.rst").read_text()
    rows = re.findall(r"\* - ([\w, ]+)\n(?:     .*\n)+?     - ([\d, ]+)\n", manual)
    values = {a: int(b) for names, row in rows for a, b in zip(names.split(", "), row.split(", "))}
    assert values == {each.name: BalancedWord("312213").statistic(each.name) for each in NAMED}
    assert all(f'``"{each.name}"``' in B(2, 2).distribution.__doc__ for each in NAMED)


def test_an_entry_with_a_step_alone_can_be_avoided():
    fix = definitions.FIX
    plain = definitions._named(("plain",), fix.of_word, step=fix.rule.step)
    assert B(1, 4).avoiding(plain).cardinality() == 9


SAGES = {
    "fix": lambda p: p.number_of_fixed_points(),
    "ides": lambda p: p.number_of_idescents(),
    "imaj": lambda p: p.imajor_index(),
    "rlmax": lambda p: p.number_of_saliances(),
    "lrmax": lambda p: p.reverse().number_of_saliances(),
    "rlmin": lambda p: p.complement().number_of_saliances(),
    "lrmin": lambda p: p.reverse().complement().number_of_saliances(),
}


@pytest.mark.parametrize("name", SAGES)
def test_against_sages_permutations(name):
    assert all(BalancedWord(p).statistic(name) == SAGES[name](p) for p in Permutations(5))


def test_inverse_descents_are_those_of_sages_standardization():
    for w in MultisetWords([2, 0, 3, 1]):
        p = w.to_word().standard_permutation()
        assert (w.statistic("ides"), w.statistic("imaj")) == (SAGES["ides"](p), p.imajor_index())
    assert B(1, 60).distribution("ides", "imaj") == B(1, 60).descent_major_polynomial()


def test_records_on_long_permutations():
    q = ZZ["q"].gen()
    for name in ("lrmax", "lrmin", "rlmax", "rlmin"):
        assert B(1, 40).distribution(name) == prod(q + i for i in range(40))
        assert B(2, 40).avoiding(name).is_empty()


def test_one_word_takes_any_statistic():
    w = BalancedWord("122133")
    given = ["UL", "u|d", "Major index", repeats, len]
    assert [w.statistic(each) for each in given] == [2, 3, 3, 2, 6]
    with pytest.raises(ValueError, match="classical pattern"):
        w.statistic("212")
    with pytest.raises(ValueError, match="could mean a set or its size; write 'fix'"):
        B(2, 2).verify_bijection(list, "fixed points", "fix")


def by_a_theorem(words, *names):
    theorems = [each for each in FORMULAS if each.uses_a_theorem]
    question = words._language.question(list(map(read_text, names)))
    return as_counts(choose(question, methods=theorems).run())


@given(st.lists(st.integers(0, 4), max_size=6).filter(lambda c: 0 < sum(c) <= 8))
def test_both_formulas_against_brute_force(content):
    W, words = MultisetWords(content), all_words(content)
    counts = Counter((sum(a == b for a, b in zip(w, words[0])),) for w in words)
    assert by_a_theorem(W, "fix") == counts
    assert by_a_theorem(W.avoiding("fix")).get((), 0) == counts[0,]
    for length in range(2, min(4, len(content) - content.count(0)) + 1):
        pattern = list(range(1, length + 1))[:: (-1) ** sum(content)]
        size = sum(not contains(w, pattern) for w in words)
        assert by_a_theorem(W.avoiding(pattern)) == {(): size}


def test_derangements():
    a000459 = [1, 0, 1, 10, 297, 13756, 925705, 85394646, 10351036465, 1596005408152]
    assert [B(2, k).avoiding("fix").cardinality() for k in range(10)] == a000459
    assert B(1, 500).avoiding("fix").cardinality() == subfactorial(500)
    assert B(200, 3).avoiding("fix").cardinality() == sum(binomial(200, j) ** 3 for j in range(201))
    pack = B(4, 13)
    by_fix = pack.distribution("fix")
    assert by_fix[0] == 1493804444499093354916284290188948031229880469556
    assert by_fix.derivative()(1) == 4 * pack.cardinality()
    assert MultisetWords([1] * 30 + [31]).avoiding("fix").is_empty()


def test_monotone_patterns_on_long_words():
    assert B(1, 400).avoiding("321").cardinality() == catalan_number(400)
    n = 120  # Gessel's formula
    terms = (
        binomial(2 * k, k) * binomial(n + 1, k + 1) * binomial(n + 2, k + 1) for k in range(n + 1)
    )
    assert B(1, n).avoiding("1234").cardinality() * (n + 1) ** 2 * (n + 2) == sum(terms)
    with pytest.raises(ValueError, match="there is no word of rank"):
        (F := B(3, 20).avoiding("1234")).unrank(F.cardinality())
    assert B(1, 30).avoiding(range(1, 31)).cardinality() == factorial(30) - 1
    F = MultisetWords([3, 1, 4, 2, 0, 3, 2]).avoiding("1234")
    assert by_a_theorem(F) == {(): F.distribution("des", algorithm="transfer")(1)}


@pytest.mark.parametrize("rule", ["fix", "1234"])
def test_neither_formula_serves_a_check_or_changes_a_draw(rule, monkeypatch):
    def draw(F):
        set_random_seed(1)
        return F.random_element()

    def wrong_size(*_):
        return 5

    expected = draw(B(2, 4).avoiding(rule))
    size = sum(w.avoids(rule) for w in B(2, 4))
    monkeypatch.setattr(fixed_points, "derangements", wrong_size)
    monkeypatch.setattr(fixed_points, "words_by_fixed_points", lambda _: ZZ["q"](5))
    monkeypatch.setattr(rsk, "words_with_shapes", lambda *_: {(): 5})
    for module in (fixed_points, rsk):  # so that they win
        monkeypatch.setattr(module, "plan", lambda run, *_, **__: plan(run))

    def misled():
        F = B(2, 4).avoiding(rule)
        assert F.cardinality() == 5
        return F

    assert draw(misled()) == expected and B(2, 4).distribution("fix") == 5
    assert misled().verify_bijection(list).checked == size
    same = B(2, 4).avoiding(rule, StepStatistic(lambda *_: (0, 0)))
    assert same.verify_bijection(list, codomain=misled(), samples=3)
    for algorithm in ("transfer", "enumerate"):
        assert misled().distribution("des", algorithm=algorithm)(1) == size
        assert B(2, 4).distribution("fix", algorithm=algorithm)(1) == 2520
