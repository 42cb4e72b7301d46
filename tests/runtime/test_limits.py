"""The memory limit, the cache and Ctrl-C."""

import gc
import os
import re
import signal
import subprocess
import sys
import threading
import time
import weakref
from itertools import islice, permutations

import pytest
from cysignals.pysignals import changesignal
from cysignals.signals import python_check_interrupt
from oracles import all_words, brute_polynomial

from sage_balanced import BalancedWords, MultisetWords, StepStatistic, set_memory_limit
from sage_balanced._algorithms.polynomials.term_stream import polynomial_from_terms
from sage_balanced._kernels.involution import Involution
from sage_balanced._kernels.scanning_coder import ScanningCoder
from sage_balanced._kernels.verifier import count_passing
from sage_balanced._runtime import cache, interrupts, machine, progress
from sage_balanced._runtime.plans import plan, solve
from sage_balanced.all import ZZ, Qp

HUGE = BalancedWords(100, 100)


@pytest.mark.parametrize(
    "call",
    [
        HUGE.descent_major_polynomial,
        lambda: HUGE.descent_major_polynomial(algorithm="macmahon"),
        lambda: HUGE.descent_major_polynomial(2, 2),
        HUGE.descent_major_matrix,
        HUGE.major_polynomial,
        HUGE.is_palindromic,
        HUGE.unitary_factors,
        HUGE.plot_distribution,
        HUGE.list,
        lambda: HUGE[5:],
        lambda: HUGE.distribution("des", "maj"),
        BalancedWords(100, 100, des=4950, maj=2 * 10**7).cardinality,
        BalancedWords(100, 100, maj=10**7).random_element,
        BalancedWords(100, 100, maj=10**7).an_element,
        BalancedWords(1, 10**7).descent_polynomial,
        BalancedWords(1, 10**7).list,
        MultisetWords([10**7, 10**6]).descent_major_polynomial,
        lambda: BalancedWords(1, 10**6).first().involution_table(),
    ],
)
def test_what_cannot_fit_is_refused(call):
    with pytest.raises(MemoryError, match=r"would need about .* [GT]B, over .*set_memory_limit"):
        call()


def test_a_refusal_names_one_cause_and_only_advice_that_works(empty_cache):
    with pytest.raises(MemoryError) as caught:
        BalancedWords(200, 6).distribution("peaks", "valleys")
    assert re.fullmatch(
        r"counting by gaps would take about [\d,]+ \w+, over the limit of one day\. "
        r"Use fewer letters or fewer statistics\.",
        str(caught.value),
    )
    set_memory_limit(0.001)
    with pytest.raises(
        MemoryError, match=r"^counting by gaps would need .* MB\. Use fewer letters, or raise the"
    ):
        BalancedWords(40, 6).distribution("peaks")
    with pytest.raises(MemoryError, match="or on a machine with that much memory raise"):
        HUGE.descent_major_polynomial()


def test_a_lean_method_that_would_take_weeks_is_no_substitute():
    with pytest.raises(MemoryError, match=r"In less memory it would take about .* days"):
        BalancedWords(100, 100, des=4950, maj=2 * 10**7).cardinality()


# Each call runs in a child of one new process, whose heap has no free space left by other tests.
PEAK_OVER_ESTIMATE = """
import os, sys
from sage_balanced import BalancedWords
from sage_balanced._runtime import plans
def kilobytes(name):
    return next(int(line.split()[1]) for line in open("/proc/self/status") if name in line)
for call in sys.stdin:
    if os.fork() == 0:
        BalancedWords(2, 2).descent_major_matrix(), BalancedWords(2, 2).is_palindromic()
        chosen, choose, before = [], plans.fastest_that_fits, kilobytes("VmRSS")
        plans.fastest_that_fits = lambda *arguments: chosen.append(choose(*arguments)) or chosen[-1]
        eval(call)
        print(1024 * (kilobytes("VmHWM") - before) / max(map(plans.bytes_of, chosen)), flush=True)
        os._exit(0)
    if os.wait()[1]:
        print("nan", flush=True)
"""


@pytest.fixture(scope="module")
def peak_over_estimate():
    def measure(call):
        print(call, file=process.stdin, flush=True)
        return float(process.stdout.readline())

    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", PEAK_OVER_ESTIMATE], **pipes) as process:
        yield measure


