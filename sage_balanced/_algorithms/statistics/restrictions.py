"""A *restriction* is what a word can avoid: a statistic of ours, a classical pattern, or a rule.

Each argument of ``avoiding`` becomes one, and so does the option ``descents=``. A user's
``StepStatistic`` becomes a ``Rule``. Testing one word needs only its restrictions. For the transfer
method they are turned into *bans*, which are rules that forbid a letter.
"""

from collections.abc import Sequence

from ..._runtime.messages import number
from ..content import Content, Letters
from .classical import ClassicalPattern, those_that_fit
from .classical_ban import classical_ban
from .definitions import Statistic
from .given_descents import GivenDescents
from .rules import Rule
from .up_down import may_occur

Restriction = Statistic | ClassicalPattern | GivenDescents | Rule


def objection(restrictions: Sequence[Restriction], w: Letters, content: Content) -> str | None:
    """Say why a word does not avoid them all, or return ``None`` if it does."""
    rules = []
    for each in restrictions:
        if isinstance(each, Statistic):
            if value := each.of_word(w):
                return f"the word breaks the rule {each.name}: its value is {number(value)}, not 0"
        elif isinstance(each, ClassicalPattern):
            if each.occurs_in(w, content):
                return f"the word contains the pattern {each.name}"
        elif isinstance(each, GivenDescents):
            if reason := each.objection(w):
                return reason
        else:
            rules.append(each)
    return _first_broken(rules, w, content) if rules else None


def _first_broken(rules: Sequence[Rule], w: Letters, content: Content) -> str | None:
    """As in the transfer method, a rule sees only the prefixes that the others allow."""
    increments = [(rule, rule.increments(w, content)) for rule in rules]
    for position in range(1, len(w) + 1):
        for rule, added in increments:
            if next(added):
                return f"the word breaks the rule {rule.name} at position {position}"
    return None


def can_be_broken(restriction: Restriction, content: Content) -> bool:
    """Return false only if it is sure that every word of the content avoids it."""
    if isinstance(restriction, ClassicalPattern):
        return restriction.can_occur(content)
    if isinstance(restriction, Statistic) and restriction.factors:
        return any(may_occur(factor, content) for factor in restriction.factors)
    return True


def bans_of(restrictions: Sequence[Restriction], content: Content) -> list[Rule]:
    bans, patterns = [], []
    for each in restrictions:
        if isinstance(each, ClassicalPattern):
            patterns.append(each)
        elif isinstance(each, GivenDescents):
            bans.append(each.ban())
        else:
            bans.append(each.ban if isinstance(each, Statistic) else each)
    patterns = those_that_fit(patterns, content)
    return [*bans, classical_ban(patterns)] if patterns else bans
