"""The words that avoid some rules."""

from functools import cached_property
from operator import methodcaller
from pickle import dumps
from typing import Any

from ..._algorithms.content import Letters
from ..._algorithms.planning.sources import Source
from ..._algorithms.ranking.avoiding import AvoidingRanking, count_avoiding
from ..._algorithms.statistics.definitions import Statistic
from ..._algorithms.statistics.rules import Rule
from ..engines.tally import Tallied, as_rules
from .content_set import ContentSet


class Family(ContentSet):
    """What ``avoiding`` returns.

    It is no ``UniqueRepresentation``: a rule may read a variable that the user has changed since
    an equal family was made, and the old family's results would then be wrong.
    """

    _has_users_code = True
    _caveat = ". Whether it keeps the family was not checked: use verify_bijection"

    def __init__(self, base: ContentSet, rules: tuple[Any, ...]) -> None:
        if isinstance(base, Family):
            base, rules = base._base_set, base._rules + rules
        self._base_set: ContentSet = base
        self._rules: tuple[Any, ...] = rules
        self._states: AvoidingRanking | None = None
        super().__init__(base._content, base._whole)

    def __reduce__(self) -> tuple[Any, ...]:
        rules = (rule.names[0] if isinstance(rule, Statistic) else rule for rule in self._rules)
        return methodcaller("avoiding", *rules), (self._base_set,)

    def _key(self) -> tuple[Any, ...]:
        """Equal rules may start from memories that they tell apart, such as 1 and True."""
        return self._base_set, self._rules, *(rule.start for rule in as_rules(self._rules))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Family) and self._key() == other._key()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._key())

    def _test_pickling(self, **options: Any) -> None:
        """Leave out this check of ``TestSuite`` if a rule, such as a lambda, cannot be saved."""
        try:
            dumps(self._rules)
        except Exception:
            return
        super()._test_pickling(**options)

    def _names(self) -> list[str]:
        return [rule.name for rule in as_rules(self._rules, "rule")]

    def _repr_(self) -> str:
        return f"{self._base_set}, avoiding {' and '.join(self._names()) or 'nothing'}"

    def _latex_(self) -> str:
        names = (name.replace("_", r"\_").replace(" ", r"\ ") for name in self._names())
        listed = ", ".join(rf"\mathrm{{{name}}}" for name in names) or r"\emptyset"
        return rf"\{{w \in {self._base_set._latex_()} \mid w \text{{ avoids }} {listed}\}}"

    def _bans(self) -> list[Rule]:
        pairs = zip(self._rules, as_rules(self._rules))
        return self._base_set._bans() + [s.ban if isinstance(s, Statistic) else r for s, r in pairs]

    def _violation(self, letters: Letters) -> str | None:
        for rule in as_rules(self._rules):
            for position, increment in enumerate(rule.increments(letters, self._content), 1):
                if increment:
                    return f"the word breaks the rule {rule.name} at position {position}"
        return None

    def __contains__(self, data: Any) -> bool:
        # The error of a faulty rule must not pass for a "no", so the two steps are kept apart.
        try:
            word = self._base_set._element_constructor_(data)
        except Exception:
            return False
        return self._violation(word._letters) is None

    def _require_member(self, letters: Letters) -> None:
        self._base_set._require_member(letters)
        if violation := self._violation(letters):
            raise ValueError(violation)

    def _count(self) -> int:
        if self._states is None:
            return count_avoiding(self._content, self._bans())
        return self._states.count()

    def _ranking(self) -> AvoidingRanking:
        if self._states is None:
            self._states = AvoidingRanking(self._content, self._bans())
        return self._states

    def _require_words(self) -> None:
        self._ranking()  # a word is about to be asked for, and this gives the count too
        super()._require_words()

    _live_states = _ranking

    @cached_property
    def _source(self) -> Source:
        return Tallied(self)

    def _mirror_set(self) -> ContentSet:
        raise ValueError(
            "f need not take a family onto one of this package's sets; to find out whether it "
            "keeps this one, use verify_bijection(lambda w: w.f())"
        )