@pytest.mark.parametrize(
    "call",
    [
        "BalancedWords(12, 12).descent_major_polynomial()",
        "BalancedWords(90, 2).is_palindromic()",
        "BalancedWords(12, 12).descent_major_matrix()",
        "BalancedWords(300_000, 2, des=1).descent_major_polynomial()",
        "BalancedWords(22, 22, des=231).descent_major_polynomial()",
        "BalancedWords(18, 18).descent_major_polynomial(q=2)",
        "BalancedWords(10, 10).descent_major_polynomial(q=10**150)",
        "BalancedWords(50, 50).descent_polynomial()",
        "BalancedWords(18, 18).major_polynomial()",
    ],
)
@pytest.mark.skipif(sys.platform != "linux", reason="reads the peak memory from /proc")
def test_estimates_are_within_a_factor_of_two(call, peak_over_estimate):
    assert 0.5 < peak_over_estimate(call) < 2


def test_what_cannot_finish_is_refused():
    with pytest.raises(ValueError, match="cannot go through"):
        HUGE.descent_major_polynomial(algorithm="enumerate")
    with pytest.raises(MemoryError, match=r"^C\(1, q\) would need about"):
        HUGE.distribution("inv")
    with pytest.raises(OverflowError, match="use cardinality"):
        list(HUGE)


@pytest.mark.parametrize("statistics", ["maj", "inv", "exc den", "des inv", "peaks valleys"])
def test_every_refusal_for_memory_is_a_memory_error(statistics):
    with pytest.raises(MemoryError) as caught:
        BalancedWords(300, 300).distribution(*statistics.split())
    assert caught.type is MemoryError


@pytest.mark.parametrize(
    ("ask", "what"),
    [
        (lambda: BalancedWords(300, 300).distribution("lrmin"), "counting by records"),
        (lambda: BalancedWords(10, 60).distribution("imaj"), "counting by inverse descents"),
        (lambda: BalancedWords(2, 400).avoiding("fix").distribution("exc"), "counting by MacMahon"),
        (BalancedWords(10**4, 2).descent_polynomial, r"C\(x, 1\)"),
        (BalancedWords(9, 9).symmetric_function, "the Kostka numbers"),
        (BalancedWords(30, 30, descents=[300, 600]).cardinality, "counting the words with these"),
    ],
)
def test_each_formula_keeps_to_the_limit(ask, what, empty_cache):
    set_memory_limit(0.01)
    with pytest.raises(MemoryError, match=f"^{what}"):
        ask()


def test_the_limit_can_be_lowered_and_raised(empty_cache):
    W = BalancedWords(8, 8)
    set_memory_limit(0.001)
    with pytest.raises(MemoryError, match=r"limit of 1\.0 MB.*descent_polynomial"):
        W.descent_major_polynomial()
    set_memory_limit(1)
    assert W.descent_major_polynomial()(1, 1) == W.cardinality()


@pytest.mark.parametrize("limit", [0, -1, float("inf"), float("nan"), "8GB", True])
def test_bad_limits(limit):
    with pytest.raises((TypeError, ValueError), match="the limit"):
        set_memory_limit(limit)


def test_the_cache_makes_way(empty_cache):
    set_memory_limit(0.004)
    for n in range(20, 40):
        MultisetWords([n, 8]).descent_major_polynomial()
    assert 0 < sum(size for _, size in cache._results.values()) <= 10**6


def interrupt(call):
    """Send this process a real SIGINT during a call, and show that the call was cut short.

    The call is far too long to finish in the processor time that it is allowed. One that held
    the signal back until its end would also raise KeyboardInterrupt, but would use more.
    """
    script = f"import os, time; time.sleep(0.5); os.kill({os.getpid()}, 2)"
    # Some of these calls are of bare kernels, outside our guard against an interrupt that Python
    # ignores in a callback. So leave the collector none: no earlier test's garbage, and not the
    # timer that Hypothesis gives it.
    gc.collect()
    callbacks, gc.callbacks[:] = gc.callbacks[:], []
    with subprocess.Popen([sys.executable, "-S", "-c", script]) as sender:
        began = time.process_time()
        try:
            with pytest.raises(KeyboardInterrupt):
                call()
        finally:
            sender.kill()
            gc.callbacks[:] = callbacks
    allowed = 1.5 * machine.available_cores() + 0.5
    assert time.process_time() - began < allowed, "the work went on after the signal"


