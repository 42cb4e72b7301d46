"""Read up-down patterns and classical patterns."""

import numbers
import re
from collections.abc import Set, Sized
from typing import Any

from sage.sets.set import Set_object

from .._algorithms.statistics.classical import ClassicalPattern, standardized
from .._algorithms.statistics.definitions import Statistic, by_name, up_down_statistic
from .._algorithms.statistics.subpatterns import LONGEST_PATTERN
from .._runtime.messages import quote
from .arguments import as_integer, ordered_items
from .bases import listed_patterns
from .text import normalized, split_text
from .words import read_word

_MOST_PATTERNS = 10**5
_FACTOR = re.compile(r"\^?[UDL]+\$?")
_SIGNS = re.compile(r"[\s^$|]*[<>=\u2264\u2265][\s^$|<>=\u2264\u2265]*")
_DASH = re.compile(r"\d\s*[-\u2010-\u2015]+\s*\d")
_ONE_OR_SEVERAL = (
    "could be one pattern or several. Write one with the letters 1, 2, ..., as in [2, 1, 2], "
    'and several as separate strings, as in "123", "132"'
)


def read_name(text: str) -> Statistic | None:
    return by_name(text.strip().replace(" ", "_").replace("-", "_"))


def read_up_down(text: str) -> Statistic | None:
    """Read patterns joined by |, among which may be names such as "peaks"; or return ``None``."""
    text = normalized(text)
    if _SIGNS.fullmatch(text):
        raise ValueError(
            f'{quote(text)} is not a pattern, since a sign such as "<=" could be one weak step or '
            'two steps. Write U for up, D for down and L for level: "UL" is an ascent and then a '
            'plateau, and "U|L" is a weak ascent'
        )
    names: list[str] = []
    factors: list[str] = []
    for part in text.split("|"):
        named, symbols = read_name(part), part.strip().upper()
        if named is not None and named.factors:
            names.append(named.name)
            factors += named.factors
        elif _FACTOR.fullmatch(symbols):
            names.append(symbols)
            factors.append(symbols)
        elif symbols and all(map(_FACTOR.fullmatch, re.split(r"[\s,;]+", symbols))):
            raise ValueError(
                f"{quote(text)} could be one pattern or several. Write one with no spaces, as in "
                '"UUDD". Join several with |, as in "UU|DD", or give them as separate arguments'
            )
        else:
            return None
    return up_down_statistic("|".join(names), tuple(factors))


def is_a_word(value: Any) -> bool:
    """Whether it is a word of ours, a ``Word`` or a ``Permutation``. Sage's can be called."""
    return hasattr(type(value), "foata_bijection")


def is_a_set(value: Any) -> bool:
    """Whether it is one of Python's sets, or a finite ``Set`` of Sage's."""
    return isinstance(value, Set) or (isinstance(value, Set_object) and value.is_finite())


def looks_classical(value: Any) -> bool:
    """Whether it seems to be meant as a classical pattern, well formed or not."""
    if isinstance(value, str):
        return any(c.isdigit() for c in value) and not any(c.isalpha() for c in value)
    if isinstance(value, list | tuple):
        return bool(value) and all(isinstance(item, numbers.Number) for item in value)
    return is_a_word(value)


def number_for_a_pattern(given: Any) -> TypeError:
    return TypeError(
        f"a pattern is a string or a list, not the number {quote(given)}; put it in quotes, "
        'as in "212"'
    )


def _pattern(letters: list[int], given: Any) -> ClassicalPattern:
    if not letters:
        raise TypeError(
            f"the pattern {quote(given)} is empty, so every word would contain it. For a list of "
            "patterns that may have none, write avoiding(*patterns)"
        )
    if len(letters) > LONGEST_PATTERN:
        raise ValueError(f"the pattern {quote(given)} has more than 1,000 letters, the limit")
    return ClassicalPattern(standardized(letters))


