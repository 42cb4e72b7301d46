"""Scripts that ``sage`` itself runs. SageMath 10.9 puts their names among its own."""

import shutil
import sys
from textwrap import dedent

import pytest
from cluster import dask_cluster
from launcher import CHECKOUT, output_of, run, sage

from sage_balanced import BalancedWords

W = BalancedWords(2, 4)
BAD = min(W[2000], W[2000].f())

#: Each defines ``my_map``, which goes wrong once ``spoil()`` has been called.
BEFORE_THE_IMPORT = """
bad = None
def early(w): return w if w == bad else w.f()
def rank(w): return early(w)
N = None
"""
CASES = {
    "a variable": ("def my_map(w): return w if w == bad else w.f()", "bad = W[2000]"),
    "defined before the import": ("my_map = early", "bad = W[2000]"),
    "a function in place of Sage's": ("my_map = rank", "bad = W[2000]"),
    "a variable in place of Sage's": ("my_map = lambda w: w if w == N else w.f()", "N = W[2000]"),
    "one of Sage's, replaced late": (
        "my_map = lambda w: w if w == oo else w.f()",
        "oo = W[2000]",
    ),
    "a table": ("table = {}\nmy_map = lambda w: table.get(w) or w.f()", "table[W[2000]] = W[2000]"),
    "a class": (
        "class M(UniqueRepresentation):\n    def __call__(self, w): return early(w)\nmy_map = M()",
        "bad = W[2000]",
    ),
    "a cached function": (
        "@cached_function\ndef my_map(w): return w.f()",
        "my_map.set_cache(W[2000], W[2000])",
    ),
    "globals()": ("my_map = lambda w: globals()['ear' + 'ly'](w)", "bad = W[2000]"),
    "a loaded file": ("load('loaded.sage')", "bad = W[2000]"),
    "an object with no pickle": ("my_map = lambda w: pari(1) and early(w)", "bad = W[2000]"),
}
START = """
from sage_balanced import *
from sage_balanced._runtime.executors import chunks
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
chunks._FIRST_CHECKS_SECONDS = -1e9    # so that repeating the work hides nothing
W = BalancedWords(2, 4)
def check(name):
    try:
        print(name, W.verify_involution(map=my_map, executor=pool).counterexample, sep=": ")
    except RuntimeError as error:
        print(name, "refused" if "leave out executor=" in str(error) else error, sep=": ")
"""
NEW_POOL = "pool = ProcessPoolExecutor(2, get_context('fork'))"


def results_of(tmp_path, make_pool, cases):
    lines = [BEFORE_THE_IMPORT, START]
    for name, (definition, spoiling) in cases.items():
        lines += ["bad = None", definition, make_pool, f"check({name!r})"]
        lines += [spoiling, f"check({name!r})", "pool.shutdown()"]
    (tmp_path / "check.sage").write_text("\n".join(lines) + "\n")
    (tmp_path / "loaded.sage").write_text("def my_map(w): return w if w == bad else w.f()\n")
    return output_of(sage("check.sage", cwd=tmp_path)).splitlines()


def first_right_then_wrong(cases):
    return [f"{name}: {result}" for name in cases for result in (None, BAD)]


def test_forked_workers_never_use_their_old_copies(tmp_path):
    assert results_of(tmp_path, NEW_POOL, CASES) == first_right_then_wrong(CASES)


def test_workers_that_never_saw_the_script(tmp_path):
    cases = {name: CASES[name] for name in ("a function in place of Sage's", "a class")}
    with dask_cluster(n_workers=1) as client:
        address = client.scheduler.address
        pool = f"import distributed\npool = distributed.Client({address!r}).get_executor()"
        assert results_of(tmp_path, pool, cases) == first_right_then_wrong(cases)


@pytest.mark.parametrize(
    "image", ["sage.all.early(w)", "w if w == getattr(sage.all, 'bad', None) else w.f()"]
)
def test_a_name_that_is_reached_through_sage_all_gives_no_false_pass(image, tmp_path):
    reach = f"import sage.all\nmy_map = lambda w: {image}"
    is_shared = output_of(sage("-c", "print(__name__)", cwd=tmp_path)) == "sage.all\n"
    if not is_shared:
        pytest.skip("this Sage keeps a script's names apart from its own")
    assert results_of(tmp_path, NEW_POOL, {"it": (reach, "bad = W[2000]")}) == ["it: refused"] * 2


