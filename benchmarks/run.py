"""Every benchmark, as ratios taken in one run. Name some sections to run only those."""

import compileall
import platform
import random
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Iterable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from operator import methodcaller
from typing import Any

from measure import REPEATS, Job, measure

import sage_balanced
from sage_balanced import BalancedWord, BalancedWords
from sage_balanced._start_sage import NAMESPACES

from sage.combinat.permutation import Permutations
from sage.combinat.q_analogues import q_binomial
from sage.rings.integer_ring import ZZ
from sage.version import version

FACTOR_CAP_SECONDS = 60


def report(job: str, figure: str, target: str = "", met: bool = True) -> None:
    verdict = f"   [target {target}: {'met' if met else 'MISSED'}]" if target else ""
    print(f"{job:<52} {figure}{verdict}", flush=True)


def faster(name: str, job: Job, baseline: Job, least: float | None = None) -> None:
    ours, other = measure(job, baseline)
    ratio, over = other.seconds / ours.seconds, "" if other.finished else "over "
    figure = f"{ours.seconds:.4f} s, {over}{other.seconds:.3f} s: {over}{ratio:.1f}x faster"
    report(name, figure, f">= {least}x" if least else "", ratio >= (least or 0))


def within(name: str, job: Job, baseline: Job, most: float) -> None:
    ours, other = measure(job, baseline)
    ratio = ours.seconds / other.seconds
    figure = f"{ours.seconds:.4f} s, {other.seconds:.4f} s: {ratio:.2f}x the time"
    report(name, figure, f"<= {most}x", ratio <= most)


def alone(name: str, job: Job, most_gigabytes: float | None = None) -> None:
    ((seconds, peak, _),) = measure(job)
    figure = f"{seconds:.3f} s, peak {peak / 1e9:.2f} GB"
    target = f"<= {most_gigabytes} GB" if most_gigabytes else ""
    report(name, figure, target, peak <= (most_gigabytes or 0) * 1e9)


def macmahon_baseline(n: int, k: int) -> list[Any]:
    """MacMahon's formula as one would write it in Sage, kept apart from the package's own."""
    precision = n * n * k * (k - 1) // 2 + 1
    rows = [ZZ["q"](q_binomial(n + j, j)).power_trunc(k, precision) for j in range(n * (k - 1) + 1)]
    for i in range(n * k + 1):
        for d in range(len(rows) - 1, 0, -1):
            rows[d] -= rows[d - 1].shift(i).truncate(precision)
    return rows


def polynomial(n: int, k: int, algorithm: str | None = None) -> Any:
    return BalancedWords(n, k).descent_major_polynomial(algorithm=algorithm)


def exhaust(items: Iterable[Any]) -> None:
    deque(items, maxlen=0)


def sage_words(n: int, k: int) -> None:
    exhaust(Permutations(list(range(1, k + 1)) * n))


def shuffled(n: int, k: int) -> list[int]:
    letters = list(range(1, k + 1)) * n
    random.Random(0).shuffle(letters)
    return letters


def polynomials() -> None:
    def ours(n: int, k: int, algorithm: str | None = None) -> Job:
        return Job(partial(polynomial, n, k, algorithm))

    targets = {(8, 8): 30, (10, 10): 60, (1, 60): None, (50, 2): None, (20, 4): None}
    for (n, k), least in targets.items():
        baseline = Job(partial(macmahon_baseline, n, k))
        faster(f"C_{n},{k} against MacMahon", ours(n, k), baseline, least)
    faster("C_3,4 against enumeration", ours(3, 4), ours(3, 4, "enumerate"))
    floor = Job(
        lambda terms: ZZ["x,q"](terms),
        lambda: dict(polynomial(10, 10).iterator_exp_coeff(as_ETuples=False)),
    )
    within("C_10,10 against a ready dict", ours(10, 10), floor, 3)
    alone("C_15,15", ours(15, 15), most_gigabytes=2)
    alone(
        "descent_polynomial() at (50,50)", Job(lambda: BalancedWords(50, 50).descent_polynomial())
    )


