"""Patterns, and the first words of a family."""

from collections import deque
from collections.abc import Callable
from functools import partial
from importlib import import_module
from itertools import islice
from operator import methodcaller
from typing import Any

from measure import Job, measure
from report import alone, report, within

from sage_balanced import BalancedWord, BalancedWords, MultisetWords, StepStatistic
from sage_balanced._algorithms.statistics.definitions import NAMED

from sage.combinat.composition import Composition
from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions
from sage.combinat.permutation import Permutations
from sage.rings.integer_ring import ZZ

NONNESTING = ("1221", "2112")

size, by_des = methodcaller("cardinality"), methodcaller("descent_polynomial")
by_maj, both = methodcaller("major_polynomial"), methodcaller("descent_major_polynomial")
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


def maj_on_classes() -> None:
    print("Each against Sage's listing of W_5,3:")
    for name, job, most in (
        ("C of W_1,60 avoiding 321, 2143", family(1, 60, ("321", "2143"), both), 3),
        ("C of W_1,40 avoiding 321, 1324", family(1, 40, ("321", "1324"), both), 3),
        ("C of W_1,22 avoiding 2413", family(1, 22, ("2413",), both), 8),
        ("maj on W_1,22 avoiding 1342", family(1, 22, ("1342",), by_maj), 10),
        ("maj on W_1,18 avoiding 1324", family(1, 18, ("1324",), by_maj), 10),
        ("maj on W_1,100 avoiding 321", family(1, 100, ("321",), by_maj), 2),
    ):
        within(name, job, listing, most)


def _terms_of(job: Job) -> list[tuple[list[int], int]]:
    return [(list(composition), count) for composition, count in job.run()]


def _sages_sum(terms: list[tuple[list[int], int]]) -> Any:
    basis = QuasiSymmetricFunctions(ZZ).F()
    return basis.sum_of_terms(((Composition(parts), n) for parts, n in terms), distinct=True)


def descent_sets() -> None:
    print("The time beyond Sage's own to build the result, against Sage's listing of W_5,3:")
    for k, rules in ((18, ("231",)), (16, ("1423",)), (16, ())):
        job = family(1, k, rules, methodcaller("quasisymmetric_function"))
        ours, sages, unit = measure(job, Job(_sages_sum, partial(_terms_of, job)), listing)
        ratio = (ours.seconds - sages.seconds) / unit.seconds
        figure = f"{ours.seconds:.4f} s, Sage's part {sages.seconds:.4f} s: {ratio:.2f}x the time"
        report(f"descent sets of W_1,{k} avoiding {[*rules]}", figure, "<= 3x", ratio <= 3)


def running_sums() -> None:
    def size_and_a_draw() -> Any:
        words = BalancedWords(1, 1000, descents=range(3, 1000, 3))
        return words.cardinality(), words.random_element()

    print("Each against Sage's listing of W_5,3:")
    schur = family(1, 18, ("1234",), methodcaller("symmetric_function"))
    for name, job, most in (
        ("the symmetric function of W_1,18 avoiding 1234", schur, 5),
        ("W_1,450 avoiding UUUUU", family(1, 450, ("UUUUU",)), 2),
        ("UUD on W_1,170", distribution(1, 170, "UUD"), 2),
        ("W_1,1000 with every third descent, and a draw", Job(size_and_a_draw), 5),
    ):
        within(name, job, listing, most)


def named_statistics() -> None:
    print("Each against Sage's listing of W_5,3:")
    for name, job, most in (
        ("lrmax on W_1,100", distribution(1, 100, "lrmax"), 4),
        ("(rlmin, des) on W_1,50", distribution(1, 50, "rlmin", "des"), 4),
        ("fix on W_2,500", distribution(2, 500, "fix"), 2),
        ("fix on W_30,30", distribution(30, 30, "fix"), 2),
        ("W_4,13 avoiding fix, a draw", family(4, 13, ("fix",), methodcaller("random_element")), 1),
        ("W_3,50 avoiding 1234", family(3, 50, ("1234",)), 3),
        ("W_10,10 avoiding 1234", family(10, 10, ("1234",)), 3),
        ("W_3,20 avoiding 12345", family(3, 20, ("12345",)), 3),
    ):
        within(name, job, listing, most)


def draws() -> None:
    def five_draws(words: Any) -> list[Any]:
        return [words.random_element() for _ in range(5)]

    print("Each against Sage's listing of W_5,3:")
    draw = methodcaller("random_element")
    alternating = Job(lambda: draw(BalancedWords(1, 100, descents=range(2, 99, 2)).avoiding("231")))
    for name, job, most in (
        ("W_12,6 avoiding L, a draw", family(12, 6, ("L",), draw), 2),
        ("W_50,10 avoiding L, a draw", family(50, 10, ("L",), draw), 2),
        ("W_10,6 avoiding fix, five draws", family(10, 6, ("fix",), five_draws), 40),
        ("alternating W_1,100 avoiding 231, a draw", alternating, 15),
        ("W_2,26 avoiding DD, ULD, ten draws", family(2, 26, ("DD", "ULD"), ten_draws), None),
    ):
        within(name, job, listing, most)


