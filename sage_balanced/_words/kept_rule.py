"""A user's rule as a family keeps it."""

import sys
from operator import itemgetter
from pickle import PicklingError
from typing import Any

from .._algorithms.statistics.rules import changed_rule
from .._runtime.snapshot import Snapshot
from .step_statistic import StepStatistic, is_a_copy_for


def _snapshot_of(rule: StepStatistic) -> Snapshot:
    try:
        return Snapshot((rule._step, rule._start))
    except (TypeError, PicklingError) as error:
        raise TypeError(
            f"a family keeps a copy of each object that its rule uses, but {error}. Give the rule "
            "that object's contents instead, as a list, a set or a dict"
        ) from error


class KeptRule(StepStatistic):
    """Its step has the values that its variables had when the family was made."""

    def __init__(self, given: StepStatistic) -> None:
        self._given, self._snapshot = given, _snapshot_of(given)
        self._step, self._start = self._snapshot.value
        self._name = given._name

    @classmethod
    def of(cls, rule: StepStatistic) -> "KeptRule":
        return rule if isinstance(rule, cls) else cls(rule)

    def require_unchanged(self) -> None:
        if self._snapshot.has_changed():
            raise changed_rule(
                f"{self._name_or('it')} uses something of yours that cannot be copied, such as a "
                "class, in which a variable has another value now (if that is a table of results "
                "which the rule fills, use cached_function in its place)"
            )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, KeptRule) and self._snapshot == other._snapshot

    def __hash__(self) -> int:
        return hash(self._given)

    def __reduce__(self) -> tuple[Any, ...]:
        """A file has only the name of the function, so that must still mean the same rule."""
        self.require_unchanged()
        if is_a_copy_for(sys._getframe(1)):
            return StepStatistic(self._step, self._start, self._name)._construction()
        if _snapshot_of(self._given) != self._snapshot:
            raise PicklingError(
                f"the rule {self._name_or('of this family')} uses a variable that has changed "
                "since the family was made, and only its name can be saved. Save a list of the "
                "words, or fix the value, as in StepStatistic(functools.partial(step, b=3))"
            )
        return itemgetter(0), ([self._given],)
