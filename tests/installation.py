"""Install the committed package outside the checkout, and run the main job there.

These download packages, so ``make test-install`` runs them and plain ``pytest`` does not.
"""

import os
import re
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parent.parent
MAIN_JOB = """
import sage_balanced
from sage_balanced import BalancedWord, BalancedWords
assert "site-packages" in sage_balanced.__file__
C = BalancedWords(10, 10).descent_major_polynomial()
print(type(C).__name__, C.number_of_terms(), BalancedWords(10, 10).is_palindromic())
print(BalancedWord("325544135121432").f(), BalancedWords(3, 4).unitary_factors())
"""
EXPECTED = "134941 True\n154524225331134 [(x*q^6 + 1, 1)]\n"
IN_A_PYTHON_SHELL = """
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
shell.run_cell("%load_ext sage_balanced")
shell.run_cell("print(BalancedWords(2^3, Partitions(3).cardinality()))")
"""


@pytest.fixture
def python(tmp_path):
    """Make a new venv, and return a function that runs its Python."""
    venv.create(tmp_path / "venv", with_pip=True)
    command = tmp_path / "venv/bin/python"
    return lambda *words: subprocess.check_output([command, *words], cwd=tmp_path, text=True)


def test_a_wheel_from_the_sdist_on_the_smallest_sage(python, tmp_path):
    subprocess.run(["git", "clone", "-q", CHECKOUT, tmp_path / "source"], check=True)
    # With no option, build makes the sdist, and then the wheel from the sdist.
    subprocess.run([sys.executable, "-m", "build", tmp_path / "source"], check=True)
    (wheel,) = (tmp_path / "source/dist").glob("*.whl")
    python("-m", "pip", "install", wheel)
    installed = {line.split("==")[0] for line in python("-m", "pip", "freeze").splitlines()}
    assert len(installed) == 3 and installed > {"cloudpickle", "tqdm"}
    parts = [f"passagemath-{part}~=10.8.1" for part in ("combinat", "flint", "modules")]
    python("-m", "pip", "install", *parts)
    assert python("-c", MAIN_JOB) == f"MPolynomial_polydict {EXPECTED}"
    python("-m", "pip", "install", "passagemath-repl~=10.8.1")
    assert "Balanced words with n = 8 and k = 3" in python("-c", IN_A_PYTHON_SHELL)


def test_a_git_url_with_the_passagemath_extra(python, tmp_path):
    url = CHECKOUT.as_uri().replace("file://", "git+file://localhost")  # older pips need a host
    python("-m", "pip", "install", f"sage-balanced[passagemath] @ {url}")
    assert python("-c", MAIN_JOB) == f"MPolynomial_libsingular {EXPECTED}"
    of_sage = "print(SymmetricGroup(3).order(), SymmetricFunctions(QQ).s()[1]^2)"
    shown = subprocess.check_output([tmp_path / "venv/bin/sage", "-c", of_sage], cwd=tmp_path)
    assert shown == b"6 s[1, 1] + s[2]\n"


@pytest.mark.skipif(shutil.which("sage") != "/usr/bin/sage", reason="needs Debian's SageMath")
def test_the_readmes_route_into_debians_sage(tmp_path):
    clone = tmp_path / "clone"
    subprocess.run(["git", "clone", "-q", CHECKOUT, clone], check=True)
    environment = os.environ | {"DOT_SAGE": str(tmp_path / "dot_sage")}
    (command,) = re.findall(r"\$ (.*# Debian.*)", (clone / "README.rst").read_text())
    subprocess.run(command, shell=True, cwd=clone, env=environment, check=True)
    typed = "from sage_balanced import *\nprint(BalancedWords(2^2, 2).major_polynomial()(1) + 1)\n"
    for folder in (clone, tmp_path):
        shown = subprocess.check_output(
            ["sage", "-q"], input=typed, cwd=folder, env=environment, text=True
        )
        assert "sage: 71\n" in shown
