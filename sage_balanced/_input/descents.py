"""Read a descent set, and tell it from a number of descents."""

from collections.abc import Iterable, Mapping, Sized
from numbers import Number
from typing import Any

from sage.combinat.composition import Composition

from .._algorithms.statistics.given_descents import GivenDescents
from .._runtime.messages import counted, number, quote
from .arguments import as_integer, natural_number, ordered_items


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
    most = 2 * length + 1000  # positions may be repeated, but not for ever
    items = ordered_items(iter(descents), "descents", most)
    positions = frozenset(_position(item, length) for item in items)
    if len(items) > most:
        raise ValueError(f"descents= has more than {counted(most, 'item')}; give each once")
    return GivenDescents(positions, length)
