"""When the formula for equal neighbours applies, and what it costs to count or to draw by it."""

import math
from functools import partial

from ..._runtime.plans import Plan, plan
from ..content import Content, Shape, length_of, letters_used, shape_of
from ..costs.rates import BYTE, CALL, JOB, NEW_BYTE, STATEMENT, product_seconds
from ..costs.sizes import WORKING_COPIES, estimated_bits
from ..counting import equal_neighbours
from ..ranking.short_runs import VALUES_KEPT, ShortRuns
from ..statistics.definitions import PLATEAUS
from .problems import Counts, Problem, is_up_down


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


def longest_run(problem: Problem) -> int | None:
    """Return the most equal letters that may stand in a row, if that is all that is asked."""
    problem = problem.without_idle_restrictions()
    if problem.conditions or not all(map(is_up_down, problem.restrictions)):
        return None
    if "".join(problem.forbidden_factors).strip("L"):
        return None
    return min(map(len, problem.forbidden_factors), default=max(problem.content, default=0))


def has_no_word(content: Content, longest: int) -> bool:
    """The commonest letter has a run before each other letter at best, and one at the end."""
    most = max(content, default=0)
    return most > longest * (sum(content) - most + 1)


def require_only_long_runs(problem: Problem) -> int:
    if (longest := longest_run(problem)) is None:
        raise ValueError(
            'algorithm="runs" is for a whole set that avoids only strings of L\'s, such as "L" or '
            '"LLL". For any other family there is algorithm="rejection", or the default'
        )
    return longest


def formula_plan(problem: Problem) -> Plan | None:
    """It gives the plateaus of a whole set, and the size if just strings of L's are forbidden."""
    if (longest := longest_run(problem)) is None:
        return None
    if has_no_word(problem.content, longest):
        return plan(dict)
    shape = shape_of(problem.content)
    if problem.statistics == (PLATEAUS,) and not problem.restrictions:
        return _plateaus_plan(shape)
    return None if problem.statistics else _size_plan(shape, longest)


def drawing_plan(content: Content, longest: int) -> Plan:
    """Plan what is kept between draws. Its time includes that of a first draw."""
    shape = shape_of(content)
    k, n, size = letters_used(shape), max(content), _product_bytes(shape)
    answer = 40 + estimated_bits(shape) // 8
    kept = k * size // 2 + n * n * (40 + n // 16) + (VALUES_KEPT + 4 * n) * answer
    values = k * n * _terms(shape) * (CALL / 2 + answer * BYTE)
    choices = k * (n - n // max(1, longest) + 1) * n * n / 8 * (CALL / 2 + product_seconds(answer))
    seconds = JOB + k * product_seconds(size) / 2 + values + choices
    return plan(partial(ShortRuns, content, longest), seconds, kept, WORKING_COPIES * size)
