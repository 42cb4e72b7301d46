"""Each way to the coefficients against the others: any width of vector, any number of threads."""

import os
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from math import comb, gcd, prod

import pytest
from hypothesis import given, strategies as st

from sage_balanced import BalancedWords, MultisetWords
from sage_balanced._algorithms.array import (
    one_row,
    plans as array,
    q_analogues,
    recurrence,
    requests,
    row_plans as rows,
    series,
    vectors,
)
from sage_balanced._algorithms.coefficients import Part, row_span, terms
from sage_balanced._algorithms.content import largest_des, largest_maj, shape_of
from sage_balanced._kernels.series import Remainders, Series, vector_widths
from sage_balanced._runtime import machine, threads
from sage_balanced._runtime.plans import solve
from sage_balanced.all import ZZ

from sage.combinat.q_analogues import q_binomial

each_width = pytest.mark.parametrize("width", vector_widths())
contents = st.lists(st.integers(0, 6), max_size=5).map(tuple)


@contextmanager
def only(width, thread_count=1, side=None):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(vectors, "WIDTHS", [width])
        for module in (recurrence, series):
            patch.setattr(module, "thread_count", lambda _: thread_count)
        if side:
            patch.setattr(recurrence, "_LETTERS_PER_TILE", side)
            patch.setattr(recurrence, "_LIMBS_PER_TILE", (0, 10**9))
        yield


def coefficients(plan):
    return dict(terms(solve("", [plan], "")))


def in_kernel(formula, columns):
    bound = int(one_row.row_total(formula))
    known = series.residues(formula.below(columns.stop), columns, bound)
    return list(series.recovered(known, len(columns), bound.bit_length()))


def test_plain_code_and_the_shortest_vectors_run_anywhere():
    assert vector_widths()[:2] == [0, 16]
    with pytest.raises(ValueError, match="no vectors of 128 bytes"):
        Series([3] * 32, 1, 1, 128)


@each_width
@given(contents, st.none() | st.integers(0, 9), st.none() | st.integers(0, 60), st.data())
def test_every_path_against_macmahon(width, content, des, maj, data):
    part = Part(shape_of(content), des, maj)
    expected = coefficients(array.by_macmahon(part))
    with only(width, data.draw(st.integers(1, 5)), data.draw(st.integers(1, 4))):
        plans = [array.by_recurrence(part)]
        if not part.is_whole and part.des_values:
            plans += rows.by_formula(part) + rows.by_formula(part._replace(is_check=True))
        assert all(coefficients(plan) == expected for plan in plans)


