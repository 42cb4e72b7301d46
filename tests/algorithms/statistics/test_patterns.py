"""Up-down patterns and classical patterns, against brute force, Sage and published values."""

import itertools
import random
import tracemalloc
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import pytest
from hypothesis import given, settings, strategies as st
from oracles import all_words, brute_polynomial, contains, des_maj, up_down_value

import sage_balanced.all
from sage_balanced import (
    BalancedWord,
    BalancedWords,
    MultisetWords,
    StepStatistic,
    set_memory_limit,
)
from sage_balanced._algorithms.statistics import classical, classical_ban
from sage_balanced.all import (
    ZZ,
    Permutation,
    Permutations,
    TestSuite as SagesChecks,
    Word,
    catalan_number,
    factorial,
    latex,
)

W = BalancedWords(2, 3)
contents = st.lists(st.integers(0, 3), max_size=5).filter(lambda content: sum(content) <= 8)
factors = st.builds(
    lambda *parts: "".join(parts),
    st.sampled_from(["", "", "^"]),
    st.text("UDL", min_size=1, max_size=4),
    st.sampled_from(["", "", "$"]),
)
up_down_patterns = st.lists(factors, min_size=1, max_size=3).map("|".join)
classical_patterns = st.lists(st.integers(1, 4), min_size=2, max_size=5)
SEVERAL_IN_ONE_STRING = [
    *("1 2 3, 3 2 1", "1,2,3; 3,2,1", "1 2\n2 1", "1,32", "11, 2", "13|2", "123|132", "1|2|1"),
    *("UU DD", "UD, DU", "U D"),
]
#: It adds nothing, but has no relative form, so the letters that are used up must be kept.
SEES_LETTERS = StepStatistic(lambda *_: (None, 0))


def terms(polynomial):
    return {(e,) if e in ZZ else tuple(e): c for e, c in polynomial.dict().items()}


@settings(max_examples=200)
@given(contents, st.lists(up_down_patterns, min_size=1, max_size=2), st.none() | st.integers(0, 3))
def test_up_down_patterns_as_statistics(content, patterns, des):
    words = [w for w in all_words(content) if des in (None, des_maj(w)[0])]
    expected = Counter(tuple(up_down_value(p, w) for p in patterns) for w in words)
    S = MultisetWords(content, des=des)
    for algorithm in (None, "transfer", "enumerate"):
        assert terms(S.distribution(*patterns, algorithm=algorithm)) == expected
    with_letters = S.distribution(*patterns, SEES_LETTERS, algorithm="transfer")
    assert {values[:-1]: count for values, count in terms(with_letters).items()} == expected


@settings(max_examples=300)
@given(
    contents,
    st.lists(classical_patterns, max_size=3),
    st.lists(up_down_patterns, max_size=1),
    st.none() | st.integers(0, 3),
    st.sampled_from([None, None, 3, 7]),
    st.sampled_from([[], [], [SEES_LETTERS]]),
)
def test_families_against_filtering(content, classics, up_downs, des, maj, others):
    kept = [
        w
        for w in all_words(content)
        if des in (None, des_maj(w)[0])
        and maj in (None, des_maj(w)[1])
        and not any(up_down_value(pattern, w) for pattern in up_downs)
        and not any(contains(w, pattern) for pattern in classics)
    ]
    F = MultisetWords(content, des=des, maj=maj).avoiding(*classics, *up_downs, *others)
    assert F.cardinality() == len(kept)
    assert [w for w in all_words(content) if w in F] == kept
    if classics or up_downs or others:
        assert list(map(tuple, F)) == kept
        assert [F.rank(w) for w in kept] == list(range(len(kept)))
    assert F.descent_major_polynomial() == brute_polynomial(kept)
    for names in (["inv", "peaks"], ["exc", "asc"]):
        found = F.distribution(*names, algorithm="transfer")
        assert found == F.distribution(*names, algorithm="enumerate")


@settings(max_examples=300)
@given(
    st.lists(st.integers(1, 7), max_size=13), st.lists(st.integers(1, 5), min_size=1, max_size=6)
)
def test_one_word_against_every_subsequence(letters, pattern):
    w = MultisetWords([letters.count(a) for a in range(1, 8)])(letters)
    assert w.avoids(pattern) == (not contains(letters, pattern))


