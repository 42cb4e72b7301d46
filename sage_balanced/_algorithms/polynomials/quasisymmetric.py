"""Sage's quasisymmetric and symmetric functions, from the counts of the descent sets."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from math import prod
from typing import Any, NamedTuple

from sage.combinat.composition import Compositions
from sage.rings.integer import Integer
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._runtime.messages import quote
from ..._runtime.progress import share, tracked
from ..statistics.descent_set import run_lengths
from . import composition_hashes, schur  # noqa: F401
from .building import generating_polynomial
from .towers import POLYNOMIALS, is_one_of
from .variables import has_variable, variable_in

#: The first value is the descent set, and the others are those of the statistics.
Counts = Mapping[tuple[int, ...], int]


def coefficient_ring(
    base_ring: Any, variables: tuple[str, ...], inverted: Sequence[str] = ()
) -> Any:
    """A base ring that has all the variables is used as it is. Some may need inverses."""
    found = {name: variable_in(base_ring, name) for name in variables}
    if all(variable is not None for variable in found.values()):
        for name in inverted:
            if not found[name].is_unit():
                raise ValueError(
                    f"a statistic has negative values, but {name} has no inverse in {base_ring}. "
                    "Give a base_ring in which it has, or other names="
                )
        return base_ring
    if any(has_variable(base_ring, name) for name in variables):
        raise ValueError(
            f"{base_ring} must have either none of the variables {', '.join(variables)}, or "
            "exactly one of each name. Give another base_ring, or other names="
        )
    return (LaurentPolynomialRing if inverted else PolynomialRing)(base_ring, variables)


def ring_for(counts: Counts, variables: tuple[str, ...], base_ring: Any) -> Any:
    inverted = [name for i, name in enumerate(variables, 1) if any(v[i] < 0 for v in counts)]
    return coefficient_ring(base_ring, variables, inverted)


def _conversion(ring: Any, variables: tuple[str, ...]) -> Callable[[Any], Any]:
    """Return the map that takes a coefficient into the ring, and each variable to its namesake."""
    if not variables:
        return ring
    if is_one_of(ring, POLYNOMIALS) and ring.variable_names() == variables:
        return lambda polynomial: ring(polynomial.dict())
    images = [variable_in(ring, name) for name in variables]

    @lru_cache
    def monomial(exponents: Any) -> Any:
        powers = zip(images, exponents if len(variables) > 1 else [exponents])
        return prod(v**e if e > 0 else v.inverse_of_unit() ** -e for v, e in powers if e)

    return lambda polynomial: ring.sum(ring(c) * monomial(e) for e, c in polynomial.dict().items())


def _coefficients(counts: Counts, variables: tuple[str, ...]) -> Iterator[tuple[int, Any]]:
    """Yield each descent set with its coefficient, over the integers."""
    if not variables:
        return ((key[0], counts[key]) for key in tracked(list(counts)))
    grouped: defaultdict[int, dict[tuple[int, ...], int]] = defaultdict(dict)
    for values, count in counts.items():
        grouped[values[0]][values[1:]] = count
    return (
        (descents, generating_polynomial(grouped.pop(descents), variables))
        for descents in tracked(list(grouped))
    )


def _element(
    basis: Any, index: Any, terms: Iterable[tuple[Iterable[int], Any]], variables: tuple[str, ...]
) -> Any:
    convert = _conversion(basis.base_ring(), variables)
    converted = ((index(list(map(Integer, parts))), convert(c)) for parts, c in terms)
    return basis.sum_of_terms((term for term in converted if term[1]), distinct=True)


def fundamental_sum(counts: Counts, length: int, variables: tuple[str, ...], base_ring: Any) -> Any:
    from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions  # which is slow to import

    basis = QuasiSymmetricFunctions(ring_for(counts, variables, base_ring)).F()
    terms = ((run_lengths(each, length), c) for each, c in _coefficients(counts, variables))
    return _element(basis, Compositions(), terms, variables)


def _not_symmetric(coefficients: schur.Coefficients, proof: tuple[int, int], length: int) -> str:
    first, second = (
        f"{quote(schur.monomial_coefficient(coefficients, each))} at M{run_lengths(each, length)}"
        for each in proof
    )
    return (
        f"the function is not symmetric: in the monomial basis it has the coefficient {first}, but "
        f"{second}. quasisymmetric_function() gives it in the fundamental basis"
    )


class SchurExpansion(NamedTuple):
    #: From the rows of a partition to a number, or with weights to a polynomial over the integers.
    terms: Mapping[tuple[int, ...], Any]
    #: If the function is not symmetric, this says why, and there are no terms.
    asymmetry: str | None = None

    def is_positive(self, variables: tuple[str, ...]) -> bool:
        numbers = (n for c in self.terms.values() for n in (c.coefficients() if variables else [c]))
        return self.asymmetry is None and all(n >= 0 for n in numbers)

    def over(self, ring: Any, variables: tuple[str, ...]) -> Any:
        from sage.combinat.partition import Partition
        from sage.combinat.sf.sf import SymmetricFunctions  # which is slow to import

        if self.asymmetry is not None:
            raise ValueError(self.asymmetry)
        terms = tracked(list(self.terms.items()))
        return _element(SymmetricFunctions(ring).s(), Partition, terms, variables)


def schur_expansion(counts: Counts, length: int, variables: tuple[str, ...]) -> SchurExpansion:
    with share(0, 0.1):
        coefficients = dict(_coefficients(counts, variables))
    with share(0.1, 0.9):
        if proof := schur.proof_of_asymmetry(coefficients, length):
            return SchurExpansion({}, _not_symmetric(coefficients, proof, length))
    with share(0.9, 1):
        return SchurExpansion(schur.schur_coefficients(coefficients, length))
