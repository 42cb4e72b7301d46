"""One alarm, or one Ctrl-C, gives one error of the right kind and leaves nothing behind."""

import itertools
import os
import random
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from contextvars import copy_context

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from cysignals.pysignals import changesignal, getossignal
from cysignals.signals import sig_on_reset
from launcher import ALARMS, exit_code_of

from sage_balanced import BalancedWords
from sage_balanced._runtime import interrupts
from sage_balanced._runtime.cache import forget_results
from sage_balanced._runtime.interrupts import guarded
from sage_balanced.all import QQ, ZZ, Integer

B = BalancedWords
#: Each takes many seconds, and most are made of many short calls of FLINT.
ROUTES = {
    "gaps": lambda: B(2, 600).distribution("peaks"),
    "a formula": lambda: B(8000, 2).avoiding("LLL").cardinality(),
    "insertion": lambda: B(1, 60).avoiding("1324").descent_polynomial(),
    "the inverse": lambda: B(1, 60).avoiding("1324").major_polynomial(),
    "descent sets": lambda: B(1, 21).quasisymmetric_function(),
    "Schur functions": lambda: B(1, 600, des=1).symmetric_function(),
    "running sums": lambda: B(1, 700).distribution("UUD"),
    "a descent class": lambda: [B(1, 1500, descents=[i]).last() for i in range(1, 1000)],
    "fixed points": lambda: [B(2, 3000 + i).distribution("fix") for i in range(100)],
    "a monotone pattern": lambda: B(3, 90).avoiding("12345").cardinality(),
    "runs": lambda: B(400, 12).avoiding("L").random_element(algorithm="runs"),
    "rejection": lambda: B(1, 60).avoiding("321").random_element(algorithm="rejection"),
    "MacMahon": lambda: B(12, 12).descent_major_polynomial(algorithm="macmahon"),
    "a series": lambda: B(50, 50).descent_major_polynomial(1, QQ[["t"]]([1, 1], 3)),
    "draws from a cell": lambda: [B(9, 9, des=36, maj=1458).random_element() for _ in range(10**5)],
    "many short jobs": lambda: [B(3, 9 + i % 5).distribution("peaks") for i in range(10**6)],
    "the guard alone": lambda: [enter_and_leave() for _ in range(10**7)],
}


@guarded
def enter_and_leave():
    pass


def handlers():
    numbers = (signal.SIGINT, signal.SIGALRM, signal.SIGURG, signal.SIGVTALRM)
    found = [(signal.getsignal(number), repr(getossignal(number))) for number in numbers]
    return found, sys.unraisablehook, dict(copy_context()), signal.getitimer(signal.ITIMER_VIRTUAL)


def stop_again_and_again(call):
    # A notebook has other threads, to which a signal that is merely blocked would go.
    threading.Thread(target=time.sleep, args=[100], daemon=True).start()
    source, before = random.Random(0), handlers()
    for kind in [AlarmInterrupt, AlarmInterrupt, KeyboardInterrupt] * 4:
        forget_results()
        seconds = source.uniform(0.05, 0.15)
        with pytest.raises(KeyboardInterrupt) as caught:
            if kind is AlarmInterrupt:
                alarm(seconds)
            else:
                subprocess.Popen(["sh", "-c", f"sleep {seconds}; kill -INT {os.getpid()}"])
            call()
        assert caught.type is kind and handlers() == before
        del caught
        assert len(ZZ(2**64 + 1).factor()) == 2


@pytest.mark.parametrize("route", ROUTES)
def test_at_random_moments(route):
    assert exit_code_of(stop_again_and_again, ROUTES[route]) == 0


#: Each takes about a millisecond or less, and finds nothing in the cache.
SMALL_JOBS = {
    "a formula": lambda: B(3, 4).avoiding("L").cardinality(),
    "plateaus": lambda: B(12, 8).distribution("plateaus"),
    "gaps": lambda: B(2, 9).distribution("peaks"),
    "the array": lambda: B(3, 4).descent_major_polynomial(),
    "one variable": lambda: (B(3, 4).descent_polynomial(), B(3, 4).major_polynomial()),
    "a value": lambda: B(3, 4).descent_major_polynomial(q=-1),
    "checks": lambda: (B(3, 2).is_palindromic(), B(3, 2).unitary_factors()),
    "states": lambda: B(2, 3).distribution("des", "inv"),
    "a pattern": lambda: B(1, 6).avoiding("231").descent_major_polynomial(),
    "descent sets": lambda: B(1, 5).avoiding("231").quasisymmetric_function(),
    "Schur functions": lambda: B(1, 4).symmetric_function("inv"),
    "given descents": lambda: B(1, 9, descents=[2, 5]).random_element(),
    "fixed points": lambda: B(4, 5).distribution("fix"),
    "a function": lambda: B(2, 2).distribution(lambda w: w[0]),
    "a verifier": lambda: B(2, 2).verify_involution(),
    "a draw from a cell": lambda: B(3, 4, des=4, maj=25).random_element(),
    "a draw from a family": lambda: B(2, 4).avoiding("L").random_element(),
    "a draw by runs": lambda: B(3, 4).avoiding("L").random_element(algorithm="runs"),
    "a loop over a cell": lambda: [w for w in B(3, 4, des=2, maj=9)],  # noqa: C416
    "a loop over a family": lambda: [w for w in B(2, 3).avoiding("212")],  # noqa: C416
    "single words": lambda: B(2, 4).rank(B(2, 4).next(B(2, 4)[B(2, 4).random_element()[0]]).f()),
}


