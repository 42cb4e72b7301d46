"""Up-down patterns.

The *up-down word* has a symbol between each two neighbours: U if the word goes up there, D if it
goes down, and L if it stays level. Put ^ before it and $ after it. An up-down pattern is then a
list of *factors*, such as ("UD", "^D"), and its value is the number of their occurrences.
"""

from functools import cache
from itertools import pairwise

from ..content import Content, Letters
from .rules import Rule, relative_rule

Factors = tuple[str, ...]


def up_down_word(w: Letters) -> str:
    return "".join(["U" if a < b else "D" if a > b else "L" for a, b in pairwise(w)])


def occurrences(factors: Factors, w: Letters) -> int:
    """Count overlapping occurrences too, which ``str.count`` would not."""
    symbols, total = f"^{up_down_word(w)}$", 0
    for factor in factors:
        start = symbols.find(factor)
        while start >= 0:
            total += 1
            start = symbols.find(factor, start + 1)
    return total


def may_occur(factor: str, content: Content) -> bool:
    """Return false if it needs more letters, copies or different letters than the words have."""
    symbols, letters = factor.strip("^$"), len(content) - content.count(0)
    slopes = symbols.replace("L", "")
    return (
        len(symbols) < sum(content)
        and "L" * min(max(content), len(symbols) + 1) not in symbols
        and all(step * min(letters, len(slopes) + 1) not in slopes for step in "UD")
    )


def is_within_a_run(factor: str) -> bool:
    """Whether all its inner symbols are L, so that it is about one run of equal letters."""
    return not factor[1:-1].strip("L")


def occurrences_in_run(factor: str, before: str, copies: int, after: str) -> int:
    """Count such a factor in one run. One of a single symbol is charged to the letter after it."""
    if factor in ("U", "D"):
        return int(factor == before)
    needs_start, needs_end = factor[0] != "L", factor[-1] != "L"
    spare_copies = copies - 1 - (len(factor) - needs_start - needs_end)
    if spare_copies < 0 or factor[0] not in ("L", before) or factor[-1] not in ("L", after):
        return 0
    if needs_start and needs_end:
        return int(spare_copies == 0)
    return 1 if needs_start or needs_end else spare_copies + 1


def worth_remembering(symbols: str, factors: Factors) -> str:
    """Return the longest end of the symbols that is the start of a longer factor."""
    while symbols and not any(f.startswith(symbols) and f != symbols for f in factors):
        symbols = symbols[1:]
    return symbols


def up_down_rule(name: str, factors: Factors) -> Rule:
    """Remember how high the last letter stands, and the last symbols that may begin a factor.

    The remaining letters stand at the heights 1, 3, 5, ..., and a used-up one between two of them.
    """

    @cache
    def read(recent: str, symbol: str) -> tuple[str, int]:
        """Return the symbols to remember now, and the number of factors that end here."""
        symbols = recent + symbol
        return worth_remembering(symbols, factors), sum(map(symbols.endswith, factors))

    def step(
        memory: tuple[int, str], place: int, position: int, left: Content
    ) -> tuple[tuple[int, str], int]:
        last, recent = memory
        height = 2 * place + 1
        symbol = "U" if last < height else "D" if last > height else "L"
        recent, completed = read(recent, symbol if position else "^")
        if left[place] > 1:
            return (height, recent), completed
        if len(left) > 1:
            return (height - 1, recent), completed
        _, completed_by_the_end = read(recent, "$")
        return (0, ""), completed + completed_by_the_end

    return relative_rule(name, step, (0, ""))._replace(remembers_a_letter=True)
