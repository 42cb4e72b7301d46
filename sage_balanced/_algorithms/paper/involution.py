"""The involution f_k as the paper states it (sections 3.2 and 3.3)."""

from bisect import bisect_left
from typing import NamedTuple

from ..._runtime.progress import tracked, watched
from ..content import Letters
from ..statistics.positions import extended_descents, non_descents
from . import binary
from .arrays import Array
from .gamma import gamma, gamma_inverse, restrict


class Level(NamedTuple):
    """One column of the paper's Tables 2 and 3."""

    k: int
    word: Letters
    mu: Array
    nu: Array
    image: Letters


def levels(w: Letters, k: int) -> list[Level]:
    """Work out f_k(w) for k >= 2, from level k down to level 2."""
    above = []
    for j in tracked(range(k, 2, -1), range(k, 2, -1)):
        u, mu, nu = gamma(w, j)
        above.append((j, w, mu, nu))
        w = u
    # Carrying Gamma on down to k = 1 would give an involution too, but not the paper's.
    result = [Level(2, w, *binary.phi(w), binary.f_2(w))]
    for j, word, mu, nu in reversed(above):
        result.append(Level(j, word, mu, nu, gamma_inverse(result[-1].image, nu, mu, j)))
    return result[::-1]


def permutation_rule(w: Letters) -> Letters:
    """Section 3.3: fill the blanks of f_k(w) from the largest letter down."""
    image = [1] * len(w)
    blanks = list(range(len(w)))
    for k in watched(range(len(w), 1, -1), "the direct rule", growth=-1):
        after = w.index(k)
        w = restrict(w, k - 1)
        rising, falling = non_descents(w), extended_descents(w)
        if after in rising:
            place = [*rising, k - 1][bisect_left(rising, after) + 1]
        else:
            place = [0, *falling][bisect_left(falling, after)]
        image[blanks.pop(place)] = k
    return tuple(image)
