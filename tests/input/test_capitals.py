"""A name such as Des is refused, with advice that works."""

import re
from collections import Counter
from itertools import combinations

import pytest

from sage_balanced import BalancedWord, BalancedWords
from sage_balanced.all import preparse, sage_eval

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
    lambda name: W.avoiding(name),
    lambda name: W.avoiding(["212", name]),
    lambda name: W[7].avoids(name),
]


def refusal(function, name):
    with pytest.raises(ValueError, match="usually means a set") as caught:
        function(name)
    return str(caught.value)


@pytest.mark.parametrize("name", NAMES)
def test_the_advice_for_a_distribution_works(name):
    message = refusal(W.distribution, name)
    number, code = re.search(r"write '(\w+)'.*write (.*in W\))", message).groups()
    scope = {"W": W, "Integer": int}
    exec(preparse(code.replace("; ", "; counts = ")), scope)
    found = {frozenset(key): count for key, count in scope["counts"].items()}
    assert found == Counter(frozenset(NAMES[name](w)) for w in W)
    assert W.distribution(number).dict() == Counter(len(NAMES[name](w)) for w in W)
    assert ("quasisymmetric_function()" in message) == (number == "des")


@pytest.mark.parametrize("name", NAMES)
def test_the_advice_for_a_bijection_works(name):
    message = refusal(ENTRANCES[3], name)
    the_set = sage_eval(re.search("lambda .*", message)[0])
    assert all(set(the_set(w)) == NAMES[name](w) for w in W)
    assert W.verify_bijection(lambda w: w, the_set, the_set)
    assert not W.verify_bijection(BalancedWord.reverse, the_set, the_set)


@pytest.mark.parametrize("entrance", ENTRANCES)
@pytest.mark.parametrize("name", ["Des", " Pk ", "UU | Plat", "Asc|plat"])
def test_every_entrance_refuses_and_names_the_number(entrance, name):
    assert re.search(r"write '(des|peaks|plateaus|asc)'", refusal(entrance, name))


def test_capitals_that_mean_no_set():
    for name in ("MAJ", "Z", "Den", "Comaj", "Imaj", "D", "UD|^D", "Number of descents"):
        assert W.distribution(name) == W.distribution(name.lower())
        assert W.avoiding(name) == W.avoiding(name.lower())
