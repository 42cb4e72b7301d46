"""Recent results, within a share of the memory limit.

They are not kept on their parents: Sage holds on to the last 128 parents, so a loop over
contents would hoard that many polynomials.
"""

import threading
from collections import OrderedDict
from collections.abc import Hashable
from typing import Any

from .memory import memory_limit

_CACHED_RESULTS = 64

_results: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
_lock = threading.RLock()


def recall(key: Hashable) -> Any:
    """Return a result, or ``None``."""
    with _lock:
        if key not in _results:
            return None
        _results.move_to_end(key)
        return _results[key][0]


def remember(key: Hashable, size: int, result: Any) -> Any:
    """Store a finished result and return it. The oldest make way past a quarter of the limit."""
    with _lock:
        _results[key] = (result, size)
        while len(_results) > 1 and (
            len(_results) > _CACHED_RESULTS
            or sum(held for _, held in _results.values()) > memory_limit() // 4
        ):
            _results.popitem(last=False)
    return result


def forget_results() -> None:
    with _lock:
        _results.clear()
