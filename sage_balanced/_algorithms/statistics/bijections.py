"""The classical bijections that carry one statistic to another, on words of any content."""

from collections import Counter
from collections.abc import Callable

from ..._runtime.progress import watched
from ..content import Letters

# Foata's maj -> inv


def maj_to_inv(w: Letters) -> Letters:
    """Before appending x, cut after each letter on the same side of x as the last, and rotate."""
    image: list[int] = []
    for x in watched(w, "Foata's bijection", growth=1):
        start = 0
        is_low = bool(image) and image[-1] <= x
        for i, a in enumerate(image):
            if (a <= x) == is_low:
                image[start : i + 1] = [a, *image[start:i]]
                start = i + 1
        image.append(x)
    return tuple(image)


def inv_to_maj(image: Letters) -> Letters:
    """Take off x, cut before each letter on the same side of x as the first, and rotate back."""
    rest, w = list(image), []
    for _ in watched(image, "Foata's bijection", growth=-1):
        x = rest.pop()
        w.append(x)
        stop = len(rest)
        is_low = bool(rest) and rest[0] <= x
        for i in reversed(range(stop)):
            if (rest[i] <= x) == is_low:
                rest[i:stop] = [*rest[i + 1 : stop], rest[i]]
                stop = i
    return tuple(reversed(w))


# Foata's exc -> des and Han's (exc, den) -> (des, maj) differ only in how two columns swap.

Swap = Callable[[list[int], list[int], int], None]


def foata_swap(top: list[int], bottom: list[int], i: int) -> None:
    top[i], top[i + 1] = top[i + 1], top[i]
    bottom[i], bottom[i + 1] = bottom[i + 1], bottom[i]


def han_swap(top: list[int], bottom: list[int], i: int) -> None:
    low, high = sorted(top[i : i + 2])
    top[i], top[i + 1] = top[i + 1], top[i]
    if (low < bottom[i] <= high) != (low < bottom[i + 1] <= high):
        bottom[i], bottom[i + 1] = bottom[i + 1], bottom[i]


def gather_cycles(w: Letters, swap: Swap) -> Letters:
    """Write the sorted word above w, and chain the columns into cycles from the right."""
    top, bottom = sorted(w), list(w)
    opener = None
    for current in watched(range(len(w) - 1, 0, -1), "gathering cycles", growth=-1):
        if opener is None:
            opener = top[current]
        if bottom[current] == opener:
            opener = None
            continue
        source = next(i for i in reversed(range(current)) if top[i] == bottom[current])
        for i in range(source, current - 1):
            swap(top, bottom, i)
    return tuple(bottom)


def scatter_cycles(image: Letters, swap: Swap) -> Letters:
    """Undo ``gather_cycles``: restore the top row, and sort it by the same swaps."""
    top: list[int] = []
    for a in image:
        # A cycle begins at each letter as large as all before, and its top row ends with that.
        if top and a < top[-1]:
            top.insert(-1, a)
        else:
            top.append(a)
    bottom = list(image)
    for current in watched(range(1, len(image)), "scattering cycles", growth=1):
        i = current - 1
        while i >= 0 and top[i] > top[i + 1]:
            swap(top, bottom, i)
            i -= 1
    return tuple(bottom)


# Han's maj -> Z


def _theta(w: list[int], i: int) -> None:
    """Exchange the numbers of i's and (i + 1)'s, and keep the descent set."""
    position = 0
    while position < len(w):
        if w[position] == i + 1 and w[position + 1 : position + 2] == [i]:
            position += 2  # a factor (i + 1) i is frozen
            continue
        start = position
        while position < len(w) and w[position] == i:
            position += 1
        smaller = position - start
        while w[position : position + 1] == [i + 1] and w[position + 1 : position + 2] != [i]:
            position += 1
        if position > start:
            w[start:position] = [i] * (position - start - smaller) + [i + 1] * smaller
        else:
            position += 1


def _around(x: int, counts: dict[int, int]) -> tuple[list[int], list[int], list[int]]:
    """List the letters as above, below, x; then as below, above, x; and the thetas between."""
    below, above = sorted(a for a in counts if a < x), sorted(a for a in counts if a > x)
    last = [x] if x in counts else []
    thetas = []
    if len(set(counts.values())) > 1:  # else a permutation would take cubic time for nothing
        # Each pass of a bubble sort carries the last letter above x over all those below.
        for place, a in reversed(list(enumerate(above, 1))):
            thetas += [i for i, b in enumerate(below, place) if counts[a] != counts[b]]
    return above + below + last, below + above + last, thetas


def _numbered(w: list[int], letters: list[int]) -> list[int]:
    place = {a: i for i, a in enumerate(letters, 1)}
    return [place[a] for a in w]


def _spelled(w: list[int], letters: list[int]) -> list[int]:
    return [letters[i - 1] for i in w]


def maj_to_z(w: Letters) -> Letters:
    names = sorted(set(w))  # the letters of the image that 1, 2, ... now stand for
    u, image = _numbered(list(w), names), []
    for _ in watched(w, "Han's bijection", growth=-1):
        x = u.pop()
        image.append(names[x - 1])
        rotated, ordered, thetas = _around(x, Counter(u))
        u, names = _numbered(u, rotated), _spelled(ordered, names)
        for i in thetas:
            _theta(u, i)
    return tuple(reversed(image))


def z_to_maj(image: Letters) -> Letters:
    names = sorted(set(image))
    v, last_letters = _numbered(list(image), names), []
    for _ in watched(image, "Han's bijection, first pass", growth=-1):
        x = v.pop()
        last_letters.append((x, x in v))
        v = _numbered(v, sorted(set(v), key=lambda a, x=x: (a == x, a)))  # type: ignore[misc]
    u: list[int] = []
    for x, is_repeated in watched(last_letters[::-1], "Han's bijection", growth=1):
        counts = Counter(u)
        others = [a for a in range(1, len(counts) + 2 - is_repeated) if a != x]
        ordered = others + [x] * is_repeated
        rotated, _, thetas = _around(x, {a: counts[i] for i, a in enumerate(ordered, 1)})
        for i in reversed(thetas):
            _theta(u, i)
        u = [*_spelled(u, rotated), x]
    return tuple(_spelled(u, names))