def formulas() -> None:
    def with_descents(n: int, k: int, descents: Any) -> Job:
        return Job(lambda: BalancedWords(n, k, descents=descents).cardinality())

    print("Each against Sage's listing of W_5,3:")
    by_exc = family(2, 100, ("fix",), methodcaller("distribution", "exc"))
    schur = Job(
        lambda _: BalancedWords(6, 6).symmetric_function(),
        partial(import_module, "sage.combinat.sf.sf"),
    )
    for name, job, most in (
        *((f"{each.name} on W_10,10", distribution(10, 10, each.name), 2) for each in NAMED),
        ("lrmax on W_100,100", distribution(100, 100, "lrmax"), 1),
        ("ides on W_30,40", distribution(30, 40, "ides"), 1),
        ("imaj on W_10,20", distribution(10, 20, "imaj"), 1),
        ("(des, ides) on W_10,10", distribution(10, 10, "des", "ides"), 2),
        ("(des, ides) on W_1,50", distribution(1, 50, "des", "ides"), 2),
        ("(exc, fix) on W_4,13", distribution(4, 13, "exc", "fix"), 1),
        ("exc on W_2,100 avoiding fix", by_exc, 1),
        ("W_4,13 with every third descent", with_descents(4, 13, range(3, 52, 3)), 3),
        ("W_10,10 with the descents 30 and 60", with_descents(10, 10, [30, 60]), 3),
        ("the symmetric function of W_6,6", schur, 1),
        ("des on W_10000,2", Job(lambda: BalancedWords(10**4, 2).descent_polynomial()), 1),
    ):
        within(name, job, listing, most)


def small_answers() -> None:
    def grassmannian() -> Any:
        return BalancedWords(1, 50, des=1).avoiding("1324")

    def by_runs(words: Any) -> list[Any]:
        return [words.random_element(algorithm="runs") for _ in range(10)]

    print("Each against Sage's listing of W_5,3:")
    runs_test = Job(lambda: MultisetWords([500, 500]).distribution("U|D"))
    for name, job, most in (
        ("W_1,50 with des=1 avoiding 1324, listed", Job(lambda: grassmannian().list()), 3),
        ("inv on the same", Job(lambda: grassmannian().distribution("inv")), 3),
        ("U|D on the content [500, 500]", runs_test, 1),
        ("W_18,12 avoiding L, ten draws by runs", family(18, 12, ("L",), by_runs), 1),
        ("W_50,10 avoiding L, ten draws by runs", family(50, 10, ("L",), by_runs), 3),
        ("W_60,4 avoiding LL, ten draws by runs", family(60, 4, ("LL",), by_runs), 6),
    ):
        within(name, job, listing, most)
    for k, ask in ((300, size), (30, both)):
        ours, whole, unit = measure(family(2, k, ("111",), ask), family(2, k, (), ask), listing)
        ratio = (ours.seconds - whole.seconds) / unit.seconds
        figure = f"{ours.seconds:.4f} s, {whole.seconds:.4f} s: {ratio:.2f}x the time"
        report(f"W_2,{k} avoiding 111, beyond the whole set", figure, "<= 0.2x", ratio <= 0.2)
    for name, subset, pattern, rank in (
        ("W_3,12 with maj=43", partial(BalancedWords, 3, 12, maj=43), "124563", 3000),
        ("W_3,8 with des=9", partial(BalancedWords, 3, 8, des=9), "1234", 5000),
    ):
        early = Job(lambda S, p=pattern, r=rank: S.avoiding(p).unrank(r), subset)
        within(f"{name} avoiding {pattern}, the rank {rank}", early, listing, 1)
    print("Each against another way to the answer:")
    for n, k, maj in ((1, 60, 3), (2, 30, 3)):
        subset = partial(BalancedWords, n, k, maj=maj)
        counted = Job(lambda S: S.avoiding("1324").cardinality(), subset)
        filtered = Job(lambda S: sum(w.avoids("1324") for w in S), subset)
        within(f"W_{n},{k} with maj={maj} avoiding 1324, and by a filter", counted, filtered, 2)
    row = partial(BalancedWords(2, 100, des=150).avoiding, "212")
    is_empty = Job(methodcaller("is_empty"), row)
    within("W_2,100 with des=150 avoiding 212: is_empty, and size", is_empty, Job(size, row), 3)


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