def test_a_call_that_holds_the_signal_back_is_noticed(monkeypatch):
    def deaf():
        with changesignal(signal.SIGINT, signal.SIG_IGN):
            began = time.process_time()
            while time.process_time() < began + 2.1:
                pass
        raise KeyboardInterrupt

    monkeypatch.setattr(machine, "available_cores", lambda: 1)
    with pytest.raises(AssertionError, match="went on"):
        interrupt(deaf)


CARLITZ = StepStatistic(lambda last, a, seen, content: (a, last == a))
NESTED = BalancedWords(2, 10**5)([*range(1, 10**5 + 1), *range(10**5, 0, -1)])
MANY_PATTERNS = list(islice(permutations(range(1, 9)), 40_000))
LONG_PERMUTATION = tuple(range(1, 10**6))
LONG_CALLS = {
    "recurrence": BalancedWords(20, 20).descent_major_polynomial,
    "one row": BalancedWords(40, 40, des=700).descent_major_polynomial,
    "one value": lambda: BalancedWords(50, 50).descent_major_polynomial(q=Qp(7)(3)),
    "enumeration": lambda: BalancedWords(5, 4).distribution("inv", algorithm="enumerate"),
    "states": lambda: BalancedWords(2, 14).distribution("des", "inv"),
    "a classical pattern": lambda: BalancedWords(2, 24).avoiding("1212").cardinality(),
    "a search": lambda: BalancedWords(2, 24).avoiding("212", CARLITZ).first(),
    "a long word": lambda: NESTED.avoids("212"),
    "gaps": lambda: BalancedWords(10, 60).distribution("peaks"),
    "a formula": lambda: BalancedWords(8000, 2).avoiding("LLL").cardinality(),
    "insertion": lambda: BalancedWords(1, 60).avoiding("1324").descent_polynomial(),
    "the inverse": lambda: BalancedWords(1, 60).avoiding("1324").major_polynomial(),
    "descent sets": lambda: BalancedWords(1, 23).avoiding("231").quasisymmetric_function(),
    "a small family": lambda: BalancedWords(1, 150, des=1).avoiding("1324").distribution("inv"),
    "runs": lambda: BalancedWords(400, 12).avoiding("L").random_element(algorithm="runs"),
    "many patterns": lambda: BalancedWords(1, 9).avoiding(MANY_PATTERNS).cardinality(),
    "a rare family": lambda: BalancedWords(2, 40).avoiding("1212").random_element(),
    "MacMahon": lambda: BalancedWords(12, 12).descent_major_polynomial(algorithm="macmahon"),
    "a family": lambda: BalancedWords(2, 14).avoiding(CARLITZ).cardinality(),
    "the q-multinomial": BalancedWords(30, 30).major_polynomial,
    "verifier": BalancedWords(5, 4).verify_involution,
    "compiled loop": lambda: count_passing(Involution(5, 4), (1, 2, 3, 4) * 5, 10**10, 15, 150),
    "f": lambda: Involution(1, 10**6 - 1, ScanningCoder)(LONG_PERMUTATION),
    "building": lambda: polynomial_from_terms(
        ZZ["x,q"], (((i, 0), 0) for i in range(10**10)), 10**10
    ),
}


@pytest.mark.parametrize("name", LONG_CALLS)
def test_ctrl_c_stops_long_calls(name, empty_cache):
    set_memory_limit(100)
    threads = threading.active_count()
    interrupt(LONG_CALLS[name])
    assert threading.active_count() <= threads
    assert not cache._results
    assert BalancedWords(2, 3).descent_major_polynomial() == brute_polynomial(all_words([2] * 3))


@pytest.mark.parametrize("name", ["one value", "enumeration", "states", "verifier", "a family"])
def test_a_ctrl_c_that_lands_in_a_callback_is_not_lost(name, monkeypatch, empty_cache):
    report = "still_working" if name.endswith("family") else "reach"
    reports, honest = [], getattr(progress.Meter, report)

    def reach(*arguments):
        reports.append(honest(*arguments))
        assert len(reports) <= 3, "the work went on after the signal"
        if len(reports) == 3:
            weakref.finalize(set(), signal.raise_signal, signal.SIGINT)

    monkeypatch.setattr(progress.Meter, report, reach)
    hook = sys.unraisablehook
    with pytest.raises(KeyboardInterrupt):
        LONG_CALLS[name]()
    assert sys.unraisablehook is hook


