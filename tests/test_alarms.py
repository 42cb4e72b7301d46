"""One alarm, or one Ctrl-C, gives one error of the right kind and leaves nothing behind."""

import gc
import itertools
import multiprocessing
import os
import random
import signal
import subprocess
import sys
import threading
import time

import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from cysignals.pysignals import changesignal, getossignal

from sage_balanced import BalancedWords
from sage_balanced._runtime.cache import forget_results
from sage_balanced._runtime.flint import interrupted_between_products
from sage_balanced.all import QQ, ZZ, Integer

B = BalancedWords
#: Each takes many seconds, and most are made of many short calls of FLINT.
ROUTES = {
    "gaps": lambda: B(2, 600).distribution("peaks"),
    "a formula": lambda: B(8000, 2).avoiding("LLL").cardinality(),
    "insertion": lambda: B(1, 60).avoiding("1324").descent_polynomial(),
    "MacMahon": lambda: B(12, 12).descent_major_polynomial(algorithm="macmahon"),
    "a series": lambda: B(50, 50).descent_major_polynomial(1, QQ[["t"]]([1, 1], 3)),
    "draws from a cell": lambda: [B(9, 9, des=36, maj=1458).random_element() for _ in range(10**5)],
    "many short jobs": lambda: [B(3, 9 + i % 5).distribution("peaks") for i in range(10**6)],
    "the guard alone": lambda: [enter_and_leave() for _ in range(10**7)],
}


def enter_and_leave():
    with interrupted_between_products():
        pass


def handlers():
    numbers = (signal.SIGINT, signal.SIGALRM, signal.SIGURG, signal.SIGVTALRM)
    return [(signal.getsignal(number), repr(getossignal(number))) for number in numbers]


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


def exit_code_of(test, *arguments):
    """Run it in a child, so that a stray interrupt or a crash is a failure of this test alone."""

    def apart_from_other_tests():
        # Python drops an error in a destructor, or in the callback that Hypothesis gives to gc.
        gc.freeze()
        gc.callbacks.clear()
        test(*arguments)

    child = multiprocessing.get_context("fork").Process(target=apart_from_other_tests)
    child.start()
    child.join(120)
    child.kill()
    return child.exitcode


@pytest.mark.parametrize("route", ROUTES)
def test_at_random_moments(route):
    assert exit_code_of(stop_again_and_again, ROUTES[route]) == 0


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
    with pytest.raises(AlarmInterrupt), interrupted_between_products():
        alarm(0.01)
        finished.extend(map(Integer.factorial, [ZZ(10**6)]))  # no Python runs in between
    assert finished


def test_a_call_that_goes_on_is_left_after_all():
    before = handlers()
    began = time.process_time()
    with pytest.raises(AlarmInterrupt), interrupted_between_products():
        alarm(0.01)
        ZZ(10**8).factorial()  # a minute's work in one call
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
