"""No check uses a theorem: each route that rests on one is made to fail in turn."""

import pytest
from oracles import brute_polynomial

from sage_balanced import BalancedWords, MultisetWords, is_palindromic
from sage_balanced._algorithms.array import equidistribution, one_row, sources
from sage_balanced._algorithms.coefficients import Part
from sage_balanced._algorithms.languages import whole as formulas
from sage_balanced._algorithms.ranking import subset_plans as rankings, tables
from sage_balanced._runtime.cache import forget_results
from sage_balanced._runtime.plans import Stage
from sage_balanced._sets.parents.subsets import WordsWithStatistics

from sage.misc.classcall_metaclass import typecall


class UsedATheorem(BaseException):
    """No handler in the package catches it."""


def refuse(*_):
    raise UsedATheorem


def refuse_from_top(formula, e, honest=one_row.RowFormula.binomials):
    return refuse() if formula.from_top else honest(formula, e)


def subset(content, des=None, maj=None):
    """Make a new set. Sage would hand back an earlier one, with all that it has worked out.

    Clearing Sage's cache would do too, but the sets of other tests would then equal no new one.
    """
    whole = MultisetWords(content)
    if des is None and maj is None:
        return whole
    return typecall(WordsWithStatistics, whole, Part(whole._shape, des, maj))


BALANCED, UNEQUAL = [2, 2, 2, 2], [3, 2, 2, 1]
#: For each route: what to replace, by what, and a default question that must then fail.
ROUTES = {
    "a row from the top": (
        (one_row.RowFormula, "binomials", refuse_from_top),
        lambda: subset(BALANCED, des=5).cardinality(),
    ),
    "the nearer column": (
        (sources, "_nearer_column", refuse),
        lambda: subset(BALANCED, maj=22).cardinality(),
    ),
    "half of the q-multinomial": (
        (sources, "_q_multinomial_from_its_left_half", refuse),
        BalancedWords(2, 4).major_polynomial,
    ),
    "the one word at the top": (
        (rankings, "_only_the_maximal_word", refuse),
        lambda: subset(BALANCED, des=6).first(),
    ),
    "turned tables": ((tables, "turned", refuse), lambda: subset(BALANCED, des=5).first()),
    "tables from the top": ((tables, "from_top", refuse), lambda: subset(UNEQUAL, des=5).first()),
    "a draw through f": (
        (formulas, "f_plan", refuse),
        lambda: subset(BALANCED, des=5, maj=19).random_element(),
    ),
    "equidistribution": (
        (equidistribution, "_plans", refuse),
        lambda: BalancedWords(2, 4).distribution("inv"),
    ),
}
PARTS = [
    *((BALANCED, *values) for values in [(None, None), (3, None), (None, 12), (3, 12)]),
    *((BALANCED, *values) for values in [(5, None), (None, 22), (5, 19), (6, None), (None, 24)]),
    *((UNEQUAL, *values) for values in [(5, None), (None, 21), (5, 20)]),
]


@pytest.fixture
def theorems_win(monkeypatch, empty_cache):
    """On sets this small no shortcut would be taken, so make each one the planner's choice."""
    honest = rankings._ranking_stages

    def last_is_free(*arguments):
        *others, last = honest(*arguments)
        return [*others, Stage(last.run, seconds=-1)]

    monkeypatch.setattr(rankings, "_ranking_stages", last_is_free)
    monkeypatch.setattr(sources, "NEGLIGIBLE_SECONDS", -1)
    monkeypatch.setattr(rankings, "NEGLIGIBLE_SECONDS", -1)


def run_every_check(S, content, des, maj):
    kept = [w for w in MultisetWords(content) if des in (None, w.des()) and maj in (None, w.maj())]
    C = brute_polynomial(kept)
    for algorithm in ("recurrence", "macmahon", "enumerate"):
        assert S.descent_major_polynomial(algorithm=algorithm) == C
    for algorithm in ("transfer", "enumerate"):
        assert S.distribution("des", "maj", algorithm=algorithm) == C
    assert S.is_palindromic() == is_palindromic(C)
    for options in ({}, {"samples": 3}, {"inverse": list}):
        assert S.verify_bijection(list, **options).checked == options.get("samples", len(kept))
    if content == BALANCED:
        assert S.verify_involution().checked == len(kept) and S.verify_involution(samples=3)
        opposite = subset(
            content, *(v if v is None else top - v for v, top in [(des, 6), (maj, 24)])
        )
        assert opposite.verify_bijection(lambda w: w.f(), codomain=S)


@pytest.mark.parametrize("route", ROUTES)
def test_every_check_does_without(route, theorems_win, monkeypatch):
    replacement, default_question = ROUTES[route]
    monkeypatch.setattr(*replacement)
    with pytest.raises(UsedATheorem):
        default_question()
    for part in PARTS:
        forget_results()
        run_every_check(subset(*part), *part)
        if part[1:] != (None, None):
            run_every_check(subset(*part).avoiding(), *part)
    assert subset(BALANCED, des=5).avoiding("^L").verify_bijection(list, samples=3)
