"""The progress bars."""

import io
import re
import subprocess
import sys
from itertools import pairwise

import pytest

from sage_balanced import BalancedWords
from sage_balanced._runtime import progress, progress_bar
from sage_balanced.all import GF

W = BalancedWords(2, 3)


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(
    ("stream", "in_doctest", "option", "shown"),
    [
        (Terminal, False, None, True),
        (Terminal, True, None, False),
        (Terminal, False, False, False),
        (io.StringIO, False, None, False),
        (io.StringIO, False, True, True),
    ],
)
def test_progress_bar(stream, in_doctest, option, shown, monkeypatch):
    monkeypatch.setattr(progress_bar, "_SECONDS_BEFORE_SHOWING", 0)
    monkeypatch.setattr("sage.doctest.DOCTEST_MODE", in_doctest)
    monkeypatch.setattr(sys, "stderr", stream())
    W.verify_involution(progress=option)
    assert ("verifying" in sys.stderr.getvalue()) == shown


class OnlyWrites:
    text = ""

    def write(self, text):
        self.text += text


def test_a_stream_that_is_no_file(monkeypatch):
    monkeypatch.setattr(progress_bar, "_SECONDS_BEFORE_SHOWING", 0)
    closed, plain = io.StringIO(), OnlyWrites()
    closed.close()
    for stream in (None, closed, plain):
        monkeypatch.setattr(sys, "stderr", stream)
        assert W.verify_involution() and W.verify_involution(ncpus=2)
    assert not plain.text
    assert W.verify_involution(progress=True) and "verifying" in plain.text


@pytest.fixture
def positions(monkeypatch, empty_cache):
    """Draw every bar at once and at every step, and collect how full it is each time."""
    found, honest = [], progress.Meter._time_left

    def noting(meter, done):
        found.append((meter._label, done))
        return honest(meter, done)

    monkeypatch.setattr(progress_bar, "_SECONDS_BEFORE_SHOWING", 0)
    monkeypatch.setattr(progress_bar, "_SECONDS_BETWEEN_DRAWS", 0)
    monkeypatch.setattr(progress_bar, "_someone_is_watching", lambda: True)
    monkeypatch.setattr(progress.Meter, "_time_left", noting)
    return found


LONG_WORD = BalancedWords(200, 3).last()
CALLS = {
    "the coefficients of C(x, q)": BalancedWords(6, 6).descent_major_polynomial,
    "the array of C(x, q)": BalancedWords(6, 6).descent_major_matrix,
    "checking C(x, q)": BalancedWords(5, 6).is_palindromic,
    "the unitary factors": BalancedWords(6, 6).unitary_factors,
    "the picture": BalancedWords(6, 6).plot_distribution,
    "MacMahon's formula": lambda: W.descent_major_polynomial(algorithm="macmahon"),
    "C(x, 1)": BalancedWords(6, 6).descent_polynomial,
    "C(1, q)": BalancedWords(6, 6).major_polynomial,
    "C at these values": lambda: BalancedWords(9, 9).descent_major_polynomial(q=GF(7)(3)),
    "counting these words": BalancedWords(11, 11, des=40, maj=2000).cardinality,
    "ranking these words": BalancedWords(6, 6, des=15, maj=270).random_element,
    "adding up": lambda: BalancedWords(3, 4).distribution("des", "inv"),
    "finding the states": lambda: BalancedWords(2, 4).distribution("exc", "des"),
    "counting by gaps": lambda: BalancedWords(3, 9).distribution("peaks"),
    "counting by running sums": lambda: BalancedWords(1, 60).distribution("UUD"),
    "counting by records": lambda: BalancedWords(9, 30).distribution("lrmax"),
    "counting by inverse descents": lambda: BalancedWords(3, 9).distribution("des", "imaj"),
    "counting by MacMahon's master theorem": lambda: BalancedWords(3, 9).distribution("exc", "fix"),
    "counting the words with these descents": BalancedWords(3, 9, descents=[4, 9, 20]).cardinality,
    "the Kostka numbers": BalancedWords(4, 5).symmetric_function,
    "counting by RSK": lambda: BalancedWords(3, 15).avoiding("1234").cardinality(),
    "expanding in Schur functions": BalancedWords(1, 8).avoiding("123").symmetric_function,
    "the 128 terms of the quasisymmetric function": BalancedWords(1, 8).quasisymmetric_function,
    "a list of 2,520 words": BalancedWords(2, 4).list,
    "ranking": lambda: LONG_WORD.parent().rank(LONG_WORD),
    "the table": LONG_WORD.involution_table,
    "gathering cycles": LONG_WORD.exc_to_des,
}


