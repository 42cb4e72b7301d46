"""The package as a whole: its imports, its public names and their documentation."""

import ast
import inspect
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import sage_balanced
from sage_balanced import BalancedWord, BalancedWords, constructions

ROOT = Path(sage_balanced.__file__).parent
LAYERS = ["_kernels", "_runtime", "_algorithms", "_input", "_pictures", "_words", "_sets", "_shell"]
ALGORITHMS = "statistics paper polynomials costs counting ranking planning languages"

RELEASED_ON_WORDS = """
    asc ascent_phi ascents avoids category comaj comajor_index complement content count den
    den_to_maj denert_index des des_maj_involution des_to_exc descent_split descents
    essential_subword exc exc_to_des extended_descents f foata_bijection foata_bijection_inverse
    gamma has_pattern index inv involution_table is_mirror_symmetric maj maj_to_den maj_to_z
    major_index non_descents
    number_of_ascents number_of_descents number_of_excedances number_of_inversions number_of_peaks
    number_of_plateaus number_of_valleys parent phi plot restrict reverse save statistic
    to_permutation to_word up_down_word z_statistic z_to_maj
"""
RELEASED_ON_SETS = """
    an_element avoiding cardinality cartesian_product category content des_maj_involution
    descent_major_matrix descent_major_polynomial descent_polynomial distribution first
    from_ascent_phi from_gamma from_phi is_empty is_finite is_palindromic is_schur_positive
    iterator_range last list
    major_polynomial map maximal_word minimal_word mirror_symmetric_words next plot_distribution
    quasisymmetric_function random_element rank save some_elements symmetric_function
    unitary_factors unrank unrank_range verify_bijection verify_involution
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
    [
        ("_sets", ["engines", "methods", "parents"]),
        ("_algorithms", ALGORITHMS.split()),
    ],
)
def test_imports_run_one_way_inside_a_layer(package, order):
    assert {path.parent.name for path in (ROOT / package).glob("*/*.py")} == set(order)
    for i, folder in enumerate(order):
        text = "".join(path.read_text() for path in (ROOT / package / folder).glob("*.py"))
        assert text and not set(re.findall(r"from \.\.(\w+)", text)) & set(order[i + 1 :])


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
