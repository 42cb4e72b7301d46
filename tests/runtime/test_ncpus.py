"""``ncpus=``, whose workers are forked at the call."""

import multiprocessing
import os
import random
import select
import shutil
import signal
import sys
import threading
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from cysignals.alarm import AlarmInterrupt, alarm
from oracles import all_words

from sage_balanced import BalancedWord, BalancedWords
from sage_balanced.all import ZZ, cached_function, set_random_seed

W = BalancedWords(2, 4)
BAD = min(W[2000], W[2000].f())
HERE = os.getpid()


@pytest.fixture(autouse=True)
def forked(monkeypatch):
    """List the processes that a test forks, and see that none is left."""
    pids, fork = [], os.fork

    def noted():
        pids.append(fork())
        return pids[-1]

    monkeypatch.setattr(os, "fork", noted)
    yield pids
    for pid in pids:
        with pytest.raises(ProcessLookupError):
            os.kill(pid, 0)


def f_except_at_bad(action):
    return lambda w: action(w) if w == BAD else w.f()


def test_the_results_are_those_of_one_process(forked):
    assert BalancedWords(3, 4).verify_involution(ncpus=ZZ(2)).checked == 369_600
    assert len(forked) == 2
    report = W.verify_involution(f_except_at_bad(W), ncpus=2)
    assert (report.counterexample, report.checked) == (BAD, W.rank(BAD) + 1)
    first, last = W.first(), W.last()
    report = W.verify_bijection(lambda w: first if w == last else w, ncpus=2)
    assert (report.counterexample, report.collides_with, report.checked) == (last, first, 2520)
    assert W.avoiding("212").verify_bijection(BalancedWord.reverse, ncpus=2).checked == 105
    expected = Counter(w[0] * w[-1] for w in all_words([2] * 4))
    assert W.distribution(lambda w: w[0] * w[-1], ncpus=2).dict() == expected


@pytest.mark.parametrize("method", [W.distribution, W.plot_distribution])
def test_a_distribution_is_counted_by_other_processes(method, tmp_path):
    method(lambda _: (tmp_path / str(os.getpid())).touch() or 0, ncpus=2)
    assert {path.name for path in tmp_path.iterdir()} - {str(HERE)}


def test_a_seed_gives_the_same_sample():
    def run(ncpus):
        set_random_seed(7)
        return W.verify_involution(
            lambda w: w if w[0] == w[3] == 1 else w.f(), samples=999, ncpus=ncpus
        )

    assert run(1).checked > 1 and not run(1) and run(1) == run(2)


def test_no_more_workers_than_can_help(forked):
    assert W.verify_involution(ncpus=1) and BalancedWords(1, 1).verify_involution(ncpus=9)
    assert not forked
    assert BalancedWords(1, 3).verify_involution(ncpus=10**9) and len(forked) <= 5


def test_the_workers_have_what_no_pickle_holds(monkeypatch):
    lock = threading.Lock()
    mine = cached_function(lambda w: lock and w.f())
    mine.set_cache(BAD, BAD)
    assert W.verify_involution(mine, ncpus=2).counterexample == BAD
    right = BalancedWord.f
    monkeypatch.setattr(BalancedWord, "f", lambda w: w if w == BAD else right(w))
    assert W.verify_involution(lambda w: w.f(), ncpus=2).counterexample == BAD


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"ncpus": 0}, ValueError, "1 or more, not 0"),
        ({"ncpus": -1}, ValueError, "1 or more, not -1"),
        ({"ncpus": 2.5}, TypeError, "number of processes"),
        ({"ncpus": True}, TypeError, "number of processes"),
        ({"ncpus": "all"}, TypeError, "number of processes"),
        ({"executor": 4}, TypeError, "ncpus=4"),
        ({"ncpus": 1, "executor": ThreadPoolExecutor()}, ValueError, "not both"),
    ],
)
def test_bad_options(options, error, message):
    for verify in (W.verify_involution, W.verify_bijection):
        with pytest.raises(error, match=message):
            verify(list, **options)


