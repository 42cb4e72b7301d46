r"""
The paper's maps that are not methods of a word

`\Gamma_k^{-1}` is the map ``g`` followed by the map ``h``. Words may be given as
strings or lists, and arrays as strings or lists of booleans.

An *underlined word* is one in which every copy of the largest letter `k` adds a descent. The
paper writes `\underline{w}` for the one left when the other `k`'s are deleted from `w`.

EXAMPLES::

    sage: from sage_balanced.constructions import g, h
    sage: v = g("324413121432", "FTFFFF"); v
    3254413121432
    sage: h(v, "FTFFTFFFF")
    325544135121432
"""

from typing import Any

from ._algorithms.content import Letters, is_balanced
from ._algorithms.paper import binary, gamma
from ._algorithms.paper.involution import permutation_rule
from ._input.arguments import natural_number, require_size
from ._input.arrays import read_array
from ._input.requirements import require_a_letter, require_permutation, require_two_letters
from ._input.words import read_word
from ._kernels.letters import content_of
from ._runtime.messages import quote
from ._sets.parents.whole import MultisetWords
from ._words.boolean_array import BooleanArray
from ._words.word import MultisetWord, balanced_word

__all__ = [
    "BooleanArray",
    "ascent_involution",
    "g",
    "g_inverse",
    "h",
    "h_inverse",
    "permutation_involution",
]


def _word(letters: Letters, k: int) -> Any:
    return MultisetWords._with_content(content_of(letters, k))._word(letters)


def _read(word: Any, k: Any = None) -> Any:
    """Read a word of any content, on k letters if that is given."""
    if k is None and isinstance(word, MultisetWord):
        return word
    if k is not None:
        k = natural_number(k, "k")
        require_size(0, k)
    reading = read_word(word, k=k)
    return _word(reading.letters, len(reading.content))


def _is_underlined(letters: Letters, k: int) -> bool:
    return k > 0 and gamma.essential_subword(letters, k) == letters


def _require_underlined(letters: Letters, k: int) -> None:
    if not _is_underlined(letters, k):
        raise ValueError(
            f"this is not an underlined word for k = {k}, since some {k} adds no descent; "
            "take its essential_subword(), or give a larger k="
        )


def _letter_to_insert(v: Any, copies: int, has_own_set: bool) -> int:
    """Decide if ``copies`` more are of the last letter of v, or of a new one."""
    last = v._k
    fits_new = copies > 0 and is_balanced((*v._content, copies))
    if has_own_set:
        fits_last = True
    else:
        fits_last = last > 0 and is_balanced((*v._content[:-1], v._content[-1] + copies))
    if fits_new and not _is_underlined(v._letters, last):
        fits_last = False
    if fits_last == fits_new:
        raise ValueError(
            f"the letter to insert in {quote(v)} could be {last} or {last + 1}; give it as k="
        )
    return last + fits_new


def g(u: Any, mu: Any) -> Any:
    r"""
    Return `g(u, \mu)`: a new largest letter after each non-descent of `u` that `\mu` marks.

    EXAMPLES::

        sage: from sage_balanced.constructions import g
        sage: g("12", "TF"), g("12", "FT"), g("12", "FF")
        (312, 132, 12)
    """
    u = _read(u)
    return _word(gamma.g(u._letters, read_array(mu), u._k + 1), u._k + 1)


def g_inverse(v: Any, k: Any = None) -> tuple[Any, BooleanArray]:
    r"""
    Return `g^{-1}(v) = (v_{-k}, \mu_v)`, which undoes ``g``.

    The word `v` must be *underlined*, which means that it equals its ``essential_subword()``.

    INPUT:

    - ``k`` -- the letter to remove; by default the last one of the word's alphabet

    EXAMPLES::

        sage: from sage_balanced.constructions import g_inverse
        sage: g_inverse("3254413121432")
        (324413121432, FTFFFF)
        sage: g_inverse("12", k=3)
        (12, FF)
    """
    v = _read(v, k)
    require_a_letter(v._content)
    _require_underlined(v._letters, v._k)
    return v.gamma()[:2]


def h(v: Any, nu: Any, k: Any = None) -> Any:
    r"""
    Return `h(v, \nu)`, which inserts the copies of `k` that add no descent.

    Cut `\nu` into pieces at its F's. After the `i`-th descent of `v`, insert one `k` for each T of
    the `i`-th piece. The last piece goes at the end of the word.

    INPUT:

    - ``v`` -- a word that equals its ``essential_subword()``; it may have no `k` at all
    - ``nu`` -- an array with one F for each descent of `v`
    - ``k`` -- the letter to insert. By default it is the last letter of the set that `v`
      belongs to or, for a string or list, the one that makes the result balanced. Where
      that leaves a doubt, an error asks for it

    EXAMPLES::

        sage: from sage_balanced.constructions import h
        sage: h("21", "FT"), h("21", "FT", k=2)
        (213, 212)
    """
    word, nu = _read(v, k), read_array(nu)
    gamma.require_nu(word._letters, nu)
    k = word._k if k is not None else _letter_to_insert(word, sum(nu), word is v)
    _require_underlined(word._letters, k)
    return _word(gamma.h(word._letters, nu, k), k)


def h_inverse(w: Any, k: Any = None) -> tuple[Any, BooleanArray]:
    r"""
    Return `h^{-1}(w) = (\underline{w}, \nu_w)`.

    INPUT:

    - ``k`` -- the letter to remove; by default the last one of the word's alphabet

    EXAMPLES::

        sage: from sage_balanced.constructions import h_inverse
        sage: h_inverse("325544135121432")
        (3254413121432, FTFFTFFFF)
    """
    w = _read(w, k)
    return w.essential_subword(), w.gamma()[2]


def ascent_involution(w: Any) -> Any:
    r"""
    Return `\underline{f}_2(w)`, which complements both arrays of ``w.ascent_phi()``.

    The word must be balanced, on two letters. The map is its own inverse.

    EXAMPLES::

        sage: from sage_balanced.constructions import ascent_involution
        sage: ascent_involution("1222112112")
        2112112221
    """
    w = balanced_word(w)
    require_two_letters(w._content, "the ascent involution")
    return w._word(binary.ascent_f_2(w._letters))


def permutation_involution(w: Any) -> Any:
    r"""
    Return `f_k(w)` for a permutation, by the direct rule of the paper's section 3.3.

    Start with `k` blanks, and fill in the letters `j = k, \dots, 2`. Delete the letters above `j`,
    and see in which gap of the smaller letters `j` sits. If that gap is a non-descent, go right to
    the next non-descent, or to the end. Otherwise go left to the previous descent, or to the start.
    If you have reached the gap after `i` letters, write `j` in the blank that has `i` blanks before
    it. The last blank gets the 1. This takes quadratic time; ``w.f()`` is faster.

    EXAMPLES::

        sage: from sage_balanced.constructions import permutation_involution
        sage: permutation_involution("46872513")
        76158342
    """
    w = balanced_word(w)
    require_permutation(w._content)
    return w._word(permutation_rule(w._letters))
