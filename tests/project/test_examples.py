"""The scripts, the explorer and the notebooks."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest
import sweep
from cluster import dask_cluster
from explorer import Explorer
from launcher import output_of, sage
from notebooks import outputs_in
from oracles import all_words, brute_polynomial
from paths import CHECKOUT

from sage_balanced import BalancedWords, MultisetWords
from sage_balanced.all import load

EXAMPLES = CHECKOUT / "examples"


def run_script(name, *arguments):
    return subprocess.check_output([sys.executable, EXAMPLES / name, *arguments], text=True)


def test_first_look():
    output = run_script("first_look.py")
    assert "Palindromic: True" in output and "154524225331134" in output


def test_sweep_on_all_cores():
    assert "N <= 10: 138 partitions, 0 counterexamples" in run_script("sweep.py", "10")


def test_the_batch_script(tmp_path):
    shutil.copy(EXAMPLES / "batch.sage", tmp_path)
    assert output_of(sage("batch.sage", "2", "2", cwd=tmp_path)) == "Saved 5 terms\n"
    assert load(str(tmp_path / "C_2_2.sobj")) == brute_polynomial(all_words([2, 2]))


@pytest.mark.one_sage
def test_sweep_on_dask():
    with dask_cluster(n_workers=1) as client:
        output = run_script("sweep.py", "8", "--dask", client.scheduler.address)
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


def summary(outputs):
    """What a cell shows, less the spacing and the pixels, which differ between kernels."""
    shown = []
    for output in outputs:
        data = output.get("data", {"text/plain": output.get("text", "")})
        if "image/png" in data:
            shown.append("picture")
        elif output.get("name") != "stderr":
            shown.append(
                "".join("".join(data["text/plain"]).split()) + "html" * ("text/html" in data)
            )
    return "".join(shown)


NOTEBOOKS = {path.stem: nbformat.read(path, as_version=4) for path in EXAMPLES.glob("*.ipynb")}


def code_cells(name):
    return [cell for cell in NOTEBOOKS[name].cells if cell.cell_type == "code"]


@pytest.fixture(scope="module")
def fresh_outputs():
    """Run all the notebooks on one SageMath kernel, with no name left over from the one before."""
    # From Python 3.14 on, a process pool needs the __spec__ that %reset deletes.
    forget = "%unload_ext sage_balanced\n%reset -f\n__spec__ = None"
    cells = {name: [cell.source for cell in code_cells(name)] for name in NOTEBOOKS}
    sources = [source for name in NOTEBOOKS for source in (*cells[name], forget)]
    outputs = iter(outputs_in("sage.repl.ipython_kernel", *sources, cwd=EXAMPLES))
    return {name: [next(outputs) for _ in (*cells[name], forget)][:-1] for name in NOTEBOOKS}


@pytest.mark.parametrize("name", ["1_tour", "2_bijection", "3_research"])
def test_notebooks_give_their_stored_output(name, fresh_outputs):
    assert NOTEBOOKS[name].metadata.kernelspec.name == "sagemath"
    assert code_cells(name)[0].source.startswith("%load_ext sage_balanced")
    stored = [summary(cell.outputs) for cell in code_cells(name)]
    assert "picture" in stored and list(map(summary, fresh_outputs[name])) == stored
