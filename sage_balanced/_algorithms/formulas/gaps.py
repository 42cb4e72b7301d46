"""The method of gaps: count by up-down factors that lie within one run, in polynomial time.

Place the letters from the smallest up. Those placed so far form blocks, and between two blocks is
a *gap*, which must still receive larger letters. There may be a gap at either end too. So when a
*run* of equal letters is placed, the symbols on both sides of it are known, and with its length
they give its weight. All that matters for later letters is the number of gaps, and whether each end
is one.

Let u mark the copies of the new letter, and g the gaps. Let R_ab be the weight of one run of
copies that is entered by the symbol a and left by b. Then H = g / (1 - g R_DU) is a row of gaps
with runs between them, and the new letter turns one inner gap into

    F = R_UD + (1 + R_UU) H (1 + R_DD).

An end works alike, with ^ or $ as the outer symbol; call its series E. So n copies turn j inner
gaps into the coefficient of u^n in E F^j. Write F = g + B, where B has no term free of u. That
coefficient is then the sum of binomial(j, m) g^(j-m) [u^n] E B^m over m <= n, for any j.
"""

from collections.abc import Iterable, Iterator
from functools import partial
from math import comb
from typing import Any, NamedTuple

from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, Stage
from ..._runtime.progress import tracked
from ..content import Content
from ..methods import formula
from ..problems import Problem
from ..states.packing import Packing
from ..statistics.symmetries import AS_GIVEN, DIRECTIONS, HALF_TURN, Direction
from .gap_costs import gaps_plan
from .gap_weights import Series, Weights


class Ends(NamedTuple):
    """Whether each end of the word is a gap."""

    left: bool
    right: bool


class Gaps(NamedTuple):
    inner: int
    #: ``None`` before any letter is placed, when one gap reaches from end to end.
    ends: Ends | None


_CLOSED = Ends(False, False)
# Past this many different letters the method is out of reach, and even its estimate is slow.
_MOST_LETTERS = 10**5


class Move(NamedTuple):
    """One result of placing all the copies of a letter."""

    gaps: Gaps
    #: The number of gaps then, ends included.
    all_gaps: int
    #: A polynomial in t, or with no statistic an integer.
    weight: Any


class _Letter:
    """The ways to place the n copies of one letter, from any gaps."""

    def __init__(self, n: int, weights: Weights, packing: Packing) -> None:
        """The series pack what n letters can add, and the results are repacked for a whole word."""
        self._n, self._series = n, Series(n, weights)
        series = self._series
        self._exponents = [packing.number(series.packing.unpack(e)) for e in range(series.g_stride)]
        self._row = series.times(
            series.g, series.geometric(series.times(series.g, series.run("D", "U")))
        )
        self._rising, self._falling = 1 + series.run("U", "U"), 1 + series.run("D", "D")
        inner_gap = series.run("U", "D") + series.times(self._rising, self._row, self._falling)
        self._change = inner_gap - series.g  # B
        # For the ends before and after: E B^m for the last m so far, and each [u^n] E B^m.
        self._products: dict[Ends | None, dict[Ends, tuple[Any, list[Any]]]] = {}
        self._moves: dict[Gaps, list[Move]] = {}

    def _left_end(self, is_open: bool) -> dict[bool, Any]:
        """Return what it turns into, by whether it is still a gap then."""
        series = self._series
        if not is_open:
            return {False: series.one}
        stays = series.times(self._row, self._falling)
        return {
            True: stays,
            False: series.run("^", "D") + series.times(series.run("^", "U"), stays),
        }

    def _right_end(self, is_open: bool) -> dict[bool, Any]:
        series = self._series
        if not is_open:
            return {False: series.one}
        stays = series.times(self._rising, self._row)
        return {
            True: stays,
            False: series.run("U", "$") + series.times(stays, series.run("D", "$")),
        }

    def _series_of_ends(self, ends: Ends | None) -> dict[Ends, Any]:
        """Return E, split by what the ends are afterwards."""
        series = self._series
        if ends is not None:
            lefts, rights = self._left_end(ends.left), self._right_end(ends.right)
            return {Ends(a, b): series.times(lefts[a], rights[b]) for a in lefts for b in rights}
        lefts = {True: series.one, False: series.run("^", "U")}
        rights = {True: series.one, False: series.run("D", "$")}
        found = {
            Ends(a, b): series.times(lefts[a], self._row, rights[b]) for a in lefts for b in rights
        }
        found[_CLOSED] += series.run("^", "$")
        return found

    def _coefficients(self, ends: Ends | None, top: int) -> dict[Ends, list[Any]]:
        """Return [u^n] E B^m for m up to ``top`` at least. Each is computed only once."""
        series = self._series
        if ends not in self._products:
            self._products[ends] = {
                following: (whole, [series.coefficient_of_last_power(whole)])
                for following, whole in self._series_of_ends(ends).items()
            }
        known = self._products[ends]
        for following, (whole, coefficients) in known.items():
            while len(coefficients) <= top:
                whole = series.times(whole, self._change)
                coefficients.append(series.coefficient_of_last_power(whole))
            known[following] = whole, coefficients
        return {following: coefficients for following, (_, coefficients) in known.items()}

    def _weight(self, digits: list[Any]) -> Any:
        if len(self._exponents) == 1:
            return digits[0]
        return ZZ["t"]({exponent: c for exponent, c in zip(self._exponents, digits) if c})

    def _find_moves(self, gaps: Gaps) -> list[Move]:
        j, stride, moves = gaps.inner, self._series.g_stride, []
        top = min(j, self._n)
        for ends, coefficients in self._coefficients(gaps.ends, top).items():
            # The factor g^(j - top) is left out, to keep this short.
            terms = [comb(j, m) * coefficients[m].shift(stride * (top - m)) for m in range(top + 1)]
            digits = ZZ["t"].sum(terms).list()
            for all_gaps, start in enumerate(range(0, len(digits), stride), j - top):
                if weight := self._weight(digits[start : start + stride]):
                    moves.append(Move(Gaps(all_gaps - sum(ends), ends), all_gaps, weight))
        return moves

    def moves(self, gaps: Gaps) -> list[Move]:
        if gaps not in self._moves:
            self._moves[gaps] = self._find_moves(gaps)
        return self._moves[gaps]


