"""The mirror-symmetric words on two letters: their ban, and their descents."""

from ..._runtime.progress import tracked
from ..coefficients import Row, Rows
from ..content import Content
from .rules import Rule


def _breaks_the_mirror(unmatched: int, a: int, seen: Content, content: Content) -> tuple[int, bool]:
    """The bits of the memory are the letters of the first half that still await their images."""
    if sum(seen) < content[0]:
        return 2 * unmatched + (a - 1), False
    return unmatched // 2, a - 1 == unmatched % 2


MIRROR_BAN = Rule("mirror symmetry", _breaks_the_mirror, 0)


def mirror_rows(n: int) -> Rows:
    """Return the coefficients of C(x, q), which is (1 + x q^n)^n.

    A descent at i has an image at 2n - i, so maj is n times des. Write a 1 before the first half.
    Then des is the number of changes of letter in that, and any d of its n places can have one.
    """
    rows, words = [], 1
    for d in tracked(range(n + 1)):
        rows.append(Row(n * d, (words,)))
        words = words * (n - d) // (d + 1)
    return tuple(rows)
