"""Runs on an executor: what is sent, and what is caught when the workers differ."""

import importlib
import itertools
import math
import multiprocessing
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
import types
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import cloudpickle
import pytest
from cluster import dask_cluster

from sage_balanced import BalancedWord, BalancedWords, StepStatistic, set_memory_limit
from sage_balanced._runtime.executors import chunks
from sage_balanced._runtime.executors.libraries import LibraryState
from sage_balanced._runtime.executors.workers import workers_of
from sage_balanced._runtime.memory import memory_limit

from sage.combinat import permutation
from sage.combinat.permutation import Permutation, Permutations

W = BalancedWords(2, 3)


one_sage = pytest.mark.one_sage
DASK, SPAWN = (pytest.param(kind, marks=one_sage) for kind in ("dask", "spawn"))


@pytest.fixture(scope="module", params=[DASK, "fork", SPAWN])
def executor(request):
    """Workers that are running before any test defines its code."""
    if request.param == "dask":
        with dask_cluster() as client:
            yield client.get_executor()
    else:
        with ProcessPoolExecutor(2, multiprocessing.get_context(request.param)) as pool:
            assert W.verify_involution(executor=pool)
            yield pool


@pytest.fixture(scope="module")
def pool():
    """For what is the same on every kind of executor."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        assert W.verify_involution(executor=pool)
        yield pool


on_dask = pytest.mark.parametrize("executor", [DASK], indirect=True, scope="module")


@pytest.fixture
def prompt(monkeypatch):
    """Return a function that runs code as if typed at a new prompt, and returns its ``mine``."""
    main = types.ModuleType("__main__")
    main.__spec__ = None
    monkeypatch.setitem(sys.modules, "__main__", main)

    def run(code):
        exec(code, vars(main))
        return vars(main).get("mine")

    run("from sage_balanced.all import *\nimport functools, importlib, sys")
    return run


@pytest.fixture
def write_module(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def write(name, source):
        path = tmp_path / f"{name.replace('.', '/')}.py"
        path.parent.mkdir(exist_ok=True)
        path.write_text(source)
        importlib.invalidate_caches()
        if name in sys.modules:
            return importlib.reload(sys.modules[name])
        return importlib.import_module(name)

    yield write
    for name in ("mm", "folder", "folder.mm"):
        sys.modules.pop(name, None)


@pytest.fixture
def no_repeats(monkeypatch):
    """Leave the workers unchecked, so that the check cannot hide what they were sent."""
    monkeypatch.setattr(chunks, "_FIRST_CHECKS_SECONDS", -1e9)
    monkeypatch.setattr(LibraryState, "record", lambda _: None)


def check_executor(executor):
    large = BalancedWords(3, 4)
    report = large.verify_involution(executor=executor)
    assert report and report.checked == 369_600
    assert BalancedWords(2, 4, maj=12).verify_involution(executor=executor)
    small = BalancedWords(2, 4)
    bad = small[2000]
    report = small.verify_involution(map=lambda w: w if w == bad else w.f(), executor=executor)
    assert report.counterexample == min(bad, bad.f())
    assert report.checked == small.rank(report.counterexample) + 1


def test_the_local_results(executor):
    check_executor(executor)
    result = W.distribution(lambda w: w.des(), lambda w: w.maj(), executor=executor)
    assert result == W.descent_major_polynomial()


def test_a_collision_between_the_words_of_two_workers():
    class TakingTurns(Executor):
        """Two pools, so that the first two words surely go to different processes."""

        def submit(self, *task):
            return next(turns).submit(*task)

    with ProcessPoolExecutor(1) as one, ProcessPoolExecutor(1) as other:
        turns, first, second = itertools.cycle([one, other]), W[0], W[1]
        report = W.verify_bijection(lambda w: first if w == second else w, executor=TakingTurns())
    assert (report.counterexample, report.collides_with, report.checked) == (second, first, 2)


def test_bijections(executor):
    words = BalancedWords(2, 4)
    first, last = words.first(), words.last()
    report = words.verify_bijection(lambda w: first if w == last else w, executor=executor)
    assert (report.counterexample, report.collides_with, report.checked) == (last, first, 2520)
    maj = StepStatistic(lambda last, a, seen, content: (a, sum(seen) * (last > a)), 0)
    assert words.verify_bijection(lambda w: w.maj_to_z(), maj, "Z", executor=executor)
    here = os.getpid()
    with pytest.raises(RuntimeError, match="got different results"):
        words.verify_bijection(lambda w: first if os.getpid() == here else w, executor=executor)


def test_threads_take_what_cannot_be_pickled():
    lock = threading.Lock()
    with ThreadPoolExecutor(2) as pool:
        check_executor(pool)
        assert W.verify_involution(map=lambda w: lock and w.f(), executor=pool)


RIGHT, WRONG = "w.f()", "w if list(w) == [2, 3, 1, 1, 2, 3] else w.f()"
AT_THE_PROMPT = {
    "function": "mine = lambda w: helper(w)",
    "instance": "class M:\n def __call__(self, w): return helper(w)\nmine = M()",
    "globals()": "lock = __import__('threading').Lock()\n"
    "mine = lambda w: globals().get('hel' + 'per', type(w).f)(w)",
    "eval": "mine = lambda w: eval('helper(w)')",
    "the prompt as a module": "def mine(w):\n import __main__\n return __main__.helper(w)",
}


@pytest.mark.parametrize("name", AT_THE_PROMPT)
def test_a_redefined_helper_reaches_running_workers(name, executor, prompt, no_repeats):
    mine = prompt(AT_THE_PROMPT[name])
    for body, passes in ((RIGHT, True), (WRONG, False), (RIGHT, True)):
        prompt(f"def helper(w): return {body}")
        report = W.verify_involution(map=mine, executor=executor)
        assert report == passes and report == W.verify_involution(map=mine)


@pytest.mark.parametrize(
    "decorator", ["cached_function", "cached_function(key=str)", "functools.lru_cache(5)"]
)
def test_a_redefined_cached_map(decorator, executor, prompt, no_repeats):
    for body, passes in ((RIGHT, True), (WRONG, False)):
        mine = prompt(f"@{decorator}\ndef mine(w): return {body}")
        assert W.verify_involution(map=mine, executor=executor) == passes


IN_A_CLASS = "class M({}):\n @cached_method\n def g(self{}): return {}\nm = M()\n"
CACHES = {
    "cached_function": "mine = cached_function(lambda w: helper(w))",
    "a large cache": "mine = cached_function(lambda w: helper(w))\n"
    "for i in range(10**4 + 1): mine.set_cache(None, i)",
    "functools.cache": "mine = functools.cache(lambda w: helper(w))",
    "lru_cache": "g = functools.lru_cache(999)(lambda _, w: helper(w))\nmine = lambda w: g(1, w=w)",
    "a lone argument": "g = functools.cache(lambda s: helper(W(s)))\nmine = lambda w: g(str(w))",
    "cached_method": IN_A_CLASS.format("", ", w", "helper(w)") + "mine = m.g",
    "of a unique object": IN_A_CLASS.format("UniqueRepresentation", "", "{w: helper(w) for w in W}")
    + "mine = lambda w: m.g()[w]",
}


@pytest.mark.parametrize("name", CACHES)
def test_the_values_in_a_cache_are_sent(name, pool, prompt, no_repeats):
    mine = prompt(f"W = BalancedWords(2, 3)\ndef helper(w): return {WRONG}\n{CACHES[name]}")
    mine(W("231123"))
    prompt(f"def helper(w): return {RIGHT}")
    report = W.verify_involution(map=mine, executor=pool)
    assert report.counterexample == min(W("231123"), W("231123").f())


CACHES_THAT_CANNOT_TRAVEL = {
    "no pickle": "g = cached_function(lambda: __import__('threading').Lock())",
    "typed": "g = functools.lru_cache(typed=True)(lambda: 1)",
    "a pickle that does not load": """
