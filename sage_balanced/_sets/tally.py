"""Joint distributions of statistics by going through the words."""

from collections import Counter
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any

from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from .._algorithms.polynomials import polynomial_from_terms
from .._algorithms.statistics import BY_NAME
from .._input.values import as_integer
from .._runtime.executors.chunks import call_on_word, require_feasible, run_in_chunks
from .._runtime.memory import require_memory
from .._runtime.messages import quote
from .finite import FiniteWordSet

_LONG_NAMES = {
    "descents": "des",
    "number_of_descents": "des",
    "major_index": "maj",
    "ascents": "asc",
    "number_of_ascents": "asc",
    "comajor_index": "comaj",
    "inversions": "inv",
    "number_of_inversions": "inv",
    "excedances": "exc",
    "number_of_excedances": "exc",
    "z_statistic": "z",
}
_BYTES_PER_TERM = 300


def read_statistic(statistic: Any) -> Any:
    """Return a function as it is, and a name in its short form."""
    if callable(statistic):
        return statistic
    names = ", ".join(map(repr, BY_NAME))
    if not isinstance(statistic, str):
        raise TypeError(
            f"each argument must be a function or one of {names}, not {quote(statistic)}"
        )
    name = statistic.strip().lower().replace(" ", "_").replace("-", "_")
    name = _LONG_NAMES.get(name, name)
    if name not in BY_NAME:
        raise ValueError(
            f"there is no statistic {quote(statistic)}; give each as its own argument, "
            f"either a function or one of {names}"
        )
    return name


def _value(statistic: Any, word: Any) -> int:
    if isinstance(statistic, str):
        return BY_NAME[statistic](word._letters)
    value = call_on_word(statistic, word, "statistic")
    whole = int(value) if isinstance(value, bool) else as_integer(value)
    if whole is None:
        raise TypeError(f"a statistic must return an integer, but gave {quote(value)} on {word}")
    return whole


def _tally_range(
    words: FiniteWordSet, statistics: Sequence[Any], start: int, stop: int
) -> Counter[tuple[int, ...]]:
    return Counter(
        tuple([_value(statistic, word) for statistic in statistics])
        for word in words.iterator_range(start, stop)
    )


def tally(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    executor: Executor | None = None,
    progress: bool | None = None,
) -> Counter[tuple[int, ...]]:
    """Count the words with each tuple of values."""
    require_feasible(
        words._rough_cardinality(),
        executor,
        "The default algorithm needs no enumeration for 'des' and 'maj'; other statistics "
        "can be sampled with random_element()",
    )
    task = partial(_tally_range, words, statistics)
    counts: Counter[tuple[int, ...]] = Counter()
    has_users_code = not all(isinstance(statistic, str) for statistic in statistics)
    with closing(
        run_in_chunks(task, words.cardinality(), "counting", executor, progress, has_users_code)
    ) as chunks:
        for chunk in chunks:
            counts.update(chunk)
            require_memory(
                _BYTES_PER_TERM * len(counts), "the values seen so far", "Use coarser statistics"
            )
    return counts


def variable_names(count: int, names: Any) -> tuple[str, ...]:
    if names is None:
        names = {1: "q", 2: "x,q"}.get(count) or [f"x{i}" for i in range(count)]
    result = PolynomialRing(ZZ, names).variable_names()
    if len(result) != count:
        raise ValueError(f"{count} statistics need {count} names, not {quote(names)}")
    return result


def generating_polynomial(counts: Mapping[tuple[int, ...], int], names: tuple[str, ...]) -> Any:
    """Return the polynomial, or the Laurent polynomial if a value is negative."""
    lowest = [min([0, *values]) for values in zip(*counts)] or [0] * len(names)
    shifted = [(tuple(v - low for v, low in zip(key, lowest)), c) for key, c in counts.items()]
    ring = PolynomialRing(ZZ, names)
    if len(names) == 1:
        degree = max((key[0] for key, _ in shifted), default=0)
        require_memory(16 * degree, "a polynomial of that degree", "Use smaller values")
        polynomial = ring({key[0]: c for key, c in shifted})
    else:
        try:
            polynomial = polynomial_from_terms(ring, shifted)
        except OverflowError as error:
            raise OverflowError(
                f"a statistic's value is too large for an exponent in {ring}; use smaller values"
            ) from error
    if not any(lowest):
        return polynomial
    laurent = LaurentPolynomialRing(ZZ, names)
    return laurent(polynomial) * prod(v**low for v, low in zip(laurent.gens(), lowest))