def stop_small_jobs(job):
    source, before = random.Random(0), handlers()
    job()  # Sage makes each ring once, and cannot be stopped safely while it does
    for _ in range(ALARMS):
        try:
            alarm(source.uniform(1e-5, 2e-3))
            while True:
                forget_results()
                job()
        except AlarmInterrupt:
            pass
        assert handlers() == before and not sig_on_reset()
        assert ZZ(30).factorial() % 31 == 30  # an alarm that was raised twice would show here


@pytest.mark.parametrize("name", SMALL_JOBS)
def test_during_many_small_jobs(name):
    assert exit_code_of(stop_small_jobs, SMALL_JOBS[name]) == 0


def test_every_public_method_of_a_set_is_guarded(monkeypatch):
    entered = []
    monkeypatch.setattr(interrupts, "call_guarded", lambda *_: entered.append(True))
    for words in (B(2, 2, des=1), B(k=2)):
        methods = [getattr(words, name) for name in dir(words) if not name.startswith("_")]
        ours = [m for m in methods if "sage_balanced" in str(getattr(m, "__module__", ""))]
        entered.clear()
        assert [method() for method in ours] == [None] * len(entered) and len(ours) > 4


def keep_a_users_timer_and_handlers():
    signal.signal(signal.SIGQUIT, lambda *_: quits.append(True))
    signal.signal(signal.SIGINT, signal.default_int_handler)  # as a Python kernel does
    interrupts._sages_handlers.cache_clear()
    signal.setitimer(signal.ITIMER_VIRTUAL, 100)
    quits = []
    with pytest.raises(AlarmInterrupt):
        alarm(0.05)
        ROUTES["gaps"]()
    signal.raise_signal(signal.SIGQUIT)
    assert quits and 90 < signal.getitimer(signal.ITIMER_VIRTUAL)[0] < 101


def test_a_users_timer_and_other_handlers_are_let_be():
    assert exit_code_of(keep_a_users_timer_and_handlers) == 0


def stop_by_a_users_own_handler():
    def give_up(*_):
        raise TimeoutError

    signal.signal(signal.SIGINT, signal.default_int_handler)  # as a Python kernel does
    signal.signal(signal.SIGALRM, give_up)
    source, words = random.Random(0), B(2, 4)
    for _ in range(ALARMS):
        with suppress(TimeoutError):
            signal.setitimer(signal.ITIMER_REAL, source.uniform(1e-5, 3e-4))
            for _ in range(1000):
                words.cardinality()
            signal.setitimer(signal.ITIMER_REAL, 0)
        words.cardinality()
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_what_a_users_handler_leaves_behind_is_mended_by_the_next_call():
    assert exit_code_of(stop_by_a_users_own_handler) == 0


def stop_while_an_ignored_error_is_reported():
    class Faulty:
        def __del__(self):
            raise ValueError

    def report(_):
        alarm(0.001)
        time.sleep(5)

    sys.unraisablehook = report
    with pytest.raises(AlarmInterrupt):
        guarded(lambda: bool(Faulty()))()


def test_an_alarm_in_the_hook_for_ignored_errors_is_not_lost():
    assert exit_code_of(stop_while_an_ignored_error_is_reported) == 0


def test_a_users_function_may_catch_its_own_alarms():
    def times_out(w):
        try:
            alarm(0.01)
            ROUTES["gaps"]()
        except AlarmInterrupt:
            return w[0]

    assert B(1, 3).distribution(times_out).list() == [0, 2, 2, 2]


def signal_at_line(number, moment):
    """Send the signal at that line of the guard's work. Say if it was sent, and what was raised."""
    lines = itertools.count()

    def trace(*_):
        if next(lines) == moment:
            signal.raise_signal(number)
        return trace

    raised = None
    try:
        sys.settrace(trace)
        enter_and_leave()
        time.sleep(0)  # a call, after which Python looks for signals
    except KeyboardInterrupt as error:
        raised = type(error)
    sys.settrace(None)
    return next(lines) > moment, raised


def stop_at_every_line(number, kind):
    before = handlers()
    for moment in itertools.count():
        was_sent, raised = signal_at_line(number, moment)
        if not was_sent:
            break
        assert raised is kind and handlers() == before, moment
        assert len(ZZ(2**64 + 1).factor()) == 2
    assert moment > 10


@pytest.mark.parametrize(
    ("number", "kind"), [(signal.SIGALRM, AlarmInterrupt), (signal.SIGINT, KeyboardInterrupt)]
)
def test_while_the_handlers_are_being_changed(number, kind):
    assert exit_code_of(stop_at_every_line, number, kind) == 0


def test_a_short_call_is_finished_first():
    finished = []

    @guarded
    def short():
        alarm(0.01)
        finished.extend(map(Integer.factorial, [ZZ(10**6)]))  # no Python runs in between

    with pytest.raises(AlarmInterrupt):
        short()
    assert finished


def test_a_call_that_goes_on_is_left_after_all():
    before = handlers()
    began = time.process_time()
    with pytest.raises(AlarmInterrupt):
        guarded(lambda: alarm(0.01) or ZZ(10**8).factorial())()  # a minute's work in one call
    assert time.process_time() - began < 10 and handlers() == before


def test_a_users_own_handler_of_alarms_is_let_be():
    def give_up(*_):
        raise TimeoutError

    with changesignal(signal.SIGALRM, give_up), pytest.raises(TimeoutError):
        try:
            alarm(0.1)
            ROUTES["gaps"]()
        finally:
            cancel_alarm()
