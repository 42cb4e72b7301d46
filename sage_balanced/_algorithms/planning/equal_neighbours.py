"""When the formula for equal neighbours applies, and what it costs."""

import math

from ..._runtime.plans import Plan, plan
from ..content import Shape, length_of, letters_used, shape_of
from ..costs.rates import BYTE, CALL, JOB, NEW_BYTE, STATEMENT, product_seconds
from ..costs.sizes import WORKING_COPIES, estimated_bits
from ..counting import equal_neighbours
from ..statistics.definitions import PLATEAUS
from .problems import Counts, Problem


def _terms(shape: Shape) -> int:
    return length_of(shape) - letters_used(shape) + 1


def _product_bytes(shape: Shape) -> int:
    bits = sum(letters * (math.lgamma(n + 1) / math.log(2) + n) for n, letters in shape)
    return _terms(shape) * (40 + int(bits) // 10)


def _size_plan(shape: Shape, longest: int) -> Plan:
    def run() -> Counts:
        size = equal_neighbours.words_with_short_runs(shape, longest)
        return {(): size} if size else {}

    size, answer = _product_bytes(shape), estimated_bits(shape) // 8
    pieces = sum(n * n * (STATEMENT + n / 50 * NEW_BYTE) for n, _ in shape)
    adding = _terms(shape) * (CALL + answer * BYTE) + 20 * product_seconds(answer)
    seconds = JOB + pieces + product_seconds(size) + adding
    return plan(run, seconds, scratch=WORKING_COPIES * (size + answer))


def _plateaus_plan(shape: Shape) -> Plan:
    def run() -> Counts:
        counts = equal_neighbours.words_by_plateaus(shape)
        return {(value,): int(count) for value, count in enumerate(counts) if count}

    terms = _terms(shape)
    size = max(_product_bytes(shape), terms * (40 + (estimated_bits(shape) + terms) // 8))
    seconds = JOB + (2 + math.log2(terms) / 2) * product_seconds(size)
    return plan(run, seconds, scratch=WORKING_COPIES * size)


def formula_plan(problem: Problem) -> Plan | None:
    """It gives the plateaus of a whole set, and the size if just strings of L's are forbidden."""
    if problem.conditions or problem.patterns or not problem.needs_only_runs:
        return None
    shape, forbidden = shape_of(problem.content), problem.forbidden_factors
    if problem.statistics == (PLATEAUS,) and not forbidden:
        return _plateaus_plan(shape)
    if not problem.statistics and set("".join(forbidden)) == {"L"}:
        return _size_plan(shape, longest=min(map(len, forbidden)))
    return None
