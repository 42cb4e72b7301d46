"""Words and numbers as people type them."""

import pickle
import re
import signal
import sys
import traceback
from collections import Counter, OrderedDict
from fractions import Fraction
from itertools import count, repeat

import numpy
import pytest
from cysignals.pysignals import changesignal
from hypothesis import given, strategies as st

from sage_balanced import BalancedWord, BalancedWords, MultisetWords, NotAWordError
from sage_balanced.all import (
    AA,
    QQ,
    RR,
    ZZ,
    Alphabet,
    Composition,
    Partition,
    Permutation,
    Qp,
    Set,
    Word,
    Zmod,
    matrix,
    vector,
    words,
)

W = BalancedWords(2, 2)

TEXTS = [
    "2112",
    "2 1 1 2",
    "2,1,1,2",
    "2, 1, 1, 2,",
    "2;1;1;2",
    "[2, 1, 1, 2]",
    "(2, 1, 1, 2)",
    "{2, 1, 1, 2}",
    "[2 1 1 2]",
    "[2. 1. 1. 2.]",
    "[2112]",
    "['2', '1', '1', '2']",
    "[2,\n 1,\n 1,\n 2]",
    "word: 2112",
    "word: 2,1,1,2",
    "Word([2, 1, 1, 2])",
    "array([2, 1, 1, 2], dtype=int32)",
    "[np.int64(2), np.int64(1), np.int64(1), np.int64(2)]",
    "w = 2112.",
    "$2112$",
    "$w = 2112$,",
    r"\(2112\)",
    "2 & 1 & 1 & 2",
    "“2112”",
    "'2112",
    "  2112\r\n",
    "21 12",
    "211\n2",
    "f(w′) = 2112",
    r"\left[2, 1, 1, 2\right]",
    "(2,1,1,2)",
    "2\t1\t1\t2\r\n",
    "2\r\n1\r\n1\r\n2\r\n",
    '"2","1","1","2"',
    "2.0 1.0 1.0 2.0",
    "\ufeff2112",
    "21\u200b1\u00ad2",
    "2\u00a01\u20091\u202f2",
    "２，１，１，２",
    "𝟐𝟏𝟏𝟐",
]
OBJECTS = [
    (2, 1, 1, 2),
    [ZZ(2), 1, QQ(1), Fraction(2)],
    [AA(2), RR(1), Zmod(5)(1), numpy.array(2)],
    ["2", "1", "1", "2"],
    numpy.array([2, 1, 1, 2], dtype="uint8"),
    numpy.array([2.0, 1.0, 1.0, 2.0]),
    vector([2, 1, 1, 2]),
    Composition([2, 1, 1, 2]),
    Word([2, 1, 1, 2]),
    Word("2112"),
    Word([2, 1, 1, 2], alphabet=[1, 2]),
    MultisetWords([2, 2, 0])("2112"),
]


@pytest.mark.parametrize("data", TEXTS + OBJECTS, ids=repr)
def test_accepted_forms(data):
    for read in (W, BalancedWord, BalancedWords(k=2)):
        assert list(read(data)) == [2, 1, 1, 2]
    assert data in W


def test_iterators_and_permutations():
    assert list(W(iter([2, 1, 1, 2]))) == list(W(Word(iter([2, 1, 1, 2])))) == [2, 1, 1, 2]
    assert list(BalancedWord(Permutation([3, 1, 2]))) == [3, 1, 2]


@pytest.mark.parametrize("separator", [",", " ", ", ", "\t", "\n"])
def test_ten_or_more_letters(separator):
    letters = [11, *range(1, 11)]
    text = separator.join(map(str, letters))
    assert list(BalancedWord(text)) == list(BalancedWords(1, 11)(text)) == letters


