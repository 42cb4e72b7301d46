"""Send a user's code to workers by value.

Plain pickle sends a function by name only, so a worker that started before the user redefined
or reloaded it would silently run the old one, and could pass a map that is wrong.
"""

import io
import sys
import sysconfig
from functools import cache, lru_cache
from types import ModuleType
from typing import Any

import cloudpickle

from sage.misc.cachefunc import CachedFunction

_LIBRARY_PACKAGES = ("sage", "sage_balanced")
_STANDARD_LIBRARY = sysconfig.get_path("stdlib")
_LRU_CACHE = type(cache(len))


def _is_users(module: Any) -> bool:
    """Whether a module is source code outside the installed libraries."""
    if not isinstance(module, ModuleType):
        return False
    name, path = (str(vars(module).get(key)) for key in ("__name__", "__file__"))
    return name == "__main__" or (
        path.endswith(".py")
        and name.partition(".")[0] not in _LIBRARY_PACKAGES
        and not path.startswith(_STANDARD_LIBRARY)
        and "site-packages" not in path
        and "dist-packages" not in path
    )


def _with_lru_cache(function: Any, parameters: dict[str, Any]) -> Any:
    return lru_cache(**parameters)(function)


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        """Look inside caching decorators, which even cloudpickle sends by name."""
        if type(value) is CachedFunction and _is_users(sys.modules.get(value.f.__module__)):
            return CachedFunction, (value.f,)
        if type(value) is _LRU_CACHE and _is_users(sys.modules.get(value.__module__)):
            return _with_lru_cache, (value.__wrapped__, value.cache_parameters())
        return super().reducer_override(value)


def pickle_by_value(value: Any) -> bytes:
    already = cloudpickle.list_registry_pickle_by_value()
    modules = [
        module
        for name, module in list(sys.modules.items())
        if _is_users(module) and module.__name__ == name and name not in already
    ]
    stream = io.BytesIO()
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        _Pickler(stream).dump(value)
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
    return stream.getvalue()
