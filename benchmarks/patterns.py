"""Patterns, and the first words of a family."""

from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import count, islice
from operator import methodcaller
from typing import Any

from measure import Job, measure, run_once
from report import alone, report, within

from sage_balanced import BalancedWord, BalancedWords, StepStatistic

from sage.combinat.permutation import Permutations

SECONDS_OF_REACH = 30
NONNESTING = ("1221", "2112")

size, by_des = methodcaller("cardinality"), methodcaller("descent_polynomial")
listing = Job(lambda: deque(Permutations([1, 2, 3] * 5), maxlen=0))


def family(n: int, k: int, rules: tuple[Any, ...], ask: Callable[[Any], Any] = size) -> Job:
    return Job(lambda: ask(BalancedWords(n, k).avoiding(*rules)))


def distribution(n: int, k: int, *statistics: str) -> Job:
    return Job(lambda: BalancedWords(n, k).distribution(*statistics))


def ten_draws(words: Any) -> list[Any]:
    return [words.random_element() for _ in range(10)]


def patterns() -> None:
    print("Each against Sage's listing of W_5,3:")
    for name, job, most in (
        ("W_4,13 avoiding L", family(4, 13, ("L",)), 0.5),
        ("W_4,13 avoiding L, ten draws", family(4, 13, ("L",), ten_draws), 0.5),
        ("W_2,238 avoiding L", family(2, 238, ("L",)), 2),
        ("peaks on W_2,50", distribution(2, 50, "peaks"), 1),
        ("peaks on W_10,10", distribution(10, 10, "peaks"), 3),
        ("(des, plateaus) on W_4,13", distribution(4, 13, "des", "plateaus"), 4),
        ("(des, inv) on W_1,30", distribution(1, 30, "des", "inv"), 1),
        ("(des, inv) on W_2,9", distribution(2, 9, "des", "inv"), 1),
        ("(des, inv) on W_5,5", distribution(5, 5, "des", "inv"), 1.2),
        ("W_1,15 avoiding 1324", family(1, 15, ("1324",)), 2),
        ("W_2,12 avoiding 212, by des", family(2, 12, ("212",), by_des), 6),
        ("W_2,12 avoiding 123", family(2, 12, ("123",)), 6),
        ("W_2,7 avoiding 1212, 2121", family(2, 7, ("1212", "2121")), 6),
        ("W_2,8 avoiding 1221, 2112, 1132, 3312", family(2, 8, (*NONNESTING, "1132", "3312")), 10),
    ):
        within(name, job, listing, most)
    low_row = Job(lambda: BalancedWords(20, 20, des=3).distribution("peaks"))
    alone("peaks on W_20,20 with des=3", low_row)
    sages = Job(lambda: Permutations(8, avoiding=[1, 3, 2, 4]).cardinality())
    alone("Sage's own count of W_1,8 avoiding 1324", sages)
    nested = partial(BalancedWord, [*range(1, 1001), *range(1000, 0, -1)])
    alone(
        "a word of W_2,1000 avoids 1212 and 2121",
        Job(methodcaller("avoids", "1212", "2121"), nested),
    )


def under_a_second(name: str, job: Job) -> None:
    (found,) = measure(job)
    report(name, f"{found.seconds:.3f} s", "< 1 s", found.seconds < 1)


def one_word() -> None:
    repeats = StepStatistic(lambda last, a, *_: (a, last == a))
    stays = StepStatistic(lambda _, a, seen, content: (None, a == sum(seen) + 1))
    interrupts = StepStatistic(lambda _, a, seen, content: (None, 1 in seen[a:]))
    for name, n, k, rule in (("Carlitz words", 2, 20, repeats), ("derangements", 1, 30, stays)):
        first = family(n, k, (rule,), lambda words: list(islice(words, 100)))
        under_a_second(f"the first 100 {name} of W_{n},{k}", first)
    under_a_second("the second word of W_1000000,10", Job(lambda: BalancedWords(10**6, 10)[1]))
    no_rule = Job(lambda: BalancedWords(10, 10, des=3).avoiding().cardinality())
    under_a_second("des=3 in W_10,10, avoiding nothing", no_rule)
    row = Job(lambda: BalancedWords(2, 9, des=8).avoiding(interrupts).cardinality())
    whole = family(2, 9, (interrupts,), by_des)
    within("a row of a user's Stirling rule, against all rows", row, whole, None)


def reach() -> None:
    print(f"The largest k within {SECONDS_OF_REACH} s:")
    for n, rules, ask, first_k in (
        (1, ("1324",), size, 18),
        (2, ("212",), by_des, 15),
        (2, ("123",), size, 16),
        (2, ("1212", "2121"), size, 8),
        (2, (*NONNESTING, "231"), size, 15),
        (2, (*NONNESTING, "1132", "3312"), size, 12),
    ):
        figure = f"less than {first_k}"
        for k in count(first_k):
            found = run_once(family(n, k, rules, ask)._replace(cap=SECONDS_OF_REACH))
            if not found.finished:
                break
            figure = f"k = {k}, in {found.seconds:.1f} s, peak {found.peak_bytes / 1e9:.2f} GB"
            if 2 * found.seconds > SECONDS_OF_REACH:  # each further letter more than doubles it
                break
        report(f"W_{n},k avoiding {', '.join(rules)}", figure)
