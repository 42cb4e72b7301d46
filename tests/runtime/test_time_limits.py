"""What a user's own signal handler raises comes out as it is."""

import itertools
import os
import random
import signal
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest
from cysignals.pysignals import changesignal
from launcher import exit_code_of

from sage_balanced import BalancedWord, BalancedWords, StepStatistic
from sage_balanced._runtime import machine
from sage_balanced._runtime.interrupts import guarded
from sage_balanced._runtime.messages import quote

B = BalancedWords
W = B(2, 3)


class OutOfTime(Exception):
    def __init__(self, *, seconds=1):
        super().__init__(f"after {seconds} s")
        self.seconds = seconds


KINDS = [TimeoutError, OutOfTime, Exception, ValueError, TypeError, RuntimeError]


def give_up(kind, *_):
    raise kind


def limited_by(kind):
    return changesignal(signal.SIGALRM, partial(give_up, kind))


def ring():
    signal.raise_signal(signal.SIGALRM)


def repeats(last, a, seen, content):
    return a, last == a


def ringing_once(function, calls_before=5):
    calls = itertools.count()

    def ringing(*arguments):
        if next(calls) == calls_before:
            ring()
        return function(*arguments)

    return ringing


IN_USERS_CODE = {
    "a function": lambda: W.distribution(ringing_once(len)),
    "a map": lambda: W.verify_involution(ringing_once(BalancedWord.f)),
    "an inverse": lambda: W.verify_bijection(list, inverse=ringing_once(list)),
    "a step on a word": lambda: StepStatistic(ringing_once(repeats))("112233"),
    "a statistic": lambda: B(3, 3).distribution(StepStatistic(ringing_once(repeats, 50))),
    "a rule's first reading": lambda: W.avoiding(StepStatistic(ringing_once(repeats))).list(),
    "a count": lambda: B(2, 9).avoiding(StepStatistic(ringing_once(repeats, 9000))).cardinality(),
    "a search": lambda: B(2, 9).avoiding(StepStatistic(ringing_once(repeats, 4500))).first(),
    "a rule and in": lambda: "123123" in W.avoiding(StepStatistic(ringing_once(repeats))),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("job", IN_USERS_CODE)
def test_inside_a_users_function_it_is_itself(job, kind):
    with limited_by(kind), pytest.raises(kind) as caught:
        IN_USERS_CODE[job]()
    assert caught.type is kind and str(caught.value) == str(kind())


@pytest.mark.parametrize("kind", [OutOfTime, TimeoutError, RuntimeError])
@pytest.mark.parametrize("make", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_the_executor_is_not_blamed(make, kind):
    client = os.getpid()

    def ringing_at_the_first_word(w):
        if not w.des():
            time.sleep(0.05)
            os.kill(client, signal.SIGALRM)
            time.sleep(0.2)
        return 0

    with make(1) as pool, limited_by(kind), pytest.raises(kind) as caught:
        W.distribution(ringing_at_the_first_word, executor=pool)
    assert caught.type is kind and str(caught.value) == str(kind())


@pytest.mark.parametrize("kind", [OutOfTime, TimeoutError])
def test_it_is_not_taken_for_code_that_cannot_be_sent(kind):
    class Ringing:
        def __reduce__(self):
            ring()

    with ProcessPoolExecutor(1) as pool, limited_by(kind), pytest.raises(kind):
        W.distribution(lambda w, _=Ringing(): 0, executor=pool)  # noqa: B008


def test_it_is_not_lost_in_a_destructor():
    class Ringing:
        def __del__(self):
            ring()

    with limited_by(TimeoutError), pytest.raises(TimeoutError):
        guarded(lambda: bool(Ringing()))()


def test_it_is_not_lost_in_a_repr():
    class Ringing:
        def __repr__(self):
            ring()

    with limited_by(OutOfTime), pytest.raises(OutOfTime):
        quote([Ringing()])


def test_it_is_not_taken_for_a_missing_file(monkeypatch):
    monkeypatch.setattr(Path, "read_text", lambda _: ring())
    with limited_by(TimeoutError), pytest.raises(TimeoutError):
        machine.available_memory()


#: None asks Sage for a ring, where its own code can swallow any error.
SHORT_JOBS = [
    lambda: B(2, 2).verify_bijection(list, "des", "des", inverse=list),
    lambda: B(2, 2).verify_involution(lambda w: list(w.f())),
    lambda: B(2, 2).avoiding(StepStatistic(repeats)).list(),
    lambda: B(1, 4, des=1).avoiding("231").cardinality(),
]


def stop_at_random_moments(kind, jobs):
    def handler(*_):
        rung.append(True)
        raise kind

    def until_rung(job):
        """Python 3.13 can skip a ``with`` block's exit for a loop in the same function."""
        signal.setitimer(signal.ITIMER_REAL, source.uniform(1e-5, 1e-3))
        while not rung:
            assert job()

    signal.signal(signal.SIGALRM, handler)
    source, rung = random.Random(0), []
    for job in jobs:
        job()  # Sage looks for each conversion once, and may swallow an error while it does
        for _ in range(200):
            rung.clear()
            with pytest.raises(kind):
                until_rung(job)


def test_at_random_moments():
    assert exit_code_of(stop_at_random_moments, TimeoutError, SHORT_JOBS) == 0
