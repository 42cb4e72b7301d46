"""Two methods that read their answer off C(x, q), for a set that has formulas for that."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from ..._runtime.plans import Plan, Stage, then
from ..coefficients import Part, Rows, terms
from ..methods import Method, Offer, Question, offer_of, size_as_counts
from ..problems import Counts, Problem
from ..statistics.definitions import ASC, COMAJ, DEN, DES, EXC, IDES, IMAJ, INV, MAJ, Statistic, Z
from ..statistics.mirror import MIRROR_BAN
from . import requests
from .sources import ByFormula, MirrorSymmetric, Source

#: A statistic like des, if there is one, and one like maj.
Pair = tuple[Statistic | None, Statistic]

#: The pairs that are distributed like (des, maj) on all the words of any content. For (asc, comaj)
#: complement the letters. (exc, den) is Han's theorem, inv is MacMahon's, and Z is that of
#: Zeilberger and Bressoud.
_ON_A_WHOLE_SET: list[Pair] = [(DES, MAJ), (ASC, COMAJ), (EXC, DEN), (None, INV), (None, Z)]
_LIKE_DES, _LIKE_MAJ = 0, 1


def _source_of(question: Question) -> Source | None:
    problem = question.problem
    if problem.restrictions:
        is_mirror = problem.restrictions == (MIRROR_BAN,)
        return MirrorSymmetric(problem.content[0]) if is_mirror else None
    des, maj = map(problem.conditions.get, ("des", "maj"))
    return ByFormula(Part(problem.shape, des, maj, question.words.is_check))


def _pairs_like_des_and_maj(problem: Problem) -> Sequence[Pair]:
    if problem.conditions:
        return [(DES, MAJ)]
    if problem.restrictions:  # the complement keeps the mirror-symmetric words
        return [(DES, MAJ), (ASC, COMAJ)]
    if max(problem.content, default=0) <= 1:  # each permutation is the inverse of one
        return [*_ON_A_WHOLE_SET, (IDES, IMAJ)]
    return _ON_A_WHOLE_SET


def _roles(problem: Problem) -> list[int] | None:
    """If all the statistics lie in one pair, say of each whether it is like des or like maj."""
    for pair in _pairs_like_des_and_maj(problem):
        if all(statistic in pair for statistic in problem.statistics):
            return [pair.index(statistic) for statistic in problem.statistics]
    return None


def _in_order(roles: list[int], rows: Rows) -> Counts:
    return {tuple(cell[role] for role in roles): count for cell, count in terms(rows)}


def _repeated(times: int, polynomial: Any) -> Counts:
    return {(value,) * times: count for value, count in enumerate(polynomial) if count}


def _plans(source: Source, roles: list[int]) -> tuple[requests.Request, list[Plan]]:
    if roles == [_LIKE_DES, _LIKE_MAJ]:
        return requests.COEFFICIENTS, source.polynomial()
    if len(set(roles)) == 2:
        return requests.COEFFICIENTS, then(source.rows(), Stage(partial(_in_order, roles)))
    repeating = [Stage(partial(_repeated, len(roles)))] if len(roles) > 1 else []
    if roles[0] == _LIKE_DES:
        return requests.BY_DES, then(source.descent_polynomial(), *repeating)
    return requests.BY_MAJ, then(source.major_polynomial(), *repeating)


def _unrivalled(request: requests.Request, plans: list[Plan]) -> Offer:
    return offer_of(request.what, plans, request.instead)._replace(is_unrivalled=True)


def _size(question: Question, _: float) -> Offer | None:
    if question.problem.statistics or (source := _source_of(question)) is None:
        return None
    return _unrivalled(requests.SIZE, then(source.size(), Stage(size_as_counts)))


def _distribution(question: Question, _: float) -> Offer | None:
    if not (roles := _roles(question.problem)) or (source := _source_of(question)) is None:
        return None
    return _unrivalled(*_plans(source, roles))


#: For a check, its source does without the symmetry of the array.
SIZE = Method(_size, uses_a_theorem=False)
EQUIDISTRIBUTION = Method(_distribution, uses_a_theorem=True)
