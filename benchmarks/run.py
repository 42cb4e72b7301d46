"""Every benchmark, as ratios taken in one run. Name some sections to run only those."""

import compileall
import platform
import random
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from operator import methodcaller
from typing import Any

from measure import REPEATS, Job
from patterns import (
    descent_sets,
    draws,
    formulas,
    insertion,
    maj_on_classes,
    named_statistics,
    one_word,
    patterns,
    running_sums,
    runs,
    small_answers,
)
from reach import classes, pairs, reach, will_it_finish
from report import alone, faster, missed, report, within
from survey import survey

import sage_balanced
from sage_balanced import BalancedWord, BalancedWords, StepStatistic
from sage_balanced._algorithms.array import one_row, recurrence, series, vectors
from sage_balanced._algorithms.coefficients import Part
from sage_balanced._start_sage import NAMESPACES

from sage.combinat.permutation import Permutations
from sage.combinat.q_analogues import q_binomial, q_factorial
from sage.rings.integer_ring import ZZ
from sage.version import version

FACTOR_CAP_SECONDS = 60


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


def use_threads(count: int) -> None:
    """A forked job would count as a pool's worker, and take one thread."""
    recurrence.thread_count = series.thread_count = lambda _: count


def polynomials() -> None:
    def ours(n: int, k: int, algorithm: str | None = None) -> Job:
        return Job(partial(polynomial, n, k, algorithm))

    targets = {(8, 8): 30, (10, 10): 60, (1, 60): None, (50, 2): None, (20, 4): None}
    for (n, k), least in targets.items():
        baseline = Job(partial(macmahon_baseline, n, k))
        faster(f"C_{n},{k} against MacMahon", ours(n, k), baseline, least)
    faster("C_3,4 against enumeration", ours(3, 4), ours(3, 4, "enumerate"))
    for n, most in ((10, 1.6), (15, None)):
        floor = Job(
            lambda terms: ZZ["x,q"](terms),
            lambda n=n: dict(polynomial(n, n).iterator_exp_coeff(as_ETuples=False)),
        )
        within(f"C_{n},{n} against a ready dict", ours(n, n), floor, most)
    alone("C_15,15", ours(15, 15), most_gigabytes=2)
    alone("C_20,20", ours(20, 20))
    alone(
        "descent_polynomial() at (50,50)", Job(lambda: BalancedWords(50, 50).descent_polynomial())
    )


def parts() -> None:
    def thin(n: int) -> Job:
        return Job(lambda: BalancedWords(n, 2, des=1).descent_major_polynomial())

    baseline = Job(partial(macmahon_baseline, 8, 8))
    centre = Job(lambda: BalancedWords(25, 25, des=300, maj=93750).cardinality())
    within("the centre of (25,25), against MacMahon (8,8)", centre, baseline, 8, 0.5)
    middle = Job(lambda: BalancedWords(30, 30, des=435).major_polynomial())
    alone("the middle row of (30,30)", middle)
    signed = Job(lambda: BalancedWords(50, 50).descent_major_polynomial(q=-1))
    within("(50,50) at q = -1, against MacMahon (8,8)", signed, baseline, 2)
    within("des=1 at (10^6,2), against (10^5,2)", thin(10**6), thin(10**5), 15)


def kernels() -> None:
    def job(run: Callable[[], Any], thread_count: int, widths: list[int]) -> Job:
        def prepare() -> None:
            use_threads(thread_count)
            vectors.WIDTHS = widths

        return Job(lambda _: run(), prepare, one_core=thread_count == 1)

    def array() -> Any:
        return recurrence.each_row(Part(((17, 17),)))

    def row() -> Any:
        formula = one_row.RowFormula(((20, 20),), 190)
        bound = int(one_row.row_total(formula))
        return series.residues(formula.below(38001), range(38000, 38001), bound)

    print(f"The widest vectors here have {vectors.WIDTHS[-1]} bytes.")
    for name, run in (("the array of (17,17)", array), ("the middle row of (20,20)", row)):
        vector = job(run, 1, vectors.WIDTHS)
        faster(f"{name}, vector against plain", vector, job(run, 1, [0]))
        faster(f"{name}, two threads against one", job(run, 2, vectors.WIDTHS), vector)


