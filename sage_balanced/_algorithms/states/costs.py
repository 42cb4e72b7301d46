"""The costs of the transfer method, which are weighed as it goes."""

import math
import sys
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..content import Content, Shape, is_balanced, letters_used, shape_of
from ..costs.rates import BYTE, CALL, STATEMENT
from ..costs.sizes import estimated_bits
from ..statistics.rules import Rule

BYTES_PER_TERM = 110
BYTES_PER_STATE = 200
BYTES_PER_EDGE_OF_A_TABLE = 200
#: What a depth-first search adds for a finished state, and for one on its present path.
BYTES_PER_NODE, BYTES_PER_VISIT = 200, 900
_VAST = 2**1000


def deep_size(value: Any, depth: int = 5) -> int:
    parts = value if depth and isinstance(value, tuple | frozenset) else ()
    own = 0 if isinstance(value, type) else sys.getsizeof(value)
    return own + sum(deep_size(part, depth - 1) for part in parts)


def _prefix_contents(shape: Shape) -> int:
    bits = sum(letters * math.log2(n + 1) for n, letters in shape)
    return round(2 ** min(bits, 1000))


def _prefix_contents_without_zeros(content: Content) -> int:
    """Count the different sequences that are left when the zeros are dropped."""
    if content and is_balanced(content):
        n, k = content[0], len(content)
        return sum(n**length for length in range(min(k, 1000) + 1)) if n > 1 else n * k + 1
    # A new letter with n copies can end any sequence so far with each of 1, ..., n. That replaces
    # the sequences that ended so. Each entry is (values, sequences ending in each), largest first.
    total = 1
    endings: list[tuple[range, int]] = []
    for n in filter(None, content):
        before = total
        while endings and endings[-1][0].start <= n:
            values, each = endings.pop()
            total -= each * len(values[: n - values.start + 1])
            if values[-1] > n:
                endings.append((range(n + 1, values.stop), each))
        endings.append((range(1, n + 1), before))
        total += n * before
        if total > _VAST:
            break
    return total


class StatesSize(NamedTuple):
    """The size of the states for all the words of a content, from below."""

    contents: int
    states: int
    edges: int


def size_of_states(content: Content, rules: Sequence[Rule], forgets_letters: bool) -> StatesSize:
    shape = shape_of(content)
    if not forgets_letters:
        contents = _prefix_contents(shape)
        return StatesSize(contents, contents, sum(contents * m * n // (n + 1) for n, m in shape))
    contents = min(_prefix_contents_without_zeros(content), _VAST)
    letters = max(1, letters_used(shape) // 2)
    states = contents * (letters if any(rule.remembers_a_letter for rule in rules) else 1)
    return StatesSize(contents, states, states * letters)


def edge_seconds(rules: Sequence[Rule], letters: int) -> float:
    return (CALL + sum(CALL if rule.is_users else CALL / 2 for rule in rules)) * (1 + letters / 40)


def edge_bytes(rules: Sequence[Rule]) -> int:
    return 50 + 12 * len(rules)


def least_bytes(shape: Shape, rules: Sequence[Rule], size: StatesSize) -> int:
    """Estimate from below, for all the words of a shape, to refuse what is hopeless at once."""
    spread = max(1, round(math.sqrt(2 * math.pi * sum(m * n * (n + 2) / 12 for n, m in shape))))
    widest_layer = max(1, size.states // spread)
    ranges = sorted(rule.largest(shape) + 1 for rule in rules if rule.largest)
    bits = estimated_bits(shape)
    dense = math.prod(ranges[-2:]) * bits // 32
    sparse = BYTES_PER_TERM * (1 << min(bits // 2, 100)) // spread
    return size.edges * edge_bytes(rules) + widest_layer * min(dense, sparse)


def sparse_seconds(edges: int, terms_each: float) -> float:
    """Estimate carrying polynomials along some edges as dicts."""
    return edges * terms_each * STATEMENT


def dense_seconds(edges: int, bytes_each: int) -> float:
    """Estimate carrying them as integers."""
    return edges * (CALL / 2 + min(bytes_each, 10**30) * BYTE)
