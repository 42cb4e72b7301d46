"""The prompt and the notebook: help, errors, Sage's syntax and the short display."""

import inspect
import re
import subprocess
import sys

import pytest
from notebooks import outputs_in

from sage_balanced import BalancedWord, BalancedWords, MultisetWords
from sage_balanced._shell.display import shortened
from sage_balanced.all import (
    QQ,
    ZZ,
    BooleanPolynomialRing,
    CombinatorialFreeModule,
    InfinitePolynomialRing,
    LaurentPolynomialRing,
    PolynomialRing,
    matrix,
)

SIGNATURES = {
    BalancedWords: "(n=None, k=None, *, des=None, maj=None, descents=None)",
    MultisetWords: "(content, *, des=None, maj=None, descents=None)",
    BalancedWord: "(word, alphabet=None)",
}


def test_signatures():
    assert {cls: str(inspect.signature(cls)) for cls in SIGNATURES} == SIGNATURES
    assert not callable(BalancedWord("12"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: BalancedWords(2, 3, inv=3), "unexpected keyword argument 'inv'"),
        (lambda: BalancedWords(2, 2, 2), "positional arguments"),
        (lambda: BalancedWords([2, 2, 2]), r"MultisetWords\(\[2, 2, 2\]\)"),
        (lambda: BalancedWords(ZZ(2)), "k is missing"),
        (lambda: MultisetWords(), "argument: 'content'"),
    ],
)
def test_wrong_arguments(call, message):
    with pytest.raises(TypeError, match=message):
        call()


def test_a_large_polynomial_in_short():
    C = BalancedWords(6, 6).descent_major_polynomial()
    terms = repr(C).split(" + ")
    text, size = repr(shortened(C)).splitlines()
    assert text.split(" + ") == [*terms[:3], "...", *terms[-3:]]
    assert f"{len(terms):,} terms" in size and "print(_)" in size


def test_other_large_results_in_short():
    x, s = ZZ["x"].gen(), LaurentPolynomialRing(QQ, "s,t").gen()
    generic = PolynomialRing(ZZ, "x,q", implementation="generic").gen()
    C = BalancedWords(6, 6).descent_major_polynomial()
    large = [
        (1 - x) ** 999,
        (s + 1 / s) ** 999,
        (1 + generic) ** 999,
        10**9999 * x,
        QQ["x,q"]["t"](C),
    ]
    for value in [*large, matrix(ZZ, 1, 1, [10**9999]), (1, [C]), {"C": C}]:
        assert 50 < len(repr(shortened(value))) < 700
    assert repr(shortened(large[0])).startswith("-x^999 + 999*x^998 - 498501*x^997 + ... + 498501")
    lines = repr(shortened(BalancedWords(6, 6).descent_major_matrix())).splitlines()
    assert lines[1].split() == ["[", "0", "5", "20", "55", "...", "0", "0", "0", "0]"]
    assert lines[-1].startswith("(31 x 541, over Integer Ring; print(_.str())")


def test_every_term_that_is_shown_is_true():
    C = BalancedWords(3, 6).descent_major_polynomial()
    x, q = C.parent().gens()
    rows = C.polynomial(x)
    text = repr(shortened(rows)).splitlines()[0]
    shown = re.findall(r"\(([^()]*)\)\*x\^?(\d*)", text)
    assert len(shown) == 4 and text.count("...") > 2
    for row, power in shown:
        assert set(row.split(" + ")) - {"..."} <= set(repr(rows[int(power or 1)]).split(" + "))
    assert repr(shortened(C(1 / x, 1 / q))).startswith("(x^15*q^135 + 5*x^14*q^134")
    assert "print(_[1]['C']) shows" in repr(shortened((0, {"C": C})))


def test_small_results_are_left_alone():
    W = BalancedWords(3, 3)
    for value in (W.descent_major_polynomial(), W.descent_major_matrix(), W[:5], ZZ["x"](0), "x"):
        assert shortened(value) is value


