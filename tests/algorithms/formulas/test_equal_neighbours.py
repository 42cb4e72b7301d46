"""The formula for equal neighbours, and the statistics that others determine."""

from collections import Counter

import pytest
from hypothesis import given, settings, strategies as st
from oracles import all_words, des_maj, up_down_value

from sage_balanced import BalancedWords, MultisetWords, StepStatistic
from sage_balanced._algorithms import dependence
from sage_balanced._algorithms.formulas import equal_neighbours, gaps
from sage_balanced._algorithms.formulas.equal_neighbours import _plans as formula_plans
from sage_balanced._algorithms.formulas.gaps import _plans as gaps_plans
from sage_balanced._algorithms.languages.base import Language
from sage_balanced._algorithms.methods import as_counts
from sage_balanced._algorithms.problems import Problem
from sage_balanced._input.statistics import read_text
from sage_balanced._runtime.plans import solve
from sage_balanced.all import ZZ, binomial

contents = st.lists(st.integers(0, 5), max_size=5).filter(lambda content: sum(content) <= 8)
strings_of_ls = st.lists(st.integers(1, 5).map(lambda m: "L" * m), min_size=1, max_size=2)


def problem_of(content, forbidden, counted):
    read = (tuple(map(read_text, texts)) for texts in (forbidden, counted))
    return Problem(tuple(content), {}, *read).simplified()


def by(make_plans, *problem):
    return as_counts(solve("", list(make_plans(problem_of(*problem))), ""))


@settings(max_examples=150)
@given(contents, strings_of_ls)
def test_against_brute_force(content, forbidden):
    words = all_words(content)
    size = sum(not up_down_value("|".join(forbidden), w) for w in words)
    assert by(formula_plans, content, forbidden, []).get((), 0) == size
    assert by(formula_plans, content, [], ["L"]) == Counter((up_down_value("L", w),) for w in words)


@settings(max_examples=30)
@given(st.lists(st.integers(1, 9), min_size=1, max_size=4), strings_of_ls)
def test_against_the_gaps_and_the_transfer_method(content, forbidden):
    for rules in ((forbidden, []), ([], ["plateaus"])):
        assert by(formula_plans, content, *rules) == by(gaps_plans, content, *rules)
    expected = MultisetWords(content).distribution("L", algorithm="transfer").dict()
    assert {e: c for (e,), c in by(formula_plans, content, [], ["L"]).items()} == expected


@pytest.mark.parametrize(
    "rules", [(["^LL"], []), (["LL|D"], []), (["LL"], ["L"]), ([], ["LL"]), ([], ["L|L"])]
)
def test_it_is_not_used_for_anything_else(rules):
    assert not list(formula_plans(problem_of([3, 3], *rules)))


def test_large_sets():
    n, k = 200, 6
    W = BalancedWords(n, k)
    P = W.distribution("plateaus")
    # Each of the nk - 1 pairs of neighbours is equal with the chance (n - 1) / (nk - 1).
    assert P(1) == W.cardinality() and P.derivative()(1) == (n - 1) * P(1)
    assert P[0] == W.avoiding("L").cardinality()
    # On two letters, a word with r runs is a pair of compositions.
    runs = [2 * binomial(299, r // 2 - 1) * binomial(299, (r - 1) // 2) for r in range(2, 601)]
    assert BalancedWords(300, 2).distribution("L").list() == runs[::-1]


def test_the_transfer_method_uses_no_other_route(monkeypatch):
    for module, name in (
        (equal_neighbours, "_product"),
        (gaps, "_place"),
        (dependence, "dependence"),
    ):
        monkeypatch.delattr(module, name)
    W = BalancedWords(4, 4)
    assert W.distribution("L", algorithm="transfer")(1) == W.cardinality()
    F = W.avoiding("LLL")
    assert F.distribution("des", "asc", "L", "ULD", algorithm="transfer")(1, 1, 1, 1) == len(F)


RELATED = ["D", "U", "L", "D|L", "U|L", "U|U|D", "UD", "UD|D", "D|U|L"]


@settings(max_examples=300)
@given(
    contents,
    st.none() | st.integers(0, 3),
    st.lists(st.sampled_from(["L", "UD", "U"]), max_size=1),
    st.lists(st.sampled_from([*RELATED, "maj"]), min_size=1, max_size=4),
)
def test_statistics_that_depend_on_each_other(content, des, forbidden, counted):
    def value(name, w):
        return des_maj(w)[1] if name == "maj" else up_down_value(name, w)

    words = [w for w in all_words(content) if des in (None, des_maj(w)[0])]
    words = [w for w in words if not any(up_down_value(each, w) for each in forbidden)]
    S = MultisetWords(content, des=des).avoiding(*forbidden)
    found = S.distribution(*counted)
    terms = {(e,) if e in ZZ else tuple(e): c for e, c in found.dict().items()}
    assert terms == Counter(tuple(value(name, w) for name in counted) for w in words)
    assert found.parent() is S.distribution(*counted, algorithm="enumerate").parent()


def test_beside_a_users_statistic_with_negative_values():
    W, minus_first = BalancedWords(2, 3), StepStatistic(lambda m, a, *_: (1, 0 if m else -a))
    for statistics in ([minus_first] * 2, ["asc", minus_first, "des", "L"]):
        found, expected = (W.distribution(*statistics, algorithm=a) for a in (None, "enumerate"))
        assert found == expected and found.parent() is expected.parent()


def test_a_determined_statistic_is_not_counted(monkeypatch):
    counted, honest = [], Language.count_by

    def noting(words, statistics, *others):
        counted.append([each.name for each in statistics])
        return honest(words, statistics, *others)

    monkeypatch.setattr(Language, "count_by", noting)
    BalancedWords(3, 12).distribution("des", "asc", "plateaus")
    BalancedWords(3, 12, des=9).distribution("asc", "plateaus")
    BalancedWords(3, 12).avoiding("L").distribution("asc", "des")
    BalancedWords(1, 300).distribution("des", "asc")  # des alone has a formula
    assert counted == [["des", "plateaus"], ["plateaus"], ["des"], ["des"]]