@settings(max_examples=40)
@given(
    st.lists(st.integers(1, 4), min_size=4, max_size=6),
    st.lists(st.lists(st.integers(1, 3), min_size=3, max_size=4), min_size=2, max_size=4),
)
def test_looking_ahead_changes_no_count(content, patterns):
    counts = []
    for credit in (-(10**9), 10**9):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(classical_ban, "_FIRST_CREDIT", credit)
            counts.append(
                MultisetWords([min(n, 2) for n in content[:-1]] + content[-1:])
                .avoiding(patterns)
                .cardinality()
            )
    assert counts[0] == counts[1]


@pytest.mark.parametrize(
    "patterns", [[[1, 3, 2]], [[1, 3, 2, 4]], [[2, 4, 1, 3], [3, 1, 4, 2]]], ids=str
)
def test_permutations_against_sage(patterns):
    sages = Permutations(6, avoiding=patterns)
    assert list(map(list, BalancedWords(1, 6).avoiding(patterns))) == sorted(map(list, sages))


def test_peaks_against_sage():
    expected = Counter(p.number_of_peaks() for p in Permutations(7))
    assert BalancedWords(1, 7).distribution("peaks").dict() == expected
    assert all(BalancedWord(p).number_of_peaks() == p.number_of_peaks() for p in Permutations(5))


def test_stirling_permutations_against_oeis_a008517():
    assert BalancedWords(2, 5).avoiding("212").descent_polynomial().list() == [1, 52, 328, 444, 120]


@pytest.mark.parametrize("k", range(1, 7))
def test_quasi_stirling_permutations_against_arxiv_2002_00985(k):
    A = BalancedWords(2, k).avoiding("1212", "2121").descent_polynomial()
    assert (A(1), A.leading_coefficient()) == (factorial(k) * catalan_number(k), (k + 1) ** (k - 1))


def test_nonnesting_permutations_against_oeis_a383770_and_arxiv_2412_00336():
    counts = [
        BalancedWords(2, k).avoiding("1221", "2112", "231").cardinality() for k in range(1, 11)
    ]
    assert counts == [1, 4, 17, 77, 367, 1815, 9233, 48014, 254123, 1364491]
    for k in range(1, 10):
        F = BalancedWords(2, k).avoiding("1221", "2112", "1132", "3312")
        assert F.cardinality() == 3**k - 3 * 2 ** (k - 1) + 1


def test_permutations_past_the_reach_of_listing():
    assert BalancedWords(1, 40).avoiding("321").cardinality() == catalan_number(40)
    assert BalancedWords(1, 14).avoiding("1324").cardinality() == 1209639642  # OEIS A061552


def test_long_words_are_tested_without_their_subsequences():
    k = 3000
    nested = BalancedWord([*range(1, k + 1), *range(k, 0, -1)])
    assert nested.avoids("212", "1212", "2121") and not nested.avoids("1221")
    source, evens, odds = random.Random(0), list(range(2, 10**4 + 1, 2)), list(range(1, 10**4, 2))
    sides = [evens, odds] * 5000
    source.shuffle(sides)
    two_decreasing_runs = BalancedWord([side.pop() for side in sides])
    assert two_decreasing_runs.avoids("123", "1243", "41235")
    assert not two_decreasing_runs.avoids("4321")


def test_the_methods_of_a_word():
    w = BalancedWord("132231")
    values = w.number_of_peaks(), w.number_of_valleys(), w.number_of_plateaus()
    assert w.up_down_word() == "UDLUD" and values == (2, 0, 1) and values[0].parent() is ZZ
    assert w.avoids() and w.avoids("^D", "U$") and not w.avoids("^UDLUD$") and not w.avoids("inv")
    assert w.avoids(SEES_LETTERS) and not w.avoids(StepStatistic(lambda _, a, *more: (0, a == 3)))
    empty = BalancedWord("")
    assert empty.up_down_word() == "" and empty.avoids("1", "L", "^U")


