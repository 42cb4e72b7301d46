"""If only equal neighbours matter, the order of the letters does not, and one product is enough.

See J. Taylor, *Counting words with Laguerre series*, arXiv:1306.6232. Cut the copies of a letter
into j pieces, and let t^j / j! stand for those. Multiply over the letters, and replace each t^m by
m!, for the orders of the m pieces. Two pieces of one letter can then be neighbours, so the pieces
get signed weights that make up for it. To stay in the integers, a letter with n copies is scaled
by n!.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from sage.misc.misc_c import prod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, plan
from ..._runtime.progress import reach, share, tracked
from ..content import Shape, length_of, letters_used
from ..costs.rates import BYTE, CALL, JOB, NEW_BYTE, STATEMENT, product_seconds
from ..costs.sizes import WORKING_COPIES, estimated_bits
from ..methods import formula, size_as_counts
from ..problems import Counts, Problem, is_up_down
from ..statistics.definitions import PLATEAUS

#: From the copies of a letter to its weights with 1, 2, ... pieces.
Pieces = Callable[[int], list[int]]

_MOST_TERMS_SHIFTED_AT_ONCE = 128


def _of_one_letter(weights: list[int]) -> Any:
    scaled, scale = [], Integer(1)  # n! / j!
    for j, weight in reversed(list(enumerate(weights, 1))):
        scaled.append(scale * weight)
        scale *= j
    return ZZ["t"](scaled[::-1])


def _product(shape: Shape, weights: Pieces) -> list[Any]:
    """Return the coefficients from t^k on, since each of the k letters has at least one piece."""
    shares = [n * n * letters for n, letters in shape]
    powers = [_of_one_letter(weights(n)) ** letters for n, letters in tracked(shape, shares)]
    return list(prod(powers, ZZ["t"].one()))


def repeats_of(shape: Shape) -> Integer:
    return prod([Integer(n).factorial() ** letters for n, letters in shape], Integer(1))


def _pieces_for_short_runs(n: int, longest: int) -> list[int]:
    """Return each [u^n] S^j. Here S = R / (1 + R), where R = u + ... + u^r has the allowed runs.

    So S = (u - u^(r+1)) / (1 - u^(r+1)), and each power follows from the one before.
    """
    weights, period = [], min(longest, n) + 1
    power = [0] * period + [1] + [0] * n  # the zeros in front are for negative exponents
    for j in tracked(range(1, n + 1), range(n, 0, -1)):
        before, power = power, [0] * len(power)
        for i in range(period + j, len(power)):
            power[i] = before[i - 1] - before[i - period] + power[i - period]
        weights.append(power[-1])
    return weights


class LaterLetters(NamedTuple):
    """The product for some letters, from t^k on, and the number by which it is scaled."""

    coefficients: Sequence[Any]
    k: int
    scale: Integer

    def words_with(self, runs: int) -> int:
        """Count the ways to put these letters among so many runs, of which any two may touch."""
        total = Integer(0)
        for i in tracked(range(len(self.coefficients))[::-1]):
            total = self.coefficients[i] + (runs + self.k + i + 1) * total
        orders = Integer(runs + self.k).binomial(self.k) * Integer(self.k).factorial()
        return int(total * orders // self.scale)


def words_with_short_runs(shape: Shape, longest: int) -> int:
    """Count the words with no more than so many equal letters in a row."""
    with share(0, 0.7):
        coefficients = _product(shape, lambda n: _pieces_for_short_runs(n, longest))
    with share(0.7, 1):
        return LaterLetters(coefficients, letters_used(shape), repeats_of(shape)).words_with(0)


def later_letters(copies: list[int], longest: int) -> list[LaterLetters]:
    """Return those that are to come after 0, 1, ..., k letters, if no run may be longer."""
    factors = {n: _of_one_letter(_pieces_for_short_runs(n, longest)) for n in set(copies)}
    product, later = ZZ["t"].one(), [LaterLetters([1], 0, Integer(1))]
    for n in tracked(copies[::-1], range(1, len(copies) + 1)):
        product *= factors[n]
        scale = later[-1].scale * Integer(n).factorial()
        later.append(LaterLetters(list(product), len(later), scale))
    return later[::-1]


def at_q_less_one(coefficients: list[Any]) -> Any:
    """Substitute q - 1, by halves. In one call, FLINT can take twenty times as long."""
    q, half = ZZ["q"].gen(), len(coefficients) // 2
    if len(coefficients) <= _MOST_TERMS_SHIFTED_AT_ONCE:
        return ZZ["q"](coefficients)(q - 1)
    with share(0, 0.3):
        low = at_q_less_one(coefficients[:half])
    with share(0.3, 0.6):
        high = at_q_less_one(coefficients[half:])
    reach(0.6)
    return low + (q - 1) ** half * high


def words_by_plateaus(shape: Shape) -> Any:
    """With m pieces, N - m pairs of neighbours are glued, and each weighs q - 1."""
    with share(0, 0.2):
        coefficients = _product(shape, lambda n: [Integer(n - 1).binomial(j) for j in range(n)])
    k, scale = letters_used(shape), repeats_of(shape)
    by_pieces, orders = [], Integer(k).factorial()
    with share(0.2, 0.35):
        for m in tracked(range(k, length_of(shape) + 1)):
            by_pieces.append(coefficients[m - k] * orders // scale)
            orders *= m + 1
    with share(0.35, 1):
        return at_q_less_one(by_pieces[::-1])


def product_terms(shape: Shape) -> int:
    return length_of(shape) - letters_used(shape) + 1


def product_bytes(shape: Shape) -> int:
    bits = sum(letters * (math.lgamma(n + 1) / math.log(2) + n) for n, letters in shape)
    return product_terms(shape) * (40 + int(bits) // 10)


def _size_plan(shape: Shape, longest: int) -> Plan:
    def run() -> Counts:
        return size_as_counts(words_with_short_runs(shape, longest))

    size, answer = product_bytes(shape), estimated_bits(shape) // 8
    pieces = sum(n * n * (STATEMENT + n / 50 * NEW_BYTE) for n, _ in shape)
    adding = product_terms(shape) * (CALL + answer * BYTE) + 20 * product_seconds(answer)
    seconds = JOB + pieces + product_seconds(size) + adding
    return plan(run, seconds, scratch=WORKING_COPIES * (size + answer))


def _plateaus_plan(shape: Shape) -> Plan:
    terms = product_terms(shape)
    size = max(product_bytes(shape), terms * (40 + (estimated_bits(shape) + terms) // 8))
    seconds = JOB + (2 + math.log2(terms) / 2) * product_seconds(size)
    return plan(partial(words_by_plateaus, shape), seconds, scratch=WORKING_COPIES * size)


def longest_run(problem: Problem) -> int | None:
    """Return the most equal letters that may stand in a row, if that is all that is asked."""
    if problem.conditions or not all(map(is_up_down, problem.restrictions)):
        return None
    if "".join(problem.forbidden_factors).strip("L"):
        return None
    return min(map(len, problem.forbidden_factors), default=max(problem.content, default=0))


def has_no_word(problem: Problem) -> bool:
    """The commonest letter has a run before each other letter at best, and one at the end."""
    most, longest = max(problem.content, default=0), longest_run(problem)
    return longest is not None and most > longest * (sum(problem.content) - most + 1)


def require_only_long_runs(problem: Problem) -> int:
    if (longest := longest_run(problem)) is None:
        raise ValueError(
            'algorithm="runs" is for a whole set that avoids only strings of L\'s, such as "L" or '
            '"LLL". For any other family, leave the algorithm out'
        )
    return longest


def _plans(problem: Problem) -> Iterator[Plan]:
    """It gives the plateaus of a whole set, and the size if just strings of L's are forbidden."""
    if has_no_word(problem):
        yield plan(dict)
    elif problem.asks(PLATEAUS):
        yield _plateaus_plan(problem.shape)
    elif not problem.statistics and (longest := longest_run(problem)) is not None:
        yield _size_plan(problem.shape, longest)


EQUAL_NEIGHBOURS = formula("counting by a formula", _plans, uses_a_theorem=False)
