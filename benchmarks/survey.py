"""Each method of a set, on several contents and parts: its estimate beside the time that it takes.

It shows a question that is slow although its answer is small, and an estimate that is far out.
"""

import gc
from collections.abc import Callable, Iterator
from functools import partial
from operator import methodcaller
from typing import Any

from measure import Job, Note, run_once

from sage_balanced import MultisetWords
from sage_balanced._algorithms.coefficients import Part, row_span
from sage_balanced._runtime import plans, progress

from sage.rings.finite_rings.finite_field_constructor import GF

LONGEST_ESTIMATE = 6  # seconds; a longer job is not started
CAP = 4 * LONGEST_ESTIMATE
WORTH_COMPARING = 1

CONTENTS = {
    "(1,120)": [1] * 120,
    "(150,2)": [150] * 2,
    "(14,14)": [14] * 14,
    "[60,40,20,10,5,1]": [60, 40, 20, 10, 5, 1],
    "(1,600)": [1] * 600,
    "(24,24)": [24] * 24,
    "(1,2000)": [1] * 2000,
    "(40,40)": [40] * 40,
    "[3000,20,10,1]": [3000, 20, 10, 1],
}
METHODS: dict[str, Callable[[Any], Any]] = {
    **{
        name: methodcaller(name)
        for name in (
            *("cardinality", "is_empty", "first", "last", "random_element"),
            *("descent_polynomial", "major_polynomial", "descent_major_polynomial"),
            *("descent_major_matrix", "is_palindromic", "unitary_factors", "plot_distribution"),
        )
    },
    "C at q = -1": methodcaller("descent_major_polynomial", q=-1),
    "C at (2, 3)": methodcaller("descent_major_polynomial", 2, 3),
    "C in GF(101)": methodcaller("descent_major_polynomial", 2, GF(101)(3)),
}


class TooLong(Exception):
    """The estimate is over ``LONGEST_ESTIMATE``."""


def parts(content: list[int]) -> Iterator[tuple[str, dict[str, int]]]:
    """Yield the whole array, and a row, a column and a cell at the bottom, middle and top."""
    yield "whole", {}
    shape = MultisetWords(content)._shape
    top = Part(shape).degrees[0]
    for place, des, index in (("bottom", 2, 5), ("middle", top // 2, None), ("top", top - 2, -6)):
        span = row_span(shape, des)
        maj = span[len(span) // 2 if index is None else index]
        yield f"{place} row", {"des": des}
        yield f"{place} column", {"maj": maj}
        yield f"{place} cell", {"des": des, "maj": maj}


def estimated(words: Any, method: Callable[[Any], Any]) -> Note:
    """Call the method, and note the sum of the estimates that its bars start from."""
    estimates, choose = [], plans.choose

    def noting(*arguments: Any) -> plans.Plan:
        chosen = choose(*arguments)
        if progress._meter.get() is None:
            estimates.append(plans.seconds_of(chosen))
            if sum(estimates) > LONGEST_ESTIMATE:
                raise TooLong
        return chosen

    plans.choose = noting
    try:
        method(words)
    except (TooLong, MemoryError, OverflowError) as error:
        return Note((sum(estimates), "not started" if type(error) is TooLong else "refused"))
    return Note((sum(estimates), ""))


def survey() -> None:
    import sage_balanced._pictures.distribution  # noqa: F401 (or each picture would load Matplotlib)

    gc.freeze()  # or each of a thousand jobs would first collect all of Sage
    ratios, stopped = [], 0
    for name, content in CONTENTS.items():
        for place, values in parts(content):
            words = MultisetWords(content, **values)
            for method in METHODS:
                found = run_once(Job(partial(estimated, words, METHODS[method]), cap=CAP))
                estimate, outcome = found.note or (0, "STOPPED")
                if not found.finished:
                    stopped += 1
                elif not outcome and max(estimate, found.seconds) > WORTH_COMPARING:
                    ratios.append(found.seconds / max(estimate, 0.001))
                    outcome = "" if 1 / 3 <= ratios[-1] <= 3 else "FAR OUT"
                figures = f"estimate {estimate:10.3f} s, took {found.seconds:7.3f} s"
                print(f"{name:<18} {place:<14} {method:<25} {figures}  {outcome}", flush=True)
    close = sum(1 / 3 <= ratio <= 3 for ratio in ratios)
    print(
        f"Of {len(ratios) + stopped} jobs of over a second, {close} are within a factor of three "
        f"of their estimates, and {stopped} had to be stopped after {CAP} s. For the others, time "
        f"over estimate goes from {min(ratios, default=1):.2f} to {max(ratios, default=1):.2f}."
    )
