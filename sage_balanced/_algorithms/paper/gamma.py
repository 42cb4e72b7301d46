"""Section 3.1 of the paper: the maps g, h and Gamma. They need no balance.

Throughout, k is the largest letter, u = w_{-k} has no k's, and v is the underlined w.
"""

from collections.abc import Iterable

from ..content import Letters
from ..statistics.positions import descents, extended_descents, non_descents
from .arrays import Array, from_runs, require_array, runs


def restrict(w: Letters, j: int) -> Letters:
    return tuple(a for a in w if a <= j)


def _split(w: Letters, k: int) -> tuple[Letters, list[int]]:
    """Return w_{-k}, and how many k's stand after each of its positions, from 0."""
    return restrict(w, k - 1), runs(tuple(a == k for a in w), True)


def _insert(u: Letters, k: int, copies: Iterable[tuple[int, int]]) -> Letters:
    """For each pair (position, p), place p copies of k after that position of u."""
    after = dict(copies)
    w = [k] * after.get(0, 0)
    for position, a in enumerate(u, 1):
        w.append(a)
        if position in after:
            w += [k] * after[position]
    return tuple(w)


def g(u: Letters, mu: Array, k: int) -> Letters:
    """Notation 3.4: place one k after each non-descent that mu marks."""
    places = non_descents(u)
    require_array("mu", mu, len(places), None, "one entry for each non-descent of the word")
    return _insert(u, k, zip(places, mu))


def g_inverse(w: Letters, k: int) -> tuple[Letters, Array]:
    """Return w_{-k} and mu_w (Notation 3.3), which w shares with its underlined word."""
    u, after = _split(w, k)
    return u, tuple(after[b] > 0 for b in non_descents(u))


def essential_subword(w: Letters, k: int) -> Letters:
    """Notation 3.1: a run of k's keeps one k in a non-descent of w_{-k}, and none elsewhere."""
    return g(*g_inverse(w, k), k)


def require_nu(v: Letters, nu: Array) -> None:
    if nu.count(False) != len(descents(v)):
        raise ValueError(
            f"nu must have {len(descents(v))} F's (one for each descent of the word), "
            f"but has {nu.count(False)}"
        )


def h(v: Letters, nu: Array, k: int) -> Letters:
    """Notation 3.7: place the j-th run of T's of nu, as k's, after the j-th place of Des_+."""
    return _insert(v, k, zip(extended_descents(v), runs(nu, True), strict=True))


def h_inverse(w: Letters, k: int) -> tuple[Letters, Array]:
    """Return the underlined word and nu_w (Notation 3.6)."""
    u, after = _split(w, k)
    falling = set(extended_descents(u))
    # Des_+ of the underlined word is that of u, together with each k that it keeps.
    spare = (p if b in falling else p - 1 for b, p in enumerate(after) if p or b in falling)
    return essential_subword(w, k), from_runs(spare, True)


def gamma(w: Letters, k: int) -> tuple[Letters, Array, Array]:
    """Notation 3.9."""
    v, nu = h_inverse(w, k)
    u, mu = g_inverse(v, k)
    return u, mu, nu


def gamma_inverse(u: Letters, mu: Array, nu: Array, k: int) -> Letters:
    """Lemma 3.10."""
    return h(g(u, mu, k), nu, k)


def descent_split(w: Letters, k: int) -> tuple[int, int]:
    """Return (d1, d2): the descents of w_{-k}, and those that the k's add."""
    d1 = len(descents(restrict(w, k - 1)))
    return d1, len(descents(w)) - d1
