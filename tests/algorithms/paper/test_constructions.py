"""The paper's maps, and the compiled f_k against the plain one."""

import random
from itertools import product
from xml.etree import ElementTree

import pytest
from hypothesis import given
from oracles import CONTENTS, DEGENERATE_SIZES, SMALL_SIZES, all_words, balanced_words, underlined
from sage_balanced._kernels.tree_coder import TreeCoder

from sage_balanced import BalancedWord, BalancedWords, MultisetWords
from sage_balanced._algorithms.paper.involution import levels
from sage_balanced._kernels.involution import Involution
from sage_balanced._kernels.scanning_coder import ScanningCoder
from sage_balanced.all import latex
from sage_balanced.constructions import BooleanArray, g, g_inverse, h, h_inverse

CODERS = [ScanningCoder, TreeCoder]


@pytest.mark.parametrize(("n", "k"), SMALL_SIZES)
def test_compiled_f_is_the_plain_one_on_small_sets(n, k):
    maps = [Involution(n, k, coder) for coder in CODERS]
    for w in all_words([n] * k):
        assert [f(w) for f in maps] == [levels(w, k)[0].image] * 2


@given(balanced_words() | balanced_words(n=(1, 3), k=(120, 140)))
def test_compiled_f_is_the_plain_one_on_long_words(w):
    n, k = w.content()[0], len(w.content())
    expected = levels(tuple(w), k)[0].image
    assert tuple(w.f()) == expected
    assert [Involution(n, k, coder)(tuple(w)) for coder in CODERS] == [expected] * 2


@pytest.mark.parametrize(("n", "k"), [(1, 10**5), (10**4, 10), (500, 200)])
def test_f_on_very_long_words(n, k):
    W = BalancedWords(n, k)
    w = W(random.Random(1).sample(list(W.first()), n * k))
    assert w.f().f() == w and w.maj() + w.f().maj() == n * n * k * (k - 1) // 2
    assert W.minimal_word().f() == W.maximal_word()


@pytest.mark.parametrize("letters", [(1, 1, 1, 2), (1, 2), (1, 2, 3, 2), (0, 1, 2, 2), (1, 2) * 3])
def test_the_kernel_refuses_other_words(letters):
    with pytest.raises(ValueError, match="not a balanced word"):
        Involution(2, 2)(letters)


@pytest.mark.parametrize(("n", "k"), DEGENERATE_SIZES)
def test_f_is_the_identity_on_degenerate_sets(n, k):
    (w,) = BalancedWords(n, k)
    assert w.f() == w and w.parent().verify_involution().checked == 1


def test_the_base_case_is_f_2_and_not_gamma():
    W = BalancedWords(6, 2)
    through_gamma = [W.from_gamma(u, nu, mu) for u, mu, nu in (w.gamma() for w in W)]
    assert sum(w.f() != other for w, other in zip(W, through_gamma)) == 860


def test_the_morphism():
    W = BalancedWords(2, 3)
    f = W.des_maj_involution()
    assert f.domain() is f.codomain() is W and f == ~f
    assert all(f(w) == w.f() and (f * f)(w) == w for w in W)
    with pytest.raises(ValueError, match="1 occurs 3 times"):
        f("111233")


@pytest.mark.parametrize(("content", "reason"), [([2, 1], "not balanced"), ([2, 0, 2], "unused")])
def test_f_needs_balance(content, reason):
    W = MultisetWords(content)
    for call in (
        W.first().f,
        W.first().involution_table,
        W.des_maj_involution,
        W.verify_involution,
    ):
        with pytest.raises(ValueError, match=reason):
            call()


@pytest.mark.parametrize("content", [content for content in CONTENTS if content], ids=str)
def test_g_h_and_gamma_on_any_content(content):
    W, k = MultisetWords(content), len(content)
    for w in W:
        u, mu, nu = w.gamma()
        v = w.essential_subword()
        assert list(v) == underlined(w, k) and list(u) == [a for a in w if a != k]
        assert g(u, mu) == v and g_inverse(v) == (u, mu)
        assert h(v, nu, k=k) == w and h_inverse(w) == (v, nu)
        assert W.from_gamma(str(u), str(mu), list(nu)) == w


@given(balanced_words(n=(1, 3), k=(2, 9)))
def test_h_finds_its_letter(w):
    v, nu = h_inverse(w)
    assert h(v, nu) == h(str(v), str(nu)) == w


