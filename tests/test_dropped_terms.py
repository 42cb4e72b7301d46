"""Coefficients with no known digit: the result is valid, and the warning's advice works."""

import re
import warnings

import pytest
from oracles import des_maj
from test_towers import assert_valid

from sage_balanced import BalancedWords, MultisetWords
from sage_balanced.all import QQ, ZZ, LaurentSeriesRing, Qp, Zp, ZpCA

t = QQ[["t"]].gen()
B = BalancedWords
# Each is -1 to one digit.
NEAR_MINUS_ONE = {
    "power series": (t - 1).add_bigoh(1),
    "Laurent series": LaurentSeriesRing(QQ, "t")(-1).add_bigoh(1),
    "p-adic integer": Zp(3)(-1, 1),
    "p-adic number": Qp(3)(-1, 1),
    "absolute cap": ZpCA(3)(-1, 1),
    "p-adic extension": Zp(3).extension(ZZ["a"]([1, 0, 1]), names="a")(-1, 1),
}
each_value = pytest.mark.parametrize("value", NEAR_MINUS_ONE.values(), ids=list(NEAR_MINUS_ONE))


def with_messages(words, *values, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = words.descent_major_polynomial(*values, **options)
    caught = [each for each in caught if each.category is RuntimeWarning]
    assert len(caught) <= 1 and all(each.filename == __file__ for each in caught)
    return found, [str(each.message) for each in caught]


def in_silence(words, *values, **options):
    found, messages = with_messages(words, *values, **options)
    assert not messages
    return found


def lines_by_words(words, variable, value):
    """Return the value of each row or column, by its des or maj."""
    lines = {}
    for word in words:
        line, power = des_maj(tuple(word))[:: 1 if variable == "x" else -1]
        lines.setdefault(line, []).append(value**power)
    return {line: sum(powers[1:], powers[0]) for line, powers in lines.items()}


def follow(message, make_set, conditions, values):
    """Do what the message says, taking nothing else from the call but its set and values."""
    if code := re.search(r"To get it, use (.*)", message):
        return eval(f"words.{code[1]}", {"words": make_set(**conditions), **values})
    advice = r"give both x and q, with (.)=1(?:, on the subset with (\w+)=(\d+))?$"
    variable, statistic, number = re.search(advice, message).groups()
    subset = make_set(**conditions, **({statistic: int(number)} if statistic else {}))
    return in_silence(subset, **values | {variable: 1})


@each_value
def test_a_row_with_no_known_digit_is_the_zero_polynomial(value):
    found, (message,) = with_messages(B(2, 2, des=1), q=value)
    assert_valid(found)
    assert not found and repr(found) == "0"
    assert message == (
        "The coefficient of x has no known digit, so it is dropped as if it were 0. "
        "To get it, give both x and q, with x=1"
    )
    assert repr(in_silence(B(2, 2, des=1), 1, value)) in ("O(t^1)", "O(3)")


SETS = {
    "whole": (lambda **given: MultisetWords([2, 1, 1], **given), {}),
    "row": (lambda **given: MultisetWords([2, 1, 1], **given), {"des": 2}),
    "column": (lambda **given: MultisetWords([2, 2, 1], **given), {"maj": 4}),
    "family": (lambda: B(2, 3).avoiding("212"), {}),
    "family in a row": (lambda: B(2, 3, des=2).avoiding("212"), {}),
    "mirror words": (lambda: B(3, 2).mirror_symmetric_words(), {}),
}


@pytest.mark.parametrize("name", SETS)
def test_the_warning_comes_just_with_a_loss_and_its_advice_works(name):
    make_set, conditions = SETS[name]
    words, followed = make_set(**conditions), 0
    values = [*NEAR_MINUS_ONE.values(), t.add_bigoh(1), Zp(3)(1, 1), Zp(2)(1, 1)]
    for value in values:
        ring = value.parent()
        for variable, other in ("xq", "qx"):
            lines = lines_by_words(words, variable, value)
            for given in (None, ring["u"].gen(), ring[["u"]].gen(), ring["u,v"].gen(1)):
                call = {variable: given, other: value}
                found, messages = with_messages(words, **call)
                assert_valid(found)
                if found.parent().ngens() > 1:
                    held = {sum(powers): c for powers, c in found.dict().items()}
                else:
                    held = dict(enumerate(found.list() if found else []))
                assert all(held.get(line, 0) == right for line, right in lines.items())
                lost = sorted(lines.keys() - held.keys())
                assert bool(messages) == bool(lost)
                if lost:
                    (message,) = messages
                    assert ("others" in message) == (len(lost) > 1)
                    got, right = follow(message, make_set, conditions, call), lines[lost[0]]
                    assert not got and not right
                    assert got.precision_absolute() >= right.precision_absolute()
                    followed += 1
    assert followed


@pytest.mark.parametrize("algorithm", ["recurrence", "macmahon", "enumerate"])
def test_a_named_algorithm_gets_the_same_advice(algorithm):
    _, (message,) = with_messages(B(2, 2), q=Zp(3)(-1, 1), algorithm=algorithm)
    assert message.endswith("with x=1, on the subset with des=1")


def test_an_inner_error_term_stays_where_the_ring_holds_it():
    found = in_silence(B(2, 2), q=NEAR_MINUS_ONE["power series"])
    assert repr(found.list()) == "[1, O(t^1), 1 + O(t)]"


@each_value
def test_new_variables_give_a_coefficient_that_is_no_row(value):
    row, u = B(2, 2, des=1), value.parent()["u"].gen()
    new = ZZ["a"].gen()
    exact_u = new.parent()["u"].gen()
    for given, exact, name, coefficient in (
        ((u + 1, value), (exact_u + 1, new), "constant term", lambda C: C[0]),
        ((u**2, value), (exact_u**2, new), "coefficient of u^2", lambda C: C[2]),
        ((None, u.parent()(value)), (None, exact_u.parent()(new)), "of x*u^0", lambda C: C[1][0]),
    ):
        found, (message,) = with_messages(row, *given)
        assert_valid(found)
        assert not found and f"{name} has no" in message and "put a new variable" in message
        assert repr(coefficient(in_silence(row, *exact))(value)) in ("O(t^1)", "O(3)")


def test_an_error_term_of_a_value_reaches_the_common_ring():
    # C = 1 + x*q + x*q^2, so the constant term is unknown from its second digit on.
    words, small = MultisetWords([2, 1]), Zp(3)(0, 1)
    found, _ = with_messages(words, small, ZZ["z"].gen() + 1)
    assert repr(found) == "1 + O(3)"
    for x in (ZZ["x,q"](1), QQ(1), Qp(3)["q"](1)):
        found, _ = with_messages(words, x, Zp(3)["q"]([small, 1]))
        assert repr(found.constant_coefficient()) == "1 + O(3)"


def test_a_ring_that_nothing_follows_gets_one_warning_and_a_valid_result():
    ring = LaurentSeriesRing(Qp(3), "s")
    found, (message,) = with_messages(B(2, 2, des=1), ring["u"].gen(), ring(-1).add_bigoh(1))
    assert_valid(found)
    assert not found and "may be wrong" in message
    found, (message,) = with_messages(B(2, 2, des=1), q=ring(-1).add_bigoh(1))
    assert_valid(found)
    assert not found and "may be wrong" in message and "no known digit" in message
