"""Patterns, and the first words of a family."""

from collections import deque
from collections.abc import Callable
from functools import partial
from itertools import islice
from operator import methodcaller
from typing import Any

from measure import Job, measure
from report import alone, report, within

from sage_balanced import BalancedWord, BalancedWords, MultisetWords, StepStatistic

from sage.combinat.permutation import Permutations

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


def runs() -> None:
    print("Each against Sage's listing of W_5,3:")
    mixed = Job(lambda: ten_draws(MultisetWords([2] * 8 + [1] * 32).avoiding("DD")))
    for name, job, most in (
        ("W_10,10 avoiding LLL", family(10, 10, ("LLL",)), 0.2),
        ("W_100,10 avoiding LLL", family(100, 10, ("LLL",)), 0.5),
        ("UD|ULD on W_2,50", distribution(2, 50, "UD|ULD"), 1),
        ("UD|ULD on W_4,13", distribution(4, 13, "UD|ULD"), 0.5),
        ("plateaus on W_200,6", distribution(200, 6, "plateaus"), 1),
        ("W_3,2000 avoiding L", family(3, 2000, ("L",)), 1),
        ("(des, asc, plateaus) on W_3,12", distribution(3, 12, "des", "asc", "plateaus"), 0.5),
        ("W_10,10 avoiding LLL, ten draws", family(10, 10, ("LLL",), ten_draws), 8),
        ("W_2,30 avoiding DDDD, ten draws", family(2, 30, ("DDDD",), ten_draws), 8),
        ("eight pairs and 32 single letters avoiding DD, ten draws", mixed, 8),
        ("W_2,20 avoiding L, the last word", family(2, 20, ("L",), methodcaller("last")), 1),
    ):
        within(name, job, listing, most)


def insertion() -> None:
    print("Each against Sage's listing of W_5,3:")
    for name, job, most in (
        ("W_2,50 avoiding 212", family(2, 50, ("212",)), 2),
        ("W_2,50 avoiding 212, by des", family(2, 50, ("212",), by_des), 4),
        ("W_2,50 avoiding 123", family(2, 50, ("123",)), 1.5),
        ("W_3,30 avoiding 123", family(3, 30, ("123",)), 1.5),
        *(
            (f"W_1,100 avoiding {pattern}", family(1, 100, (pattern,)), 2)
            for pattern in ("231", "132", "213", "312")
        ),
        ("W_1,50 avoiding 1234", family(1, 50, ("1234",)), 4),
        ("W_2,20 avoiding 1234", family(2, 20, ("1234",)), 12),
        ("W_2,50 avoiding 212, ten draws", family(2, 50, ("212",), ten_draws), 10),
    ):
        within(name, job, listing, most)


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