@pytest.mark.parametrize("label", CALLS)
def test_each_computation_moves_its_bar_forwards(label, positions, capsys):
    CALLS[label]()
    done = [position for name, position in positions if name == label]
    assert len(set(done)) > 2 and all(a <= b + 1e-9 for a, b in pairwise(done))
    assert label in capsys.readouterr().err


@pytest.mark.parametrize("in_doctest", [False, True])
def test_one_long_call_is_announced_with_its_estimate(in_doctest, monkeypatch):
    monkeypatch.setattr("sage.doctest.DOCTEST_MODE", in_doctest)
    monkeypatch.setattr(sys, "stderr", Terminal())
    with progress.timed("short", 0.5):
        assert not sys.stderr.getvalue()
    with progress.timed("long", 600):
        assert ("about 10 min left" in sys.stderr.getvalue()) != in_doctest


def test_an_abandoned_loop_makes_no_call_in_which_ctrl_c_could_be_lost():
    calls = []
    with progress.timed(""):
        for loop in (progress.tracked(range(99)), progress.watched(range(99), "")):
            next(loop)
            sys.setprofile(lambda frame, event, _: calls.append(frame.f_code.co_name))
            loop.close()
            sys.setprofile(None)
    assert {name for name in calls if not name.startswith("test_")} == {"tracked", "_watched"}


def test_the_estimate_gives_way_to_the_pace(monkeypatch):
    now = [0]
    monkeypatch.setattr(progress, "monotonic", lambda: now[0])
    meter = progress.Meter("", 10, False)
    now[0] = 3000
    assert meter._time_left(0.9) == "about 5 min left"


def test_a_bar_leaves_the_start_method_open():
    script = """
import multiprocessing
from sage_balanced import BalancedWords
BalancedWords(2, 3).verify_involution(progress=True)
print(multiprocessing.get_start_method(allow_none=True))
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "verifying" in result.stderr and result.stdout == "None\n"


@pytest.mark.parametrize(
    ("ask", "shown"),
    [
        (lambda F: F.cardinality(), r"counting these words: [\d:]+, letter 5 of 12, \d+ states"),
        (lambda F: F.first(), r"finding the states: [\d:]+, [\d,]+ states"),
    ],
)
def test_a_family_shows_no_time_and_no_share(ask, shown, positions, capsys):
    ask(BalancedWords(2, 6).avoiding("1212"))
    printed = capsys.readouterr().err
    assert re.search(shown, printed) and "left" not in printed and "%" not in printed


@pytest.mark.parametrize(
    ("call", "last"),
    [
        (lambda: BalancedWords(3, 4).distribution("des", "inv"), "adding up"),
        (lambda: BalancedWords(2, 9).avoiding("212").distribution("maj", "inv"), "adding up"),
        (lambda: BalancedWords(3, 9).distribution("peaks"), "counting by gaps"),
        (lambda: BalancedWords(3, 4, des=2, maj=11).verify_involution(), "verifying"),
        (lambda: BalancedWords(3, 5, des=1).distribution(len), "counting"),
        (lambda: BalancedWords(7, 5, des=9, maj=150)[7], "ranking these words"),
    ],
)
def test_only_the_last_stage_of_a_job_gives_a_time(call, last, positions, capsys):
    call()
    lines = capsys.readouterr().err.split("\r")
    assert {line.partition(":")[0] for line in lines if " left" in line} == {last}
