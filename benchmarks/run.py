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
from functools import cache, partial
from typing import Any

from measure import REPEATS, Measurement, measure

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


def faster(job: str, ours: Measurement, other: Measurement, least: float | None = None) -> None:
    ratio, over = other.seconds / ours.seconds, "" if other.finished else "over "
    figure = f"{ours.seconds:.4f} s, {over}{other.seconds:.3f} s: {over}{ratio:.1f}x faster"
    report(job, figure, f">= {least}x" if least else "", ratio >= (least or 0))


def within(job: str, ours: Measurement, other: Measurement, most: float) -> None:
    ratio = ours.seconds / other.seconds
    figure = f"{ours.seconds:.4f} s, {other.seconds:.4f} s: {ratio:.2f}x the time"
    report(job, figure, f"<= {most}x", ratio <= most)


def macmahon_baseline(n: int, k: int) -> list[Any]:
    """MacMahon's formula as one would write it in Sage, kept apart from the package's own."""
    precision = n * n * k * (k - 1) // 2 + 1
    rows = [ZZ["q"](q_binomial(n + j, j)).power_trunc(k, precision) for j in range(n * (k - 1) + 1)]
    for i in range(n * k + 1):
        for d in range(len(rows) - 1, 0, -1):
            rows[d] -= rows[d - 1].shift(i).truncate(precision)
    return rows


@cache
def macmahon_time(n: int, k: int) -> Measurement:
    return measure(partial(macmahon_baseline, n, k))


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
    targets = {(8, 8): 30, (10, 10): 60, (1, 60): None, (50, 2): None, (20, 4): None}
    for (n, k), least in targets.items():
        ours = measure(partial(polynomial, n, k))
        faster(f"C_{n},{k} against MacMahon", ours, macmahon_time(n, k), least)
    enumeration = measure(partial(polynomial, 3, 4, "enumerate"))
    faster("C_3,4 against enumeration", measure(partial(polynomial, 3, 4)), enumeration)
    floor = measure(
        lambda terms: ZZ["x,q"](terms),
        lambda: dict(polynomial(10, 10).iterator_exp_coeff(as_ETuples=False)),
    )
    within("C_10,10 against a ready dict", measure(partial(polynomial, 10, 10)), floor, 3)
    seconds, peak, _ = measure(partial(polynomial, 15, 15))
    report("C_15,15", f"{seconds:.2f} s, peak {peak / 1e9:.2f} GB", "<= 2 GB", peak <= 2e9)
    seconds, peak, _ = measure(lambda: BalancedWords(50, 50).descent_polynomial())
    report("descent_polynomial() at (50,50)", f"{seconds:.3f} s, peak {peak / 1e9:.2f} GB")


def words() -> None:
    def f_time(n: int, k: int) -> Measurement:
        return measure(lambda w: w.f(), lambda: BalancedWord(shuffled(n, k)))

    sorting = measure(sorted, partial(shuffled, 10**5, 10))
    within("f on 10^6 letters, k = 10, against sorted()", f_time(10**5, 10), sorting, 3)
    reading = measure(lambda letters: BalancedWord(letters).f(), partial(shuffled, 10**5, 10))
    within("the same, with reading the list", reading, sorting, 3)
    within("f on permutations of 10^5 against 10^4", f_time(1, 10**5), f_time(1, 10**4), 20)
    ours = measure(lambda: exhaust(BalancedWords(3, 4)))
    within("iterating W_3,4 against Permutations", ours, measure(partial(sage_words, 3, 4)), 1.5)


def verifier() -> None:
    def on_workers(count: int) -> None:
        with ProcessPoolExecutor(count) as pool:
            assert BalancedWords(4, 4).verify_involution(executor=pool, progress=False)

    ours = measure(lambda: BalancedWords(5, 3).verify_involution(progress=False))
    within("verifying W_5,3 against Permutations", ours, measure(partial(sage_words, 5, 3)), 1.5)
    two, one = (measure(partial(on_workers, count), one_core=False) for count in (2, 1))
    faster("verifying W_4,4, two workers against one", two, one)


def subsets() -> None:
    def draws(**values: int) -> list[Any]:
        return [BalancedWords(10, 10, **values).random_element() for _ in range(100)]

    for des, maj in ((12, 200), (45, 2250)):
        ours = measure(partial(draws, des=des, maj=maj))
        within(
            f"100 draws, des={des}, maj={maj}, against MacMahon (8,8)", ours, macmahon_time(8, 8), 4
        )


def unitary() -> None:
    for n, k in ((3, 6), (5, 4), (5, 6)):
        ours = measure(lambda n=n, k=k: BalancedWords(n, k).unitary_factors())
        singular = measure(lambda p: p.factor(), partial(polynomial, n, k), cap=FACTOR_CAP_SECONDS)
        faster(f"unitary_factors() at ({n},{k}) against factor()", ours, singular)
    seconds = measure(lambda: BalancedWords(9, 10).unitary_factors()).seconds
    report("unitary_factors() at (9,10)", f"{seconds:.3f} s")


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
        heat = measure(lambda: BalancedWords(10, 10).plot_distribution().save(path))
        report("heat map of (10,10), saved as PNG", f"{heat.seconds:.2f} s")
        dots = measure(lambda w: w.plot().save(path), lambda: BalancedWord(shuffled(1, 10**4)))
        report("plot of a permutation of 10^4, saved as PNG", f"{dots.seconds:.2f} s")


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
