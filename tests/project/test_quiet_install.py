"""The Makefile's installations, with a short script in place of pip."""

import os
import pty
import re
import shutil
import signal
import subprocess
import sys
import termios
from contextlib import suppress

import pytest
from paths import CHECKOUT

STAMPS = [".venv/.base", ".venv/.full"]
# It stands for every Python that make runs.
FAKE_PYTHON = f"""#!/bin/sh
case "$1 $2" in
    "-m pip") exec "{sys.executable}" -u fake_pip.py "$@" ;;
    "-m venv") echo "$@" >> venvs.log ;;
    "-c import os"*) basename "$0" ;;
    tools/*) exec "{sys.executable}" "$@" ;;
esac
"""
NOISY = "for n in range(400): print('Collecting', n)\n"
WAITING = """
import os, pathlib, time
pathlib.Path("pid").write_text(str(os.getpid()))
print("Unpacking", "very " * 40, "many things")
while not os.path.exists("enough"):
    time.sleep(0.01)
"""

pytestmark = pytest.mark.skipif(not shutil.which("make"), reason="needs make")


@pytest.fixture
def make(tmp_path):
    """Return a function that starts make in a folder of its own, given the source of pip."""
    shutil.copy(CHECKOUT / "Makefile", tmp_path)
    for folder in ("tools", ".venv/bin"):
        (tmp_path / folder).mkdir(parents=True)
    for name in ("pyproject.toml", "setup.py"):
        (tmp_path / name).touch()
    script = (CHECKOUT / "tools/quietly.py").read_text()
    python = tmp_path / ".venv/bin/python"
    python.write_text(FAKE_PYTHON)
    python.chmod(0o755)
    started = []

    def start(pip, target=STAMPS[0], output=subprocess.PIPE, python=python):
        pause = 0.01 if pip is WAITING else 1000
        pauses = f"SECONDS_BETWEEN_REDRAWS = SECONDS_BETWEEN_LINES = {pause}\nif __name__"
        (tmp_path / "tools/quietly.py").write_text(script.replace("if __name__", pauses))
        (tmp_path / "fake_pip.py").write_text(pip)
        process = subprocess.Popen(
            ["make", target, f"PYTHON={python}"],
            cwd=tmp_path,
            env={"PATH": os.environ["PATH"]},  # without the flags of a make that runs these tests
            stdout=output,
            stderr=output if output != subprocess.PIPE else subprocess.STDOUT,
            text=True,
            start_new_session=True,
            # A job in the background of a script inherits a Ctrl-C that is ignored.
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        started.append(process)
        return process

    yield start
    for process in started:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)


def first_report(process):
    return next(line for line in process.stdout if "Unpacking" in line)


def test_success_takes_a_few_lines(make, tmp_path):
    process = make(NOISY + "import sys; print(sys.argv[-1], file=sys.stderr)", STAMPS[1])
    shown = process.communicate()[0]
    assert process.returncode == 0 and all((tmp_path / stamp).exists() for stamp in STAMPS)
    assert len(shown.splitlines()) == 9 and "passagemath" in shown and "Jupyter" in shown
    logged = (tmp_path / ".venv/install.log").read_text().splitlines()
    assert len(logged) == 401 and logged[-1] == ".[test,lint,docs,notebook]"


@pytest.mark.parametrize("target", ["run", "sage", "notebook", "test"])
def test_a_failure_shows_the_end_of_the_log(make, tmp_path, target):
    process = make(NOISY + "raise SystemExit('No space left')", target)
    shown = process.communicate()[0]
    assert process.returncode != 0 and not (tmp_path / STAMPS[0]).exists()
    assert "Collecting 399\nNo space left\n" in shown and len(shown.splitlines()) < 40
    assert str(tmp_path.resolve() / ".venv/install.log") in shown


def test_naming_another_python_makes_the_venv_anew(make, tmp_path):
    shutil.copy(tmp_path / ".venv/bin/python", tmp_path / "another")
    for options in ({}, {}, {"python": tmp_path / "another"}):
        assert make("", **options).wait() == 0
    made = (tmp_path / "venvs.log").read_text().splitlines()
    assert made == ["-m venv .venv", "-m venv --clear .venv"]


def test_each_sage_has_a_venv_of_its_own():
    def venvs(sage):
        command = ["make", "--dry-run", "test-sagemath", f"SAGE={sage}", "SAGE_PYTHON=true"]
        shown = subprocess.check_output(command, cwd=CHECKOUT, text=True)
        return set(re.findall(r"\.venv-sagemath-\d+", shown))

    assert len(venvs("make") | venvs("sh")) == 2


def test_a_pipe_gets_plain_lines_while_pip_runs(make, tmp_path):
    process = make(WAITING)
    assert len(first_report(process).rstrip()) <= 80
    (tmp_path / "enough").touch()
    assert b"\r" not in process.stdout.buffer.read() and process.wait() == 0


def test_a_terminal_gets_one_line_that_is_redrawn(make, tmp_path):
    screen, terminal = pty.openpty()
    if hasattr(termios, "tcsetwinsize"):
        termios.tcsetwinsize(terminal, (24, 60))
    width = os.get_terminal_size(terminal).columns or 80
    process, shown = make(WAITING, output=terminal), b""
    os.close(terminal)
    with open(screen, "rb", buffering=0) as reader, suppress(OSError):  # how Linux ends a terminal
        while more := reader.read(1000):
            shown += more
            if shown.count(b"Unpacking") >= 3:
                (tmp_path / "enough").touch()
    assert process.wait() == 0 and shown.count(b"\n") == 6
    assert {len(part) for part in shown.split(b"\r") if b"Unpacking" in part} == {width - 1}


@pytest.mark.parametrize(
    ("send", "number"), [(os.killpg, signal.SIGINT), (os.kill, signal.SIGTERM)], ids=["^C", "kill"]
)
def test_stopping_make_stops_pip_and_leaves_no_stamp(make, tmp_path, send, number):
    process = make(WAITING)
    first_report(process)
    send(process.pid, number)
    shown = process.stdout.read()
    assert process.wait() != 0 and not (tmp_path / STAMPS[0]).exists()
    assert "Stopped" in shown and "Traceback" not in shown
    with pytest.raises(ProcessLookupError):
        os.kill(int((tmp_path / "pid").read_text()), 0)
