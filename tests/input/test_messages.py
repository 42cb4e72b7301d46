"""Refusals say what went wrong, briefly, and advise only what works."""

import re
import traceback

import pytest
from paths import CHECKOUT

from sage_balanced import (
    BalancedWord,
    BalancedWords,
    MultisetWords,
    StepStatistic,
    set_memory_limit,
)
from sage_balanced._runtime.memory import require_memory
from sage_balanced.all import Word, sage_eval

from sage.categories.sets_cat import EmptySetError
from sage.misc.sageinspect import sage_getsource

B = BalancedWords
W, w = B(2, 3), BalancedWord("122133")


@pytest.mark.parametrize("sought", ["UL", "1", "12", "", [1, 2], (1,), Word([1, 2]), w], ids=repr)
def test_a_text_or_a_sequence_is_not_sought(sought):
    for ask in (w.count, w.__contains__, w.index):
        with pytest.raises(TypeError, match="is not a letter"):
            ask(sought)


@pytest.mark.parametrize(
    ("sought", "code", "value"),
    [("UL", r"w\.statistic.*", 2), ("12", r"sum\(.*", 1), ("12", r"w\.has_pattern\S*\)", True)],
)
def test_the_advice_on_a_count_works(sought, code, value):
    with pytest.raises(TypeError) as caught:
        w.count(sought)
    assert eval(re.search(code, str(caught.value))[0], {"w": w}) == value


def test_a_letter_is_sought():
    assert (w.count(2), w.count(7), 3 in w, 0 in w, None in w) == (2, 0, True, False, False)


@pytest.mark.parametrize(
    "ask",
    [
        lambda: W.distribution(lambda w: w.zigzags()),
        lambda: W.verify_involution(lambda w: w.zigzags()),
        lambda: W.verify_bijection(list, takes=lambda w: w.zigzags(), to="des"),
        lambda: W.distribution(StepStatistic(lambda *_: w.zigzags())),
        lambda: W.avoiding(StepStatistic(lambda *_: w.zigzags())).first(),
    ],
)
def test_the_missing_attribute_is_the_one_that_is_named(ask):
    with pytest.raises(AttributeError, match="has no attribute 'zigzags'") as caught:
        ask()
    assert not hasattr(w, "another") and "zigzags" in str(caught.value)


@pytest.mark.parametrize(
    "words",
    [W, B(2, 3, des=1), W.avoiding("212"), W.avoiding("111"), B(3, 2).mirror_symmetric_words()],
    ids=str,
)
def test_every_algorithm_that_is_offered_works(words):
    with pytest.raises(ValueError) as caught:
        words.descent_major_polynomial(algorithm="transfer")
    offer, _, check = str(caught.value).partition("not 'transfer'")
    C = words.descent_major_polynomial()
    assert "enumerate" in offer
    for name in re.findall(r"'(\w+)'", offer):
        assert words.descent_major_polynomial(algorithm=name) == C
    assert sage_eval("W." + re.search(r"distribution\(.*", check)[0], {"W": words}) == C


def test_a_vast_family_that_is_empty():
    F = MultisetWords([100000, 3]).avoiding("L")
    for algorithm in ("runs", None):
        with pytest.raises(EmptySetError):
            F.random_element(algorithm=algorithm)
    assert F.cardinality() == 0
    for most, size in ((8, 1), (9, 0)):
        F = MultisetWords([3, most]).avoiding("LL")
        assert F.cardinality() == size == sum(w.avoids("LL") for w in MultisetWords([3, most]))


def test_where_to_turn_from_an_unknown_name_or_a_dash():
    with pytest.raises(ValueError, match=r"no statistic 'zigzags'.* also takes a function"):
        W.distribution("zigzags")
    with pytest.raises(ValueError) as caught:
        W.avoiding("2-31")
    title = re.search(r'"How do I (.*\?)"', str(caught.value))[1]
    assert f"\n{title}\n---" in (CHECKOUT / "docs/recipes.rst").read_text()


def test_work_that_reaches_the_memory_limit_says_how_far_it_came(empty_cache):
    set_memory_limit(0.003)
    with pytest.raises(MemoryError) as caught:
        B(3, 12).avoiding("1234").distribution("inv", algorithm="transfer")
    expected = (
        r"the work was stopped at the memory limit of 3.0 MB, at letter \d+ of 36\. Use fewer"
    )
    assert re.match(expected, str(caught.value)) and "memories" not in str(caught.value)
    with pytest.raises(MemoryError, match=r"need a little more than the limit of 3\.0 MB"):
        require_memory(3 * 10**6 + 1, "this", "Use less")


def test_an_error_keeps_the_users_frames():
    def letters():
        yield B(2, "3")

    with pytest.raises(TypeError, match="must be an integer") as caught:
        W.rank(letters())
    assert "letters" in [frame.name for frame in traceback.extract_tb(caught.tb)]


def test_help_shows_the_source_of_the_method():
    for method in (W.avoiding, W.rank, w.avoids):
        assert sage_getsource(method).lstrip().startswith(f"def {method.__name__}(")
