"""A family keeps the values that its rule's variables had when it was made."""

import pickle
import sys
from concurrent.futures import ProcessPoolExecutor
from copy import copy, deepcopy
from dataclasses import dataclass
from functools import cache, partial
from itertools import islice
from types import ModuleType

import networkx
import numpy
import pytest
from oracles import all_words

from sage_balanced import BalancedWords, StepStatistic
from sage_balanced.all import QQ, ZZ, cached_function, matrix, vector

from sage.data_structures.bitset import Bitset
from sage.graphs.graph import Graph
from sage.misc.cachefunc import cached_method
from sage.sets.set import Set
from sage.structure.sage_object import SageObject

W = BalancedWords(2, 3)
first = 1


def not_starting_with(letter):
    return [w for w in all_words([2, 2, 2]) if w[0] != letter]


def assert_is(F, words):
    assert F.cardinality() == len(words) and F.list() == [W(w) for w in words]
    assert [tuple(w) for w in W if w in F] == words and tuple(F.random_element()) in words
    assert F.distribution(lambda w: w[0])(1) == F.descent_polynomial()(1) == len(words)


def rule_with(banned):
    return StepStatistic(lambda _, a, seen, content: (None, not any(seen) and a == banned()))


def the_global():
    return first


def starts_badly(_, a, seen, content):
    return None, not any(seen) and a == the_global()


def test_a_loop_variable():
    families = [W.avoiding(StepStatistic(lambda m, a, seen, c: (m, a > b))) for b in (3, 2)]  # noqa: B023
    assert [F.cardinality() for F in families] == [90, 0] and families[0] != families[1]


def test_a_global_variable_of_a_helper(monkeypatch):
    rule = StepStatistic(starts_badly)
    before, same = W.avoiding(rule), W.avoiding(rule)
    monkeypatch.setitem(globals(), "first", 2)
    after = W.avoiding(rule)
    assert before == same != after and hash(before) == hash(same)
    for F in (before, before.avoiding("111"), copy(before), deepcopy(before)):
        assert_is(F, not_starting_with(1))
    assert_is(after, not_starting_with(2))
    assert_is(before.avoiding(rule), [w for w in not_starting_with(1) if w[0] != 2])
    with ProcessPoolExecutor(1) as pool:
        assert before.distribution(lambda w: w[0], executor=pool).list() == [0, 0, 30, 30]
        assert before.verify_bijection(list, codomain=same, executor=pool)
    assert pickle.loads(pickle.dumps(after)) == after
    with pytest.raises(pickle.PicklingError, match="has changed since the family was made"):
        pickle.dumps(before)


@dataclass
class Record:
    letter: int


class Holder:
    def __init__(self):
        self.letter = 1

    def banned(self):
        return self.letter


class WithSlots:
    __slots__ = ("letter",)

    def __init__(self):
        self.letter = 1


class OfSage(Holder, SageObject):
    pass


def add_an_edge(graph):
    graph.add_edge(1, 2)


def users_module():
    module = sys.modules.setdefault("settings_of_a_user", ModuleType("settings_of_a_user"))
    module.__file__ = __file__
    exec("letter = 1\ndef banned(): return letter", vars(module))
    return module


def set_letter(holder):
    holder.letter = 2


def set_item(holder):
    holder[0] = 2


IN_PLACE = {
    "a list": (lambda: [1], lambda x: lambda: x[0], set_item),
    "a dict": (lambda: {0: 1}, lambda x: partial(x.get, 0), set_item),
    "a list in a tuple": (lambda: ([1],), lambda x: lambda: x[0][0], lambda x: set_item(x[0])),
    "a default": (lambda: [1], lambda x: lambda y=x: y[0], set_item),
    "an array": (lambda: numpy.array([1]), lambda x: lambda: x[0], set_item),
    "a vector": (lambda: vector(ZZ, [1]), lambda x: lambda: x[0], set_item),
    "a dataclass": (lambda: Record(1), lambda x: lambda: x.letter, set_letter),
    "an instance": (Holder, lambda x: x.banned, set_letter),
    "slots": (WithSlots, lambda x: lambda: x.letter, set_letter),
    "a SageObject": (OfSage, lambda x: x.banned, set_letter),
    "a graph": (lambda: Graph([(0, 1)]), lambda x: x.size, add_an_edge),
    "networkx": (lambda: networkx.path_graph(2), lambda x: x.number_of_edges, add_an_edge),
    "a bitset": (lambda: Bitset("10"), lambda x: lambda: len(x), lambda x: x.add(1)),
    "a module": (users_module, lambda x: lambda: x.letter, set_letter),
    "a module's function": (users_module, lambda x: lambda: x.banned(), set_letter),
}


@pytest.mark.parametrize("name", IN_PLACE)
def test_an_object_that_is_changed_in_place(name):
    make, reader_of, change = IN_PLACE[name]
    rule = rule_with(reader_of(holder := make()))
    asked, unasked = W.avoiding(rule), W.avoiding(rule)
    assert asked.cardinality() == 60
    change(holder)
    assert_is(asked, not_starting_with(1))
    assert_is(unasked, not_starting_with(1))
    assert_is(W.avoiding(rule), not_starting_with(2))


