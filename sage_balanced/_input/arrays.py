"""Read a boolean array."""

from typing import Any

from .._algorithms.paper.arrays import Array
from .._runtime.messages import quote
from .arguments import MAX_LENGTH, as_integer, ordered_items
from .text import split_text

_ENTRIES = {"t": True, "true": True, "1": True, "f": False, "false": False, "0": False}


def _entry(item: Any, position: int) -> bool:
    whole = as_integer(item)
    entry = _ENTRIES.get(str(item if whole is None else whole).lower())
    if entry is None:
        raise ValueError(
            f"entry {position} of the boolean array is {quote(item)}; use T and F, "
            "or True and False"
        )
    return entry


def read_array(data: Any) -> Array:
    if isinstance(data, str):
        parts = split_text(data.replace("\\T", "T").replace("\\F", "F")).parts
        items = [x for part in parts for x in ([part] if part.lower() in _ENTRIES else part)]
    else:
        items = ordered_items(data, "a boolean array", MAX_LENGTH)
    return tuple(item if type(item) is bool else _entry(item, i) for i, item in enumerate(items, 1))