def test_h_asks_when_its_letter_is_in_doubt():
    for v, nu in [(BalancedWord("21"), "FT"), ("211", "FTTT")]:
        with pytest.raises(ValueError, match="could be 2 or 3"):
            h(v, nu)


@pytest.mark.parametrize("content", [[0, 0], [1, 1], [4, 4], [2, 3]], ids=str)
def test_phi_and_its_dual_are_bijections(content):
    W = MultisetWords(content)
    pairs = product(*(product((False, True), repeat=n) for n in content))
    pairs = {(mu, nu) for mu, nu in pairs if sum(mu) == sum(nu)}
    assert {w.phi() for w in W} == {w.ascent_phi() for w in W} == pairs
    for w in W:
        assert W.from_phi(*w.phi()) == W.from_ascent_phi(*w.ascent_phi()) == w
        assert (sum(w.phi()[0]), sum(w.ascent_phi()[0])) == (w.des(), w.asc())


@pytest.mark.parametrize("n", range(7))
def test_mirror_symmetric_words(n):
    expected = [w for w in all_words([n, n]) if all(a != b for a, b in zip(w, w[::-1]))]
    mirror = BalancedWords(n, 2).mirror_symmetric_words()
    assert [tuple(w) for w in mirror] == expected and mirror.cardinality() == 2**n
    assert [w for w in all_words([n, n]) if w in mirror] == expected


@pytest.mark.parametrize(
    "data", ["FTF", "ftf", "F T F", "[False, True, False]", r"$\F\T\F$", [0, 1, 0], "010"]
)
def test_boolean_arrays(data):
    assert BooleanArray(data) == (False, True, False) and str(BooleanArray(data)) == "FTF"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: BooleanArray("FXT"), "entry 2 .* is 'X'"),
        (lambda: BooleanArray([0, 2]), "entry 2"),
        (lambda: BalancedWords(2, 2).from_phi("TFF", "TF"), "mu must have length 2"),
        (lambda: BalancedWords(2, 2).from_phi("TF", "TT"), "nu must have length 2 with 1 T's"),
        (lambda: BalancedWords(2, 2).from_ascent_phi("TF", "T"), "nu must have length 2"),
        (lambda: BalancedWords(1, 3).from_gamma("12", "F", "T"), "mu must have length 2"),
        (lambda: BalancedWords(1, 3).from_gamma("12", "TT", "F"), "at most 1 T's"),
        (lambda: BalancedWords(1, 3).from_gamma("12", "TF", "T"), "length 1 with 0 T's"),
        (lambda: BalancedWords(1, 3).from_gamma("11", "TF", "F"), "1 occurs 2 times"),
        (lambda: g("12", "FFF"), "mu must have length 2"),
        (lambda: h("132", "FF"), "nu must have 1 F's"),
        (lambda: h("123", "T", k=3), "not an underlined word"),
        (lambda: g_inverse("123"), "not an underlined word"),
        (lambda: BalancedWord("123").phi(), "k = 2, not k = 3"),
        (lambda: BalancedWords(2, 3).mirror_symmetric_words(), "k = 2, not k = 3"),
        (lambda: BalancedWord("").gamma(), "k >= 1"),
        (lambda: BalancedWord("11").involution_table(), "starts at k = 2"),
    ],
)
def test_errors_say_what_was_expected(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_table_as_latex_and_html():
    table = BalancedWord("213").involution_table()
    assert latex(table).splitlines() == [
        r"\begin{array}{|c|c|c|}",
        r"\hline",
        r" & f_{3} & f_{2} \\",
        r"\hline",
        r"w & 213 & 21 \\",
        r"\mathrm{Des}(w) & \{1\} & \{1\} \\",
        r"\mu & \mathrm{F} & \mathrm{T} \\",
        r"\nu & \mathrm{FT} & \mathrm{T} \\",
        r"f(w) & 132 & 12 \\",
        r"\mathrm{Des}(f(w)) & \{2\} & \emptyset \\",
        r"\hline",
        r"\end{array}",
    ]
    html = ElementTree.fromstring(table._repr_html_().replace("&", "&amp;"))
    cells = [cell.text for cell in html.iter("td")]
    assert cells == ["213", "21", "{1}", "{1}", "F", "T", "FT", "T", "132", "12", "{2}", "{}"]
