"""The statistics and rules that users give: how to read them, and what to call them."""

import numbers
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from .._algorithms.statistics.classical import ClassicalPattern
from .._algorithms.statistics.definitions import Statistic
from .._algorithms.statistics.restrictions import Restriction
from .._input.bases import split_basis
from .._input.patterns import is_a_set, looks_classical, number_for_a_pattern, read_classical
from .._input.statistics import read_text
from .._runtime.messages import function_name, quote
from .step_statistic import StepStatistic

#: What ``avoiding`` makes of an argument.
Avoidable = Statistic | ClassicalPattern | StepStatistic


def has_steps(statistic: Any) -> bool:
    """A subclass of ``StepStatistic`` with a call of its own is just a function."""
    return isinstance(statistic, Statistic) or type(statistic).__call__ is StepStatistic.__call__


def _place_in_a_set(rule: Avoidable) -> tuple[Any, ...]:
    if isinstance(rule, ClassicalPattern):
        return 0, len(rule.letters), rule.letters
    return 1 if isinstance(rule, Statistic) else 2, name_of(rule, "")


def _in_a_fixed_order(rules: list[Avoidable]) -> list[Avoidable]:
    """A set's own order changes with the process, and would change a family's name and draws."""
    ordered = sorted(rules, key=_place_in_a_set)
    for first, second in pairwise(ordered):
        if _place_in_a_set(first) == _place_in_a_set(second) and first != second:
            raise TypeError(
                "the step statistics in a set are put in the order of their names, which do not "
                "tell these apart; use a list, or give each its own name="
            )
    return list(dict.fromkeys(ordered))


def _read_avoidable(rule: Any) -> list[Avoidable]:
    if isinstance(rule, ClassicalPattern) or has_steps(rule):
        return [rule]
    if isinstance(rule, str) and (basis := split_basis(rule)):
        return _read_avoidable(basis)
    if isinstance(rule, str) and not looks_classical(rule):
        return [read_text(rule)]
    if isinstance(rule, numbers.Number):
        raise number_for_a_pattern(rule)
    if isinstance(rule, Iterable):
        rules = read_avoidables(read_classical(rule))
        return _in_a_fixed_order(rules) if is_a_set(rule) else rules
    raise TypeError(
        f'a rule must be a pattern, such as "212" or "UD", or go letter by letter, which '
        f"{quote(rule)} does not. Write StepStatistic(step), where step(memory, letter, seen, "
        "content) returns the next memory and whether the letter is forbidden. For a plain "
        "function of the word, filter instead: [w for w in W if ...]"
    )


def read_avoidables(rules: Iterable[Any]) -> list[Avoidable]:
    """A list or a set of rules among them is replaced by its items."""
    return [each for rule in rules for each in _read_avoidable(rule)]


def as_restrictions(rules: Sequence[Avoidable]) -> list[Restriction]:
    return [
        each._rule(f"number {place}") if isinstance(each, StepStatistic) else each
        for place, each in enumerate(rules, 1)
    ]


def name_of(given: Any, unnamed: str) -> str:
    if isinstance(given, Statistic | ClassicalPattern):
        return given.name
    if isinstance(given, StepStatistic):
        return given._name_or(unnamed)
    return function_name(given, unnamed)


def distinct_names(*groups: Sequence[Any]) -> list[str]:
    """Name the statistics of all the groups, so that two share a name only if they are the same.

    One with no name is called by its place in its group. If a name is taken, the place among all
    the statistics tells it apart.
    """
    names: list[str] = []
    named: dict[str, Any] = {}
    places = [(place, each) for group in groups for place, each in enumerate(group, 1)]
    for overall, (place, statistic) in enumerate(places, 1):
        own_name = name_of(statistic, "")
        earlier = (name for name, other in named.items() if other is statistic)
        name = next(earlier, own_name or f"statistic {place}")
        other = named.get(name, statistic)
        if other is not statistic and not (isinstance(other, Statistic) and other == statistic):
            name = f"{own_name} (statistic {overall})" if own_name else f"statistic {overall}"
        named[name] = statistic
        names.append(name)
    return names