def words() -> None:
    def f(n: int, k: int) -> Job:
        return Job(lambda w: w.f(), lambda: BalancedWord(shuffled(n, k)))

    sorting = Job(sorted, partial(shuffled, 10**5, 10))
    within("f on 10^6 letters, k = 10, against sorted()", f(10**5, 10), sorting, 3)
    reading = Job(lambda letters: BalancedWord(letters).f(), sorting.prepare)
    within("the same, with reading the list", reading, sorting, 3)
    within("f on permutations of 10^5 against 10^4", f(1, 10**5), f(1, 10**4), 20)
    ours = Job(lambda: exhaust(BalancedWords(3, 4)))
    within("iterating W_3,4 against Permutations", ours, Job(partial(sage_words, 3, 4)), 1.5)


def verifier() -> None:
    def on_workers(count: int) -> None:
        with ProcessPoolExecutor(count) as pool:
            assert BalancedWords(2, 6).verify_involution(executor=pool, progress=False)

    def separate_runs(count: int) -> None:
        with ProcessPoolExecutor(count) as pool:
            run = methodcaller("verify_involution", progress=False)
            assert all(pool.map(run, [BalancedWords(2, 6)] * 2))

    ours = Job(lambda: BalancedWords(5, 3).verify_involution(progress=False))
    within("verifying W_5,3 against Permutations", ours, Job(partial(sage_words, 5, 3)), 1.5)
    two, one = (Job(partial(on_workers, count), one_core=False) for count in (2, 1))
    faster("verifying W_2,6, two workers against one", two, one)
    two, one = (Job(partial(separate_runs, count), one_core=False) for count in (2, 1))
    faster("control: two whole runs at once, against in turn", two, one)


def subsets() -> None:
    def draws(des: int, maj: int) -> list[Any]:
        return [BalancedWords(10, 10, des=des, maj=maj).random_element() for _ in range(100)]

    baseline = Job(partial(macmahon_baseline, 8, 8))
    for des, maj in ((12, 200), (45, 2250)):
        name = f"100 draws, des={des}, maj={maj}, against MacMahon (8,8)"
        within(name, Job(partial(draws, des, maj)), baseline, 4)


def unitary() -> None:
    def ours(n: int, k: int) -> Job:
        return Job(lambda: BalancedWords(n, k).unitary_factors())

    for n, k in ((3, 6), (5, 4), (5, 6), (9, 10)):
        singular = Job(lambda p: p.factor(), partial(polynomial, n, k), FACTOR_CAP_SECONDS)
        faster(f"unitary_factors() at ({n},{k}) against factor()", ours(n, k), singular)


def start_and_pictures() -> None:
    compileall.compile_dir(sage_balanced.__path__[0], quiet=1)  # as pip does when it installs
    script = (
        f"import time, {', '.join(module.__name__ for module in NAMESPACES)}\n"
        "began = time.perf_counter()\nimport sage_balanced\nprint(time.perf_counter() - began)"
    )
    runs = [float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(REPEATS)]
    seconds = min(runs)
    report("import sage_balanced, after Sage", f"{seconds:.3f} s", "<= 0.1 s", seconds <= 0.1)
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/picture.png"
        heat_map = Job(lambda: BalancedWords(10, 10).plot_distribution().save(path))
        alone("heat map of (10,10), saved as PNG", heat_map)
        dots = Job(lambda w: w.plot().save(path), lambda: BalancedWord(shuffled(1, 10**4)))
        alone("plot of a permutation of 10^4, saved as PNG", dots)


SECTIONS = {
    section.__name__: section
    for section in (polynomials, words, verifier, subsets, unitary, start_and_pictures)
}

if __name__ == "__main__":
    chosen = sys.argv[1:] or list(SECTIONS)
    if not set(chosen) <= set(SECTIONS):
        sys.exit(f"the sections are: {', '.join(SECTIONS)}")
    print(f"Sage {version}, Python {platform.python_version()}, {platform.machine()}")
    for name in chosen:
        SECTIONS[name]()