def test_what_cannot_be_shortened_shows_itself():
    (a, b), c = BooleanPolynomialRing(2, "a,b").gens(), InfinitePolynomialRing(QQ, "c").gen()
    indexed_by_numbers = CombinatorialFreeModule(QQ, ZZ).sum_of_monomials(ZZ.range(700))
    for value in (
        indexed_by_numbers,
        a * b + 1,
        [a],
        matrix([[a, b]]),
        a.parent()["t"](a),
        c[0] + 1,
    ):
        assert shortened(value) is value


LARGE = "BalancedWords(6, 6).descent_major_polynomial()"
CELLS = {
    "load": "%load_ext sage_balanced",
    "syntax": "BalancedWords(1, 10^4)",
    "names": "var('y'); bool(sqrt(2*y^2).diff(y)^2 == 2)",
    "short": LARGE,
    "still whole": "_.parent() is ZZ['x,q']",
    "help": "print(get_ipython().object_inspect_text('BalancedWords'))",
    "a bar asked for": "report = BalancedWords(2, 3).verify_involution(progress=True)",
    "a bar by itself": "r = BalancedWords(1, 3).verify_involution(lambda w: sleep(0.13r) or w.f())",
    "load again": "n = 7\n%reload_ext sage_balanced",
    "after reloading": "n, 10^4, x^2, BalancedWords(1, 2).first()",
    "short again": LARGE,
    "keep": f"C = {LARGE}\n%unload_ext sage_balanced",
    "after unloading": "n == 7, 10^4, 'BalancedWords' in globals()",
    "long": "C",
}


@pytest.fixture(scope="module")
def outputs():
    return dict(zip(CELLS, outputs_in("ipykernel_launcher", *CELLS.values())))


def text(cell):
    (output,) = cell
    return output["data"]["text/plain"]


def test_a_python_kernel_speaks_sage(outputs):
    assert text(outputs["syntax"]) == "Balanced words with n = 1 and k = 10000"
    assert text(outputs["names"]) == text(outputs["still whole"]) == "True"
    assert list(outputs["short"][0]["data"]) == ["text/plain"]
    assert "shows it all" in text(outputs["short"])
    shown = re.sub(r"\x1b\[[\d;]*m", "", outputs["help"][0]["text"])
    assert f"BalancedWords{SIGNATURES[BalancedWords]}" in shown
    assert not outputs["load"]


def test_reloading_and_unloading(outputs):
    assert not outputs["load again"] and not outputs["keep"]
    assert text(outputs["after reloading"]) == "(7, 10000, x^2, 12)"
    assert text(outputs["short again"]) == text(outputs["short"])
    assert text(outputs["after unloading"]) == "(True, 14, False)"
    assert len(text(outputs["long"])) > 10_000


def test_a_notebooks_bar_is_no_error_and_leaves_nothing(outputs):
    assert '<progress value="1.0000"' in outputs["a bar asked for"][0]["data"]["text/html"]
    assert [output["data"] for output in outputs["a bar by itself"]] == [{"text/plain": ""}]


def test_a_bare_import_changes_no_display():
    script = """
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
from IPython.core import oinspect
oinspect.signature = theirs = lambda value: None
shell.run_cell("from sage_balanced.all import *")
assert oinspect.signature is theirs
shell.run_cell("10^4, BalancedWords(5, 5).descent_major_polynomial()")
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert "(14," in printed and "..." not in printed and len(printed) > 10_000


def test_loading_keeps_the_users_variables():
    script = """
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
shell.run_cell("n, N, x, factor, is_palindromic = 1, 2, 3, 4, 5")
shell.run_cell("%load_ext sage_balanced")
shell.run_cell("print(n, N, x, factor, is_palindromic, 2^3, BalancedWords(2, 2)[1], gcd(4, 6))")
shell.run_cell("%who")
"""
    values, listed = subprocess.check_output([sys.executable, "-c", script], text=True).split(
        "\n", 1
    )
    assert values == "1 2 3 4 5 8 1212 2" and {"n", "N", "x"} <= set(listed.split())
