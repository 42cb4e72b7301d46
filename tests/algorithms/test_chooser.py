"""Every method in the chooser's list, against brute force. A new one needs no edit here."""

import math
from collections import Counter
from functools import cache
from itertools import product
from pkgutil import iter_modules, resolve_name
from random import Random

import pytest
from oracles import CONTENTS, all_words, contains, des_maj

from sage_balanced import BalancedWords, MultisetWords
from sage_balanced._algorithms import chooser, statistics
from sage_balanced._algorithms.chooser import METHODS, choose
from sage_balanced._algorithms.languages import base
from sage_balanced._algorithms.methods import Method, Offer, TooSlow, as_counts
from sage_balanced._algorithms.states import trials
from sage_balanced._algorithms.statistics.definitions import NAMED, Statistic
from sage_balanced._input.statistics import read_text

NAMES = {id(value): name for name, value in vars(chooser).items()}
MODULES = [
    resolve_name(f"{statistics.__name__}.{m.name}") for m in iter_modules(statistics.__path__)
]
DEFINED = [x for module in MODULES for x in vars(module).values() if isinstance(x, Statistic)]
STATISTICS = [*dict.fromkeys(DEFINED), *map(read_text, ["DD", "^U|LL"])]
BESIDE_OTHERS = [each for each in STATISTICS if not each.rule.is_scattered]
RULES = [*(each.name for each in NAMED), "LL", "UUD", "12", "123", "321", "231", "212", "1324"]
MOST_QUESTIONS = 300


def options_for(content):
    length = sum(content)
    yield from [{}, {"des": 1}, {"des": 2}, {"maj": 3}, {"des": 2, "maj": 5}]
    for descents in ([], [1], [2], [1, 3], [2, 3], [1, 2, 4], [2, 4, 5]):
        if max(descents, default=0) < length:
            yield from [{"descents": descents}, {"descents": descents, "des": 2}]


def is_kept(w, options, rules):
    des, maj = des_maj(w)
    descents = [i for i in range(1, len(w)) if w[i - 1] > w[i]]
    if not all({"des": des, "maj": maj, "descents": descents}[k] == v for k, v in options.items()):
        return False
    return not any(
        contains(w, list(map(int, rule))) if rule.isdigit() else read_text(rule).of_word(w)
        for rule in rules
    )


@cache
def questions():
    """Whole sets are asked everything, and the other sets have fewer pairs of statistics."""
    found, source = [], Random(0)
    pairs = list(product(STATISTICS, BESIDE_OTHERS))
    for content in [*CONTENTS, [1] * 7, [1, 0, 3, 1, 2]]:
        sets = [(options, ()) for options in options_for(content)]
        sets += [({}, (rule,)) for rule in RULES]
        sets += [(source.choice(sets)[0], source.sample(RULES[-9:], 2)) for _ in range(10)]
        for options, rules in sets:
            some_pairs = source.sample(pairs, 5) if options or rules else pairs
            for asked in [(), *zip(STATISTICS), *some_pairs]:
                found.append((content, options, tuple(rules), asked))
    source.shuffle(found)
    return found


@cache
def language_of(content, options, rules):
    words = MultisetWords(content, **dict(options))
    return (words.avoiding(*rules) if rules else words)._language


@pytest.mark.parametrize("method", METHODS, ids=lambda method: NAMES[id(method)])
def test_against_brute_force(method, monkeypatch):
    monkeypatch.setattr(trials, "_FEWEST_WORDS", 1)
    answered = 0
    for content, options, rules, asked in questions():
        hashable = tuple((k, tuple(v) if k == "descents" else v) for k, v in options.items())
        question = language_of(tuple(content), hashable, rules).question(asked)
        if (offer := method.offer(question, math.inf)) is None:
            continue
        words = [w for w in all_words(content) if is_kept(w, options, rules)]
        expected = Counter(tuple(each.of_word(w) for each in asked) for w in words)
        assert as_counts(offer.run()) == expected, (content, options, rules, asked)
        if (answered := answered + 1) == MOST_QUESTIONS:
            break
    assert answered >= 10, "no question here reaches this method"


def test_no_check_asks_a_method_that_uses_a_theorem(monkeypatch):
    wrong = Method(lambda *_: Offer(lambda: {(): 5}, seconds=0), uses_a_theorem=True)
    monkeypatch.setattr(chooser, "METHODS", (wrong, *METHODS))
    monkeypatch.setattr(base, "choose", lambda *given: choose(*given, methods=chooser.METHODS))
    for make, size in [
        (lambda: BalancedWords(2, 3).avoiding("L"), 30),
        (lambda: BalancedWords(2, 3, descents=[1, 4]), 7),
    ]:
        F = make()
        assert F.cardinality() == 5 and F.verify_bijection(list).checked == size
        for algorithm in ("transfer", "enumerate"):
            assert F.distribution("inv", algorithm=algorithm)(1) == size


def method_that(answer, seconds=None):
    def run():
        if isinstance(answer, Exception):
            raise answer
        return answer

    return Method(lambda *_: Offer(run, seconds), uses_a_theorem=False)


def test_the_choice():
    def answer_of(*methods, most_seconds=math.inf):
        question = BalancedWords(2, 2)._language.question([])
        return choose(question, most_seconds, methods).run()

    slow, quick, unknown = method_that("slow", 9), method_that("quick", 3), method_that("unknown")
    late, large, larger = (method_that(e) for e in (TooSlow(), MemoryError("a"), MemoryError("b")))
    assert answer_of(slow, quick) == answer_of(quick, slow, late, unknown) == "quick"
    assert answer_of(quick, unknown) == answer_of(large, unknown) == "unknown"
    assert answer_of(slow, large) == "slow"
    with pytest.raises(MemoryError, match=r"^a$"):
        answer_of(large, larger)
    for methods in ([slow], [large, late]):
        with pytest.raises(TooSlow):
            answer_of(*methods, most_seconds=5)
