"""The package as a whole: its imports, its public names and their documentation."""

import ast
import inspect
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from paths import CHECKOUT
from public_names import RELEASED_ON_SETS, RELEASED_ON_WORDS

import sage_balanced
from sage_balanced import BalancedWord, BalancedWords, constructions

ROOT = Path(sage_balanced.__file__).parent
LAYERS = ["_kernels", "_runtime", "_algorithms", "_input", "_pictures", "_words", "_sets", "_shell"]
SETS = "base finite morphism users_functions descent_sets verifiers methods parents"
ALGORITHMS = """
    content coefficients statistics paper polynomials costs problems methods array ranking states
    dependence enumeration formulas chooser languages
"""


def public_names(instance):
    return [name for name in dir(instance) if not name.startswith("_")]


def test_tab_completion():
    assert public_names(BalancedWord("12")) == RELEASED_ON_WORDS.split()
    assert public_names(BalancedWords(1, 2)) == RELEASED_ON_SETS.split()


def test_everything_public_has_a_definition_and_an_example():
    W = BalancedWords(2, 2)
    instances = [W, W.first(), BalancedWords(k=2), W.des_maj_involution(), W.first().phi()[0]]
    members = [getattr(x, name) for x in instances for name in public_names(x)]
    members += [getattr(m, name) for m in (sage_balanced, constructions) for name in m.__all__]
    ours = [m for m in members if (getattr(m, "__module__", "") or "").startswith("sage_balanced")]
    assert len(ours) > 70
    for member in ours:
        definition, examples, rest = inspect.getdoc(member).partition("EXAMPLES:")
        assert definition.strip() and examples and "sage: " in rest, member


def imported_layers(path):
    """Read the imports as text, since Python cannot parse Cython."""
    depth = len(path.relative_to(ROOT).parts)
    top = rf"(?:sage_balanced\.|\.{{{depth}}})"
    assert not re.search(r"resolve_name\(\s*f?.sage_balanced", path.read_text()), "a hidden import"
    return set(re.findall(rf"^\s*(?:from|c?import) {top}(\w+)", path.read_text(), re.MULTILINE))


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    sources = [p for p in (ROOT / layer).rglob("*") if p.suffix in (".py", ".pyx", ".pxd")]
    imported = set().union(*map(imported_layers, sources))
    assert imported <= {"_start_sage", *LAYERS[: LAYERS.index(layer) + 1]}
    assert imported or (layer == "_runtime" and len(sources) > 5)


@pytest.mark.parametrize(
    ("package", "order"),
    [("_sets", SETS.split()), ("_algorithms", ALGORITHMS.split())],
)
def test_imports_run_one_way_inside_a_layer(package, order):
    folder = ROOT / package
    assert {path.stem for path in folder.glob("[!_]*")} == set(order)
    for i, name in enumerate(order):
        modules = [(path, 2) for path in folder.glob(f"{name}/*.py")] or [
            (folder / f"{name}.py", 1)
        ]
        for path, dots in modules:
            imported = re.findall(rf"from \.{{{dots}}}(\w+)", path.read_text())
            assert not set(imported) & set(order[i + 1 :]), path


def test_no_test_imports_another():
    tests = list((CHECKOUT / "tests").rglob("*.py"))
    for path in tests:
        assert set(re.findall(r"from (test_\w+|conftest) import", path.read_text())) <= {path.stem}
    assert len(tests) == len({path.name for path in tests}) > 50


def test_help_shows_no_raw_markup():
    texts = {path: path.read_text() for path in ROOT.rglob("*.py")}
    assert not [p for p, text in texts.items() if re.search(r":(meth|class|func|ref|doc):`", text)]


def test_the_source_is_python_3_10():
    assert all(ast.parse(p.read_text(), feature_version=(3, 10)) for p in ROOT.rglob("*.py"))


def python(script, **options):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, **options)


def test_tab_completion_at_a_sage_prompt():
    script = """
from IPython.core.completer import IPCompleter
from sage_balanced import BalancedWord
completer = IPCompleter(namespace={"w": BalancedWord("12")})
print(*completer.attr_matches("w."))
"""
    offered = [name.rpartition(".")[2] for name in python(script).stdout.split()]
    assert [name for name in offered if not name.startswith("_")] == RELEASED_ON_WORDS.split()


def test_plotting_and_other_extras_load_only_when_used():
    loaded = python("import sys, sage_balanced; print(*sys.modules)").stdout.split()
    assert "sage_balanced._sets.parents.whole" in loaded
    extras = {"sage_balanced._pictures", "matplotlib", "tqdm", "dask", "concurrent.futures.process"}
    assert not extras & set(loaded)


def test_without_sage_the_message_gives_both_cures():
    result = python(
        f"import sys; sys.path[:] = {[str(ROOT.parent)]} + "
        "[p for p in sys.path if '-packages' not in p]; import sage_balanced"
    )
    assert "ImportError: sage_balanced needs Sage" in result.stderr
    assert "use its Python instead" in result.stderr
    assert f"{sys.executable} -m pip install '.[passagemath]'" in result.stderr


def test_an_unbuilt_clone_names_the_cause_and_the_cure(tmp_path):
    shutil.copytree(ROOT, tmp_path / ROOT.name, ignore=shutil.ignore_patterns("*.so"))
    message = python("import sage_balanced", cwd=tmp_path).stderr
    assert "not built" in message and f"{sys.executable} -m pip install -e {tmp_path}" in message


def test_windows_is_sent_to_wsl():
    message = python("import pathlib, sys; sys.platform = 'win32'; import sage_balanced").stderr
    assert "ImportError: sage_balanced does not run on Windows itself. Install WSL" in message