def peaks(memory: tuple[int, bool], a: int, *_: Any) -> tuple[tuple[int, bool], bool]:
    last, is_rising = memory
    return memory if a == last else (a, 0 < last < a), is_rising and a < last


def statistics() -> None:
    def ours(n: int, k: int, *names: Any, **options: Any) -> Job:
        return Job(lambda: BalancedWords(n, k).distribution(*names, **options))

    listing = Job(partial(sage_words, 5, 3))
    within(
        "(exc, den) on W_6,6 by transfer, against listing W_5,3",
        ours(6, 6, "exc", "den", algorithm="transfer"),
        listing,
        40,
        2,
    )
    enumeration = ours(3, 4, "des", "inv", algorithm="enumerate")
    faster("(des, inv) on W_3,4, against enumeration", ours(3, 4, "des", "inv"), enumeration, 50)
    alone("(des, maj, inv) on W_4,4", ours(4, 4, "des", "maj", "inv"))
    alone("Z on W_6,4 by transfer", ours(6, 4, "Z", algorithm="transfer"))
    alone("a user's peak rule on W_2,10", ours(2, 10, StepStatistic(peaks, (0, False))))


def easy_questions() -> None:
    def size(n: int, k: int, **values: int) -> Job:
        return Job(lambda: BalancedWords(n, k, **values).cardinality())

    def distribution(n: int, k: int, *names: str) -> Job:
        return Job(lambda: BalancedWords(n, k).distribution(*names))

    sages = Job(partial(q_factorial, 400))
    faster("inv on (1,400), against q_factorial(400)", distribution(1, 400, "inv"), sages, 2)
    C = Job(partial(polynomial, 10, 10))
    within("(exc, den) on (10,10), against C_10,10", distribution(10, 10, "exc", "den"), C, 1.5)
    whole = Job(lambda: BalancedWords(30, 30).major_polynomial())
    within("maj=195750 in (30,30), against C(1, q)", size(30, 30, maj=195750), whole, 0.8)
    for name, job in {
        "maj=1000 in (1,10^4)": size(1, 10**4, maj=1000),
        "des=10^5-2 in (1,10^5)": size(1, 10**5, des=10**5 - 2),
        "des=1557, maj=1247980 in (40,40)": size(40, 40, des=1557, maj=1247980),
        "a draw at des=597, maj=187480 in (25,25)": Job(
            lambda: BalancedWords(25, 25, des=597, maj=187480).random_element()
        ),
        "exc on (4,13)": distribution(4, 13, "exc"),
    }.items():
        within(f"{name}, against listing W_5,3", job, Job(partial(sage_words, 5, 3)), 1)


def families() -> None:
    def family(n: int, k: int, step: Callable[..., Any], ask: Callable[[Any], Any]) -> Job:
        return Job(lambda: ask(BalancedWords(n, k).avoiding(StepStatistic(step))))

    def overtakes(_: None, a: int, seen: tuple[int, ...], content: Any) -> tuple[None, bool]:
        return None, a > 1 and seen[a - 1] >= seen[a - 2]

    count, listing = methodcaller("cardinality"), Job(partial(sage_words, 5, 3))
    for name, n, k, ask, most in (
        ("the number", 10, 10, count, 6),
        ("the number", 3, 40, count, 1),
        ("the polynomial", 6, 6, methodcaller("descent_major_polynomial"), 3),
        ("1,000 draws", 8, 8, lambda words: [words.random_element() for _ in range(1000)], 3),
    ):
        job = family(n, k, overtakes, ask)
        within(f"lattice words of W_{n},{k}, {name}, against listing", job, listing, most)
    by_des = methodcaller("descent_polynomial")
    stirling = family(2, 11, lambda _, a, seen, content: (None, 1 in seen[a:]), by_des)
    alone("Stirling permutations of W_2,11, by des", stirling)
    alone("Carlitz words of W_2,10", family(2, 10, lambda last, a, *_: (a, last == a), count))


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
    adding = Job(lambda: sum(w.maj() for w in BalancedWords(3, 4)))
    within("adding up maj on W_3,4 against iterating", adding, ours, 2.5)
    subset = Job(lambda: exhaust(BalancedWords(3, 4, des=4)))
    filtering = Job(lambda: exhaust(w for w in BalancedWords(3, 4) if w.des() == 4))
    within("iterating des=4 in W_3,4 against filtering", subset, filtering, 1.5)


