"""What a distribution need not count: what a theorem gives, and what other statistics determine."""

from collections.abc import Sequence
from concurrent.futures import Executor
from typing import Any

from ..._algorithms.planning.equidistribution import known_distribution, known_roles
from ..._algorithms.planning.problems import Counts
from ..._algorithms.polynomials.building import generating_polynomial
from ..._algorithms.statistics.definitions import ASC, COMAJ, DES, MAJ, Statistic
from ..._algorithms.statistics.dependence import dependence
from ..._runtime.executors.workers import require_executor
from ..._runtime.progress import as_wished
from ..._runtime.progress_bar import require_progress
from ..._words.rules import has_steps
from ..finite import FiniteWordSet
from .enumeration import as_a_last_resort, by_enumeration
from .tally import by_the_fastest


def _by_theorem(
    words: FiniteWordSet,
    statistics: Sequence[Statistic],
    roles: list[int],
    variables: tuple[str, ...],
    executor: Executor | None,
    progress: bool | None,
) -> Any:
    """Return the polynomial itself. If it does not fit in memory, try the words one by one."""
    # Descents and ascents never go through the words, and so ignore the two options.
    may_enumerate = not all(statistic in (DES, MAJ, ASC, COMAJ) for statistic in statistics)
    if may_enumerate:
        require_executor(executor)
        require_progress(progress)
    try:
        with as_wished(progress if progress in (True, False) else None):
            return known_distribution(words._selection.source, roles, variables)
    except MemoryError as error:
        if not may_enumerate:
            raise
        refusal = MemoryError(str(error))  # without the frames, which hold much memory
    counts = as_a_last_resort(refusal, words, statistics, executor, progress)
    return generating_polynomial(counts, variables)


def _counts_in(polynomial: Any, variables: int) -> Counts:
    terms = polynomial.dict().items()
    return {(int(e),) if variables == 1 else tuple(map(int, e)): count for e, count in terms}


def by_default(
    words: FiniteWordSet,
    statistics: Sequence[Any],
    variables: tuple[str, ...],
    executor: Executor | None,
    progress: bool | None,
) -> Any:
    """Return the polynomial itself. A statistic that the others determine is not counted."""
    selection = words._selection
    if (roles := known_roles(selection.like_des_and_maj, statistics)) is not None:
        return _by_theorem(words, statistics, roles, variables, executor, progress)
    if not all(map(has_steps, statistics)):
        counts = by_enumeration(words, statistics, executor, progress)
        return generating_polynomial(counts, variables)
    require_executor(executor)
    require_progress(progress)
    found = dependence(selection.content, selection.conditions, selection.restrictions, statistics)
    needed = found.needed
    if found.is_trivial:
        return generating_polynomial(by_the_fastest(words, needed, executor, progress), variables)
    if needed:
        simpler = by_default(words, needed, variables[: len(needed)], executor, progress)
        counts = _counts_in(simpler, len(needed))
    else:
        with as_wished(progress):
            counts = {(): selection.size} if selection.size else {}
    all_counts = {found.all_values(values): count for values, count in counts.items()}
    return generating_polynomial(all_counts, variables)
