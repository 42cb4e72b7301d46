"""Variables are matched by name in every ring, or the ring is refused."""

from collections import Counter
from itertools import accumulate
from math import prod
from random import Random

import pytest
from oracles import all_words, des_maj

from sage_balanced import BalancedWords, MultisetWords
from sage_balanced.all import (
    AA,
    GF,
    QQ,
    ZZ,
    CyclotomicField,
    FunctionField,
    InfinitePolynomialRing,
    LaurentPolynomialRing,
    LazyLaurentSeriesRing,
    NumberField,
    PolynomialRing,
    PowerSeriesRing,
    PuiseuxSeriesRing,
    QQbar,
    QuadraticField,
    SymmetricFunctions,
    Zmod,
    Zp,
)

W = BalancedWords(1, 3)
NAMES = ["x", "q", "t", "u"]


def modulus(ring, name):
    """Sage identifies extensions that have the same modulus, whatever their names."""
    return ring["y"].gen() ** 5 - ord(name)


def quotient(ring, names):
    field = ring.fraction_field()
    return field["y"].quotient(modulus(field, *names), names)


#: Each makes a ring from a ring and some names, and says how many it takes.
CONSTRUCTIONS = [
    *((PolynomialRing, count) for count in (1, 1, 2, 2, 3)),
    *((LaurentPolynomialRing, count) for count in (1, 2)),
    *((lambda R, names: PolynomialRing(R, names).fraction_field(), count) for count in (1, 2)),
    (lambda R, names: FunctionField(R.fraction_field(), names), 1),
    (quotient, 1),
]
#: Each is given a name, which only some of them take.
GROUNDS = [
    *(lambda _, ring=ring: (ring, {}) for ring in (ZZ, QQ, QQ, GF(101))),
    lambda name: (K := NumberField(modulus(QQ, name), name), {name: K.gen()}),
    lambda name: (K := GF(7**2, name), {name: K.gen()}),
]


def random_ring(rng):
    """Return a tower, and its variables by name. No name occurs twice."""
    unused = rng.sample(NAMES, len(NAMES))
    ring, variables = rng.choice(GROUNDS)(unused[-1])
    unused = [name for name in unused if name not in variables]
    for make, count in rng.choices(CONSTRUCTIONS, k=rng.randint(0, 2)):
        if count > len(unused):
            break
        names, unused = tuple(unused[:count]), unused[count:]
        ring = make(ring, names)
        variables = {name: ring.coerce(v) for name, v in variables.items()}
        variables |= dict(zip(names, ring.gens()))
        if make is quotient:  # Sage can build little on top of it
            break
    return ring, variables


def power(variable, exponent):
    return variable**exponent if exponent >= 0 else variable.inverse_of_unit() ** -exponent


@pytest.mark.parametrize("seed", range(30))
def test_weights_in_a_random_ring(seed):
    rng = Random(seed)
    ring, own = random_ring(rng)
    for _ in range(4):
        names = tuple(rng.sample(NAMES, rng.randint(1, 2)))
        shifts = [rng.choice([0, 0, 2]) for _ in names]
        statistics = [
            lambda w, name=name, shift=shift: w.statistic(name) - shift
            for name, shift in zip(("imaj", "ides"), shifts)
        ]
        shared = [name for name in names if name in own]
        lacks_an_inverse = any(
            s and n in own and not own[n].is_unit() for n, s in zip(names, shifts)
        )
        if lacks_an_inverse or 0 < len(shared) < len(names):
            with pytest.raises(ValueError, match="or other names="):
                W.symmetric_function(*statistics, names=names, base_ring=ring)
            continue
        Q = W.quasisymmetric_function(*statistics, names=names, base_ring=ring)
        S = W.symmetric_function(*statistics, names=names, base_ring=ring)
        found = Q.base_ring()
        assert S.base_ring() is found
        if shared:
            assert found is ring
        else:
            assert found.base_ring() is ring and found.variable_names() == names
        variables = [own[name] for name in names] if shared else found.gens()
        expected = Counter()
        for w in W:
            expected[tuple(w.descents())] += prod(map(power, variables, (f(w) for f in statistics)))
        assert {tuple(accumulate(parts))[:-1]: c for parts, c in Q} == expected
        # On three letters, a Schur function's coefficient is that of one descent set.
        assert {tuple(accumulate(parts))[:-1]: c for parts, c in S} | {
            (1,): expected[1,]
        } == expected


def test_names_that_sage_would_match_by_position():
    ring = QQ["u"]["q,x"]
    q, x = ring.gens()
    assert (
        W.symmetric_function("ides", "imaj", base_ring=ring).coefficient([1, 1, 1]) == x**2 * q**3
    )
    S = W.symmetric_function(lambda w: w.inv() - 2, base_ring=QQ["t"].fraction_field())
    assert S.coefficient([3]) == S.base_ring().gen() ** -2 and repr(S.base_ring().gen()) == "q"


def relative_field():
    return QuadraticField(2, "q").extension(QQ["y"]([-3, 0, 1]), "b")


def function_field_extension():
    K = FunctionField(QQ, "q")
    return K.extension(K["y"]([-K.gen(), 0, 1]), "y")


def with_its_generator(ring):
    return ring, ring.gen(0)


