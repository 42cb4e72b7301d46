"""The method of gaps, and the planner's choice between it and the transfer method."""

from collections import Counter

import pytest
from hypothesis import given, settings, strategies as st
from oracles import all_words, des_maj, up_down_value

from sage_balanced import BalancedWords, MultisetWords, set_memory_limit
from sage_balanced._algorithms.formulas import gaps
from sage_balanced._algorithms.formulas.gaps import _plans as gaps_plans
from sage_balanced._algorithms.problems import Problem
from sage_balanced._input.statistics import read_text
from sage_balanced._runtime.plans import solve
from sage_balanced.all import binomial, factorial

from sage.combinat.combinat import euler_number

SHORT = [*"UDL", *(a + b for a in "^UDL" for b in "UDL$" if a + b != "^$")]
LONG = [a + "L" * inner + b for a in "^UDL" for inner in (1, 2, 3) for b in "UDL$"]
factors = st.sampled_from(SHORT) | st.sampled_from(LONG)
patterns = st.lists(factors, min_size=1, max_size=3).map("|".join)
DECK = BalancedWords(4, 13)


def by_gaps(content, des, forbidden, counted):
    conditions = {} if des is None else {"des": des}
    read = [tuple(map(read_text, texts)) for texts in (forbidden, counted)]
    return solve("", list(gaps_plans(Problem(tuple(content), conditions, *read))), "")


def assert_agrees_with_transfer(content, des, forbidden, pattern):
    F = MultisetWords(content, des=des).avoiding(*forbidden)
    expected = F.distribution(pattern, algorithm="transfer").dict()
    assert {e: c for (e,), c in by_gaps(content, des, forbidden, [pattern]).items()} == expected


@settings(max_examples=300)
@given(
    st.lists(st.integers(0, 4), max_size=5).filter(lambda content: 0 < sum(content) <= 8),
    st.none() | st.integers(0, 4),
    st.lists(patterns, max_size=1),
    st.lists(patterns, max_size=2),
)
def test_against_brute_force(content, des, forbidden, counted):
    words = [w for w in all_words(content) if des in (None, des_maj(w)[0])]
    words = [w for w in words if not any(up_down_value(pattern, w) for pattern in forbidden)]
    expected = Counter(tuple(up_down_value(pattern, w) for pattern in counted) for w in words)
    assert by_gaps(content, des, forbidden, counted) == expected


@settings(max_examples=40)
@given(
    st.lists(st.integers(1, 5), min_size=3, max_size=5),
    st.none() | st.integers(2, 9),
    st.lists(st.sampled_from(SHORT[2:] + LONG), max_size=1),
    patterns,
)
def test_against_the_transfer_method(content, des, forbidden, pattern):
    assert_agrees_with_transfer(content, des, forbidden, pattern)


def test_a_deck_of_cards_against_mathematics_stack_exchange():
    size = 4184920420968817245135211427730337964623328025600
    F = DECK.avoiding("plateaus")
    assert F.cardinality() == F.descent_polynomial()(1) == size
    both = DECK.distribution("des", "plateaus")
    assert both(1, 0) == size and both(both.parent().gen(), 1) == DECK.descent_polynomial()
    assert BalancedWords(4, 13, des=20).avoiding("L").cardinality() == both[20, 0]


def test_large_sets_against_formulas():
    k = 238  # inclusion and exclusion, as in OEIS A114938
    terms = (
        (-1) ** j * binomial(k, j) * factorial(2 * k - j) // 2 ** (k - j) for j in range(k + 1)
    )
    assert BalancedWords(2, k).avoiding("L").cardinality() == sum(terms)
    assert BalancedWords(1, 100).avoiding("UU|DD|^D").cardinality() == abs(euler_number(100))
    assert BalancedWords(1, 100).distribution("peaks")[0] == 2**99
    W = BalancedWords(8, 9)
    assert W.distribution("DD|DU|DL|D$", names="x") == W.descent_polynomial()


@settings(max_examples=40)
@given(
    st.lists(st.integers(1, 16), min_size=2, max_size=3),
    st.integers(0, 3),
    st.lists(st.sampled_from(SHORT[3:] + LONG), max_size=1),
    patterns,
)
def test_many_copies_and_few_descents(content, des, forbidden, pattern):
    """Here the series drop their terms with more descents, and pack the rest more tightly."""
    assert_agrees_with_transfer(content, des, forbidden, pattern)


@pytest.mark.parametrize("n, k", [(4, 40), (20, 20)])
def test_a_low_row_of_a_large_set(n, k):
    S = BalancedWords(n, k, des=3)
    assert S.distribution("peaks")(1) == S.cardinality()


def test_one_descent_and_no_peak():
    # The descent is at the start, or it follows a plateau.
    n, k = 50, 50
    F = BalancedWords(n, k, des=1).avoiding("peaks")
    # In the second case, the part before it ends with two or more copies of some letter a.
    with_a_plateau = sum((n + 1) ** (a - 1) * (n - 1) - (n - 1) for a in range(1, k + 1))
    assert F.cardinality() == (k - 1) + with_a_plateau


def test_the_planners_choice(monkeypatch):
    uses, honest = [], gaps.counts_by_gaps
    monkeypatch.setattr(gaps, "counts_by_gaps", lambda *given: uses.append(1) or honest(*given))
    W = BalancedWords(3, 5)
    by_transfer = W.avoiding("L").distribution("peaks", algorithm="transfer")
    assert MultisetWords([300, 2]).distribution("peaks")(1) == 45451
    assert BalancedWords(40, 40).avoiding("des").cardinality() == 1
    assert BalancedWords(100, 100, des=0).distribution("L").degree() == 9900 and not uses
    assert W.avoiding("L").distribution("peaks") == by_transfer and len(uses) == 1


def test_an_empty_family_is_known_without_its_states():
    F = MultisetWords([4] * 12 + [50]).avoiding("L")
    assert F.is_empty() and F.list() == [] and MultisetWords([49] + [4] * 12).avoiding("L")


def test_local_maxima_against_oeis_a334774():
    assert BalancedWords(2, 4).distribution("UD|ULD").list() == [27, 705, 1449, 339]
    assert by_gaps([2] * 4, None, [], ["UD|ULD"]) == {(0,): 27, (1,): 705, (2,): 1449, (3,): 339}
    # With none, the word falls and then rises, and each letter but 1 can be split in three ways.
    assert BalancedWords(2, 50).distribution("UD|ULD")[0] == 3**49


def test_what_does_not_fit_is_refused(empty_cache):
    set_memory_limit(0.001)
    with pytest.raises(MemoryError, match=r"^counting by gaps would need about .*raise the limit"):
        BalancedWords(6, 12).distribution("peaks", "des")
    set_memory_limit(1)
    assert BalancedWords(6, 12).distribution("peaks", "des")(1, 1) == factorial(72) // 720**12
