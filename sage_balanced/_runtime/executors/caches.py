"""Pickle a user's cached functions and methods together with the values that they hold.

Those need not be what the function would give now: it may have been told a value, or a helper of
it may have changed. Each function here returns what ``__reduce__`` would.
"""

import gc
import pickle
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from sage.misc.cachefunc import CachedFunction, CachedMethodCaller, CachedMethodPickle

Reduced = tuple[Any, ...]
#: The arguments of a call, its keywords, and its value.
_Call = tuple[tuple[Any, ...], dict[str, Any], Any]

# The value that the next call of an ``lru_cache`` is to store, while one is being filled.
_value_to_store: list[Any] = []


def _arguments_of(cached: Any) -> tuple[Any, str, Any]:
    """Return the function, name and key of a ``CachedFunction``; only C code can name the key."""
    keys = [part for part in gc.get_referents(cached) if callable(part)]
    keys = [key for key in keys if key is not cached.f and key is not type(cached)]
    return cached.f, cached.__name__, keys[-1] if keys else None


def _cached(decorator: Any, function: Any, name: str, key: Any) -> Any:
    return decorator(function, name=name, key=key)


def _fill_cache(cached: Any, entries: dict[Any, Any]) -> None:
    cached.cache.update(entries)


def reduce_cached_function(cached: Any) -> Reduced:
    arguments = (CachedFunction, *_arguments_of(cached))
    return _cached, arguments, dict(cached.cache.items()), None, None, _fill_cache


def reduce_cached_method(method: Any) -> Reduced:
    """As it stands in its class, where it holds no values."""
    (inner,) = (part for part in gc.get_referents(method) if type(part) is CachedFunction)
    return _cached, (type(method), *_arguments_of(inner))


class _Pairs(list[tuple[Any, Any]]):
    """SageMath 9.5 reads a method's saved values as a list of pairs, and later ones as a dict."""

    def items(self) -> "_Pairs":
        return self


def reduce_bound_cached_method(bound: Any) -> Reduced:
    """A method with no arguments keeps its one value in place of a table."""
    values = _Pairs(bound.cache.items()) if isinstance(bound, CachedMethodCaller) else bound.cache
    return CachedMethodPickle, (bound._instance, bound.__name__, values)


def _calls_held_by(cached: Any) -> list[_Call]:
    """Only the garbage collector shows the table of an ``lru_cache``.

    A key is a lone argument, or the arguments, a mark, and the keywords' names and values in turn.
    """
    parts = gc.get_referents(cached)
    *_, table = (part for part in parts if type(part) is dict and part is not vars(cached))
    *_, mark = (part for part in parts if type(part) is object)
    if table and cached.cache_parameters()["typed"]:
        raise pickle.PicklingError(f"the cache of {cached.__name__} has typed=True")
    calls = []
    for key in list(table):
        items = key if type(key) is tuple else (key,)
        end = next((i for i, item in enumerate(items) if item is mark), len(items))
        arguments, keywords = items[:end], dict(zip(items[end + 1 :: 2], items[end + 2 :: 2]))
        calls.append((arguments, keywords, cached(*arguments, **keywords)))
    return calls


def _lru_cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    def told_or_computed(*arguments: Any, **keywords: Any) -> Any:
        return _value_to_store.pop() if _value_to_store else function(*arguments, **keywords)

    return lru_cache(**parameters)(told_or_computed)


def _fill_lru_cache(cached: Any, state: tuple[dict[str, Any], list[_Call]]) -> None:
    attributes, calls = state
    vars(cached).update(attributes)
    try:
        for arguments, keywords, value in calls:
            _value_to_store[:] = [value]
            cached(*arguments, **keywords)
    finally:
        _value_to_store.clear()


def reduce_lru_cache(cached: Any) -> Reduced:
    attributes = {name: value for name, value in vars(cached).items() if name != "cache_parameters"}
    arguments = (cached.__wrapped__, cached.cache_parameters())
    state = (attributes, _calls_held_by(cached))
    return _lru_cached, arguments, state, None, None, _fill_lru_cache
