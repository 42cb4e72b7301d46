"""Values in towers of rings, made at random from Sage's constructions."""

import json
import math
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import example, given, reject, settings, strategies as st
from oracles import all_words, des_maj
from precision import assert_valid

from sage_balanced import MultisetWords
from sage_balanced._algorithms.array import specializations
from sage_balanced._algorithms.polynomials.towers import is_exact
from sage_balanced.all import (
    CDF,
    GF,
    QQ,
    RIF,
    RR,
    ZZ,
    CyclotomicField,
    FunctionField,
    LaurentPolynomialRing,
    LaurentSeriesRing,
    PolynomialRing,
    PowerSeriesRing,
    PuiseuxSeriesRing,
    Qp,
    QQbar,
    QuadraticField,
    Zmod,
    Zp,
    ZpCA,
    ZpFM,
    prod,
)

# Each ground ring is given by one of its elements.
EXACT_GROUNDS = {
    "integers": lambda: ZZ(-2),
    "rationals": lambda: QQ((2, 3)),
    "modulo 12": lambda: Zmod(12)(5),
    "prime field": lambda: GF(7)(3),
    "small field": lambda: GF(9, "a").gen(),
    "binary field": lambda: GF(2**20, "a").gen(),
    "large field": lambda: GF(3**40, "a").gen(),
    "cyclotomic field": lambda: CyclotomicField(5).gen(),
    "order": lambda: QuadraticField(2).ring_of_integers().gen(1),
    "relative field": lambda: QuadraticField(2).extension(QQ["y"]([-3, 0, 1]), "b").gen(),
}
OTHER_GROUNDS = {
    "reals": lambda: RR(-1.1),
    "complex doubles": lambda: CDF(0.5, 1),
    "intervals": lambda: RIF(1.1),
    "p-adic integers": lambda: Zp(3)(1, 2),
    "p-adic numbers": lambda: Qp(5)(2),
    "algebraic numbers": lambda: QQbar(-3).sqrt() / 2 - QQ((1, 2)),
}
GROUNDS = EXACT_GROUNDS | OTHER_GROUNDS
EXACT_CONSTRUCTIONS = {
    "polynomials": lambda R, name: R[name],
    "two variables": lambda R, name: PolynomialRing(R, [name, name + "2"]),
    "Laurent polynomials": LaurentPolynomialRing,
    "fractions": lambda R, name: R[name].fraction_field(),
    "function field": FunctionField,
    "quotient": lambda R, name: R[name + "0"].quotient(R[name + "0"]([-2, 0, 1]), name),
}
CONSTRUCTIONS = EXACT_CONSTRUCTIONS | {
    "power series": PowerSeriesRing,
    "Laurent series": LaurentSeriesRing,
    "Puiseux series": PuiseuxSeriesRing,
}


class Tower(NamedTuple):
    ground: str
    constructions: list[str]

    def value(self):
        """Return the ground's element plus the top generator; ``None`` if Sage has no such ring."""
        constant = value = GROUNDS[self.ground]()
        try:
            for construction, name in zip(self.constructions, "uvw"):
                ring = CONSTRUCTIONS[construction](value.parent(), name)
                constant = ring(constant)
                value = constant + ring.gen(0)
            bool(value**2 + 1)  # some towers can be built but not used
        except (TypeError, ValueError, NotImplementedError, AttributeError):
            return None
        return value


def towers(grounds, constructions, heights=(1, 3)):
    levels = st.lists(st.sampled_from([*constructions]), min_size=heights[0], max_size=heights[1])
    return st.builds(Tower, st.sampled_from([*grounds]), levels)


def term_by_term(content, x, q):
    counts = Counter(map(des_maj, all_words(content)))
    one = (x * q).parent().one()
    return sum(count * prod([x] * des + [q] * maj, one) for (des, maj), count in counts.items())


