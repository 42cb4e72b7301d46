"""A name such as Des is read as a number, with a warning whose advice works."""

import re
import warnings
from collections import Counter
from itertools import combinations

import pytest

from sage_balanced import BalancedWord, BalancedWords
from sage_balanced.all import dumps, loads, preparse, sage_eval

W = BalancedWords(2, 3)


def steps(w, symbols, shift):
    return {i + shift for i in range(len(w)) if w.up_down_word().startswith(symbols, i)}


SETS = {
    "Des DES Ｄｅｓ": lambda w: steps(w, "D", 1),
    "Asc ASC": lambda w: steps(w, "U", 1),
    "Exc EXC": lambda w: {i + 1 for i in range(6) if w[i] > i // 2 + 1},
    "Inv INV": lambda w: {(i, j) for i, j in combinations(range(1, 7), 2) if w[i - 1] > w[j - 1]},
    "Pk Peak Peaks": lambda w: steps(w, "UD", 2),
    "Val Valley": lambda w: steps(w, "DU", 2),
    "Plat Plateau": lambda w: steps(w, "L", 1),
    "Fix FIX": lambda w: {i + 1 for i in range(6) if w[i] == i // 2 + 1},
    "iDes IDes Ides": lambda w: {2 * a for a in (1, 2) if a in w[w.index(a + 1) :]},
    "Lrmax": lambda w: {w.index(max(w[:i])) + 1 for i in range(1, 7)},
    "Lrmin": lambda w: {w.index(min(w[:i])) + 1 for i in range(1, 7)},
    "Rlmax": lambda w: {6 - w[::-1].index(max(w[i:])) for i in range(6)},
    "RLmin": lambda w: {6 - w[::-1].index(min(w[i:])) for i in range(6)},
}
NAMES = {name: the_set for names, the_set in SETS.items() for name in names.split()}
ENTRANCES = [
    lambda name: W.distribution("maj", name),
    lambda name: W.avoiding("212").distribution(name, algorithm="enumerate"),
    lambda name: W.plot_distribution(name),
    lambda name: W.verify_bijection(lambda w: w, takes=name, to="maj"),
    lambda name: W.verify_bijection(lambda w: w, takes=["maj"], to=[name]),
    lambda name: W.quasisymmetric_function(name),
    lambda name: W[7].statistic(name),
]


def warnings_of(function, *arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        function(*arguments)
    return [each for each in caught if each.category is UserWarning]


@pytest.mark.parametrize("name", NAMES)
def test_the_advice_for_a_distribution_works(name):
    (warning,) = warnings_of(W.distribution, name)
    number, code = re.search(r"write '(\w+)'.*write (.*in W\))", str(warning.message)).groups()
    with pytest.warns(UserWarning):
        assert W.distribution(name) == W.distribution(number)
    scope = {"W": W, "Integer": int}
    exec(preparse(code.replace("; ", "; counts = ")), scope)
    found = {frozenset(key): count for key, count in scope["counts"].items()}
    assert found == Counter(frozenset(NAMES[name](w)) for w in W)
    assert W.distribution(number).dict() == Counter(len(NAMES[name](w)) for w in W)
    assert ("quasisymmetric_function()" in str(warning.message)) == (number == "des")


@pytest.mark.parametrize("name", NAMES)
def test_the_advice_for_a_bijection_works(name):
    (warning,) = warnings_of(ENTRANCES[3], name)
    the_set = sage_eval(re.search("lambda .*", str(warning.message))[0])
    assert all(set(the_set(w)) == NAMES[name](w) for w in W)
    assert W.verify_bijection(lambda w: w, the_set, the_set)
    assert not W.verify_bijection(BalancedWord.reverse, the_set, the_set)


@pytest.mark.parametrize("entrance", ENTRANCES)
@pytest.mark.parametrize("name", ["Des", " Pk ", "UU | Plat", "Asc|plat"])
def test_every_entrance_blames_the_users_line(entrance, name):
    places = {(each.filename, each.lineno) for each in warnings_of(entrance, name)}
    assert places == {(__file__, entrance.__code__.co_firstlineno)}


def test_each_line_is_warned():
    assert len(warnings_of(lambda: [entrance("Des") for entrance in ENTRANCES[3:5]])) == 2


def test_what_needs_no_warning():
    for name in ("des", "MAJ", "Z", "Den", "Comaj", "Imaj", "D", "UD|^D", "Number of descents"):
        assert not any(warnings_of(entrance, name) for entrance in ENTRANCES)
    assert not warnings_of(lambda: loads(dumps(W.avoiding("Des", "Pk|Val"))).cardinality())
    assert not warnings_of(W.first().avoids, "Des")