def test_a_command_and_an_attached_file(tmp_path):
    (tmp_path / "attached.py").write_text("bad = []\ndef my_map(w): return w in bad and w or w.f()")
    command = [
        "attach('attached.py')",
        "from sage.repl.attach import my_map, bad",
        "from concurrent.futures import ProcessPoolExecutor",
        "from multiprocessing import get_context",
        "from sage_balanced import *",
        f"W = BalancedWords(2, 4); {NEW_POOL}",
        "check = lambda f: print(W.verify_involution(map=f, executor=pool).counterexample)",
        "check(my_map); bad.append(W[2000]); check(my_map); check(lambda w: my_map(w))",
        "pool.shutdown()",
    ]
    shown = output_of(sage("-c", "; ".join(command), cwd=tmp_path))
    assert shown.split() == ["None", str(BAD), str(BAD)]


RULES = """
from sage_balanced.all import *
def order(last, a, seen, content): return a, last == a
@StepStatistic
def decorated(last, a, seen, content): return order(last, a, seen, content)
class Step:
    def __call__(self, *arguments): return order(*arguments)
class Mine(StepStatistic): pass
rules = [StepStatistic(order), decorated, StepStatistic(Step()), Mine(order)]
assert copy(rules[0]) == rules[0] and deepcopy(StepStatistic(lambda *_: (0, 1)))("12") == 2
"""
SAVE = "save([BalancedWords(2, 4).avoiding(rule) for rule in rules], '{}')\n"
LOAD = "print(*(F.cardinality() for F in load('{}.sobj')))\n"


def test_rules_pass_between_sage_scripts_and_python_scripts(tmp_path):
    (tmp_path / "first.py").write_text(RULES + SAVE.format("one"))
    (tmp_path / "second.sage").write_text(
        RULES + LOAD.format("one") + SAVE.format("two") + LOAD.format("two")
    )
    (tmp_path / "third.py").write_text(RULES + LOAD.format("two"))
    output_of(run(sys.executable, "first.py", cwd=tmp_path))
    assert output_of(sage("second.sage", cwd=tmp_path)).split() == ["864"] * 8
    assert output_of(run(sys.executable, "third.py", cwd=tmp_path)).split() == ["864"] * 4


def test_all_gives_sages_names_and_not_the_scripts(tmp_path):
    (tmp_path / "helper.py").write_text("from sage_balanced.all import *\nvalue = binomial(4, 2)\n")
    script = """
        import sys
        sys.path.insert(0, ".")
        binomial, size = None, 3
        from sage_balanced.all import *
        size = 4
        from sage_balanced.all import *
        import helper
        print(size, helper.value, hasattr(helper, "size"), helper.oo, helper.CC is CC)
    """
    (tmp_path / "names.sage").write_text(dedent(script))
    assert output_of(sage("names.sage", cwd=tmp_path)) == "4 6 False +Infinity True\n"


@pytest.mark.parametrize("name", ["cores.sage", "cores.py"])
def test_a_script_with_ncpus(name, tmp_path):
    script = """
        from sage_balanced import *
        print("started")
        def my_map(w): return w if w == bad else w.f()
        for bad in (None, BalancedWords(2, 4)[2000]):
            print(BalancedWords(2, 4).verify_involution(my_map, ncpus=2).counterexample)
    """
    (tmp_path / name).write_text(dedent(script))
    assert output_of(sage(name, cwd=tmp_path)).split() == ["started", "None", str(BAD)]


def test_no_example_succeeds_by_doing_nothing(tmp_path):
    shutil.copytree(CHECKOUT / "examples", tmp_path / "examples")
    finished = sage("examples/sweep.py", "5", cwd=tmp_path)
    assert "N <= 5: 18 partitions" in output_of(finished)
    finished = sage("-c", "load('examples/sweep.py')", cwd=tmp_path)
    assert finished.returncode and "partitions" not in finished.stdout
    assert "Palindromic: True" in output_of(sage("examples/first_look.py", cwd=tmp_path))
    finished = sage("examples/explorer.py", cwd=tmp_path)
    assert finished.returncode and "notebook" in finished.stderr


def test_the_prompt(tmp_path):
    typed = "%load_ext sage_balanced\nBalancedWords(2, 2).descent_major_polynomial()\n"
    shown = output_of(sage("-q", cwd=tmp_path, input=typed))
    assert "x^2*q^4 + x*q^3 + 2*x*q^2 + x*q + 1" in shown
