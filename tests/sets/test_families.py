"""The words that avoid some rules."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import pytest
from hypothesis import given, settings, strategies as st
from oracles import all_words, brute_polynomial, des_maj
from rules import overtakes, repeats

from sage_balanced import (
    BalancedWords,
    MultisetWords,
    StepStatistic,
    is_palindromic,
    set_memory_limit,
)
from sage_balanced._algorithms.states import tables as avoiding
from sage_balanced.all import ZZ, StandardTableaux, TestSuite as SagesChecks, latex, set_random_seed

from sage.categories.sets_cat import EmptySetError

R = ZZ["x,q"]
x, q = R.gens()
interrupts = StepStatistic(lambda _, a, seen, content: (None, 1 in seen[a:]))


def random_step(seed, memories, rarity):
    def step(memory, a, seen, content):
        drawn = hash((seed, memory, a, seen))  # of integers, so the same in every run
        return drawn % memories, 0 if drawn // memories % rarity else (-1) ** a

    return step


def obeys(word, content, step):
    memory = 0
    for i, a in enumerate(word):
        seen = tuple(word[:i].count(b) for b in range(1, len(content) + 1))
        memory, increment = step(memory, a, seen, content)
        if increment:
            return False
    return True


@settings(max_examples=200)
@given(
    st.lists(st.integers(0, 3), max_size=4).filter(lambda content: sum(content) <= 8),
    st.lists(
        st.builds(random_step, st.integers(), st.integers(1, 3), st.integers(4, 25)), max_size=3
    ),
    st.none() | st.integers(0, 4),
    st.none() | st.integers(0, 12),
)
def test_against_filtering(content, steps, des, maj):
    kept = [w for w in all_words(content) if all(obeys(w, content, step) for step in steps)]
    kept = [w for w in kept if des in (None, des_maj(w)[0]) and maj in (None, des_maj(w)[1])]
    rules = [StepStatistic(step, 0) for step in steps]
    L = MultisetWords(content, des=des, maj=maj).avoiding(*rules[:1]).avoiding(*rules[1:])
    assert L.cardinality() == len(kept) and bool(L) == bool(kept)
    assert list(map(tuple, L)) == kept == [w for w in all_words(content) if w in L]
    assert [L.rank(w) for w in kept] == list(range(len(kept)))
    assert list(map(tuple, L[len(kept) // 2 :])) == kept[len(kept) // 2 :]
    assert all(w.parent() is MultisetWords(content) for w in L[:3])
    C = brute_polynomial(kept)
    assert L.descent_major_polynomial() == C == L.descent_major_polynomial(algorithm="enumerate")
    assert R(L.descent_major_matrix().dict()) == C
    assert (R(L.descent_polynomial()), R(L.major_polynomial())) == (C(x, 1), C(1, q))
    assert all(L.descent_major_polynomial(*v) == C(*v) for v in [(2, 3), (1, 1), (0, 2), (2, 1)])
    assert L.is_palindromic() == is_palindromic(C)
    expected = R(dict(Counter((w.inv(), w.exc()) for w in L)))
    assert L.distribution("inv", "exc", algorithm="transfer") == expected


@pytest.mark.parametrize(
    ("n", "count"), [(4, 24024), (5, 701149020), (6, 1671643033734960)], ids=str
)
def test_lattice_words_against_oeis_a060854(n, count):
    assert BalancedWords(n, n).avoiding(overtakes).cardinality() == count


@pytest.mark.parametrize("shape", [[3, 3, 3], [4, 2, 1], [3, 2, 2, 1], [5]], ids=str)
def test_lattice_words_are_standard_tableaux(shape):
    L, tableaux = MultisetWords(shape).avoiding(overtakes), StandardTableaux(shape)
    rows = [[1 + t.cells_containing(i)[0][0] for i in range(1, t.size() + 1)] for t in tableaux]
    assert list(map(list, L)) == sorted(rows)
    majors = Counter(t.standard_major_index() for t in tableaux)
    assert L.distribution("comaj") == ZZ["q"](dict(majors))


def test_stirling_permutations_and_carlitz_words_against_oeis():
    stirling = BalancedWords(2, 5).avoiding(interrupts)
    assert stirling.descent_polynomial().list() == [1, 52, 328, 444, 120]  # A008517
    counts = [BalancedWords(2, k).avoiding(repeats).cardinality() for k in range(2, 7)]
    assert counts == [2, 30, 864, 39480, 2631600]  # A114938


def test_no_equidistribution_or_symmetry_is_assumed():
    L = BalancedWords(2, 4).avoiding(interrupts)
    names = ["des", "exc", "asc", "maj", "comaj", "inv", "den", "Z"]
    found = {name: L.distribution(name) for name in names}
    assert all(found[name] == L.distribution(name, algorithm="enumerate") for name in names)
    assert found["des"] != found["exc"] and found["maj"] not in [found[n] for n in names[4:]]
    assert L.distribution("exc", "den") != L.distribution("des", "maj")
    array = L.descent_major_matrix()
    assert array[2, 6] != array[2, 10] and not L.is_palindromic()  # a row is not symmetric
    with pytest.raises(ValueError, match="verify_bijection"):
        L.des_maj_involution()
    with pytest.raises(ValueError, match="left out here, or 'enumerate'"):
        L.descent_major_polynomial(algorithm="macmahon")


def test_sages_own_checks():
    W = BalancedWords(3, 3)
    for L in (W.avoiding(overtakes), W.avoiding("des"), BalancedWords(2, 3, des=2).avoiding()):
        SagesChecks(L).run(raise_on_failure=True)
    assert W.avoiding() is W and W.avoiding("des") == W.avoiding("descents") != W.avoiding("asc")


def test_an_empty_family():
    L = MultisetWords([3, 1]).avoiding(repeats)
    SagesChecks(L).run(raise_on_failure=True)
    assert L.list() == [] and L.descent_major_polynomial() == L.distribution("inv") == 0
    for call in (L.first, L.last, L.random_element):
        with pytest.raises(EmptySetError):
            call()


def test_names_stay_text():
    @StepStatistic
    def no_repeats(last, a, seen, content):
        return a, last == a

    L = BalancedWords(2, 2).avoiding(no_repeats, overtakes)
    assert repr(L).endswith("k = 2, avoiding no_repeats and rule 2")
    assert r"\mathrm{no\_repeats}, \mathrm{rule\ 2}" in latex(L)
    with pytest.raises(ValueError, match="breaks the rule no_repeats at position 3"):
        L("1221")


def test_draws_are_uniform():
    set_random_seed(0)
    L = BalancedWords(2, 4).avoiding(overtakes)
    counts = Counter(L.random_element() for _ in range(2800))
    assert sorted(counts) == L.list() and sum((c - 200) ** 2 / 200 for c in counts.values()) < 35


def test_nothing_is_computed_early_and_counting_keeps_no_states(monkeypatch):
    assert repr(BalancedWords(50, 50).avoiding(StepStatistic(lambda *_: 1 // 0)))
    monkeypatch.delattr(avoiding, "_Node")
    assert BalancedWords(4, 4).avoiding(overtakes).cardinality() == 24024


def test_a_statistic_never_meets_a_dead_end():
    L = BalancedWords(3, 3).avoiding(
        StepStatistic(lambda _, a, seen, c: (0, sum(seen) == 8 and a < 3))
    )
    fussy = StepStatistic(lambda _, a, seen, content: (0, 1 // (seen[2] < 3)))
    assert L.distribution(fussy, algorithm="transfer") == 560 * ZZ["q"].gen() ** 9


def test_a_new_family_sees_a_changed_variable():
    banned = [1]
    rule = StepStatistic(lambda _, a, seen, content: (0, not sum(seen) and a in banned))
    assert BalancedWords(1, 3).avoiding(rule).cardinality() == 4
    banned.append(2)
    assert BalancedWords(1, 3).avoiding(rule).cardinality() == 2


def test_the_limit_goes_by_the_family_and_not_by_its_content(empty_cache):
    set_memory_limit(0.05)
    far = StepStatistic(lambda _, a, seen, c: (0, a > sum(seen) + 2 or 0 in seen[: max(0, a - 2)]))
    L = BalancedWords(1, 60).avoiding(far)
    assert L.cardinality() == 2504730781961  # a Fibonacci number
    assert L.descent_major_polynomial()(1, 1) == L.distribution("inv")(1) == L.cardinality()
    assert L.rank(L.last()) == L.cardinality() - 1 and L.plot_distribution()
    assert BalancedWords(10, 10, maj=4499).avoiding("exc").is_empty()
    set_memory_limit(0.005)
    for ask in ("cardinality", "descent_polynomial"):
        with pytest.raises(MemoryError, match=r"stopped at the memory limit.*dead end sooner"):
            getattr(BalancedWords(2, 20).avoiding(repeats), ask)()


@pytest.mark.parametrize("ask", [len, list, lambda L: "312123" in L, lambda L: L.distribution("Z")])
@pytest.mark.parametrize(
    ("result", "error", "message"),
    [
        (lambda: 1 // 0, ZeroDivisionError, "raised by the rule step"),
        (lambda: True, TypeError, r"must return \(memory, increment\)"),
        (lambda: ([], 0), TypeError, "unhashable memory"),
    ],
)
def test_a_faulty_rule_names_the_letter_and_prefix(result, error, message, ask):
    def step(last, a, seen, content):
        return result() if (seen, last, a) == ((1, 0, 1), 1, 2) else (a, 0)

    with pytest.raises(error, match=message) as caught:
        ask(BalancedWords(2, 3).avoiding(repeats, StepStatistic(step)))
    assert caught.match(r"at the letter 2 after the prefix \[3, 1\]")


def test_a_rule_with_a_hidden_memory_is_caught():
    hidden = [0]

    def step(_, a, seen, content):
        last, hidden[0] = hidden[0], a
        return None, last == a + 1

    with pytest.raises(RuntimeError, match="different results for equal arguments"):
        BalancedWords(3, 4).avoiding(StepStatistic(step)).cardinality()


def test_what_is_no_rule():
    for wrong in (lambda w: w[0] == 1, None):
        with pytest.raises(TypeError, match=r"must be a pattern.*Write StepStatistic\(step\)"):
            BalancedWords(2, 2).avoiding(wrong)
    with pytest.raises(TypeError, match=r"NoneType.*\n.*start=0"):
        BalancedWords(2, 2).avoiding(StepStatistic(lambda last, a, *_: (a, last > a))).list()
    with pytest.raises(ValueError, match="no statistic"):
        BalancedWords(2, 2).avoiding("runs")


def test_the_verifiers_here_and_on_a_pool():
    W = BalancedWords(2, 4)
    lattice, carlitz = W.avoiding(overtakes), W.avoiding(repeats)

    def turned(w):
        return w.reverse().complement()

    with ProcessPoolExecutor(2) as pool:
        for executor in (None, pool):
            assert lattice.verify_involution(executor=executor).failed_property == "image"
            assert lattice.verify_bijection(turned, "des", "des", executor=executor)
            report = carlitz.verify_bijection(lambda w: w.f(), executor=executor)
            assert report.counterexample == next(w for w in carlitz if w.f() not in carlitz)
            other = W.avoiding(StepStatistic(lambda m, a, *rest: overtakes._step(m, a, *rest)))
            assert lattice.verify_bijection(turned, codomain=other, executor=executor)
            assert carlitz.distribution("inv", algorithm="enumerate", executor=executor)(1) == 864


def test_equal_starts_that_a_rule_tells_apart_make_different_families():
    def step(memory, a, seen, content):
        return memory, memory is True

    one, true = (BalancedWords(2, 3).avoiding(StepStatistic(step, start)) for start in (1, True))
    assert one != true and (one.cardinality(), true.cardinality()) == (90, 0)


@pytest.mark.parametrize(
    "name", ["des", "maj", "asc", "comaj", "inv", "exc", "den", "Z", "ides", "imaj"]
)
def test_the_packages_own_rules_see_a_dead_end_at_once(name, empty_cache):
    W = MultisetWords([2, 0, 1, 3])
    assert W.avoiding(name).list() == [w for w in W if w in W.avoiding(name)] != []
    set_memory_limit(0.002)
    assert BalancedWords(1, 40).avoiding(name).cardinality() == 1
    for top in ({"des": 39}, {"maj": 780}):
        assert BalancedWords(1, 40, **top).avoiding().cardinality() == 1
