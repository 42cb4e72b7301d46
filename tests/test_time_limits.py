"""What a user's own signal handler raises comes out as it is, wherever it lands."""

import ast
import itertools
import pickle
import random
import signal
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from pathlib import Path

import pytest
from cysignals.pysignals import changesignal
from test_alarms import exit_code_of

import sage_balanced
from sage_balanced import BalancedWord, BalancedWords, StepStatistic
from sage_balanced._runtime import machine
from sage_balanced._runtime.interrupts import guarded
from sage_balanced._runtime.messages import quote
from sage_balanced.all import QQ, ZZ, Partition, matrix

B = BalancedWords
W = B(2, 3)
ROOT = Path(sage_balanced.__file__).parent


class OutOfTime(Exception):
    def __init__(self, *, seconds=1):
        super().__init__(f"after {seconds} s")
        self.seconds = seconds


KINDS = [TimeoutError, OutOfTime, Exception, ValueError, TypeError, RuntimeError, MemoryError]


def give_up(kind, *_):
    raise kind


def limited_by(kind):
    return changesignal(signal.SIGALRM, partial(give_up, kind))


def ring():
    signal.raise_signal(signal.SIGALRM)


def repeats(last, a, seen, content):
    return a, last == a


def letters_that_ring():
    yield from [1, 1, 2]
    ring()
    yield from [2, 3, 3]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("words", [W, B(k=3), B(2, 3, des=0), W.avoiding("21")], ids=str)
def test_a_time_limit_is_no_answer_to_in(words, kind):
    with limited_by(kind), pytest.raises(kind) as caught:
        assert letters_that_ring() in words
    assert caught.type is kind


def test_a_handler_may_delete_its_arguments():
    def handler(number, frame):
        del number, frame
        raise OutOfTime

    with changesignal(signal.SIGALRM, handler), pytest.raises(OutOfTime):
        assert letters_that_ring() in W


def test_foreign_objects_are_still_not_in_a_set():
    class Faulty:
        def __iter__(self):
            raise OutOfTime

    for thing in (None, 3, QQ, len, {1: 2}, Partition([2, 1]), matrix(ZZ, 2), Faulty(), "a b"):
        assert thing not in W and thing not in B(k=3)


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
def test_inside_a_users_function_it_is_a_runtime_error_too(job, kind):
    with limited_by(kind), pytest.raises(kind) as caught:
        IN_USERS_CODE[job]()
    assert isinstance(caught.value, RuntimeError) and str(caught.value) == str(kind())
    assert vars(caught.value) == vars(kind())


def test_such_an_error_can_be_pickled():
    with limited_by(TimeoutError), pytest.raises(RuntimeError) as caught:
        IN_USERS_CODE["a function"]()
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), TimeoutError)


def test_a_function_that_keeps_its_own_time():
    with pytest.raises(TimeoutError) as caught:
        W.distribution(lambda w: give_up(TimeoutError))
    assert isinstance(caught.value, RuntimeError)


def slowly(w):
    time.sleep(0.02)
    return 0


@pytest.mark.parametrize("make", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_the_executor_is_not_blamed(make):
    with make(1) as pool, limited_by(OutOfTime), pytest.raises(OutOfTime) as caught:
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        W.distribution(slowly, executor=pool)
    assert "executor" not in str(caught.value)


def test_it_is_not_lost_in_a_destructor_or_a_repr():
    class Ringing:
        def __del__(self):
            ring()

    class Shy:
        def __repr__(self):
            ring()

    for job in (guarded(lambda: bool(Ringing())), lambda: quote([Shy()])):
        with limited_by(OutOfTime), pytest.raises(OutOfTime):
            job()


def test_it_is_not_taken_for_a_missing_file(monkeypatch):
    monkeypatch.setattr(Path, "read_text", lambda _: ring())
    with limited_by(TimeoutError), pytest.raises(TimeoutError):
        machine.available_memory()


#: None asks Sage for a ring, where its own code can swallow any error.
SHORT_JOBS = [
    lambda: [1, 1, 2, 2, 3, 3] in W,
    lambda: [1.0, 2, 2, 1] in B(k=2),
    lambda: [1, 2] not in W,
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


@pytest.mark.parametrize("kind", [TimeoutError, OutOfTime, ValueError])
def test_at_random_moments(kind):
    """Sage swallows a ``ValueError`` in still more places, such as where it makes a set."""
    jobs = SHORT_JOBS[:3] if kind is ValueError else SHORT_JOBS
    assert exit_code_of(stop_at_random_moments, kind, jobs) == 0


#: No handler of a user's raises these, or they are raised again by what follows.
NEVER_A_TIME_LIMIT = {"TooSlow", "StepFailed", "_StatesDoNotFit", "SignalError", "BaseException"}
NEVER_A_TIME_LIMIT |= {"ModuleNotFoundError", "(KeyboardInterrupt, MemoryError)"}


def lets_time_limits_through(clause):
    first, last = clause.body[0], clause.body[-1]
    if ast.unparse(first) in ("let_through()", "before_blaming()"):
        return True
    raises_again = ("raise", f"raise {clause.name}")
    is_passed_on = ast.unparse(last) in raises_again or ast.unparse(first).endswith("    raise")
    return is_passed_on or ast.unparse(clause.type) in NEVER_A_TIME_LIMIT


def test_every_except_in_the_package_lets_them_through():
    faults, seen = [], 0
    for path in ROOT.rglob("*.py"):
        text = path.read_text()
        clauses = [n for n in ast.walk(ast.parse(text)) if isinstance(n, ast.ExceptHandler)]
        faults += [f"{path}:{c.lineno}" for c in clauses if not lets_time_limits_through(c)]
        faults += [path] * ("with suppress(" in text)
        seen += len(clauses)
    assert seen > 30 and not faults


def test_a_fault_in_a_function_is_not_taken_for_one():
    with pytest.raises(RuntimeError, match="raised AttributeError on the word") as caught:
        W.distribution(lambda w: sys.no_such_name)
    assert caught.type is RuntimeError
