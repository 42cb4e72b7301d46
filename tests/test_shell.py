"""The prompt and the notebook: help, errors, Sage's syntax and the short display."""

import inspect
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from sage_balanced import BalancedWord, BalancedWords, MultisetWords
from sage_balanced._shell.display import shortened
from sage_balanced.all import QQ, ZZ, LaurentPolynomialRing, PolynomialRing, matrix

EXAMPLES = Path(__file__).parent.parent / "examples"
SIGNATURES = {
    BalancedWords: "(n=None, k=None, *, des=None, maj=None)",
    MultisetWords: "(content, *, des=None, maj=None)",
    BalancedWord: "(word, alphabet=None)",
}


def test_signatures():
    assert {cls: str(inspect.signature(cls)) for cls in SIGNATURES} == SIGNATURES
    assert not callable(BalancedWord("12"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: BalancedWords(2, 3, inv=3), r"^BalancedWords\(n=.*'inv'.*distribution"),
        (lambda: BalancedWords(2, 2, 2), r"too many.*MultisetWords\(\["),
        (lambda: BalancedWords([2, 2, 2]), r"MultisetWords\(\[2, 2, 2\]\)"),
        (lambda: BalancedWords(ZZ(2)), "k is missing"),
        (lambda: MultisetWords(3, 1, 2), r"^MultisetWords\(content.*as one list"),
        (lambda: MultisetWords(), "missing a required argument: 'content'"),
        (lambda: BalancedWord(1, 2, 2, 1), r"^BalancedWord\(word.*as one list or string"),
        (lambda: BalancedWords(2, 2)(1, 2, 2, 1), "as one list or string"),
        (lambda: BalancedWords(k=2)(1, 2, 2, 1), "as one list or string"),
    ],
)
def test_wrong_arguments_name_nothing_private(call, message):
    with pytest.raises(TypeError, match=message) as caught:
        call()
    assert "classcall" not in str(caught.value) and "constructor_" not in str(caught.value)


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


def test_small_results_are_left_alone():
    W = BalancedWords(3, 3)
    for value in (W.descent_major_polynomial(), W.descent_major_matrix(), W[:5], ZZ["x"](0), "x"):
        assert shortened(value) is value


IN_A_KERNEL = """
import json, sys, nbclient
from nbformat.v4 import new_code_cell, new_notebook
notebook = new_notebook(cells=[new_code_cell(source) for source in json.load(sys.stdin)])
nbclient.execute(notebook, kernel_name="python3")
json.dump([[out.get("data", out) for out in cell.outputs] for cell in notebook.cells], sys.stdout)
"""


def new_notebook(*cells, **environment):
    command, options = [sys.executable, "-c", IN_A_KERNEL], {"env": os.environ | environment}
    return json.loads(subprocess.check_output(command, input=json.dumps(cells).encode(), **options))


def test_a_new_notebook_speaks_sage():
    outputs = new_notebook(
        "BalancedWords(1, 10^4)",
        "var('y'); bool(sqrt(2*y^2).diff(y)^2 == 2)",
        "BalancedWords(6, 6).descent_major_polynomial()",
        "_.parent() is ZZ['x,q']",
        "print(get_ipython().object_inspect_text('BalancedWords'))",
        "%load_ext sage_balanced",
        JUPYTER_PATH=str(EXAMPLES / ".jupyter"),
    )
    assert outputs[0][0]["text/plain"] == "Balanced words with n = 1 and k = 10000"
    assert outputs[1][0]["text/plain"] == outputs[3][0]["text/plain"] == "True"
    assert list(outputs[2][0]) == ["text/plain"] and "shows it all" in outputs[2][0]["text/plain"]
    assert SIGNATURES[BalancedWords] in re.sub(r"\x1b\[[\d;]*m", "", outputs[4][0]["text"])
    assert not outputs[5]


def test_a_bare_import_changes_no_display():
    script = """
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
shell.run_cell("from sage_balanced.all import *")
shell.run_cell("10^4, BalancedWords(5, 5).descent_major_polynomial()")
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert "(14," in printed and "..." not in printed and len(printed) > 10_000