def test_an_error_reaches_the_user_as_itself():
    class Mine(Exception):
        def __init__(self, *, word):
            self.word = word

    def fail(w):
        raise Mine(word=w)

    with pytest.raises(Mine) as caught:
        W.verify_involution(f_except_at_bad(fail), ncpus=2)
    assert caught.value.word == BAD and caught.traceback[-1].name == "fail"
    assert caught.value.__notes__ == [f"This was raised by the map, on the word {BAD}."]
    with pytest.raises(SystemExit):
        W.verify_involution(f_except_at_bad(sys.exit), ncpus=2)
    with pytest.raises(AlarmInterrupt):
        W.verify_involution(f_except_at_bad(lambda w: alarm(0.01) or time.sleep(9)), ncpus=2)


def test_a_map_that_depends_on_its_process_has_no_result():
    with pytest.raises(RuntimeError, match="got different results"):
        W.verify_involution(lambda w: w.f() if os.getpid() == HERE else w, ncpus=2)
    with pytest.raises(RuntimeError, match=r"(?s)ZeroDivisionError.*on a worker only"):
        W.verify_involution(lambda w: 1 // (os.getpid() == HERE) and w.f(), ncpus=2)


@pytest.mark.parametrize(
    ("die", "how"),
    [
        (lambda w: os.kill(os.getpid(), signal.SIGKILL), r"by a signal \(Killed"),
        (lambda w: os._exit(7), "with status 7"),
    ],
)
def test_a_worker_that_dies(die, how):
    with pytest.raises(RuntimeError, match=f"there is no result.*a worker ended {how}"):
        W.verify_involution(
            f_except_at_bad(lambda w: w if os.getpid() == HERE else die(w)), ncpus=2
        )


def test_a_death_does_not_hide_an_earlier_counterexample():
    second, third = W[1], W[2]

    def word_map(w):
        if w == third and os.getpid() != HERE:
            os._exit(1)
        return time.sleep(0.1) or [] if w == second else w.f()

    assert W.verify_involution(word_map, ncpus=3).counterexample == second


@pytest.mark.parametrize(
    ("number", "kind"), [(signal.SIGINT, KeyboardInterrupt), (signal.SIGALRM, AlarmInterrupt)]
)
def test_an_interrupt_ends_a_busy_worker(number, kind):
    with pytest.raises(kind):
        W.verify_involution(
            f_except_at_bad(lambda w: os.kill(HERE, number) or time.sleep(999)), ncpus=2
        )


def test_alarms_at_random_moments_leave_no_worker():
    source, words = random.Random(0), BalancedWords(2, 2)
    assert words.verify_involution(ncpus=2)
    for _ in range(int(os.environ.get("ALARMS", 300)) // 10):
        with pytest.raises(AlarmInterrupt):
            alarm(source.uniform(1e-4, 0.05))
            while True:
                words.verify_involution(ncpus=2)


def test_the_workers_of_a_killed_process_end():
    """They hold the pipe open for as long as they live."""
    reading, writing = os.pipe()

    def be_killed():
        parent = os.getpid()
        W.verify_involution(f_except_at_bad(lambda w: os.kill(parent, signal.SIGKILL)), ncpus=2)

    process = multiprocessing.get_context("fork").Process(target=be_killed)
    process.start()
    os.close(writing)
    process.join()
    assert process.exitcode == -signal.SIGKILL and select.select([reading], [], [], 100)[0]
    os.close(reading)


def test_output_is_neither_repeated_nor_lost(tmp_path, monkeypatch):
    with open(tmp_path / "output", "w") as stream:
        monkeypatch.setattr(sys, "stdout", stream)
        print("before")
        BalancedWords(1, 3).verify_bijection(lambda w: print(os.getpid() == HERE) or w, ncpus=2)
    lines = Counter((tmp_path / "output").read_text().split())
    assert (lines["before"], lines["False"]) == (1, 5)


@pytest.mark.skipif(not shutil.which("gp"), reason="needs the program gp")
@pytest.mark.parametrize("is_a_pool", [False, True])
def test_no_worker_shares_a_running_gp(is_a_pool, forked):
    from sage.interfaces.gp import gp

    gp.eval("mine = 6")

    def word_map(w):
        gp.eval(f"last = {os.getpid()}")
        return [int(gp.eval(str(letter))) for letter in w.f()]

    with ProcessPoolExecutor(2, multiprocessing.get_context("fork")) as pool:
        options = {"executor": pool} if is_a_pool else {"ncpus": 2}
        assert BalancedWords(1, 3).verify_involution(word_map, **options)
    assert [gp.eval(name) for name in ("0", "mine", "last")] == ["0", "6", str(HERE)]
    gp.quit()
    forked.clear()  # it has Sage's own helpers too