class Node:
    def __init__(self): self.key = 1; self.others = {self}
    def __hash__(self): return self.key
g = cached_function(lambda: Node())""",
}


@pytest.mark.parametrize("name", CACHES_THAT_CANNOT_TRAVEL)
def test_a_cache_is_never_left_out(name, pool, prompt):
    mine = prompt(f"{CACHES_THAT_CANNOT_TRAVEL[name]}\ng()\nmine = lambda w: g() and w.f()")
    with pytest.raises(RuntimeError, match=r"one of its caches.*ncpus="):
        W.verify_involution(map=mine, executor=pool)
    assert W.verify_involution(map=mine, ncpus=2)


def test_a_variable_with_no_pickle_is_not_taken_for_undefined(pool, prompt, no_repeats):
    prompt("lock = __import__('threading').Lock()")
    mine = prompt("mine = lambda w: w if globals().get('lo' + 'ck') else w.f()")
    with pytest.raises(RuntimeError, match="variable that cannot be pickled"):
        W.verify_involution(map=mine, executor=pool)


LIBRARY_CHANGES = {
    "a method": (BalancedWord, "f", lambda w: w),
    "a method that is not named": (Permutation, "size", staticmethod(lambda: 0)),
    "one of the library's own": (BalancedWord, "f", BalancedWord.complement),
    "a new attribute": (BalancedWord, "special", W[50]),
    "a table in a module": (permutation, "special", {1: 2}),
    "a number that is not named": (permutation, "LIMIT", 3),
    "the standard library": (math, "pi", 3),
}


def uses_libraries(w):
    special = getattr(w, "special", None), getattr(permutation, "special", math.pi)
    return special and w.f()


@pytest.mark.parametrize("name", LIBRARY_CHANGES)
def test_a_changed_library_is_refused(name, pool, monkeypatch):
    owner, attribute, value = LIBRARY_CHANGES[name]
    monkeypatch.setattr(owner, attribute, value, raising=False)
    with pytest.raises(RuntimeError, match=rf"\.{attribute} has been changed.*ncpus="):
        W.verify_involution(map=uses_libraries, executor=pool)


def test_a_changed_option_of_sage_is_refused(executor):
    assert W.verify_involution(map=uses_libraries, executor=executor)
    Permutations.options.mult = "r2l"
    try:
        with pytest.raises(RuntimeError, match="options has been changed"):
            W.verify_involution(map=uses_libraries, executor=executor)
    finally:
        Permutations.options.mult = "l2r"


def test_a_change_that_only_a_worker_has_kept_is_refused(monkeypatch):
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        monkeypatch.setattr(Permutation, "size", lambda _: 0)
        pool.submit(int).result()
        monkeypatch.undo()
        with pytest.raises(RuntimeError, match=r"Permutation\.size has been changed"):
            W.verify_involution(map=uses_libraries, executor=pool)


def test_libraries_on_the_path_are_not_the_users(tmp_path):
    shutil.copytree(Path(cloudpickle.__file__).parent, tmp_path / "cloudpickle")
    (tmp_path / "installed-1.dist-info").mkdir()
    (tmp_path / "installed-1.dist-info/RECORD").write_text("installed.py,,\n")
    (tmp_path / "installed.py").write_text(
        "import threading\nlock = threading.Lock()\ndef f(w): return lock and w.f()"
    )
    script = """if True:
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context
        import cloudpickle, installed, os
        from sage_balanced import BalancedWords
        assert os.path.abspath(cloudpickle.__file__).startswith(os.getcwd())
        with ProcessPoolExecutor(1, get_context("fork")) as pool:
            assert BalancedWords(2, 2).verify_involution(lambda w: installed.f(w), pool)
    """
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join([str(tmp_path), *map(os.path.abspath, sys.path)])
    }
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, check=True)


WITH_ATTRIBUTES = {
    "unique": """