HAS_Q = {
    "function field": lambda: with_its_generator(FunctionField(QQ, "q")),
    "its extension": lambda: (L := function_field_extension(), L(L.base_field().gen())),
    "number field of degree 1": lambda: with_its_generator(CyclotomicField(2, "q")),
    "relative field": lambda: (K := relative_field(), K(K.base_field().gen())),
    "quotient": lambda: with_its_generator(QQ["q"].quotient(QQ["q"].gen() ** 3)),
    "two variables": lambda: (R := QQ["t,q"].quotient(QQ["t,q"].gen(1) ** 3), R.gen(1)),
    "localization": lambda: with_its_generator(ZZ["q"].localization(ZZ["q"].gen() + 1)),
    "lazy series": lambda: with_its_generator(LazyLaurentSeriesRing(QQ, "q")),
    "Puiseux series": lambda: with_its_generator(PuiseuxSeriesRing(QQ, "q")),
    "symmetric functions": lambda: (p := SymmetricFunctions(QQ["q"]).p(), p(QQ["q"].gen())),
}


@pytest.mark.parametrize("name", HAS_Q)
def test_other_rings_that_have_a_q(name):
    ring, q = HAS_Q[name]()
    Q = W.quasisymmetric_function("inv", base_ring=ring)
    assert Q.base_ring() is ring and Q.coefficient([2, 1]) == q + q**2


@pytest.mark.parametrize(
    "ring",
    [ZZ, QQ, GF(5), Zmod(12), AA, QQbar, InfinitePolynomialRing(QQ)],
    ids=str,
)
def test_an_x_that_is_only_a_name_is_no_variable(ring):
    found = W.quasisymmetric_function("inv", names="x", base_ring=ring).coefficient([2, 1])
    assert found.parent().base_ring() is ring and found.list() == [0, 1, 1]


@pytest.mark.parametrize("ring", [QQ["q"]["q"], QuadraticField(2, "q").maximal_order()], ids=str)
def test_a_q_that_is_ambiguous_or_outside_the_ring(ring):
    with pytest.raises(ValueError, match="or other names="):
        W.symmetric_function("inv", base_ring=ring)
    assert W.symmetric_function("inv", names="t", base_ring=ring).coefficient([2, 1])[2] == 1


def every_name(ring):
    """List the names of a tower of polynomials, fractions and series, from its top."""
    if ring in (ZZ, QQ) or (hasattr(ring, "is_prime_field") and ring.is_prime_field()):
        return []
    below = ring.constant_base_field() if hasattr(ring, "constant_base_field") else ring.base_ring()
    return [*ring.variable_names(), *every_name(below)]


def assert_is_c(found, x, q):
    """The values are names. Each is looked up in the ring of the result, level by level."""
    ring = level = found.parent()
    names, variables = every_name(ring), {}
    assert len(set(names)) == len(names)
    while len(variables) < len(names):
        variables |= zip(level.variable_names(), map(ring.coerce, level.gens()))
        is_function_field = hasattr(level, "constant_base_field")
        level = level.constant_base_field() if is_function_field else level.base_ring()
    pairs = map(des_maj, all_words([2, 1, 1]))
    assert found == sum(variables[x] ** des * variables[q] ** maj for des, maj in pairs)


@pytest.mark.parametrize("seed", range(30))
def test_values_from_a_random_ring(seed):
    ring, own = random_ring(Random(seed))
    C = MultisetWords([2, 1, 1]).descent_major_polynomial
    for name, value in own.items():
        assert_is_c(C(value, value), name, name)
        for left, given in ("xq", "qx"):
            names = {left: left, given: name}
            if left in own and not QQ["x,q"].has_coerce_map_from(ring):
                with pytest.raises(ValueError, match="give both values"):
                    C(**{given: value})
            else:
                assert_is_c(C(**{given: value}), **names)
            if {"x", "q"} <= own.keys() and ring.has_coerce_map_from(ZZ["x,q"]):
                try:
                    assert_is_c(C(**{given: value, left: ZZ["x,q"](left)}), **names)
                except ValueError as error:
                    assert "would confuse the variables" in str(error)


def test_values_whose_variables_sage_would_confuse():
    ring = QQ["u"]["q,x"]
    q, x = ring.gens()
    with pytest.raises(ValueError, match="in the variables of one ring"):
        W.descent_major_polynomial(ZZ["x,q"].gen(), q)
    assert W.descent_major_polynomial(x, q) == 1 + 2 * x * q + 2 * x * q**2 + x**2 * q**3


def test_a_ring_with_error_terms_keeps_its_own_q():
    for q in (PowerSeriesRing(QQ, "q").gen(), Zp(3)["q"].gen()):
        found = W.descent_major_polynomial(q=q)
        assert found.parent() in (q.parent()["x"], q.base_ring()["x,q"])
        x = found.parent().gen(0)
        assert found == 1 + 2 * x * q + 2 * x * q**2 + x**2 * q**3
        with pytest.raises(ValueError, match="give both values"):
            W.descent_major_polynomial(x=q)


def test_a_quotient_hides_the_name_of_its_variable():
    x = QQ["x"].gen()
    i = QQ["x"].quotient(x**2 + 1, "i").gen()
    found = W.descent_major_polynomial(q=i)
    assert found.variable_name() == "x" and found.list() == [1, 2 * i - 2, -i]