@given(towers(GROUNDS, CONSTRUCTIONS))
@settings(max_examples=80)
@example(Tower("reals", ["function field"]))
@example(Tower("rationals", ["Laurent series", "function field"]))
def test_a_tower_is_exact_only_if_every_level_is(tower):
    value = tower.value()
    if value is None:
        reject()
    expected = tower.ground in EXACT_GROUNDS and set(tower.constructions) <= {*EXACT_CONSTRUCTIONS}
    assert is_exact(value.parent()) == expected


@given(towers(EXACT_GROUNDS, EXACT_CONSTRUCTIONS, (0, 2)), st.booleans())
def test_exact_towers_agree_with_the_words(tower, by_formula):
    value, content = tower.value(), [2, 1, 1]
    if value is None:
        reject()
    W, honest = MultisetWords(content), specializations._formula_plan
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(specializations, "NEGLIGIBLE_SECONDS", -1 if by_formula else math.inf)
        patch.setattr(
            specializations,
            "_formula_plan",
            lambda *arguments: [stage._replace(seconds=-1) for stage in honest(*arguments)],
        )
        for x, q in ((2, value), (value, -1), (value, value)):
            found = W.descent_major_polynomial(x, q)
            assert found.parent() is value.parent() and found == term_by_term(content, x, q)


class Approximation(NamedTuple):
    """An inexact value, and one of the exact values that it could stand for."""

    value: object
    lift: object


t = QQ["t"].gen()
# Each ring with error terms, with an exact ring to lift to, and the small element of both.
LIFTS = [
    *((ring, QQ, 3) for ring in (Zp(3, 6), Qp(3, 6), ZpCA(3, 6), ZpFM(3, 3))),
    (QQ[["t"]], QQ["t"], t),
    (LaurentSeriesRing(QQ, "t"), QQ["t"], t),
    (GF(2)[["t"]], GF(2)["t"], GF(2)["t"].gen()),
]
WITH_TERMS = ["polynomials", "two variables", "power series"]


@st.composite
def approximations(draw, rings, constructions):
    ring, exact_ring, small = rings
    if not constructions:
        known, unknown = (draw(st.integers(-2, 3)) for _ in range(2))
        digits = 3 if ring is ZpFM(3, 3) else draw(st.integers(1, 3))
        lift = exact_ring(known + unknown * small**digits)
        return Approximation(ring(known).add_bigoh(digits), lift)
    *lower, top = constructions
    name = "uv"[len(lower)]
    first, second = (draw(approximations(rings, lower)) for _ in range(2))
    ring = CONSTRUCTIONS[top](first.value.parent(), name)
    exact_ring = PolynomialRing(first.lift.parent(), ring.variable_names())
    # Sage would drop these coefficients with no known digit before we saw them.
    if not second.value or (top == "two variables" and not first.value):
        return Approximation(ring.gen(0), exact_ring.gen(0))
    listed = [first.value, second.value]
    value = ring({(0, 0): first.value, (1, 0): second.value} if ring.ngens() > 1 else listed)
    lift = first.lift + second.lift * exact_ring.gen(0)
    if top == "power series" and draw(st.booleans()):
        return Approximation(value.add_bigoh(3), lift + exact_ring.gen(0) ** 3)
    return Approximation(value, lift)


def assert_could_be(found, exact, ground):
    """Check each digit, and that a term which is left out is 0."""
    ring = found.parent()
    if ring is ground:
        if hasattr(ring, "prime"):
            valuation = (exact - found.lift()).valuation(3)
        else:
            valuation = (ring(exact) - found).valuation()
        assert valuation >= found.precision_absolute(), (found, exact)
        return
    assert_valid(found)
    # A power series' own [n] gives 0 for an error term at its end.
    terms = found.dict() if ring.ngens() > 1 else dict(enumerate(found.list()))
    for key in {*terms, *exact.dict()}:
        if ring.ngens() > 1 or key < found.prec():
            assert_could_be(terms.get(key, ring.base_ring().zero()), exact[key], ground)


