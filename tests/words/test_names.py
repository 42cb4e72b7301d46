"""What statistics are called in reports, families and pictures. A name stays text."""

from importlib.metadata import version

import pytest
from drawn import as_drawn

import sage_balanced
from sage_balanced import BalancedWord, BalancedWords, StepStatistic
from sage_balanced.all import latex

W = BalancedWords(2, 2)


def step(last, a, seen, content):
    return a, last == a


def test_the_version():
    assert sage_balanced.__version__ == version("sage-balanced")


def test_different_statistics_never_share_a_name():
    def claim(takes, to):
        return W.verify_bijection(BalancedWord.reverse, takes, to).claim.partition("takes ")[2]

    def des(w):
        return w.asc()

    first, last = (lambda w: w[0]), (lambda w: w[-1])
    assert claim(first, last) == "statistic 1 to statistic 2"
    assert claim(first, first) == "statistic 1 to statistic 1"
    assert (
        claim([first, last], [last, first])
        == "(statistic 1, statistic 2) to (statistic 2, statistic 1)"
    )
    assert claim("des", des) == "des to des (statistic 2)" and claim("L", "l") == "L to L"
    assert claim(StepStatistic(step, name="ties"), "plat") == "ties to plateaus"


def test_a_name_stays_text_in_latex():
    F = W.avoiding(StepStatistic(step, name=r"50% of \x_{1} & $^<b>"))
    assert repr(F).endswith(r"avoiding 50% of \x_{1} & $^<b>")
    assert r"\mathrm{50\%\ of\ {\backslash}x\_\{1\}\ \&\ \$\hat{\ }{<}b{>}}" in latex(F)


@pytest.mark.parametrize(
    ("name", "error"), [(3, TypeError), (" ", ValueError), ("a\nb", ValueError)]
)
def test_bad_names(name, error):
    with pytest.raises(error, match="name must be"):
        StepStatistic(step, name=name)


@pytest.mark.parametrize(
    ("words", "statistics", "names", "across", "down"),
    [
        (W, ["des", "inv"], "a,b", "b", "a"),
        (W, [len], "the length", "the length", "number of words"),
        (W, [len], ["left, right"], "left, right", "number of words"),
        (W, [], "d, m", "m", "d"),
        (BalancedWords(2, 2, des=1), [], "major index", "major index", "number of words"),
        (W, [StepStatistic(step, name="ties"), "ud"], None, "UD", "ties"),
    ],
)
def test_the_axes_of_a_picture(words, statistics, names, across, down):
    axes, *_ = as_drawn(words.plot_distribution(*statistics, names=names))
    assert (axes.get_xlabel(), axes.get_ylabel()) == (across, down)


def test_too_many_names_for_a_picture():
    with pytest.raises(ValueError, match="needs 1 name"):
        W.plot_distribution("des", names="a,b")