class M(UniqueRepresentation):
    def __init__(self): self.special = {}
    def __call__(self, w): return self.special.get(w) or w.f()
mine = M()""",
    "a parent": """
class M(UniqueRepresentation, Parent):
    def __init__(self):
        self.special = {}
        Parent.__init__(self, category=Sets())
    @cached_method
    def table(self): return self.special
    def __call__(self, w): return self.table().get(w) or w.f()
mine = M()""",
    "a wrapper": """
@functools.cache
def mine(w): return getattr(mine, "special", {}).get(w) or w.f()
mine.special = {}""",
}


@pytest.mark.parametrize("name", WITH_ATTRIBUTES)
def test_attributes_set_later_are_sent(name, executor, prompt, no_repeats):
    mine = prompt(WITH_ATTRIBUTES[name])
    mine.special[W[50]] = W[5]
    here = W.verify_involution(map=mine)
    assert not here and W.verify_involution(map=mine, executor=executor) == here


IN_A_MODULE = {
    "attribute": ("mm", "import mm\nmine = lambda w: mm.g(w)"),
    "inner import": ("mm", "def mine(w):\n from mm import g\n return g(w)"),
    "importlib": ("mm", "mine = lambda w: importlib.import_module('m' + 'm').g(w)"),
    "sys.modules": ("mm", "mine = lambda w: vars(sys.modules['mm'])['g'](w)"),
    "star": ("mm", "def mine(w):\n d = {}\n exec('from mm import *', d)\n return d['g'](w)"),
    "with a fallback": ("mm", "import mm\nmine = lambda w: getattr(mm, 'g', type(w).f)(w)"),
    "bare folder": ("folder.mm", "def mine(w):\n import folder.mm\n return folder.mm.g(w)"),
}


@pytest.mark.parametrize("name", IN_A_MODULE)
def test_a_reloaded_module_reaches_running_workers(
    name, executor, prompt, write_module, no_repeats
):
    module, code = IN_A_MODULE[name]
    for body, passes in ((RIGHT, True), (WRONG, False)):
        write_module(module, f"def helper(w): return {body}\ndef g(w): return helper(w)")
        assert W.verify_involution(map=prompt(code), executor=executor) == passes


def test_a_module_that_only_the_function_imports(executor, prompt, write_module, no_repeats):
    write_module("mm", f"def g(w): return {WRONG}")
    del sys.modules["mm"]
    assert not W.verify_involution(map=prompt(IN_A_MODULE["inner import"][1]), executor=executor)


def test_a_module_that_a_worker_finds_elsewhere(prompt, tmp_path, write_module, no_repeats):
    write_module("mm", f"def g(w): return {RIGHT}")
    del sys.modules["mm"]
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        pool.submit(int).result()
        (tmp_path / "newer").mkdir()
        (tmp_path / "newer/mm.py").write_text(f"def g(w): return {WRONG}")
        sys.path.insert(0, str(tmp_path / "newer"))
        assert not W.verify_involution(map=prompt(IN_A_MODULE["inner import"][1]), executor=pool)


def test_a_forked_workers_own_copy_is_never_used(prompt, write_module, no_repeats):
    module = write_module("mm", f"def g(w): return {RIGHT}")
    mine = prompt(IN_A_MODULE["inner import"][1])
    with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
        assert W.verify_involution(map=mine, executor=pool)
        right, module.g = module.g, lambda w: w  # the file still has the right one
        assert not W.verify_involution(map=mine, executor=pool)
        module.g = right
        assert pool.submit(module.g, W[0]).result() == W[0].f()


SAGE_CODE = {
    "lazy imports": "mine = lambda w: DyckWord([1, 0] * w[0]).area() + Tableau([list(w)]).size()",
    "a lazy import of one's own": """