def with_a_class():
    class Settings:
        letter = 1

    return lambda: Settings.letter, partial(set_letter, Settings)


def with_a_list_in_a_class():
    class Settings:
        letters = [1]  # noqa: RUF012

    return lambda: Settings.letters[0], partial(set_item, Settings.letters)


def with_a_wrapper(wrap):
    letters = [1]
    return wrap(lambda: letters[0]), partial(set_item, letters)


def with_a_cached_method():
    class Reader:
        def __init__(self):
            self._letter = 1

        @cached_method
        def banned(self):
            return self._letter

    reader = Reader()
    return reader.banned, partial(setattr, reader, "_letter", 2)


def with_an_instance_in_a_set():
    things = Set([Holder()])
    return lambda: things[0].letter, partial(set_letter, things[0])


def with_an_import():
    def banned():
        from settings_of_a_user import letter

        return letter

    return banned, partial(set_letter, users_module())


def as_a_method(function):
    return type("Reader", (), {"__call__": lambda _: function(), "__module__": __name__})()


WATCHED = [with_a_class, with_a_list_in_a_class, with_a_cached_method, with_an_import]
WATCHED += [with_an_instance_in_a_set]
WATCHED += [partial(with_a_wrapper, wrap) for wrap in (cache, cached_function, as_a_method)]
LATER = [
    lambda F: F.list(),
    lambda F: F.random_element(),
    lambda F: F.descent_polynomial(),
    lambda F: F.distribution(len),
    lambda F: F.verify_bijection(list),
    lambda F: "112233" in F,
]


@pytest.mark.parametrize("make", WATCHED)
def test_what_cannot_be_copied_never_gives_a_mixture(make):
    banned, change = make()
    assert_is(W.avoiding(rule_with(banned)), not_starting_with(1))
    families = [W.avoiding(rule_with(banned)) for _ in LATER]
    assert all(F.cardinality() == 60 for F in families)
    change()
    for F, ask in zip(families, LATER):
        with pytest.raises(RuntimeError, match="has changed since the family was made"):
            ask(F)


@pytest.mark.parametrize("thing", [Holder(), WithSlots(), lambda: None])
def test_an_object_that_equals_only_itself_still_does(thing):
    class Names:
        chosen = thing

    cached = cached_function(lambda: thing)
    for is_chosen in (lambda: cached() == thing, lambda: Names.chosen == thing):
        assert_is(W.avoiding(rule_with(is_chosen)), not_starting_with(1))


def test_an_instance_still_belongs_to_a_set_of_sages():
    thing = Holder()
    things = Set([thing])
    assert_is(W.avoiding(rule_with(lambda: thing in things)), not_starting_with(1))


def test_a_cache_that_fills_is_no_change():
    M = matrix(QQ, [[1, 1], [1, 3]])
    assert_is(W.avoiding(rule_with(cached_function(lambda: M.det()))), not_starting_with(2))


def test_a_change_during_a_loop_over_a_large_family():
    shift = [1]
    F = BalancedWords(1, 14).avoiding(
        StepStatistic(lambda _, a, seen, content: (None, a == sum(seen) + shift[0]))
    )
    assert len(list(islice(F, 10))) == 10
    shift[0] = 2
    assert F[10**10].statistic("fix") == 0


def test_a_change_that_no_snapshot_sees_is_caught_by_the_size(monkeypatch):
    monkeypatch.setenv("BANNED", "1")
    F = W.avoiding(rule_with(lambda: int(__import__("os").environ["BANNED"])))
    assert F.cardinality() == 60
    monkeypatch.setenv("BANNED", "4")
    with pytest.raises(RuntimeError, match="it gave 60 words, and now 90"):
        F.verify_bijection(list)


def test_recursion_tables_of_results_and_sentinels_still_work():
    start, known = object(), {}

    def fibonacci(n):
        if n not in known:
            known[n] = n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)
        return known[n]

    def step(memory, a, seen, content):
        return None, memory is start and a == fibonacci(3)

    assert_is(W.avoiding(StepStatistic(step, start)), not_starting_with(2))


def test_what_cannot_be_kept_is_refused():
    letters = {1: 1}.keys()
    with pytest.raises(TypeError, match=r"keeps a copy.*dict_keys.*as a list"):
        W.avoiding(StepStatistic(lambda _, a, seen, content: (None, a in letters)))


def test_the_order_of_the_rules_does_not_matter():
    rule = StepStatistic(starts_badly)
    F, G = W.avoiding("123", "132", rule), W.avoiding(rule, "132").avoiding("123", "132")
    assert F == G and hash(F) == hash(G) and W.avoiding("123", rule) != F


def test_a_faulty_rules_error_reaches_an_element():
    with pytest.raises(ZeroDivisionError, match="at the letter 1"):
        W.avoiding(StepStatistic(lambda *_: 1 // 0)).an_element()
