"""What follows from a content alone: the number of copies of each letter 1, ..., k."""

from collections import Counter
from itertools import chain, repeat

from sage.misc.misc_c import prod
from sage.rings.integer import Integer

Letters = tuple[int, ...]
Content = tuple[int, ...]
#: The pairs (copies, letters with that many), largest first and without unused letters.
#: The polynomials depend on nothing else, and it is short even when k is huge.
Shape = tuple[tuple[int, int], ...]


def is_balanced(content: Content) -> bool:
    return not content or content.count(content[0]) == len(content)


def sorted_word(content: Content) -> Letters:
    return tuple(chain.from_iterable(repeat(a, copies) for a, copies in enumerate(content, 1)))


def shape_of(content: Content) -> Shape:
    counts = {content[0]: len(content)} if content and is_balanced(content) else Counter(content)
    return tuple(sorted((pair for pair in counts.items() if pair[0]), reverse=True))


def parts_of(shape: Shape) -> list[int]:
    return [copies for copies, letters in shape for _ in range(letters)]


def length_of(shape: Shape) -> int:
    return sum(copies * letters for copies, letters in shape)


def letters_used(shape: Shape) -> int:
    return sum(letters for _, letters in shape)


def largest_des(shape: Shape) -> int:
    """A word has at least as many decreasing runs as its commonest letter has copies."""
    return length_of(shape) - shape[0][0] if shape else 0


def largest_maj(shape: Shape) -> int:
    """Return the number of pairs of unequal letters."""
    return (length_of(shape) ** 2 - sum(copies**2 * letters for copies, letters in shape)) // 2


def number_of_words(shape: Shape) -> Integer:
    """Return the multinomial coefficient; Sage's own takes quadratic time in k."""
    if not shape:
        return Integer(1)
    (most, letters), others = shape[0], largest_des(shape)
    repeats = prod(Integer(n).factorial() ** m for n, m in ((most, letters - 1), *shape[1:]) if m)
    return Integer(length_of(shape)).binomial(others) * Integer(others).factorial() // repeats


def series_coefficient(shape: Shape, j: int) -> Integer:
    """Return the coefficient of ``x^j`` in MacMahon's series at q = 1."""
    return prod([Integer(n + j).binomial(j) ** letters for n, letters in shape], Integer(1))