def _pattern_of_text(text: str) -> ClassicalPattern:
    if _DASH.search(normalized(text)):
        raise ValueError(
            f"{quote(text)} has a dash, which is for patterns in which some letters must be "
            "neighbours. Those need a rule of your own: see the manual's recipe \"How do I avoid a "
            'pattern in which some letters must be neighbours?" If none need be, leave the dashes '
            'out. For neighbours alone there are up-down patterns, such as "UD"'
        )
    parts = split_text(text).parts
    if not all(re.fullmatch("[0-9]+", part) for part in parts):
        raise ValueError(
            f'{quote(text)} is not a pattern. Write one as just its digits, as in "212", and '
            'several as separate strings, as in "123", "132"'
        )
    if len(parts) == 1:
        if len(set(parts[0])) == 10:
            raise ValueError(f"{quote(text)} may have the letter 10; put commas between letters")
        return _pattern([int(digit) for digit in parts[0]], text)
    # It is surely one pattern if its letters are parted alike, and none could be a pattern itself.
    separators = {gap.strip(" ") for gap in re.findall(r"(?<=\d)\D+(?=\d)", normalized(text))}
    is_one_to_m = set(parts) == {str(letter) for letter in range(1, len(set(parts)) + 1)}
    if separators not in ({""}, {","}) or not (is_one_to_m or max(map(len, parts)) == 1):
        raise ValueError(f"{quote(text)} {_ONE_OR_SEVERAL}")
    return _pattern([int(part) for part in parts], text)


def _pattern_of_numbers(items: list[Any]) -> ClassicalPattern:
    letters = []
    for item in items:
        if (letter := as_integer(item)) is None:
            raise TypeError(f"the pattern {quote(items)} has {quote(item)}, which is no integer")
        letters.append(letter)
    # In [123, 132] or [12, 21], each entry could be a pattern that is written as a number.
    if min(letters, default=0) >= 10 and any(a >= 100 or a in (11, 12, 21) for a in letters):
        raise TypeError(f"{quote(items)} {_ONE_OR_SEVERAL}")
    return _pattern(letters, items)


def read_classical(given: Any) -> list[Any]:
    """Read a text, a word or a sequence as patterns. A list of other things gives its items."""
    if isinstance(given, str):
        return [_pattern_of_text(given)]
    if is_a_word(given):
        return [_pattern(list(read_word(given).letters), given)]
    source = iter(given) if is_a_set(given) else given
    items = ordered_items(source, "a pattern, or a list of patterns,", _MOST_PATTERNS)
    if len(items) > _MOST_PATTERNS:
        raise ValueError("there are more than 100,000 patterns or letters, which is the limit")
    if all(isinstance(item, numbers.Number) for item in items):
        if not is_a_set(given):
            return [_pattern_of_numbers(items)]
        if items:
            raise TypeError(
                f"{quote(given)} is a set of numbers. One pattern needs an order, so use a list, "
                'as in [2, 1, 2]. Several need quotes, as in {"123", "132"}'
            )
    if len(items) > 1 and all(isinstance(i, str) and re.fullmatch(r"\s*\d\s*", i) for i in items):
        raise TypeError(f"{quote(given)} {_ONE_OR_SEVERAL}")
    return items


def read_one_classical(given: Any) -> ClassicalPattern | None:
    """Read exactly one classical pattern, or return ``None`` for the empty one."""
    if isinstance(given, numbers.Number):
        raise number_for_a_pattern(given)
    if isinstance(given, Sized) and not len(given):
        return None
    is_other = isinstance(given, str) and (listed_patterns(given) or not looks_classical(given))
    found = [] if is_other else read_classical(given)
    if len(found) == 1 and isinstance(found[0], ClassicalPattern):
        return found[0]
    raise (ValueError if isinstance(given, str) else TypeError)(
        f'has_pattern takes one classical pattern, such as "212" or [2, 1, 2], not {quote(given)}. '
        'For up-down patterns, or several at once, write: not w.avoids("UD", "212")'
    )