lazy_import("sage.combinat.q_analogues", "q_int")
mine = lambda w: q_int(w[0]).degree()""",
    "unpicklable globals": "mine = lambda w: (w[0] < oo) + ZZ(pari(w[1])) + ZZ(QQbar(w[2]))",
    "PARI": "mine = lambda w: len((w.maj() + 2**70).factor())",
    "recursive cached function": """
@cached_function
def tracked(n): return 0 if n < 2 else 1 + tracked(n // 2)
mine = lambda w: tracked(w.maj())""",
    "cached function with a key": """
@cached_function(key=tuple)
def first(letters): return letters[0]
mine = lambda w: first(list(w))""",
    "recursive lru_cache": """
@functools.lru_cache(3)
def halvings(n, start=0): return start if n < 2 else halvings(n // 2, start=start + 1)
mine = lambda w: halvings(w.maj())""",
    "names that Sage imports late": """
GF(2**80).gen(), matrix(QQ, 2).det()
mine = lambda w: MatrixSpace(GF(2), w[0]).nrows()""",
    "a subclass of StepStatistic": """
class Parity(StepStatistic):
    def __call__(self, w): return super().__call__(w) % 2
mine = Parity(lambda last, a, seen, content: (a, last > a), 0)""",
    "cached methods": """
class M(SageObject):
    @cached_method(key=lambda self, letters: tuple(letters))
    def first(self, letters): return letters[0] + self.one() + self.two + self.three
    @cached_method
    def one(self): return 1
    @lazy_attribute
    def two(self): return 2
    @functools.cached_property
    def three(self): return 3
    def __call__(self, w): return self.first(list(w))
mine = M()""",
    "a parent": """
class P(UniqueRepresentation, Parent):
    @staticmethod
    def __classcall_private__(cls, letters): return super().__classcall__(cls, tuple(letters))
    def __init__(self, letters):
        self.letters = letters
        Parent.__init__(self, category=Sets())
mine = lambda w: P(list(w)).letters[0]""",
    "a symbolic function": """
exec(preparse("f(x) = x^2; g(y, x) = (y - x, 3)"))
mine = lambda w: ZZ(f(w[0]) + g(w[1], w[2])[0])""",
    "a decorated step": """
@StepStatistic
def mine(last, a, seen, content): return a, last == a
mine = (lambda step: lambda w: step(w))(mine)""",
    "dataclass and enum": """
import dataclasses, enum
class End(enum.Enum):
    FIRST, LAST = 0, -1
@dataclasses.dataclass
class M:
    end: End
    def __call__(self, w): return w[dataclasses.astuple(self)[0].value]
mine = M(End.LAST)""",
}


@pytest.mark.parametrize("name", SAGE_CODE)
def test_ordinary_sage_code(name, executor, prompt):
    mine = prompt(SAGE_CODE[name])
    assert W.distribution(mine, executor=executor) == W.distribution(mine)
    assert W.distribution(mine, executor=executor) == W.distribution(mine)  # with warm caches


def test_a_module_that_imports_all_of_sage(executor, write_module):
    source = "from sage_balanced.all import *\nimport threading\nlock = threading.Lock()\n"
    module = write_module("mm", source + "def f(w): return Word(list(w)).major_index()")
    assert W.distribution(lambda w: module.f(w), executor=executor) == W.major_polynomial()


def test_the_users_classes_are_not_touched(executor, prompt):
    mine = prompt(
        "class Oops(Exception): pass\nclass M:\n def __call__(self, w): raise Oops\nmine = M()"
    )
    before = dict(vars(type(mine)))
    with pytest.raises(sys.modules["__main__"].Oops, match="on the word 112233"):
        W.verify_involution(map=mine, executor=executor)
    assert all(vars(type(mine))[name] is value for name, value in before.items())


def test_any_other_difference_is_an_error(executor):
    here = os.getpid()
    for word_map in (
        lambda w: w if os.getpid() == here else w.f(),  # a false pass
        lambda w: w.f() if os.getpid() == here else w,  # a false counterexample
    ):
        with pytest.raises(RuntimeError, match="got different results"):
            W.verify_involution(map=word_map, executor=executor)
    with pytest.raises(RuntimeError, match="got different results"):
        W.distribution(lambda w: os.getpid() == here, executor=executor)
    with pytest.raises(RuntimeError, match=r"(?s)ZeroDivisionError.*on a worker only"):
        W.distribution(lambda w: 1 // (os.getpid() == here), executor=executor)


def test_an_object_that_its_pickle_spoils_gets_advice_that_works(executor, prompt):
    code = "class E(enum.Enum):\n  A = 1, 2\n  def __init__(self, a, b): self.a = a\n"
    mine = prompt(f"import enum\n{code}mine = lambda w: E.A.a")
    with pytest.raises(RuntimeError, match=r"survive pickling.*inside your function") as caught:
        W.distribution(mine, executor=executor)
    assert "Restart" not in str(caught.value)
    mine = prompt(f"def mine(w):\n {code} return E.A.a")
    assert W.distribution(mine, executor=executor)[1] == 90


def test_a_large_table_is_sent_about_once_to_each_worker(executor, prompt):
    sizes, submit = [], executor.submit

    def weighed(function, *arguments, **options):
        sizes.append(sum(len(a) for a in arguments if isinstance(a, bytes)))
        return submit(function, *arguments, **options)

    mine = prompt("table = bytes(10**6)\nmine = lambda w: w[0] + table[w.maj()]")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(executor, "submit", weighed)
        assert BalancedWords(2, 4).distribution(mine, executor=executor).list() == [0] + [630] * 4
    assert len(sizes) > 8 and sum(sizes) < 7 * 10**6


def test_a_worker_that_lacks_a_large_task_asks_for_it(prompt):
    mine = prompt("table = bytes(10**6)\nmine = lambda w: w[0] + table[w.maj()]")

    class WithALatecomer(Executor):
        _max_workers = 1

        def submit(self, *task):
            return next(turns).submit(*task)

    with ProcessPoolExecutor(1) as one, ProcessPoolExecutor(1) as other:
        turns = itertools.chain([one, one], itertools.repeat(other))
        assert W.distribution(mine, executor=WithALatecomer()).list() == [0, 30, 30, 30]


@on_dask
def test_dask_without_its_private_parts(executor, prompt):
    class Bare(type(executor)):
        def __init__(self):
            self.submit = executor.submit

    mine = prompt("table = bytes(10**6)\nmine = lambda w: w.f() if len(table) else w")
    assert W.verify_involution(map=mine, executor=Bare()).checked == 90
    assert W.verify_involution(map=lambda w: w, executor=Bare()).checked == 1


@one_sage
def test_another_task_on_the_same_worker_keeps_its_modules(write_module, tmp_path):
    write_module("mm", "own = 1")

    def neighbour(folder=tmp_path):
        sys.path.insert(0, str(folder))
        first = importlib.import_module("mm")
        (folder / "started").touch()
        while not (folder / "finished").exists():
            assert importlib.import_module("mm") is first
            time.sleep(0.001)
        return first.own

    with dask_cluster(n_workers=1, threads_per_worker=2) as client:
        other = client.submit(neighbour)
        while not ((tmp_path / "started").exists() or other.done()):
            time.sleep(0.01)
        slow = lambda w: time.sleep(0.002) or w.f()  # noqa: E731
        report = W.verify_involution(map=slow, executor=client.get_executor())
        (tmp_path / "finished").touch()
        assert report.checked == 90 and other.result() == 1


def test_code_that_cannot_travel_is_an_error(executor):
    class Unloadable:
        def __reduce__(self):
            return importlib.import_module, ("a_library_that_the_workers_lack",)

    for thing, message in ((threading.Lock(), "cannot be sent"), (Unloadable(), "cannot load")):
        with pytest.raises(RuntimeError, match=message):
            W.verify_involution(map=lambda w, thing=thing: w.f(), executor=executor)


def test_a_rerun_straight_after_a_failure(executor):
    for _ in range(10):
        assert W.verify_involution(map=type(W[0]).complement, executor=executor).checked == 1


def test_the_memory_limit_reaches_the_workers(executor, empty_cache, no_repeats):
    set_memory_limit(0.123)
    assert W.distribution(lambda w: memory_limit() == 123 * 10**6, executor=executor)[1] == 90
    set_memory_limit()
    assert W.distribution(lambda w: memory_limit() == 123 * 10**6, executor=executor)[0] == 90


@one_sage
def test_dask_in_this_process_leaves_pari_to_the_main_thread():
    def statistic(w):
        return len((w.maj() + 2**70).factor())

    with dask_cluster(n_workers=1, processes=False, protocol="tcp") as client:
        assert W.distribution(statistic, executor=client.get_executor()) == W.distribution(
            statistic
        )
        assert W.verify_involution(executor=client.get_executor())


@one_sage
def test_workers_that_join_later_are_filled():
    unread, lengths = [], []

    def watched(*arguments, **options):
        if not lengths:
            threading.Timer(0.6, client.cluster.scale, [2]).start()
        future = submit(*arguments, **options)
        unread.append(future)
        lengths.append(len(unread))

        def read(result=future.result):
            client.wait_for_workers(2)
            time.sleep(1.1 * (len(lengths) == 16))  # the count is read once a second
            unread.remove(future)
            return result()

        future.result = read
        return future

    with dask_cluster(n_workers=0) as client:
        executor = client.get_executor()
        submit, executor.submit = executor.submit, watched
        assert BalancedWords(3, 4).verify_involution(executor=executor).checked == 369_600
    assert lengths[:16] == list(range(1, 17)) and max(lengths) == 32


def test_ranges_cover_the_set_with_few_in_flight():
    ranges, waiting = [], []

    class Watched(ThreadPoolExecutor):
        def submit(self, function, task, start, stop):
            future = super().submit(function, task, start, stop)
            ranges.append((start, stop))
            waiting.append(future)
            assert len(waiting) <= 8
            result = future.result
            future.result = lambda: (waiting.remove(future), result())[1]
            return future

    with Watched(2) as pool:
        assert BalancedWords(3, 4).verify_involution(executor=pool)
    starts, stops = zip(*ranges)
    assert len(ranges) > 8 and (0, *stops) == (*starts, 369_600)


def deadly_map(marker=None):
    """f, but it kills its process at one word: every time, or once if given a marker file."""
    victim = W[40]

    def word_map(w):
        if w == victim and not (marker and marker.exists()):
            if marker:
                marker.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return w.f()

    return word_map


@pytest.mark.skipif(
    sys.version_info < (3, 11, 5), reason="its broken pool can hang while it sends a large task"
)
def test_a_killed_pool_worker_is_an_error():
    with ProcessPoolExecutor(2) as pool, pytest.raises(RuntimeError, match="there is no result"):
        W.verify_involution(map=deadly_map(), executor=pool)


@one_sage
def test_dask_recovers_from_a_killed_worker_or_says_so(tmp_path):
    """One worker outlives the test, since under load Dask can fail to restart the others."""
    with dask_cluster(n_workers=3) as client:
        marker, executor = tmp_path / "killed", client.get_executor()
        report = W.verify_involution(map=deadly_map(marker), executor=executor)
        assert marker.exists() and report and report.checked == 90
        client.cluster.scheduler.allowed_failures = 0
        with pytest.raises(RuntimeError, match=r"there is no result\. KilledWorker"):
            W.verify_involution(map=deadly_map(tmp_path / "killed again"), executor=executor)


@on_dask
def test_an_error_that_dasks_executor_drops_is_still_raised(executor, monkeypatch):
    monkeypatch.setattr(
        "distributed.cfexecutor._cascade_future", lambda *futures: kept.append(futures)
    )
    kept, lock = [], threading.Lock()
    with pytest.raises(RuntimeError, match=r"no result.*cannot be sent"):
        W.verify_involution(map=lambda w: lock and w.f(), executor=executor)


def test_a_pools_last_job_is_not_a_cancelled_one():
    """Python 3.11.2 can hang in closing such a pool."""
    jobs = []

    class Waiting(ProcessPoolExecutor):
        def submit(self, *_):
            jobs.append(Future())
            return jobs[-1]

    with Waiting(1) as pool:
        workers = workers_of(pool, max, has_users_code=False)
        workers.cancel([workers.submit(0, 1), workers.submit(1, 2)])
    assert [job.cancelled() for job in jobs] == [True, True, False]