@given(
    st.sampled_from(LIFTS),
    st.lists(st.sampled_from(WITH_TERMS), max_size=2),
    st.sampled_from([[2, 1], [2, 2], [1, 1, 1], [2, 1, 1]]),
    st.data(),
)
def test_every_digit_holds_for_an_exact_lift(rings, constructions, content, data):
    given_value, lift = data.draw(approximations(rings, constructions))
    W, others = MultisetWords(content), [None, 1, -1, given_value]
    if not constructions and rings[1] is QQ:
        others += [ZZ["z"].gen(), ZZ[["z"]].gen(), ZZ["z,w"].gen()]
    for other in others:
        for order in (1, -1):
            try:
                found = W.descent_major_polynomial(*(given_value, other)[::order])
            except ValueError as error:
                assert "no known digit" in str(error)
                continue
            if other is None:
                exact_ring = PolynomialRing(lift.parent(), found.parent().variable_names())
                exact_other = exact_ring("q" if order == 1 else "x")
            elif other is given_value or isinstance(other, int):
                exact_other = lift if other is given_value else other
            else:
                exact_other = PolynomialRing(QQ, other.parent().variable_names()).gen()
            exact = term_by_term(content, *(lift, exact_other)[::order])
            assert_could_be(found, exact, rings[0])


@given(towers(OTHER_GROUNDS, CONSTRUCTIONS, (1, 2)))
@settings(max_examples=40)
def test_digits_that_cannot_be_vouched_for_are_refused(tower):
    value = tower.value()
    if value is None or tower.ground == "algebraic numbers":
        reject()
    compute = MultisetWords([1, 1]).descent_major_polynomial
    if "p-adic" in tower.ground and set(tower.constructions) <= {*WITH_TERMS}:
        assert repr(compute(2, value)) == repr(1 + 2 * value)
    else:
        with pytest.raises((TypeError, ValueError), match=r"must be exact|could be wrong"):
            compute(2, value)


IN_A_THREAD = """
import gc, json, re, sys, warnings
from concurrent.futures import ThreadPoolExecutor
from test_towers import MultisetWords, Tower
warnings.simplefilter("ignore")
gc.disable()  # or the thread could free the PARI objects of an earlier tower, and crash in Sage
compute = MultisetWords([2, 1]).descent_major_polynomial
for recipe in json.load(sys.stdin):
    print(recipe, file=sys.stderr, flush=True)
    value, outcomes = Tower(*recipe).value(), set()
    for pair in [] if value is None else [(None, value), (value, None), (value, value)]:
        job = ThreadPoolExecutor(1).submit(compute, *pair)
        if job.exception() is None:
            assert repr(job.result()) == repr(compute(*pair))
            outcomes.add("answered")
        elif "only in the main thread" in str(job.exception()):
            assert job.exception().__context__ is None, "refused only after a crash"
            outcomes.add("refused")
        else:
            refusals = "must be exact|could be wrong|no known digit"
            assert re.search(refusals, str(job.exception())), repr(job.exception())
    print(*sorted(outcomes))
"""


def test_a_second_thread_answers_or_refuses():
    drawn = [Tower("large field", ["function field"]), Tower("rationals", ["function field"])]
    drawn.append(Tower("modulo 12", []))

    # Sage cannot put a variable beside a series over the binary field, in any thread.
    @given(towers([name for name in GROUNDS if name != "binary field"], CONSTRUCTIONS, (0, 2)))
    def collect(tower):
        drawn.append(tower)

    collect()
    path = os.pathsep.join([str(Path(__file__).parent), *sys.path])
    result = subprocess.run(
        [sys.executable, "-c", IN_A_THREAD],
        input=json.dumps(drawn),
        env=os.environ | {"PYTHONPATH": path},
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr[-3000:]
    assert result.stdout.splitlines()[:2] == ["refused", "answered"]