def verifier() -> None:
    def on_workers(count: int) -> None:
        assert BalancedWords(2, 6).verify_involution(ncpus=count, progress=False)

    ours = Job(lambda: BalancedWords(5, 3).verify_involution(progress=False))
    within("verifying W_5,3 against Permutations", ours, Job(partial(sage_words, 5, 3)), 1.5)
    own = Job(lambda: BalancedWords(3, 4).verify_involution(lambda w: w.f(), progress=False))
    within("a user's map on W_3,4 against Permutations", own, Job(partial(sage_words, 3, 4)), 8)
    two, one = (Job(partial(on_workers, count), one_core=False) for count in (2, 1))
    faster("verifying W_2,6, two workers against one", two, one)


def subsets() -> None:
    def from_a_cell(des: int, maj: int) -> list[Any]:
        return [BalancedWords(10, 10, des=des, maj=maj).random_element() for _ in range(100)]

    baseline = Job(partial(macmahon_baseline, 8, 8))
    for des, maj in ((12, 200), (45, 2250)):
        name = f"100 draws, des={des}, maj={maj}, against MacMahon (8,8)"
        within(name, Job(partial(from_a_cell, des, maj)), baseline, 4)


def unitary() -> None:
    def ours(n: int, k: int) -> Job:
        return Job(lambda: BalancedWords(n, k).unitary_factors())

    for n, k in ((3, 6), (5, 4), (5, 6), (9, 10)):
        singular = Job(lambda p: p.factor(), partial(polynomial, n, k), FACTOR_CAP_SECONDS)
        faster(f"unitary_factors() at ({n},{k}) against factor()", ours(n, k), singular)


def start_and_pictures() -> None:
    script = (
        f"import time, {', '.join(module.__name__ for module in NAMESPACES)}\n"
        "began = time.perf_counter()\nimport sage_balanced\nprint(time.perf_counter() - began)"
    )
    times = [float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(REPEATS)]
    seconds = min(times)
    report("import sage_balanced, after Sage", f"{seconds:.3f} s", "<= 0.1 s", seconds <= 0.1)
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/picture.png"
        heat_map = Job(lambda: BalancedWords(10, 10).plot_distribution().save(path))
        alone("heat map of (10,10), saved as PNG", heat_map)
        dots = Job(lambda w: w.plot().save(path), lambda: BalancedWord(shuffled(1, 10**4)))
        alone("plot of a permutation of 10^4, saved as PNG", dots)


SECTIONS = {
    section.__name__: section
    for section in (
        polynomials,
        parts,
        kernels,
        statistics,
        easy_questions,
        families,
        patterns,
        runs,
        insertion,
        maj_on_classes,
        descent_sets,
        running_sums,
        named_statistics,
        formulas,
        draws,
        small_answers,
        one_word,
        words,
        verifier,
        subsets,
        unitary,
        start_and_pictures,
        will_it_finish,
        reach,
        classes,
        pairs,
        survey,
    )
}


def main(chosen: list[str]) -> None:
    if not set(chosen) <= set(SECTIONS):
        sys.exit(f"the sections are: {', '.join(SECTIONS)}")
    print(f"Sage {version}, Python {platform.python_version()}, {platform.machine()}")
    compileall.compile_dir(sage_balanced.__path__[0], quiet=1)  # as pip does when it installs
    for name in chosen or SECTIONS:
        SECTIONS[name]()
    if missed:
        sys.exit("Missed targets:\n" + "\n".join(f"  {job}" for job in missed))


if __name__ == "__main__":
    main(sys.argv[1:])