def _place(letter: _Letter, values: dict[Gaps, Any], letters_left: int) -> dict[Gaps, Any]:
    """Return the total weight of each state after one more letter."""
    following: dict[Gaps, Any] = {}
    for gaps, value in tracked(list(values.items())):
        for result, all_gaps, weight in letter.moves(gaps):
            if all_gaps <= letters_left:  # each gap needs a letter
                term = value * weight
                following[result] = following[result] + term if result in following else term
    return following


def counts_by_gaps(
    content: Content, weights: Weights, shares: Iterable[float]
) -> dict[tuple[int, ...], int]:
    """Count the words with each tuple of values. The content must have a letter.

    The ``shares`` are those of the letters in the progress bar.
    """
    copies, letters_left = [n for n in content if n], sum(content)
    packing = weights.packing(letters_left)
    letters = {n: _Letter(n, weights, packing) for n in set(copies)}
    first = Gaps(1, _CLOSED) if weights.ends_are_ordinary else Gaps(0, None)
    values: dict[Gaps, Any] = {first: ZZ(1)}
    for n in tracked(copies, shares):
        letters_left -= n
        values = _place(letters[n], values, letters_left)
        if weights.most_des is not None:
            stop = weights.wanted_exponents(packing)
            wanted = ((gaps, ZZ["t"](value).truncate(stop)) for gaps, value in values.items())
            values = {gaps: value for gaps, value in wanted if value}
    total = ZZ["t"](values.get(Gaps(0, _CLOSED), 0))
    return {packing.unpack(exponent): int(count) for exponent, count in total.dict().items()}


def _weights(problem: Problem, turn: Direction) -> Weights:
    statistics = problem.carrying("des").statistics
    carried = [tuple(map(turn.of_factor, each.factors)) for each in statistics]
    forbidden = tuple(map(turn.of_factor, problem.forbidden_factors))
    return Weights(carried, forbidden, problem.conditions.get("des"))


def _plans(problem: Problem) -> Iterator[Plan]:
    """It applies to up-down patterns within one run, on a whole set or a subset with given des."""
    content = problem.content
    if problem.patterns or not problem.needs_only_runs or len(content) > _MOST_LETTERS:
        return
    # Ends that need no states of their own make it several times quicker: valleys for peaks.
    turns = (AS_GIVEN, HALF_TURN) if problem.conditions else DIRECTIONS
    turn = next((each for each in turns if _weights(problem, each).ends_are_ordinary), AS_GIVEN)
    content, weights = turn.of_content(content), _weights(problem, turn)
    counting = gaps_plan(content, weights, partial(counts_by_gaps, content, weights))
    yield (*counting, Stage(partial(problem.with_the_right, "des")))


GAPS = formula("counting by gaps", _plans, uses_a_theorem=False)