@pytest.mark.parametrize(
    ("data", "alphabet"),
    [
        ("baab", "ab"),
        ("abba", "ba"),
        ("b, a, a, b", "a, b"),
        ("word: baab", Alphabet("ab")),
        (Word("baab"), "ab"),
        ("1001", "01"),
        ("1001", [0, 1]),
        ([1, 0, 0, 1], "01"),
        (numpy.array([1, 0, 0, 1]), range(2)),
        ([True, False, False, True], [False, True]),
        (")(()", "()"),
        (".--.", "-."),
        ("up down down up", ["down", "up"]),
        ("1221", "21"),
        ("1.0,0.0,0.0,1.0", "01"),
        ("+−−+", "-+"),
        ("w = baab", "ab"),
    ],
    ids=repr,
)
def test_alphabets(data, alphabet):
    assert list(W(data, alphabet=alphabet)) == list(BalancedWord(data, alphabet)) == [2, 1, 1, 2]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("2111", "1 occurs 3 times"),
        ("211", "2 occurs 1 time"),
        ("1001", "letters start at 1"),
        ([1, 0, 0, 1], 'alphabet="01"'),
        ("baab", 'alphabet="ab"'),
        ([2, 1, 1, -2], "-2 at position 4 is out of range"),
        ("2 1 1 -2", "-2 at position 4 is out of range"),
        ([2, 1, 1, 2**32 + 2], "out of range"),
        ([2, 1, 1, 2**64 + 2], "out of range"),
        ([2, 1, 1, 10**5000], "about 1.0e5000"),
        ("[2 11 2]", "letter 11 "),
        ([2, 1, 1.5, 2], "1.5 at position 3 is not an integer"),
        ([2, 1, float("nan"), 2], "not an integer"),
        ([2, True, True, 2], "True at position 2"),
        ([2, 1, None, 2], "None at position 3"),
        ([[2, 1], [1, 2]], "not an integer"),
        ("1²2²", "not an integer"),
        ("2,1,,1,2", "entry 3 .* is empty"),
        ("2\t1\t\t1\t2", "entry 3 .* is empty"),
        ("2\t1\n1\t2", "several rows and columns"),
        ("2\t1\t\n1\t2\t\n", "several rows and columns"),
        ("\t2\t1\n\t1\t2", "several rows and columns"),
        ("2.112E+03", "scientific notation"),
        ("word: 2112...", "cut short"),
        ("(1,2)(1,2)", "cycle notation"),
        ("(1,3,2)", "cycle notation"),
        ("(1 3 2)", "cycle notation"),
        ("[(1, 2, 3)]", "cycle notation"),
        ("Permutation((1, 3, 2))", "cycle notation"),
        ("{1, 2, 3}", "a set, which has no order"),
        ("2,1\r\n1,2\r\n", "several rows"),
        ('rev("2112")', "not an integer"),
        ("w =", "not an integer"),
        ("2,112", "remove its commas"),
        ("2112.0", "decimal point"),
        ({1, 2}, "needs an order"),
        ({1: 2, 2: 2}, "needs an order"),
        (Set([1, 2]), "needs an order"),
        (ZZ, "needs an order"),
        (2112, "put it in quotes"),
        (ZZ(2112), "put it in quotes"),
        (None, "must be a list"),
        (b"2112", "decode"),
        (numpy.array([[2, 1], [1, 2]]), "one-dimensional"),
        (words.FibonacciWord([1, 2]), "must be finite"),
        (Word([2, 1, 1, 2], alphabet=[2, 1]), "which order"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refused_forms(data, message):
    for read in (W, BalancedWord):
        with pytest.raises(NotAWordError, match=message):
            read(data)
    assert data not in W and data not in BalancedWords(k=2)


@pytest.mark.parametrize("text", ["1122\n1212\n1221", "1 2 3\n3 1 2", "12\n2121"])
def test_a_column_of_words_is_not_joined(text):
    with pytest.raises(ValueError, match="several rows"):
        BalancedWord(text)


def test_a_known_length_settles_a_line_break():
    assert list(W("21\n12")) == [2, 1, 1, 2]
    assert list(BalancedWord("(1, 3, 2)")) == [1, 3, 2]


@pytest.mark.parametrize(("text", "alphabet"), [("abba = baab", "ab"), ("[10, 0, 1]", range(2))])
def test_an_alphabet_loses_and_splits_nothing(text, alphabet):
    with pytest.raises(ValueError, match="is not in the alphabet"):
        BalancedWord(text, alphabet)


def test_endless_and_broken_iterators():
    def broken():
        yield 1
        raise OSError

    with pytest.raises(NotAWordError, match="it should have 4"):
        W(repeat(1))
    assert count(1) not in W
    with pytest.raises(OSError):
        assert broken() in W


SETS = [W, BalancedWords(k=2), BalancedWords(2, 2, des=1), W.avoiding("212")]


@pytest.mark.parametrize("words", SETS, ids=str)
def test_foreign_objects_are_in_no_set(words):
    things = [None, 3, QQ, len, list, numpy, {1: 2}, Partition([3, 1]), matrix(ZZ, 2), "a b"]
    things += [Qp(5)(7), ZZ["x"].gen(), AA(2).sqrt(), QQ(1) / 2, RR("nan"), 1j, Word("ab"), W]
    for thing in things:
        assert thing not in words and [thing, 1, 1, 2] not in words


def test_the_error_for_what_is_no_word():
    for some, text in [(SETS[1], "112"), (SETS[2], "1122"), (SETS[3], "2121")]:
        with pytest.raises(NotAWordError) as caught:
            some(text)
    error = caught.value
    assert isinstance(error, ValueError) and isinstance(error, TypeError)
    assert traceback.format_exception_only(error)[0].startswith("sage_balanced.NotAWordError: ")
    assert type(pickle.loads(pickle.dumps(error))) is NotAWordError


def test_other_readers_raise_plain_errors():
    for wrong in (lambda: W.avoiding("1,,2"), lambda: MultisetWords(None), lambda: W("ab", "aa")):
        with pytest.raises((TypeError, ValueError)) as caught:
            wrong()
        assert caught.type in (TypeError, ValueError)


class OutOfTime(Exception):
    pass


LIMITS = [TimeoutError, OutOfTime, Exception, ValueError, TypeError, KeyError, MemoryError]


@pytest.mark.parametrize("kind", LIMITS)
@pytest.mark.parametrize("words", SETS, ids=str)
def test_a_time_limit_is_no_answer_to_in(words, kind):
    def give_up(*_):
        raise kind

    def letters():
        yield from [1, 2]
        signal.raise_signal(signal.SIGALRM)
        yield from [2, 1]

    with changesignal(signal.SIGALRM, give_up), pytest.raises(kind) as caught:
        assert letters() in words
    assert caught.type is kind


@pytest.mark.parametrize("kind", [OutOfTime, ValueError, TypeError])
@pytest.mark.parametrize(
    "data",
    ["[2, 1, 1, 2]", (2.0, 1, Zmod(5)(1), "2"), Word([2, 1, 1, 2]), [1, 1, 1, 2]],
    ids=str,
)
def test_a_time_limit_at_any_line_of_a_reader_comes_out(data, kind):
    def raise_at(moment):
        def trace(frame, event, _):
            is_reader = frame.f_globals["__name__"].startswith("sage_balanced._input")
            if is_reader and event == "line" and next(lines) == moment:
                raise kind
            return trace

        lines, before = count(), sys.gettrace()
        sys.settrace(trace)
        try:
            W.__contains__(data)
        except kind as error:
            assert type(error) is kind
            return True
        finally:
            sys.settrace(before)
        assert next(lines) <= moment, "the error was swallowed"
        return False

    assert next(moment for moment in count() if not raise_at(moment)) > 20


def test_letters_run_together():
    for read in (BalancedWord, BalancedWords(1, 10)):
        with pytest.raises(ValueError, match="separate them with commas"):
            read("12345678910")


def test_bad_alphabets():
    for alphabet, message in [("aa", "repeats"), ("abc", "3 symbols"), ("ac", "'b' is not in")]:
        with pytest.raises(ValueError, match=message):
            W("baab", alphabet=alphabet)
    for unordered in ({"a", "b"}, Set("ab")):
        with pytest.raises(TypeError, match="needs an order"):
            W("baab", alphabet=unordered)
    with pytest.raises(ValueError, match="'a' occurs 3 times"):
        W("baaa", alphabet="ab")


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: BalancedWords(-1, 2), ValueError, "n, the number of copies, must be 0 or more"),
        (lambda: BalancedWords(2, -1), ValueError, "k, the number of letters"),
        (lambda: BalancedWords(2.5, 2), TypeError, "must be an integer"),
        (lambda: BalancedWords("2", 2), TypeError, "must be an integer"),
        (lambda: BalancedWords(True, 2), TypeError, "must be an integer"),
        (lambda: BalancedWords(3), TypeError, "k is missing"),
        (lambda: BalancedWords(k=3, des=1), TypeError, "need n"),
        (lambda: BalancedWords(2, 2, maj=-1), ValueError, "maj must be 0 or more"),
        (lambda: BalancedWords(2**64 + 2, 2), ValueError, r"the limit is 10\^8"),
        (lambda: BalancedWords(0, 2**32 + 2), ValueError, r"the limit is 10\^7"),
        (lambda: MultisetWords([2, -1]), ValueError, "the letter 2 must be 0 or more"),
        (lambda: MultisetWords([2**32 + 1, 1]), ValueError, "the limit"),
        (lambda: MultisetWords({1, 2}), TypeError, "needs an order"),
        (lambda: MultisetWords(W("1122")), TypeError, "a word, not a content"),
        (lambda: MultisetWords(Word([1, 1, 2])), TypeError, "a word, not a content"),
        (lambda: W("1122").n(), TypeError, "not a number"),
        (lambda: MultisetWords("112"), TypeError, "copies of each letter"),
    ],
)
def test_bad_parameters(make, error, message):
    with pytest.raises(error, match=message):
        make()


