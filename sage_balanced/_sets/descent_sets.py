"""The quasisymmetric and symmetric functions of a set, which count its words by descent set."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from sage.rings.integer import Integer

from .._algorithms.content import largest_des, length_of
from .._algorithms.costs.rates import CALL, STATEMENT
from .._algorithms.methods import as_counts
from .._algorithms.polynomials.quasisymmetric import (
    SchurExpansion,
    coefficient_ring,
    fundamental_sum,
    ring_for,
    schur_expansion,
)
from .._algorithms.polynomials.without_pari import pari_in_main_thread
from .._algorithms.problems import Counts, fewer
from .._algorithms.statistics.descent_set import DESCENT_SET
from .._algorithms.statistics.schur_index import SCHUR_INDEX
from .._input.arguments import exact_ring
from .._input.statistics import read_statistic, variable_names
from .._runtime.memory import require_memory
from .._runtime.messages import counted
from .._runtime.plans import plan, solve
from .._runtime.progress import early_stages
from .users_functions import on_letters

_BYTES_PER_TERM, _BYTES_PER_PART, _CALLS_PER_TERM = 700, 60, 30
#: For each descent set with each tuple of values, while it is no more than a count.
_BYTES_PER_COUNT = 300


class Weights(NamedTuple):
    """What the coefficients count, and the ring that they lie over."""

    statistics: Sequence[Any]
    variables: tuple[str, ...]
    base_ring: Any


def read_weights(statistics: Sequence[Any], names: Any, base_ring: Any) -> Weights:
    chosen = [read_statistic(statistic) for statistic in statistics]
    variables = variable_names(len(chosen), names) if chosen or names is not None else ()
    base_ring = exact_ring(base_ring, "base_ring")
    with pari_in_main_thread(base_ring.one(), None):
        coefficient_ring(base_ring, variables)  # so that a wrong one is refused before the work
    return Weights(chosen, variables, base_ring)


def _counts(words: Any, weights: Weights, bytes_per_term: int) -> Counts:
    if words._language.problem.has_all_words:
        # Cut a word into as few blocks of distinct letters as can be. Each has any descents.
        fewest = 2 ** min(largest_des(words._shape), 100)
        what = f"even {counted(fewest, 'term')} of the quasisymmetric function"
        require_memory(fewest * bytes_per_term, what, "Use fewer letters")
    with early_stages():
        statistics = [DESCENT_SET, *on_letters(weights.statistics, words)]
        return as_counts(words._language.count_by(statistics))


def _polynomials_cost(counts: Counts, descent_sets: int, weights: Weights) -> tuple[float, int]:
    """Return the seconds and the bytes for the coefficients. One in one variable is dense."""
    if not weights.variables:
        return 0, 0
    is_dense = len(weights.variables) == 1
    degree = max((abs(values[1]) for values in counts), default=0) if is_dense else 0
    seconds = CALL * (3 * len(counts) + _CALLS_PER_TERM * descent_sets)
    return seconds, len(counts) * _BYTES_PER_COUNT + 8 * degree * descent_sets


def quasisymmetric_function(words: Any, weights: Weights) -> Any:
    counts = _counts(words, weights, _BYTES_PER_TERM)
    descent_sets = {values[0] for values in counts}
    terms, parts = len(descent_sets), sum(each.bit_count() + 1 for each in descent_sets)
    seconds, size = _polynomials_cost(counts, terms, weights)
    seconds += CALL * (terms * _CALLS_PER_TERM + parts)
    size += terms * _BYTES_PER_TERM + parts * _BYTES_PER_PART
    length = length_of(words._shape)
    build = partial(fundamental_sum, counts, length, weights.variables, weights.base_ring)
    what = f"the {counted(terms, 'term')} of the quasisymmetric function"
    return solve(what, [plan(build, seconds, size)], fewer(weights.statistics))


def _by_kostka_numbers(words: Any) -> SchurExpansion:
    with early_stages():
        counts = as_counts(words._language.count_by([SCHUR_INDEX]))
    base = length_of(words._shape) + 1
    return SchurExpansion(
        {tuple(Integer(index).digits(base)): n for (index,), n in counts.items() if index}
    )


def _in_schur_functions(words: Any, weights: Weights) -> tuple[SchurExpansion, Any]:
    """Return the ring of the coefficients too."""
    if words._language.problem.has_all_words and words._shape and not weights.statistics:
        return _by_kostka_numbers(words), weights.base_ring
    counts, length = _counts(words, weights, _BYTES_PER_COUNT), length_of(words._shape)
    terms = len({values[0] for values in counts})
    seconds, size = _polynomials_cost(counts, terms, weights)
    seconds += terms * length * CALL / 2 + length**2 / 2 * (3 * CALL + terms * STATEMENT)
    expand = partial(schur_expansion, counts, length, weights.variables)
    expanding = plan(expand, seconds, size + terms * _BYTES_PER_COUNT)
    ring = ring_for(counts, weights.variables, weights.base_ring)
    return solve("expanding in Schur functions", [expanding], fewer(weights.statistics)), ring


def symmetric_function(words: Any, weights: Weights) -> Any:
    expansion, ring = _in_schur_functions(words, weights)
    terms, build = len(expansion.terms), partial(expansion.over, ring, weights.variables)
    building = plan(build, terms * _CALLS_PER_TERM * CALL, terms * _BYTES_PER_TERM)
    what = f"the {counted(terms, 'term')} of the symmetric function"
    return solve(what, [building], fewer(weights.statistics))


def is_schur_positive(words: Any, weights: Weights) -> bool:
    expansion, _ = _in_schur_functions(words, weights)
    return expansion.is_positive(weights.variables)
