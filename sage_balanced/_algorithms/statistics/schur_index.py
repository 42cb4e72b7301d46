"""A statistic whose distribution on a whole set is the expansion of that set in Schur functions.

Under RSK, each tableau belongs to just one word whose recording tableau is filled row by row. On
that word the value is the shape, as a number whose digits in base N + 1 are the rows. On any other
word it is 0.
"""

from bisect import bisect_right
from collections.abc import Sequence

from ..._kernels.letters import content_of
from ..content import Content, Letters
from .definitions import DES, Statistic
from .rules import Rule

#: It is ``None`` once a row has grown after a later one was begun.
Tableau = tuple[Letters, ...] | None


def number_of(rows: Sequence[int], length: int) -> int:
    return sum(row * (length + 1) ** i for i, row in enumerate(rows) if row)


def _insert(tableau: Tableau, a: int, seen: Content, content: Content) -> tuple[Tableau, int]:
    if tableau is None:
        return None, 0
    rows = [*tableau, ()]
    for i, row in enumerate(rows):
        place = bisect_right(row, a)
        rows[i] = (*row[:place], a, *row[place + 1 :])
        if place == len(row):
            break
        a = row[place]
    if i < len(tableau) - 1:
        return None, 0
    is_last = sum(seen) + 1 == sum(content)
    return tuple(filter(None, rows)), is_last * number_of(list(map(len, rows)), sum(content))


def _of_word(w: Letters) -> int:
    return sum(_RULE.increments(w, content_of(w, max(w, default=0))))


_RULE = Rule("the Schur functions", _insert, (), is_scattered=True)
SCHUR_INDEX = Statistic((_RULE.name,), _of_word, _RULE, DES.ban)
