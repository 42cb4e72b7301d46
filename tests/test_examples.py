"""The scripts, the explorer and the notebooks."""

import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from importlib.util import find_spec
from pathlib import Path

import nbformat
import pytest
import sweep
from explorer import Explorer

from sage_balanced import BalancedWords, MultisetWords

EXAMPLES = Path(__file__).parent.parent / "examples"
# In a process of its own, because nbclient takes over the handling of Ctrl-C for good.
EXECUTE = """
import sys, nbclient, nbformat
notebook = nbformat.read(sys.argv[1], as_version=4)
nbclient.NotebookClient(notebook, kernel_name="under-test", timeout=200).execute()
print(nbformat.writes(notebook))
"""
# SageMath's own kernel where there is one, and Python's for the modular passagemath.
KERNEL = "sage.repl.ipython_kernel" if find_spec("sage.all_cmdline") else "ipykernel_launcher"


def run_script(name, *arguments):
    return subprocess.check_output([sys.executable, EXAMPLES / name, *arguments], text=True)


def test_first_look():
    output = run_script("first_look.py")
    assert "Palindromic: True" in output and "154524225331134" in output


def test_sweep_on_all_cores():
    assert "N <= 10: 138 partitions, 0 counterexamples" in run_script("sweep.py", "10")


def test_sweep_on_dask(dask_client):
    output = run_script("sweep.py", "8", "--dask", dask_client.scheduler.address)
    assert "N <= 8: 66 partitions, 0 counterexamples" in output


def zero_at_values(words, *values, honest=MultisetWords.descent_major_polynomial):
    return 0 if values else honest(words)


@pytest.mark.parametrize(
    ("method", "fake", "report"),
    [
        ("is_palindromic", lambda self: True, "[2, 1]: C is palindromic"),
        ("unitary_factors", lambda self: [], "[1, 1]: Conjecture B fails"),
        ("descent_major_polynomial", zero_at_values, "[2, 1]: Conjecture A"),
    ],
)
def test_sweep_prints_counterexamples(method, fake, report, monkeypatch, capsys):
    monkeypatch.setattr(MultisetWords, method, fake)
    with ThreadPoolExecutor(1) as pool:
        assert sweep.sweep(3, pool, lambda: 1) == 1
    assert f"COUNTEREXAMPLE {report}" in capsys.readouterr().out


def test_sweep_tells_a_breakdown_from_a_counterexample(monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["sweep.py", "3"])
    monkeypatch.setattr(MultisetWords, "is_palindromic", lambda self: 1 // 0)
    monkeypatch.setattr(sweep, "ProcessPoolExecutor", ThreadPoolExecutor)
    assert sweep.main() == 3 and "ZeroDivisionError" in capsys.readouterr().err
    without_packages = [sys.executable, "-S", EXAMPLES / "sweep.py", "3"]
    assert subprocess.run(without_packages, capture_output=True).returncode == 3


def test_sweep_fills_workers_that_join_later():
    counts, submitted = iter([0, 0, 0, 0, 50]), []

    class Watched(ThreadPoolExecutor):
        def submit(self, function, batch):
            submitted.append(batch)
            return super().submit(lambda: [[len(submitted)]])

    with Watched(1) as pool:
        outcomes = sweep.results(20, pool, lambda: next(counts, 50))
        assert next(outcomes) and len(submitted) == 4
        assert next(outcomes) and sum(map(len, submitted)) == 627


def test_the_explorers_sliders_follow_the_word():
    panel = Explorer()
    assert "154524225331134" in panel.result.value and (panel.n.value, panel.k.value) == (3, 5)
    panel.word.value = "1222112112"
    assert (panel.n.value, panel.k.value, panel.word.value) == (5, 2, "1222112112")
    assert "2112112221" in panel.result.value and panel.pictures[1].value[1:4] == b"PNG"
    panel.k.value = 10
    assert panel.word.value in BalancedWords(5, 10) and not panel.message.value
    panel.draw.click()
    panel.back.click()
    assert (panel.n.value, panel.k.value, panel.word.value) == (5, 2, "1222112112")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("111122", "1 occurs 4 times"),
        ("abba", "is not an integer"),
        ("0110", "letters start at 1"),
        ("1,<b>,2", "&lt;b&gt;"),
        ("", "two different letters"),
        ("12" * 21, "up to n = 20"),
    ],
)
def test_the_explorers_advice_can_be_taken_in_the_panel(text, cause):
    panel = Explorer()
    panel.word.value = text
    assert cause in panel.message.value and not panel.result.value
    assert not any(word in panel.message.value for word in ("<b>", "alphabet=", "MultisetWords"))


def summary(cell):
    """What a cell shows, less the spacing and the pixels, which differ between kernels."""
    shown = []
    for output in cell.get("outputs", []):
        data = output.get("data", {"text/plain": output.get("text", "")})
        if output.get("name") == "stderr":
            continue
        if "image/png" in data:
            shown.append("picture")
        else:
            shown.append("".join(data["text/plain"].split()) + "html" * ("text/html" in data))
    return "".join(shown)


@pytest.mark.parametrize("name", ["1_tour", "2_bijection", "3_research"])
def test_notebooks_give_their_stored_output(name, tmp_path, monkeypatch):
    spec = tmp_path / "kernels/under-test/kernel.json"
    spec.parent.mkdir(parents=True)
    argv = [sys.executable, "-m", KERNEL, "-f", "{connection_file}"]
    spec.write_text(json.dumps({"argv": argv, "display_name": KERNEL, "language": "python"}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    path = EXAMPLES / f"{name}.ipynb"
    stored = [summary(cell) for cell in nbformat.read(path, as_version=4).cells]
    output = subprocess.check_output([sys.executable, "-c", EXECUTE, path], cwd=EXAMPLES)
    fresh = [summary(cell) for cell in nbformat.reads(output, as_version=4).cells]
    assert "picture" in stored and fresh == stored
