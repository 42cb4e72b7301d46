"""The costs of the transfer method, which weighs them as it goes, and of its rival."""

import math
from collections.abc import Sequence

from ..content import Shape, length_of
from ..statistics.rules import Rule
from .rates import BYTE, CALL, STATEMENT
from .sizes import estimated_bits

BYTES_PER_TERM = 110
BYTES_PER_STATE = 200


def prefix_bits(shape: Shape) -> float:
    return sum(letters * math.log2(n + 1) for n, letters in shape)


def prefix_contents(shape: Shape) -> int:
    """Return about the number of contents that a prefix can have."""
    return round(2 ** min(prefix_bits(shape), 1000))


def least_edges(shape: Shape) -> int:
    return sum(prefix_contents(shape) * m * n // (n + 1) for n, m in shape)


def edge_seconds(rules: Sequence[Rule], letters: int) -> float:
    return (CALL + sum(CALL / 2 if rule.largest else CALL for rule in rules)) * (1 + letters / 40)


def edge_bytes(rules: Sequence[Rule]) -> int:
    return 50 + 12 * len(rules)


def least_bytes(shape: Shape, rules: Sequence[Rule]) -> int:
    """Estimate from below, for all the words of a shape, to refuse what is hopeless at once."""
    spread = math.sqrt(2 * math.pi * sum(m * n * (n + 2) / 12 for n, m in shape))
    widest_layer = prefix_contents(shape) // max(1, round(spread))
    ranges = sorted(rule.largest(shape) + 1 for rule in rules if rule.largest)
    bits = estimated_bits(shape)
    dense = math.prod(ranges[-2:]) * bits // 32
    sparse = BYTES_PER_TERM * (1 << min(bits // 2, 100)) // max(1, round(spread))
    return least_edges(shape) * edge_bytes(rules) + widest_layer * min(dense, sparse)


def sparse_seconds(edges: int, terms_each: float) -> float:
    """Estimate carrying polynomials along some edges as dicts."""
    return edges * terms_each * STATEMENT


def dense_seconds(edges: int, bytes_each: int) -> float:
    """Estimate carrying them as integers."""
    return edges * (CALL / 2 + min(bytes_each, 10**30) * BYTE)


def enumeration_seconds(shape: Shape, words: int, statistics: int, users_rules: int) -> float:
    return words * (CALL + length_of(shape) * (1.5 * STATEMENT * statistics + CALL * users_rules))