@pytest.mark.parametrize(
    "given",
    [
        *("1212", "2525", "0101", " 1 2 1 2 ", "1,2,1,2", "[1, 2, 1, 2]", "$1212$", "１２１２"),
        *([1, 2, 1, 2], (2, 5, 2, 5), [10, 30, 10, 30], [1.0, 2, 1, 2], ["1212"]),
        *([[1, 2, 1, 2]], BalancedWord("1212"), Word([1, 2, 1, 2]), Word("1212")),
    ],
    ids=repr,
)
def test_ways_to_write_a_classical_pattern(given):
    assert W.avoiding(given) == W.avoiding("1212") != W.avoiding("2121")


def test_a_pattern_with_ten_letters_in_a_string():
    letters = [2, 10, 1, 3, 4, 5, 6, 7, 8, 9]
    assert (
        W.avoiding(str(letters)) == W.avoiding(letters) == W.avoiding(" ".join(map(str, letters)))
    )


def test_ways_to_write_several_rules():
    both = W.avoiding("123", "132")
    for rules in (["123", "132"], [[1, 2, 3], Permutation([1, 3, 2])], ("123", "132")):
        assert W.avoiding(rules) == both
    assert W.avoiding(["212", "peaks", SEES_LETTERS]) == W.avoiding("212").avoiding(
        "UD", SEES_LETTERS
    )


@pytest.mark.parametrize(
    ("pattern", "others"),
    [
        ("UD", ["ud", " UD ", "peaks", "peak", "pk", "number of peaks", "ＵＤ"]),
        ("DU", ["valleys", "valley", "val"]),
        ("L", ["l", "plateaus", "plateaux", "plat"]),
        ("UD|^D", ["^d | ud", "peaks|^D"]),
        ("D", ["des"]),
        ("U|L", ["asc|plat"]),
    ],
)
def test_ways_to_write_an_up_down_pattern(pattern, others):
    for other in others:
        assert W.avoiding(other) == W.avoiding(pattern)
        assert W.distribution(other).dict() == Counter(up_down_value(pattern, w) for w in W)


@pytest.mark.parametrize(
    ("given", "error", "message"),
    [
        (212, TypeError, "put it in quotes"),
        (ZZ(212), TypeError, "put it in quotes"),
        ("", ValueError, "is empty"),
        ([], TypeError, "is empty"),
        (BalancedWord(""), TypeError, "is empty"),
        *((text, ValueError, "one pattern or several") for text in SEVERAL_IN_ONE_STRING),
        (Permutations(3), TypeError, "use a list"),
        *((text, ValueError, "has a dash") for text in ("1-32", "2 - 1", "2–13")),
        *((text, ValueError, "one weak step") for text in ("<=", "<>", "≥")),
        *(
            (text, ValueError, 'such as "peaks".*"UD|.D".*"212"')
            for text in ("up", "U^D", "^$", "UD|")
        ),
        *((text, ValueError, "one pattern or several") for text in ("123,132", "123 132", "12 21")),
        *(
            (items, TypeError, "one pattern or several")
            for items in ([123, 132], [212], ["2", "1"])
        ),
        ("12345678910", ValueError, "put commas"),
        ("(1,3,2)", ValueError, "cycle notation"),
        ("1[23]", ValueError, "just its digits"),
        ([1, 2.5], TypeError, "no integer"),
        ({1, 2}, TypeError, "needs an order"),
        ("1" * 1001, ValueError, "the limit"),
    ],
    ids=lambda value: repr(value)[:20],
)
def test_what_is_refused(given, error, message):
    for ask in (W.avoiding, W.first().avoids):
        with pytest.raises(error, match=message):
            ask(given)


@pytest.mark.parametrize("pattern", ["212", [2, 1, 2], Permutation([2, 1]), Word([2, 1])], ids=repr)
def test_a_classical_pattern_is_no_statistic(pattern):
    with pytest.raises((TypeError, ValueError), match="with a function") as caught:
        W.distribution(pattern)
    advised = eval(str(caught.value).partition("for 212: ")[2], dict(vars(sage_balanced.all)))
    assert advised(W("313122")) == sum(
        contains(three, [2, 1, 2]) for three in itertools.combinations(W("313122"), 3)
    )


