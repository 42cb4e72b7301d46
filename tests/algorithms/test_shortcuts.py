"""Easy questions take a short way, and no check takes one that assumes what it checks."""

import re
from functools import partial
from math import comb
from pathlib import Path

import pytest
from hypothesis import given, settings, strategies as st

import sage_balanced
from sage_balanced import BalancedWords, MultisetWords, set_memory_limit
from sage_balanced._algorithms.array import plans as array, sources
from sage_balanced._algorithms.coefficients import Part
from sage_balanced._algorithms.ranking import subset_plans as rankings, tables
from sage_balanced._algorithms.ranking.subsets import GammaRanking
from sage_balanced._algorithms.states import transfer
from sage_balanced._runtime import plans
from sage_balanced.all import (
    GF,
    QQ,
    SR,
    ZZ,
    LaurentSeriesRing,
    PuiseuxSeriesRing,
    QQbar,
    Zp,
    set_random_seed,
)

from sage.combinat.combinat import eulerian_number
from sage.combinat.q_analogues import q_factorial

contents = st.lists(st.integers(0, 5), max_size=5)


@given(
    st.lists(st.integers(0, 3), max_size=4),
    st.sampled_from(
        ["inv", "den", "Z", "exc", "exc den", "den exc", "inv inv", "inv Z", "exc maj"]
    ),
    st.none() | st.integers(0, 3),
)
def test_known_distributions_against_the_transfer_method(content, names, des):
    W = MultisetWords(content, des=des)
    for variables in (None, list("ab"[: len(names.split())])):
        found = W.distribution(*names.split(), names=variables)
        expected = W.distribution(*names.split(), names=variables, algorithm="transfer")
        assert found == expected and found.parent() is expected.parent()


def test_known_distributions_need_no_states(monkeypatch):
    monkeypatch.delattr(transfer, "counts_by_transfer")
    assert BalancedWords(1, 30).distribution("inv") == q_factorial(30)
    assert BalancedWords(1, 52).distribution("exc")[20] == eulerian_number(52, 20)
    W = BalancedWords(8, 8)
    assert W.distribution("exc", "den") == W.descent_major_polynomial()


@given(contents, st.data())
def test_every_plan_for_a_size_against_the_recurrence(content, data):
    W = MultisetWords(content)
    C = W.descent_major_polynomial(algorithm="recurrence")
    des, maj = (data.draw(st.none() | st.integers(0, top + 1)) for top in C.degrees())
    expected = sum(c for (d, m), c in C.dict().items() if des in (None, d) and maj in (None, m))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sources, "NEGLIGIBLE_SECONDS", -1)
        for plan in sources.ByFormula(Part(W._shape, des, maj)).size():
            assert plans.solve("", [plan], "") == expected
    assert MultisetWords(content, des=des, maj=maj).is_empty() == (not expected)


balanced = st.builds(lambda n, k: [n, 0] + [n] * k, st.integers(1, 4), st.integers(1, 4))


@settings(max_examples=120)
@given(st.lists(st.integers(0, 4), min_size=2, max_size=5) | balanced, st.data())
def test_tables_from_the_top_give_the_same_order(content, data):
    w = MultisetWords(content).unrank(
        data.draw(st.integers(0, int(MultisetWords(content).cardinality()) - 1))
    )
    values = data.draw(st.sampled_from([(w.des(), None), (None, w.maj()), (w.des(), w.maj())]))
    if not any(values):
        return
    part = Part(w.parent()._shape, *(v if v is None else int(v) for v in values))
    counts = plans.solve("", sources.ByFormula(part).counts_by_des(), "")
    copies = [n for n in content if n]
    find_row = partial(rankings._high_row, tables.maj_below_top(part))
    builders = [tables.from_bottom, partial(tables.from_top, find_row=find_row), tables.turned]
    low, *others = (
        GammaRanking(tuple(content), part.maj, counts, build(copies, part))
        for build in builders[: 3 if len(part.shape) == 1 else 2]
    )
    for high in others:
        assert low.rank(tuple(w)) == high.rank(tuple(w))
        assert high.unrank(low.rank(tuple(w))) == tuple(w) and high.last() == low.last()


def test_the_top_of_a_vast_array(empty_cache):
    set_memory_limit(0.2)
    assert BalancedWords(30, 30, maj=391500).list() == [BalancedWords(30, 30).maximal_word()]
    assert len(set(BalancedWords(30, 30, maj=391499))) == 29
    assert BalancedWords(1, 10**5, des=10**5 - 2).cardinality() == 2 ** (10**5) - 10**5 - 1
    # The first three letters rise to the greatest of all, and the others fall.
    top = comb(10**4, 2)
    assert BalancedWords(1, 10**4, des=10**4 - 3, maj=top - 3).cardinality() == comb(10**4 - 1, 2)
    assert BalancedWords(1, 10**4, maj=top - 2).cardinality() == comb(10**4, 2) - 1
    w = MultisetWords([40, 30] * 9, des=589).random_element()
    assert w.des() == 589


def test_trivial_cases_compute_nothing(no_array, monkeypatch):
    monkeypatch.delattr(array, "macmahon")
    W = BalancedWords(1000, 1000)
    assert W.descent_major_polynomial(x=0) == W.descent_major_polynomial(q=0) == 1
    assert W.descent_major_polynomial(x=0).parent() is ZZ["x,q"]
    for ring in (
        Zp(5),
        QQbar,
        SR,
        QQ[["t"]],
        LaurentSeriesRing(QQ, "t"),
        PuiseuxSeriesRing(QQ, "t"),
    ):
        assert W.descent_major_polynomial(q=ring(0)) == W.descent_major_polynomial(ring(0), 2) == 1
    assert W.descent_major_polynomial(GF(5)(2), 0).parent() is GF(5)
    assert BalancedWords(1000, 1000, des=5).descent_major_polynomial(2, 0) == 0
    assert (
        BalancedWords(200, 200).descent_major_polynomial(1, 1)
        == BalancedWords(200, 200).cardinality()
    )
    assert BalancedWords(1, 10**5, des=50_000) and BalancedWords(1, 10**5, des=10**5).is_empty()
    assert BalancedWords(1, 10**5, des=0).first() == BalancedWords(1, 10**5).first()
    assert BalancedWords(1, 10**5, des=10**5 - 1).first() == BalancedWords(1, 10**5).last()
    assert not MultisetWords([100] * 50 + [1]).is_palindromic()


def test_a_draw_near_the_top_is_f_of_one_near_the_bottom(empty_cache):
    set_random_seed(5)
    low = BalancedWords(25, 25, des=3, maj=20).random_element()
    set_random_seed(5)
    assert BalancedWords(25, 25, des=597, maj=187480).random_element() == low.f()


def test_every_time_comes_from_the_table_of_rates():
    root = Path(sage_balanced.__file__).parent
    with_tiny_numbers = [p.name for p in root.rglob("*.py") if re.search(r"\de-\d", p.read_text())]
    assert with_tiny_numbers == ["rates.py"]


@pytest.mark.parametrize(
    ("values", "most"),
    [((3, None), 1), ((None, 50), 1), ((3, 50), 1), ((435, 195750), 1000), ((None, 195750), 100)],
    ids=str,
)
def test_opposite_parts_are_estimated_alike(values, most, empty_cache):
    part = Part(((30, 30),), *values)
    low, high = (
        min(map(plans.seconds_of, sources.ByFormula(p).size())) for p in (part, part.opposite)
    )
    assert low < most and high < most and (low + 0.01) / 2 < high + 0.01 < 2 * (low + 0.01)
