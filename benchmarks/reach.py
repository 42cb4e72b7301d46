"""How far each kind of question goes. Each job here runs once."""

import math
from collections.abc import Callable
from functools import partial
from itertools import combinations

from measure import Job, Measurement, Note, run_once
from patterns import NONNESTING, by_des, by_maj, family, size
from report import report

from sage_balanced import BalancedWords, StepStatistic
from sage_balanced._algorithms.statistics.definitions import NAMED

SECONDS_OF_REACH, SECONDS_FOR_A_PAIR = 30, 5
#: Past this, there is no point in a larger size, or it would soon be too slow.
LARGEST_SIZE, NEAR_ENOUGH_SECONDS = 2000, 20
#: Classes of permutations that were chosen before any choice of route was tuned.
CLASSES = [
    *(("123", "231"), ("132", "4321"), ("321", "1324"), ("321", "2143")),
    *(("132", "1234"), ("231", "4123"), ("2413", "3142"), ("1324", "2143")),
    *(("1234", "2143"), ("1342", "1432"), ("4231", "3412"), ("4321", "4123")),
]
NAMES = {"B": BalancedWords, "repeats": StepStatistic(lambda last, a, *_: (a, last == a))}
#: As a user would type them.
QUESTIONS = [
    "B(17, 17).descent_major_polynomial()",
    "B(110, 110).descent_polynomial()",
    "B(32, 32).major_polynomial()",
    "B(26, 26, des=325, maj=109850).cardinality()",
    "B(120, 120).descent_major_polynomial(q=-1)",
    "B(19, 19, des=171, maj=30865).random_element()",
    "B(900, 10).distribution('plateaus')",
    "B(2, 4500).distribution('fix')",
    "B(1400, 10).avoiding('LLL').cardinality()",
    "B(1, 570).distribution('peaks')",
    "B(2, 270).distribution('peaks')",
    "B(20, 20).distribution('peaks')",
    "B(1, 500).distribution('UUD')",
    "B(1, 1800).avoiding('UUUUU').cardinality()",
    "B(1, 2400, descents=range(3, 2400, 3)).random_element()",
    "B(4, 22, descents=range(3, 88, 3)).cardinality()",
    "B(50, 36, descents=[600, 1200]).cardinality()",
    "B(9, 8).symmetric_function()",
    "B(3, 180).avoiding('1234').cardinality()",
    "B(2, 300).avoiding('212').cardinality()",
    "B(1, 22).avoiding('1324').cardinality()",
    "B(2, 10).avoiding('1212', '2121').cardinality()",
    "B(1, 250).avoiding('321').major_polynomial()",
    "B(2, 16).avoiding('212').major_polynomial()",
    "B(1, 19).avoiding('231').quasisymmetric_function()",
    "B(2, 13).distribution('des', 'inv')",
    "B(1, 53).distribution('des', 'inv')",
    "B(550, 550).distribution('lrmax')",
    "B(2, 380).distribution('ides')",
    "B(10, 95).distribution('imaj')",
    "B(11, 11).distribution('des', 'peaks')",
    "B(30, 30).distribution('des', 'ides')",
    "B(11, 11).distribution('maj', 'imaj')",
    "B(1, 250).distribution('exc', 'fix')",
    "B(2, 260).avoiding('fix').distribution('exc')",
    "B(2, 11).avoiding(repeats).cardinality()",
    "B(250, 10).avoiding('L').random_element()",
    "B(2, 240).avoiding('212').random_element()",
    "B(2, 6).distribution(lambda w: w[0])",
    "B(6, 3).verify_involution()",
]


def _figure(found: Measurement) -> str:
    return f"{found.seconds:.1f} s, peak {found.peak_bytes / 1e9:.2f} GB"


def _next_size(finished: list[tuple[int, Measurement]], too_large: int) -> int:
    """Continue the last growth as if it were exponential, so as seldom to overshoot."""
    k, latest = finished[-1]
    if len(finished) == 1 or latest.seconds < 1:
        return min(k + 1 + k // 8, (k + too_large) // 2)
    earlier_k, earlier = finished[-2]
    rate = math.log(max(1.1, latest.seconds / earlier.seconds)) / (k - earlier_k)
    steps = int(math.log(SECONDS_OF_REACH / latest.seconds) / rate)
    return min(k + steps, 3 * k // 2, (k + too_large) // 2)


def largest(name: str, job_of: Callable[[int], Job], k: int) -> None:
    """Report the largest size that was seen to finish in time."""
    finished: list[tuple[int, Measurement]] = []
    too_large = 2 * LARGEST_SIZE
    while not finished or finished[-1][0] < k <= LARGEST_SIZE:
        found = run_once(job_of(k)._replace(cap=SECONDS_OF_REACH))
        if found.finished:
            finished.append((k, found))
            if found.seconds > NEAR_ENOUGH_SECONDS:
                break
        else:
            too_large = k
        k = _next_size(finished, too_large) if finished else 3 * k // 4
    report(name, f"{finished[-1][0]}, in {_figure(finished[-1][1])}")


def reach() -> None:
    print(f"The largest k within {SECONDS_OF_REACH} s:")
    for n, rules, ask, first_k in (
        (2, ("212",), size, 200),
        (2, ("212",), by_des, 100),
        (2, ("123",), size, 200),
        (3, ("123",), size, 150),
        (1, ("231",), size, 1000),
        (1, ("1234",), size, 100),
        (2, ("1234",), size, 30),
        (1, ("1324",), size, 22),
        (2, ("1212", "2121"), size, 9),
        (2, (*NONNESTING, "231"), size, 16),
        (2, (*NONNESTING, "1132", "3312"), size, 11),
    ):
        name = f"W_{n},k avoiding {', '.join(rules)}{'' if ask is size else ', by des'}"
        largest(name, partial(family, n, rules=rules, ask=ask), first_k)
    largest("W_k,k avoiding LLL, by des", lambda k: family(k, k, ("LLL",), by_des), 14)


def classes() -> None:
    print(f"The longest permutations within {SECONDS_OF_REACH} s, up to {LARGEST_SIZE}:")
    for rules in CLASSES:
        name = f"avoiding {' and '.join(rules)}"
        largest(name, partial(family, 1, rules=rules), 14)
        largest(f"{name}, by maj", partial(family, 1, rules=rules, ask=by_maj), 14)


def _unless_refused(n: int, k: int, names: tuple[str, ...]) -> Note:
    try:
        BalancedWords(n, k).distribution(*names)
    except MemoryError:
        return Note("refused")
    return Note("")


def pairs() -> None:
    print(f"Each named statistic and each pair, within {SECONDS_FOR_A_PAIR} s:")
    names = [statistic.name for statistic in NAMED]
    for asked in [*zip(names), *combinations(names, 2)]:
        figures = []
        for n, k in ((3, 6), (10, 10)):
            found = run_once(Job(partial(_unless_refused, n, k, asked), cap=SECONDS_FOR_A_PAIR))
            outcome = found.note or f"{found.seconds:.3f} s" if found.finished else "unfinished"
            figures.append(f"W_{n},{k}: {outcome}")
        report(", ".join(asked), "; ".join(figures))


def will_it_finish() -> None:
    """The sizes in the tables of "Limits", each of which should take about ten seconds."""
    for question in QUESTIONS:
        report(question, _figure(run_once(Job(partial(eval, question, NAMES)))))