def test_names_and_latex():
    F = W.avoiding("2525", "ud|^d$", "pk", list(range(10, 0, -1)))
    assert repr(F).endswith("avoiding 1212 and UD|^D$ and peaks and 10,9,8,7,6,5,4,3,2,1")
    assert r"\mathrm{1212}, \mathrm{UD|\hat{\ }D\$}, \mathrm{peaks}" in latex(F)
    with pytest.raises(ValueError, match="contains the pattern 1212"):
        F("121233")
    SagesChecks(W.avoiding("212", "^D")).run(raise_on_failure=True)


def test_the_memory_limit(empty_cache):
    set_memory_limit(0.005)
    for ask in (lambda F: F.cardinality(), lambda F: F.descent_polynomial(), lambda F: F[10**20]):
        with pytest.raises(MemoryError, match=r"stopped at the memory limit.*fewer letters"):
            ask(BalancedWords(2, 20).avoiding("1212"))


def test_the_threats_count_towards_the_memory_limit(empty_cache):
    source = random.Random(0)
    patterns = [source.sample(range(1, 1001), 1000) for _ in range(29)]
    set_memory_limit(0.02)
    with pytest.raises(MemoryError, match=r"partial occurrences.*fewer or shorter patterns"):
        BalancedWords(1, 2000).avoiding(patterns).cardinality()
    assert BalancedWords(1, 9).avoiding(patterns).cardinality() == factorial(9)  # none fits
    tracemalloc.start()
    try:  # here the rests fit, but a hundred states do not
        with pytest.raises(MemoryError, match="stopped at the memory limit"):
            BalancedWords(1, 2000).avoiding(patterns[0], patterns[1]).cardinality()
        assert tracemalloc.get_traced_memory()[1] < 1.5 * 0.02 * 10**9
    finally:
        tracemalloc.stop()


def test_a_very_long_up_down_pattern():
    assert W.avoiding("L" * 10**6, "UD" * 10**6).cardinality() == 90


def test_very_many_patterns():
    *most, last = itertools.permutations(range(1, 8))
    assert BalancedWords(1, 7).avoiding(most).list() == [BalancedWord(last)]


@pytest.mark.parametrize("content", [(5, 5, 5), (1, 1), (2, -1, 2), (3, 0, 0), ()])
def test_the_kernel_refuses_a_content_that_is_not_the_words(content):
    with pytest.raises(ValueError, match="the content"):
        classical.ClassicalPattern((2, 1)).occurs_in((1, 2, 3), content)


def test_has_pattern_against_sage():
    patterns = [p for length in range(6) for p in Permutations(length)][:40]
    for p, pattern in itertools.product(Permutations(4), patterns):
        for given_as in (pattern, list(pattern)):
            assert BalancedWord(p).has_pattern(patt=given_as) is p.has_pattern(pattern)
    assert W("132231").has_pattern("212") and not W("132231").has_pattern((1, 2, 1, 2))


@pytest.mark.parametrize(
    ("given", "error", "message"),
    [
        ("UD", ValueError, "not w.avoids"),
        (["12", "21"], TypeError, "one classical pattern"),
        (212, TypeError, "put it in quotes"),
        ("1-32", ValueError, "has a dash"),
    ],
)
def test_what_has_pattern_refuses(given, error, message):
    with pytest.raises(error, match=message):
        W.first().has_pattern(given)


def test_in_the_verifiers_and_on_a_pool():
    V = BalancedWords(2, 4)
    stirling = V.avoiding("212")
    with ProcessPoolExecutor(2) as pool:
        for executor in (None, pool):
            turn = {"takes": ["peaks", "^U", "plat"], "to": ["UD", "D$", "L"], "executor": executor}
            assert V.verify_bijection(BalancedWord.reverse, **turn)
            assert stirling.verify_bijection(BalancedWord.reverse, **turn).checked == 105
            report = V.verify_bijection(BalancedWord.reverse, "peaks", "valleys", executor=executor)
            assert report.failed_property == "statistic"
            assert stirling.verify_bijection(
                BalancedWord.complement, "UD", "DU", codomain=V.avoiding("121"), executor=executor
            )
            found = V.distribution("UD|^D", "D", algorithm="enumerate", executor=executor)
            assert found == V.distribution("UD|^D", "des")
