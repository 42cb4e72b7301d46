"""Sage's quasisymmetric function, from the number of words with each descent set."""

from collections.abc import Mapping
from typing import Any

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.progress import tracked
from ..statistics.descent_set import run_lengths


def fundamental_sum(counts: Mapping[tuple[int, ...], int], length: int) -> Any:
    from sage.combinat.composition import Compositions  # these two are slow to import
    from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions

    composition = Compositions()
    terms = (
        (composition(list(map(Integer, run_lengths(descent_set, length)))), Integer(count))
        for (descent_set,), count in tracked(list(counts.items()))
    )
    return QuasiSymmetricFunctions(ZZ).F().sum_of_terms(terms, distinct=True)
