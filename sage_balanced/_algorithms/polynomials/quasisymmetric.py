"""Sage's quasisymmetric and symmetric functions, from the counts of the descent sets."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from sage.combinat.composition import Compositions
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._runtime.messages import quote
from ..._runtime.progress import share, tracked
from ..statistics.descent_set import run_lengths
from . import composition_hashes, schur  # noqa: F401
from .building import generating_polynomial
from .substitution import has_variable

#: The first value is the descent set, and the others are those of the statistics.
Counts = Mapping[tuple[int, ...], int]


def coefficient_ring(base_ring: Any, variables: tuple[str, ...], is_laurent: bool = False) -> Any:
    """A base ring that has all the variables is used as it is."""
    if not variables:
        return base_ring
    make = LaurentPolynomialRing if is_laurent else PolynomialRing
    if not any(has_variable(base_ring, name) for name in variables):
        return make(base_ring, variables)
    if not base_ring.has_coerce_map_from(make(ZZ, variables)):
        raise ValueError(
            f"{base_ring} has a variable of {make(ZZ, variables)}, but does not contain that ring. "
            "Give a base_ring that does, or other names="
        )
    return base_ring


def _coefficients(counts: Counts, variables: tuple[str, ...]) -> schur.Coefficients:
    """These are over the integers."""
    if not variables:
        return {descents: count for (descents,), count in counts.items()}
    grouped: defaultdict[int, dict[tuple[int, ...], int]] = defaultdict(dict)
    for values, count in counts.items():
        grouped[values[0]][values[1:]] = count
    return {
        descents: generating_polynomial(terms, variables)
        for descents, terms in tracked(list(grouped.items()))
    }


def _ring_for(counts: Counts, variables: tuple[str, ...], base_ring: Any) -> Any:
    return coefficient_ring(base_ring, variables, min(map(min, counts), default=0) < 0)


def _element(basis: Any, index: Any, terms: Iterable[tuple[Iterable[int], Any]]) -> Any:
    ring = basis.base_ring()
    converted = ((index(list(map(Integer, parts))), ring(c)) for parts, c in terms)
    return basis.sum_of_terms((term for term in converted if term[1]), distinct=True)


def fundamental_sum(counts: Counts, length: int, variables: tuple[str, ...], base_ring: Any) -> Any:
    from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions  # which is slow to import

    basis = QuasiSymmetricFunctions(_ring_for(counts, variables, base_ring)).F()
    with share(0, 0.5 if variables else 0):
        coefficients = list(_coefficients(counts, variables).items())
    with share(0.5 if variables else 0, 1):
        terms = ((run_lengths(descents, length), c) for descents, c in tracked(coefficients))
        return _element(basis, Compositions(), terms)


def _not_symmetric(coefficients: schur.Coefficients, proof: tuple[int, int], length: int) -> str:
    first, second = (
        f"{quote(schur.monomial_coefficient(coefficients, each))} at M{run_lengths(each, length)}"
        for each in proof
    )
    return (
        f"the function is not symmetric: in the monomial basis it has the coefficient {first}, but "
        f"{second}. quasisymmetric_function() gives it in the fundamental basis"
    )


def schur_sum(
    counts: Counts, length: int, variables: tuple[str, ...], base_ring: Any, is_symmetric: bool
) -> Any:
    """Unless it is known to be symmetric, that is tested."""
    from sage.combinat.partition import Partition
    from sage.combinat.sf.sf import SymmetricFunctions  # which is slow to import

    basis = SymmetricFunctions(_ring_for(counts, variables, base_ring)).s()
    with share(0, 0.1):
        coefficients = _coefficients(counts, variables)
    with share(0.1, 0.9):
        if not is_symmetric and (proof := schur.proof_of_asymmetry(coefficients, length)):
            raise ValueError(_not_symmetric(coefficients, proof, length))
    with share(0.9, 1):
        return _element(basis, Partition, schur.schur_coefficients(coefficients, length).items())
