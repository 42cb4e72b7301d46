"""The words that avoid some rules."""

from collections.abc import Sequence
from operator import methodcaller
from pickle import dumps
from typing import Any

from ..._algorithms.selections.base import Selection
from ..._algorithms.selections.descent_classes import DescentClass, is_a_descent_class
from ..._algorithms.selections.families import Avoiding, Sorted
from ..._algorithms.statistics.classical import ClassicalPattern
from ..._algorithms.statistics.definitions import Statistic
from ..._algorithms.statistics.restrictions import Restriction, can_be_broken
from ..._words.notation import text_latex
from ..._words.rules import Avoidable, as_restrictions, name_of
from ..._words.step_statistic import StepStatistic
from ..engines.tallied_source import Tallied
from .content_set import ContentSet


def _as_an_argument(rule: Avoidable) -> Any:
    """Return what a user would give to ``avoiding``."""
    if isinstance(rule, ClassicalPattern):
        return rule.letters
    return rule.name if isinstance(rule, Statistic) else rule


class FamilyBase(ContentSet):
    """The words of a base that obey some restrictions. A subclass names them, and gives ``_key``.

    It is no ``UniqueRepresentation``: a rule may read a variable that the user has changed since
    an equal family was made, and the old family's results would then be wrong. Sage would also
    keep its tables long after it was used.
    """

    def __init__(self, base: ContentSet, restrictions: Sequence[Restriction]) -> None:
        self._base_set: ContentSet = base
        below, source = base._selection, Tallied(self, base._shape)
        problem = below.problem._replace(restrictions=(*below.restrictions, *restrictions))
        selection: Selection
        if is_a_descent_class(problem):
            selection = DescentClass(below, restrictions, source)
        elif any(can_be_broken(each, base._content) for each in restrictions):
            selection = Avoiding(below, restrictions, source)
        else:
            selection = Sorted(below, restrictions)
        super().__init__(selection, base._whole)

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
        if isinstance(base, Family):
            base, rules = base._base_set, base._avoided + rules
        self._avoided: tuple[Avoidable, ...] = rules
        super().__init__(base, as_restrictions(rules))

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("avoiding", *map(_as_an_argument, self._avoided)), (self._base_set,)

    def _key(self) -> tuple[Any, ...]:
        """Equal rules may start from memories that they tell apart, such as 1 and True."""
        starts = [rule._rule().start for rule in self._avoided if isinstance(rule, StepStatistic)]
        return self._base_set, self._avoided, *starts

    def _test_pickling(self, **options: Any) -> None:
        """Leave out this check of ``TestSuite`` if a rule, such as a lambda, cannot be saved."""
        try:
            dumps(self._avoided)
        except Exception:
            return
        super()._test_pickling(**options)

    def _rule_names(self) -> list[str]:
        return [name_of(rule, f"rule {place}") for place, rule in enumerate(self._avoided, 1)]

    def _repr_(self) -> str:
        return f"{self._base_set}, avoiding {' and '.join(self._rule_names()) or 'nothing'}"

    def _latex_(self) -> str:
        listed = ", ".join(map(text_latex, self._rule_names())) or r"\emptyset"
        return rf"\{{w \in {self._base_set._latex_()} \mid w \text{{ avoids }} {listed}\}}"
