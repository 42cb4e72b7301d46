"""The mirror-symmetric words have what other sets have."""

from collections import Counter

import pytest
from oracles import all_words, brute_polynomial, contains

from sage_balanced import BalancedWords
from sage_balanced.all import ZZ, TestSuite as SagesChecks, binomial, prod

x, q = ZZ["x,q"].gens()


@pytest.mark.parametrize("n", range(7))
def test_against_filtering(n):
    M = BalancedWords(n, 2).mirror_symmetric_words()
    kept = [w for w in all_words([n, n]) if w == tuple(3 - a for a in reversed(w))]
    C = brute_polynomial(kept)
    assert M.descent_major_polynomial() == C == M.descent_major_polynomial(algorithm="enumerate")
    assert ZZ["x,q"](M.descent_major_matrix().dict()) == C and M.is_palindromic()
    assert (M.descent_polynomial()(x), M.major_polynomial()(q)) == (C(x, 1), C(1, q))
    assert all(M.descent_major_polynomial(*v) == C(*v) for v in [(2, 3), (1, 1), (0, 2), (1, 2)])
    for first, second in [("asc", "comaj"), ("inv", "exc"), ("number_of_peaks", "des")]:
        counts = Counter((getattr(w, first)(), getattr(w, second)()) for w in M)
        for algorithm in (None, "transfer", "enumerate"):
            assert M.distribution(first, second, algorithm=algorithm) == ZZ["x,q"](dict(counts))
    assert list(map(tuple, M.avoiding("1221"))) == [
        w for w in kept if not contains(w, [1, 2, 2, 1])
    ]
    assert M.verify_involution() and M.verify_bijection(M.des_maj_involution())
    SagesChecks(M).run(raise_on_failure=True)


def test_large_sets():
    M = BalancedWords(200, 2).mirror_symmetric_words()
    assert M.descent_polynomial()[100] == binomial(200, 100) and M.is_palindromic()
    assert M.unitary_factors() == [(1 + x * q**200, 200)] and M.avoiding("L").cardinality() == 2
    assert M.plot_distribution() and M.plot_distribution("des")
    with pytest.raises(MemoryError, match=r"^the transfer method would need about"):
        M.distribution("inv")


def test_inversions_count_self_conjugate_partitions():
    found = BalancedWords(12, 2).mirror_symmetric_words().distribution("inv")
    assert found(q) == prod(1 + q ** (2 * i + 1) for i in range(12))
