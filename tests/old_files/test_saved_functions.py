"""Saved symmetric and quasisymmetric functions, and the compositions that index them."""

import copy
import pickle
import subprocess
import sys

import pytest
from launcher import ENVIRONMENT
from paths import DATA

from sage_balanced import BalancedWords
from sage_balanced.all import (
    ZZ,
    Composition,
    Compositions,
    QuasiSymmetricFunctions,
    dumps,
    load,
    loads,
)

COMPOSITIONS = [
    Composition([2, 1, 2]),
    Compositions(5)([2, 1, 2]),
    Compositions(6, max_part=2).first(),
    Compositions(6, length=3).first(),
]


def functions():
    Q = BalancedWords(1, 5).avoiding("321").quasisymmetric_function(base_ring=ZZ)
    W = BalancedWords(2, 3)
    return [
        *(Q, Q.parent().realization_of().M()(Q), Q * Q),
        W.symmetric_function(base_ring=ZZ),
        W.quasisymmetric_function("inv", base_ring=ZZ),
        W.symmetric_function("ides", "imaj", base_ring=ZZ),
    ]


def more_functions():
    Q = functions()[0]
    by_other_compositions = Q.parent().sum_of_monomials(Compositions(6, max_part=2))
    return [*functions(), QuasiSymmetricFunctions(ZZ).QS()(Q), by_other_compositions]


def test_the_functions_of_format_5_load():
    assert load(str(DATA / "format_5_functions.sobj")) == functions()


def test_a_function_that_was_saved_with_its_hashes_loads_whole():
    Q = load(str(DATA / "format_4_function.sobj"))
    assert functions()[0] == Q
    assert Q.coefficient([5]) == 1 and Q.coefficient([2, 3]) == 9


def test_a_function_loads_whole_where_hashes_differ_and_the_package_is_missing(tmp_path):
    def python(seed, script):
        environment = ENVIRONMENT | {"PYTHONHASHSEED": seed}
        command = [sys.executable, "-c", script]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True)

    imports = "from sage_balanced.all import save; from test_saved_functions import more_functions"
    python("1", f"{imports}; save(more_functions(), 'saved')")
    check = """
import sys; sys.modules["sage_balanced"] = None
from sage.all import load
for f in load("saved.sobj"):
    fresh = [type(index)(index.parent(), list(index)) for index in f.support()]
    print(all(f.coefficient(index) for index in fresh))
"""
    assert python("2", check).split() == ["True"] * 8


@pytest.mark.parametrize("original", COMPOSITIONS, ids=lambda each: str(each.parent()))
@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda each: loads(dumps(each))])
def test_a_composition_loses_nothing_but_its_hash(original, duplicate):
    composition = original.parent()(list(original))
    composition.label = ["mine"]
    before = pickle.dumps(composition)
    hash(composition)
    assert pickle.dumps(composition) == before
    twin = duplicate(composition)
    assert twin == composition and hash(twin) == hash(composition)
    assert twin.label == ["mine"] and twin.label is not composition.label
    assert twin.parent() == composition.parent()
