"""Section 2 of the paper: phi, its ascent dual, and f_2."""

from ..content import Letters
from .arrays import Array, complement, runs


def phi(w: Letters) -> tuple[Array, Array]:
    """Mark each 1 that follows a 2, and each 2 that a 1 follows."""
    mu = tuple(before == 2 for before, a in zip((0, *w), w) if a == 1)
    nu = tuple(after == 1 for a, after in zip(w, (*w[1:], 0)) if a == 2)
    return mu, nu


def phi_inverse(mu: Array, nu: Array) -> Letters:
    """Return 1^p 2^q 21 1^p' 2^q' 21 ..., from the runs of F's in mu and nu."""
    w: list[int] = []
    for p, q in zip(runs(mu, False), runs(nu, False)):
        w += [1] * p + [2] * q + [2, 1]
    return tuple(w[:-2])


def f_2(w: Letters) -> Letters:
    mu, nu = phi(w)
    return phi_inverse(complement(mu), complement(nu))


def exchange_letters(w: Letters) -> Letters:
    return tuple(3 - a for a in w)


def ascent_phi(w: Letters) -> tuple[Array, Array]:
    """Mark each 1 that a 2 follows, and each 2 that follows a 1."""
    twos, ones = phi(exchange_letters(w))
    return ones, twos


def ascent_phi_inverse(mu: Array, nu: Array) -> Letters:
    """Return 2^q 1^p 12 2^q' 1^p' 12 ..., from the runs of F's in mu and nu."""
    return exchange_letters(phi_inverse(nu, mu))


def ascent_f_2(w: Letters) -> Letters:
    mu, nu = ascent_phi(w)
    return ascent_phi_inverse(complement(mu), complement(nu))


def mirror_image(w: Letters) -> Letters:
    """Reflect the lattice path in the diagonal from (n, 0) to (0, n)."""
    return exchange_letters(w[::-1])
