"""Install the committed package outside the checkout, and run the main job there.

These download packages, so ``make test-install`` runs them and plain ``pytest`` does not.
"""

import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
import venv
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path

import pytest
from notebooks import outputs_of_command
from paths import CHECKOUT

MAIN_JOB = """
import sage_balanced
from sage_balanced import BalancedWord, BalancedWords
assert "site-packages" in sage_balanced.__file__
C = BalancedWords(10, 10).descent_major_polynomial()
print(type(C).__name__, C.number_of_terms(), BalancedWords(10, 10).is_palindromic())
print(BalancedWord("325544135121432").f(), BalancedWords(3, 4).unitary_factors())
"""
EXPECTED = "134941 True\n154524225331134 [(x*q^6 + 1, 1)]\n"
FIRST_CALL = "BalancedWords(2,3).descent_major_polynomial()"
FIRST_TERMS = "x^4*q^12 + 2*x^3*q^11 + 5*x^3*q^10"
WITH_A_BAR = "from sage_balanced._runtime.progress_bar import Bar; Bar(True).draw('a', 0.5, 'b')"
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
    (oldest,) = re.findall(r"tqdm>=([\d.]+)", (CHECKOUT / "pyproject.toml").read_text())
    python("-m", "pip", "install", f"tqdm=={oldest}")
    python("-c", WITH_A_BAR)
    python("-m", "pip", "install", "passagemath-repl~=10.8.1")
    assert "Balanced words with n = 8 and k = 3" in python("-c", IN_A_PYTHON_SHELL)


def test_a_git_url_with_the_passagemath_extra(python, tmp_path):
    url = CHECKOUT.as_uri().replace("file://", "git+file://localhost")  # older pips need a host
    python("-m", "pip", "install", f"sage-balanced[passagemath] @ {url}")
    assert python("-c", MAIN_JOB) == f"MPolynomial_libsingular {EXPECTED}"
    of_sage = "print(SymmetricGroup(3).order(), SymmetricFunctions(QQ).s()[1]^2)"
    shown = subprocess.check_output([tmp_path / "venv/bin/sage", "-c", of_sage], cwd=tmp_path)
    assert shown == b"6 s[1, 1] + s[2]\n"


def command_in(page, pattern):
    (command,) = re.findall(rf"\$ ({pattern}[^#\n]*)", (CHECKOUT / page).read_text())
    return command


@pytest.fixture(scope="module", params=os.environ.get("EXISTING_SAGES", "").split())
def installed(request, tmp_path_factory):
    """Install as the manual says, into a user's folder of our own. Return how to run a command."""
    home = tmp_path_factory.mktemp("home")
    subprocess.run(["git", "clone", "-q", CHECKOUT, home / "clone"], check=True)
    environment = os.environ | {
        "PATH": f"{Path(request.param).parent}:{os.environ['PATH']}",
        "DOT_SAGE": str(home / "dot_sage"),
    }
    if request.param == "/usr/bin/sage":
        command = command_in("docs/installing.rst", "sage -pip")
    else:
        command = command_in("README.rst", "python -m pip")
        environment |= {"PYTHONUSERBASE": str(home / "user"), "PIP_USER": "1"}
    options = {"shell": True, "cwd": home / "clone", "env": environment, "text": True}
    subprocess.run(command, check=True, **options)
    return options


def test_an_existing_sage_at_the_prompt_and_in_scripts(installed, tmp_path):
    typed = f"%load_ext sage_balanced\n{FIRST_CALL}\n"
    for folder in (installed["cwd"], tmp_path):
        options = installed | {"cwd": folder}
        assert FIRST_TERMS in subprocess.check_output("sage -q", input=typed, **options)
    (tmp_path / "script.sage").write_text(f"from sage_balanced import *\nprint({FIRST_CALL})\n")
    assert FIRST_TERMS in subprocess.check_output("sage script.sage", **options)
    batch = command_in("docs/publishing.rst", "sage examples/batch")
    assert subprocess.check_output(batch, **installed).startswith("Saved")


def test_the_advice_for_an_unbuilt_clone_works(installed):
    if "PIP_USER" in installed["env"]:
        pytest.skip("here the advice is the README's command")
    for built in installed["cwd"].rglob("*.so"):
        built.unlink()
    start = f"sage -c 'from sage_balanced import *; print({FIRST_CALL})'"
    message = subprocess.run(start, capture_output=True, **installed)
    (advice,) = re.findall("build it where it is: (.*)", message.stdout + message.stderr)
    subprocess.run(advice, check=True, **installed)
    assert FIRST_TERMS in subprocess.check_output(start, **installed)


def answer_of(server, port, question):
    """Ask the notebook server that this test has started, as soon as it listens."""
    while True:
        assert server.poll() is None
        with suppress(ConnectionRefusedError), closing(HTTPConnection("127.0.0.1", port)) as link:
            link.request("GET", f"/api/{question}?token=test")
            return json.load(link.getresponse())
        time.sleep(0.5)


def test_an_existing_sage_in_a_notebook(installed, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as unused:
        port = unused.getsockname()[1]
    settings = {"ip": "127.0.0.1", "port": port, "token": "test"}
    settings |= {"allow_root": True, "open_browser": False}
    for name, section in (("notebook", "NotebookApp"), ("server", "ServerApp")):
        (tmp_path / f"jupyter_{name}_config.json").write_text(json.dumps({section: settings}))
    environment = installed["env"] | {"JUPYTER_CONFIG_DIR": str(tmp_path)}
    options = installed | {"env": environment, "start_new_session": True}
    with subprocess.Popen(command_in("README.rst", "cd examples"), **options) as server:
        try:
            files = answer_of(server, port, "contents")["content"]
            kernel = answer_of(server, port, "kernelspecs")["kernelspecs"]["sagemath"]["spec"]
        finally:
            os.killpg(server.pid, signal.SIGKILL)
    assert "1_tour.ipynb" in [file["name"] for file in files]
    argv = [shutil.which(kernel["argv"][0], path=environment["PATH"]), *kernel["argv"][1:]]
    cells = ["%load_ext sage_balanced", FIRST_CALL]
    assert FIRST_TERMS in str(outputs_of_command(argv, cells, tmp_path, environment))
