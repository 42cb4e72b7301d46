"""A value that would drop a coefficient is refused, and the message's advice works."""

from itertools import product

import pytest
from oracles import des_maj
from precision import assert_valid

from sage_balanced import BalancedWords, MultisetWords
from sage_balanced.all import QQ, ZZ, LaurentSeriesRing, Qp, Zmod, Zp, ZpCA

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


def refused():
    return pytest.raises(ValueError, match=r"no known digit.*Zmod\(3\^5\) or QQ\['t'\].quotient")


def lines_by_words(words, variable, value):
    """Return the value of each row or column, by its des or maj."""
    lines = {}
    for word in words:
        line, power = des_maj(tuple(word))[:: 1 if variable == "x" else -1]
        lines.setdefault(line, []).append(value**power)
    return {line: sum(powers[1:], powers[0]) for line, powers in lines.items()}


@each_value
@pytest.mark.parametrize("algorithm", [None, "recurrence", "macmahon", "enumerate"])
def test_a_row_with_no_known_digit_is_refused(value, algorithm):
    row = B(2, 2, des=1)
    with refused():
        row.descent_major_polynomial(q=value, algorithm=algorithm)
    assert repr(row.descent_major_polynomial(1, value, algorithm)) in ("O(t^1)", "O(3)")


SETS = {
    "whole": MultisetWords([2, 1, 1]),
    "row": MultisetWords([2, 1, 1], des=2),
    "column": MultisetWords([2, 2, 1], maj=4),
    "family": B(2, 3).avoiding("212"),
    "family in a row": B(2, 3, des=2).avoiding("212"),
    "mirror words": B(3, 2).mirror_symmetric_words(),
}


@pytest.mark.parametrize("name", SETS)
def test_a_result_has_every_term_or_is_refused(name):
    words, outcomes = SETS[name], set()
    values = [*NEAR_MINUS_ONE.values(), t.add_bigoh(1), Zp(3)(1, 1), Zp(2)(1, 1)]
    for value, (variable, other) in product(values, ("xq", "qx")):
        ring, lines = value.parent(), lines_by_words(words, variable, value)
        for given in (None, ring["u"].gen(), ring[["u"]].gen(), ring["u,v"].gen(1)):
            try:
                found = words.descent_major_polynomial(**{variable: given, other: value})
            except ValueError as error:
                assert "no known digit" in str(error) and not all(lines.values())
                outcomes.add("refused")
                continue
            assert_valid(found)
            if found.parent().ngens() > 1:
                held = {sum(powers): c for powers, c in found.dict().items()}
            else:
                held = dict(enumerate(found.list()))
            assert all(held[line] == right for line, right in lines.items())
            outcomes.add("answered")
    assert outcomes == {"answered", "refused"}


@pytest.mark.parametrize("name", SETS)
def test_exact_quotients_give_every_term(name):
    words, y = SETS[name], QQ["t"].gen()
    values = [Zmod(3**5)(-1), Zmod(3**5)(81), QQ["t"].quotient(y**4)(y - 1)]
    for value, (variable, other) in product(values, ("xq", "qx")):
        found = words.descent_major_polynomial(**{other: value})
        stays, lines = found.parent()(variable), lines_by_words(words, variable, value)
        assert found.base_ring() is value.parent()
        assert found == sum(c * stays**line for line, c in lines.items())


def test_an_inner_error_term_stays_where_the_ring_holds_it():
    found = B(2, 2).descent_major_polynomial(q=NEAR_MINUS_ONE["power series"])
    assert repr(found.list()) == "[1, O(t^1), 1 + O(t)]"


@each_value
def test_a_coefficient_that_is_no_row_is_not_dropped_either(value):
    u = value.parent()["u"].gen()
    for given in ((u + 1, value), (u**2, value), (None, u.parent()(value))):
        with refused():
            B(2, 2, des=1).descent_major_polynomial(*given)


def test_an_error_term_of_a_value_reaches_the_common_ring():
    # C = 1 + x*q + x*q^2, so every coefficient but the first would be O(3).
    words, small = MultisetWords([2, 1]), Zp(3)(0, 1)
    with refused():
        words.descent_major_polynomial(small, ZZ["z"].gen() + 1)
    found = words.descent_major_polynomial(QQ(1), Zp(3)["q"]([small, 1]))
    assert repr(found.constant_coefficient()) == "1 + O(3)"
    with refused():  # in two variables, Sage holds no such coefficient
        B(1, 2, des=1).descent_major_polynomial(ZZ["x,q"](1), Zp(3)["q"]([small, 1]))


def test_a_ring_that_nothing_follows_is_refused_before_the_work(no_array):
    ring = LaurentSeriesRing(Qp(3), "s")
    for x in (None, 2, ring["u"].gen()):
        with pytest.raises(ValueError, match=r"could be wrong.*Zmod"):
            B(100, 100).descent_major_polynomial(x, ring(-1).add_bigoh(1))