def test_sage_goes_on_after_ctrl_c_among_integers():
    def endless():
        held = [ZZ(2) ** (100 + i) for i in range(1000)]
        while held:
            pass

    interrupt(lambda: solve("", [plan(endless)], ""))
    assert ZZ(30).factorial() ** 2 % 31 == 1


def test_sages_handler_is_borrowed_when_a_python_kernel_has_displaced_it(empty_cache):
    with changesignal(signal.SIGINT, signal.default_int_handler):
        during = solve("", [plan(lambda: signal.getsignal(signal.SIGINT))], "")
        assert during is python_check_interrupt
        set_memory_limit(100)
        interrupt(LONG_CALLS["recurrence"])
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_borrowing_the_handler_starts_cysignals_once(monkeypatch, empty_cache):
    starts, start = [], interrupts.init_cysignals
    monkeypatch.setattr(interrupts, "init_cysignals", lambda: starts.append(start()))
    with changesignal(signal.SIGINT, signal.default_int_handler):
        for n in range(1, 30):
            assert BalancedWords(n, 2, des=1).descent_polynomial()[1] == n * n
        assert len(starts) <= 1
        # Only the system's handler, not Python's, can stop this one call of GMP.
        interrupt(lambda: solve("", [plan(ZZ(10**8).factorial)], ""))


@pytest.mark.parametrize(
    ("membership", "file"),
    [
        ("0::/slurm/job_7/step_0\n", "slurm/job_7/memory.max"),
        ("0::/user.slice/sage.service\n", "user.slice/sage.service/memory.high"),
        ("0::/\n", "memory.max"),
        ("5:cpu,cpuacct:/\n4:memory:/slurm/job_7\n", "memory/slurm/job_7/memory.limit_in_bytes"),
        ("4:memory:/docker/1f\n", "memory/memory.limit_in_bytes"),
    ],
)
def test_the_limit_of_a_job_or_container(membership, file, tmp_path, monkeypatch):
    (tmp_path / "membership").write_text(membership)
    (tmp_path / "memory.max").write_text("max\n")
    (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / file).write_text("123456789\n")
    monkeypatch.setattr(machine, "_MEMBERSHIP", tmp_path / "membership")
    monkeypatch.setattr(machine, "_CONTROL_GROUPS", tmp_path)
    assert machine.available_memory() == 123456789


def test_the_estimate_counts_the_values(empty_cache):
    W, t = BalancedWords(10, 10), ZZ["t"].gen()
    set_memory_limit(0.1)
    assert W.descent_major_polynomial(1, 2) == W.major_polynomial()(2)
    vast = ZZ(10) ** 10**6
    for x, q in ((None, 10**1000), (vast, 2), (1, vast), (vast, 1), (2, 7 + t**9)):
        with pytest.raises(MemoryError, match="would need about"):
            W.descent_major_polynomial(x, q)


def test_an_interruption_is_not_kept_alive():
    def stream():
        yield (0, 0), 1
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        polynomial_from_terms(ZZ["x,q"], stream(), 2)
    interruption, unshared = caught.value, KeyboardInterrupt()
    del caught
    gc.collect()
    counts = sys.getrefcount(interruption), sys.getrefcount(unshared)
    assert counts[0] == counts[1]


@pytest.mark.parametrize("steps", [1, 10, 100, 300, 1000, 2000, 3000])
def test_an_interruption_anywhere_leaves_no_half_made_result(steps, empty_cache):
    W, S = BalancedWords(3, 4), BalancedWords(3, 4, des=4, maj=25)

    def work():
        return W.descent_major_polynomial(), S[:20], S.rank(S.last())

    expected = work()
    cache.forget_results()
    lines = iter(range(steps))

    def trace(frame, event, _):
        if "sage_balanced" not in frame.f_code.co_filename:
            return None
        if event == "line" and next(lines, None) is None:
            raise KeyboardInterrupt
        return trace

    sys.settrace(trace)
    try:
        with pytest.raises(KeyboardInterrupt):
            work()
    finally:
        sys.settrace(None)
    assert work() == expected