def test_a_content_as_a_dict():
    for letters in ([2, 1, 2], [3, 1, 1], [2, 2, 1, 1], []):
        for counts in (Counter(letters), Word(letters).evaluation_dict()):
            assert MultisetWords(counts).first() == sorted(letters)
    assert MultisetWords({ZZ(3): 0, 1: ZZ(2)}) is MultisetWords([2, 0, 0])
    for wrong, message in [({1: -1}, "of the letter 1"), ({10**9: 1}, "the limit")]:
        with pytest.raises(ValueError, match=message):
            MultisetWords(wrong)


@pytest.mark.parametrize("d", [Counter("bab"), Counter([1, 0, 1]), OrderedDict(b=2, a=1)], ids=str)
def test_views_and_other_keys_are_refused_with_advice_that_works(d):
    for given_as in (d, d.values(), d.keys(), d.items()):
        with pytest.raises(ValueError if given_as is d else TypeError) as caught:
            MultisetWords(given_as)
        advice = re.search(r"MultisetWords\(\[.*", str(caught.value))[0]
        assert eval(advice, {"d": d, "MultisetWords": MultisetWords}).content() == [1, 2]


@pytest.mark.parametrize(
    ("descents", "error", "message"),
    [
        ([1, 1, 1, 1], ValueError, r"descents=\[1, 2, 3, 4\]$"),
        ([0, 1, 0, 1], ValueError, r"descents=\[2, 4\]$"),
        ([1, 0, 0, 1, 0], ValueError, r"descents=\[1, 4\]$"),
        ([True, False, False, True], TypeError, r"descents=\[1, 4\]$"),
        (numpy.diff([2, 1, 3, 5, 4]) < 0, TypeError, r"descents=\[1, 4\]$"),
        ([4, 1, 4.0], ValueError, "repeats the position 4"),
        (repeat(1), ValueError, "repeats the position 1"),
    ],
)
def test_a_mask_or_a_repeated_descent_is_refused(descents, error, message):
    with pytest.raises(error, match=message):
        BalancedWords(1, 5, descents=descents)


@given(st.text("12 ,;[]()\t\n.$w=:'-", max_size=12))
def test_text_is_read_digit_for_digit_or_refused(text):
    try:
        word = BalancedWord(text)
    except ValueError:
        assert text not in W
    else:
        assert [str(a) for a in word] == [c for c in text if c.isdigit()]
