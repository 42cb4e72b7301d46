"""The words that avoid some rules."""

from collections.abc import Callable, Sequence
from operator import methodcaller
from pickle import PicklingError, dumps
from typing import Any

from ..._algorithms.languages.descent_classes import language_of
from ..._algorithms.statistics.classical import ClassicalPattern
from ..._algorithms.statistics.definitions import Statistic
from ..._algorithms.statistics.restrictions import Restriction
from ..._words.kept_rule import KeptRule
from ..._words.notation import text_latex
from ..._words.rules import Avoidable, as_restrictions, name_of
from ..._words.step_statistic import StepStatistic
from .content_set import ContentSet


def _as_an_argument(rule: Avoidable) -> Any:
    """Return what a user would give to ``avoiding``."""
    if isinstance(rule, ClassicalPattern):
        return rule.letters
    return rule.name if isinstance(rule, Statistic) else rule


class FamilyBase(ContentSet):
    """The words of a base that obey some restrictions. A subclass names them, and gives ``_key``.

    It is no ``UniqueRepresentation``, since Sage would keep its tables long after it was used.
    """

    def __init__(
        self,
        base: ContentSet,
        restrictions: Sequence[Restriction],
        require_same_rules: Callable[[], None] | None = None,
    ) -> None:
        self._base_set: ContentSet = base
        language = language_of(base._language, restrictions, require_same_rules)
        super().__init__(language, base._whole)

    def _key(self) -> tuple[Any, ...]:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FamilyBase) and self._key() == other._key()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._key())


class Family(FamilyBase):
    """What ``avoiding`` returns."""

    def __init__(self, base: ContentSet, rules: tuple[Avoidable, ...]) -> None:
        rules = tuple(
            KeptRule.of(each) if isinstance(each, StepStatistic) else each for each in rules
        )
        if isinstance(base, Family):
            base, rules = base._base_set, base._avoided + rules
        self._avoided: tuple[Avoidable, ...] = rules
        self._users_rules = [rule for rule in rules if isinstance(rule, KeptRule)]
        check = self._require_same_rules if self._users_rules else None
        super().__init__(base, as_restrictions(rules), check)

    def _require_same_rules(self) -> None:
        for rule in self._users_rules:
            rule.require_unchanged()

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("avoiding", *map(_as_an_argument, self._avoided)), (self._base_set,)

    def _key(self) -> tuple[Any, ...]:
        return self._base_set, frozenset(self._avoided)

    def _test_pickling(self, **options: Any) -> None:
        """Leave out this check of ``TestSuite`` if a rule, such as a lambda, cannot be saved."""
        try:
            dumps(self._avoided)
        except (PicklingError, AttributeError):  # the second is for a function inside another
            return
        super()._test_pickling(**options)

    def _rule_names(self) -> list[str]:
        return [name_of(rule, f"rule {place}") for place, rule in enumerate(self._avoided, 1)]

    def _repr_(self) -> str:
        return f"{self._base_set}, avoiding {' and '.join(self._rule_names()) or 'nothing'}"

    def _latex_(self) -> str:
        listed = ", ".join(map(text_latex, self._rule_names())) or r"\emptyset"
        return rf"\{{w \in {self._base_set._latex_()} \mid w \text{{ avoids }} {listed}\}}"
