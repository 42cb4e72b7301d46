"""Unitary factors, against Singular and on polynomials made from known factors."""

from concurrent.futures import ThreadPoolExecutor
from math import gcd, prod

import numpy
import pytest
from hypothesis import given, strategies as st

from sage_balanced import BalancedWords, MultisetWords
from sage_balanced._algorithms.coefficients import rows_from_terms
from sage_balanced._algorithms.polynomials.unitary import unitary_factors
from sage_balanced.all import ZZ, Partitions

R = ZZ["x,q"]
x, q = R.gens()
t = ZZ["t"].gen()


def factors_of(p):
    return unitary_factors(rows_from_terms({tuple(e): int(c) for e, c in p.dict().items()}))


def is_unitary(factor):
    """Judge an irreducible factor by its exponents and its numerical roots."""
    i, j = max(map(tuple, factor.exponents()))
    if (i, j) == (0, 0):
        return False
    degree = gcd(i, j)
    along = [factor[s * i // degree, s * j // degree] for s in range(degree + 1)]
    if sum(map(bool, along)) != factor.number_of_terms():
        return False
    return numpy.allclose(abs(numpy.roots([float(c) for c in reversed(along)])), 1)


def by_singular(p):
    return sorted((f * f.lc().sign(), m) for f, m in p.factor() if is_unitary(R(f)))


@pytest.mark.parametrize("size", range(1, 13))
def test_every_partition_against_singular(size):
    for partition in Partitions(size):
        W = MultisetWords(partition)
        assert W.unitary_factors() == by_singular(W.descent_major_polynomial())


@pytest.mark.parametrize("des", range(7))
def test_subsets_against_singular(des):
    S = BalancedWords(3, 3, des=des)
    assert S.unitary_factors() == by_singular(S.descent_major_polynomial())


ON_CIRCLE = [
    *(ZZ["t"].cyclotomic_polynomial(m) for m in (1, 2, 3, 4, 5, 12, 15)),
    2 * t**2 + t + 2,
    2 * t**4 + 3 * t**3 + 3 * t**2 + 3 * t + 2,
]
LEHMER = t**10 + t**9 - t**7 - t**6 - t**5 - t**4 - t**3 + t + 1  # eight roots on the circle
OTHER_FACTORS = [
    R(-6),
    x * q**2,
    x + q,
    1 + x + q,
    1 + 2 * x * q,
    1 + 3 * x * q + (x * q) ** 2,
    (t**4 + 3 * t**2 + 1)(q),
    LEHMER(x * q**2),
]
MONOMIALS = [x, q, x * q, x * q**2, x**2 * q, x**2 * q**3]


@given(
    st.dictionaries(
        st.tuples(st.sampled_from(ON_CIRCLE), st.sampled_from(MONOMIALS)),
        st.integers(1, 3),
        max_size=4,
    ),
    st.lists(st.sampled_from(OTHER_FACTORS), max_size=3),
)
def test_made_up_products(unitary, others):
    expected = sorted((F(monomial), power) for (F, monomial), power in unitary.items())
    assert factors_of(R(prod(f**power for f, power in expected) * prod(others))) == expected


def test_a_reducible_unitary_factor_is_split():
    assert factors_of((1 + x**3 * q**6) * (2 + x)) == [
        (1 + x * q**2, 1),
        (1 - x * q**2 + x**2 * q**4, 1),
    ]


def test_an_edge_alone_does_not_make_a_factor():
    assert factors_of((1 + x * q) * (1 + q**5) + x * q**3) == []


def test_outside_the_main_thread():
    p = (x * q) ** 60 - 1
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(factors_of, p).result() == by_singular(p)


def test_zero_has_no_factorisation():
    with pytest.raises(ValueError, match="is 0"):
        BalancedWords(2, 2, des=9).unitary_factors()
