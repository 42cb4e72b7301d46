"""Read a descent set, and tell it from a number of descents."""

from collections.abc import Iterable, Mapping, Sized
from numbers import Number
from typing import Any

from sage.combinat.composition import Composition

from .._algorithms.statistics.given_descents import GivenDescents
from .._runtime.messages import counted, number, quote
from .arguments import as_integer, as_value, natural_number, ordered_items


def _is_a_collection(value: Any) -> bool:
    is_many = isinstance(value, Iterable | Sized)  # a Sage vector has no ``__iter__``
    return is_many and not isinstance(value, str | bytes | Mapping | Number)


def read_des(des: Any) -> int:
    if _is_a_collection(des) and as_integer(des) is None:
        positions = sorted(des.to_subset()) if isinstance(des, Composition) else des
        raise TypeError(
            f"des must be an integer, the number of descents. For the words with these descents, "
            f"write descents={quote(positions)}"
        )
    return natural_number(des, "des")


def _position(item: Any, length: int) -> int:
    if (position := as_integer(item)) is None:
        raise TypeError(f"a descent is an integer, as in descents=[1, 4], not {quote(item)}")
    if position == 0:
        raise ValueError(
            "there is no descent at 0: our positions start at 1, so that i is a descent if "
            "w_i > w_{i+1}. Sage's Permutations(descents=...) counts from 0; add 1 to each of those"
        )
    if not 0 < position < length:
        raise ValueError(
            f"a word of {counted(length, 'letter')} has no descent at {number(position)}; a "
            "descent is at least 1, and less than the length"
        )
    return position


def _refuse_a_mask(items: list[Any], length: int) -> None:
    """A mask has 1 or true at each descent, and 0 or false elsewhere."""
    flags = list(map(as_value, items))
    if not set(flags) <= {0, 1} or any(flags[length - 1 :]):
        return
    positions = [position for position, flag in enumerate(flags, 1) if flag]
    advice = f"If {quote(items)} is a mask, write descents={quote(positions)}"
    if None in map(as_integer, items):
        raise TypeError(f"a descent is an integer, not true or false. {advice}")
    if len(set(flags)) < len(flags):
        raise ValueError(f"descents= takes positions, so give each once. {advice}")


def read_descents(descents: Any, length: int) -> GivenDescents:
    if isinstance(descents, Composition):
        raise TypeError(
            f"{quote(descents)} is a composition, and descents= takes its partial sums; "
            "give its to_subset()"
        )
    if (single := as_integer(descents)) is not None:
        example = quote([single] if 0 < single < length else [1, 4])
        raise TypeError(
            f"descents= takes a collection of positions, as in descents={example}. For the number "
            f"of descents, write des={quote(single)}"
        )
    if not _is_a_collection(descents):
        raise TypeError(
            f"descents= takes a collection of positions, such as [1, 4], not {quote(descents)}"
        )
    items = ordered_items(iter(descents), "descents", length)  # any more must be wrong
    _refuse_a_mask(items, length)
    positions: set[int] = set()
    for item in items:
        if (position := _position(item, length)) in positions:
            raise ValueError(f"descents= repeats the position {position}; give each once")
        positions.add(position)
    return GivenDescents(frozenset(positions), length)
