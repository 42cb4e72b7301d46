"""Boolean arrays as plain tuples, and their decomposition into runs."""

from collections.abc import Iterable

Array = tuple[bool, ...]


def complement(array: Array) -> Array:
    return tuple(not entry for entry in array)


def from_runs(lengths: Iterable[int], entry: bool) -> Array:
    """Return runs of ``entry`` of these lengths, with the opposite entry between them."""
    array: list[bool] = []
    for length in lengths:
        array += [entry] * length
        array.append(not entry)
    return tuple(array[:-1])


def runs(array: Array, entry: bool) -> list[int]:
    """Undo ``from_runs``."""
    lengths = [0]
    for value in array:
        if value == entry:
            lengths[-1] += 1
        else:
            lengths.append(0)
    return lengths


def require_array(name: str, array: Array, length: int, weight: int | None, why: str) -> None:
    """Check an array's length and, unless it is ``None``, its number of T's."""
    if len(array) != length or weight not in (None, sum(array)):
        wanted = f"length {length}" + ("" if weight is None else f" with {weight} T's")
        raise ValueError(
            f"{name} must have {wanted} ({why}), but has length {len(array)} with {sum(array)} T's"
        )