def check_both_kernels(content):
    shape, totals = shape_of(content), MultisetWords(content).descent_polynomial().list()
    d, arrays = totals.index(max(totals)), []
    for width in vector_widths():
        with only(width, 1 + width // 32):
            arrays.append(solve("", [array.by_recurrence(Part(shape))], ""))
            columns = range(arrays[0][d].start, arrays[0][d].stop)
            row = in_kernel(one_row.RowFormula(shape, d), columns)
        assert row == list(arrays[0][d].values) and arrays[-1] == arrays[0]
    assert [sum(row.values) for row in arrays[0]] == totals


# Where 1, 2, 4 and 8 limbs of 60 bits end, and 1, 2, 4, 8 and 16 moduli of 31.
@pytest.mark.parametrize("bits", [31, 60, 62, 120, 124, 240, 248, 480, 496])
def test_at_the_edges_of_limbs_lanes_and_moduli(bits):
    content = [1]
    while MultisetWords(content).cardinality().nbits() <= bits + 3:
        if MultisetWords(content).cardinality().nbits() >= bits - 4:
            check_both_kernels(tuple(content))
        content = [*content, 1] if content[-1] == 2 else [*content[:-1], 2]


@each_width
@given(st.integers(1, 2000), st.integers(-1, 1))
def test_moduli_recover_any_number_up_to_the_bound(width, bits, offset):
    bound = 2**bits + offset
    groups = series._coprime_moduli(bound, max(1, width // 4))
    moduli = [m for group in groups for m in group]
    assert prod(moduli) > bound and all(gcd(m, prod(moduli) // m) == 1 for m in moduli)
    sums = [Series(group, 1, 0, width) for group in groups]
    for total, group in zip(sums, groups):
        one = Series(group, 1, 1, width)
        for bit in f"{bound:b}":
            total.add(total, 0, 1)
            if bit == "1":
                total.add(one, 0, 1)
    assert Remainders(sums).coefficients(0, 1) == [bound]


@pytest.mark.parametrize("most", [1, 100, 300])
def test_a_long_row_is_worked_in_short_calls(most, monkeypatch):
    monkeypatch.setattr(series, "_OPERATIONS_PER_CALL", most)
    row = (one_row.RowFormula(((1, 30),), 3), range(6, 85))
    assert in_kernel(*row) == one_row.in_flint(*row)


@given(contents, st.data())
def test_row_totals(content, data):
    d = data.draw(st.integers(0, largest_des(shape_of(content))))
    for from_top in (False, True):
        total = one_row.row_total(one_row.RowFormula(shape_of(content), d, from_top))
        assert total == MultisetWords(content).descent_polynomial()[d]


@given(contents)
def test_each_row_from_the_top_and_its_span(content):
    shape, top = shape_of(content), largest_maj(shape_of(content))
    for d, row in enumerate(solve("", [array.by_recurrence(Part(shape))], "")):
        assert row_span(shape, d) == range(row.start, row.stop) and all(row.values)
        formula, expected = one_row.RowFormula(shape, d, True), row.values[::-1]
        columns = range(top - row.stop + 1, top - row.start + 1)
        assert in_kernel(formula, columns) == one_row.in_flint(formula, columns) == list(expected)


@given(st.integers(0, 45), st.integers(0, 45), st.integers(1, 2100))
def test_q_binomials_against_sage(a, b, stop):
    assert q_analogues.q_binomial(a + b, b, stop) == ZZ["q"](q_binomial(a + b, b)).truncate(stop)


def test_a_row_near_the_top(no_array):
    low = BalancedWords(16, 16, des=3).descent_major_polynomial(algorithm="macmahon")
    low, high = low(1, ZZ["q"].gen()), BalancedWords(16, 16, des=237).major_polynomial()
    assert high == low.reverse(16 * 16 * 120)
    from_bottom = BalancedWords(16, 16, des=237)._language.for_checks().source
    assert requests.major_polynomial(from_bottom) == high
    assert low(1) == BalancedWords(16, 16).descent_polynomial()[3]
    assert BalancedWords(16, 16, des=237, maj=30_720 - 400).cardinality() == low[400] > 0


def test_thin_cases(no_array):
    n = 30_000
    # A word with one descent is 1^a 2^b 21 1^c 2^d, with any a and b below n.
    counts = [0, *range(1, n), *range(n, 0, -1)]
    assert BalancedWords(n, 2, des=1).major_polynomial().list() == counts
    assert BalancedWords(10**7, 2, maj=3).descent_polynomial().list() == [0, 3]
    assert BalancedWords(10**7, 2, des=1, maj=10**5).cardinality() == 10**5
    assert BalancedWords(1, 2000, des=1).descent_major_polynomial()[1, 700] == comb(2000, 700) - 1


def test_a_small_column_on_very_many_letters(no_array):
    # The first three letters fall, and the rest rise from the least of all.
    assert BalancedWords(1, 10**6, des=3, maj=6).cardinality() == comb(10**6 - 1, 3)


def test_the_number_of_threads(monkeypatch):
    monkeypatch.setattr(threads, "available_cores", lambda: 6)
    monkeypatch.delenv("SAGE_BALANCED_THREADS", raising=False)
    assert (threads.thread_count(10**10), threads.thread_count(10**6)) == (6, 1)
    for pool_class in (ProcessPoolExecutor, ThreadPoolExecutor):
        with pool_class(1) as pool:
            assert pool.submit(threads.thread_count, 10**10).result() == 1
    for text, count in (("2", 2), (" 99 ", 6), ("", 6)):
        monkeypatch.setenv("SAGE_BALANCED_THREADS", text)
        assert threads.thread_count(10**10) == count
    monkeypatch.setenv("SAGE_BALANCED_THREADS", "0")
    with pytest.raises(ValueError, match="SAGE_BALANCED_THREADS must be"):
        threads.thread_count(10**10)


def test_a_quota_of_processor_time_limits_the_cores(tmp_path, monkeypatch):
    (tmp_path / "membership").write_text("0::/\n")
    (tmp_path / "cpu.max").write_text("50000 100000\n")
    monkeypatch.setattr(machine, "_MEMBERSHIP", tmp_path / "membership")
    monkeypatch.setattr(machine, "_CONTROL_GROUPS", tmp_path)
    assert machine.available_cores() == 1


def test_no_thread_stays_and_a_forked_child_computes():
    def work():
        with only(vector_widths()[-1], 3, 2):
            return coefficients(array.by_recurrence(Part(((5, 5),))))

    before = set(threading.enumerate())
    expected = work()
    assert set(threading.enumerate()) <= before
    if (child := os.fork()) == 0:
        try:
            os._exit(work() != expected)
        finally:
            os._exit(2)
    assert os.waitpid(child, 0)[1] == 0


def test_an_error_in_one_thread_stops_the_others():
    with pytest.raises(ZeroDivisionError), threads.crew_of(2, 1) as crew:
        crew.run([iter(lambda: 1, 0), (1 // 0 for _ in "x")])
