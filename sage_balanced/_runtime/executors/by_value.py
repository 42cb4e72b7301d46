"""Pickle a user's code as it is now.

Plain pickle sends a function by name only, so a worker that started before the user redefined
or reloaded it would silently run the old one, and could pass a map that is wrong.
"""

import io
import pickle
import re
import sys
import zlib
from contextlib import suppress
from functools import cache, cached_property
from importlib import import_module
from operator import getitem, methodcaller
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

import cloudpickle

from sage.misc.cachefunc import (
    CachedFunction,
    CachedMethod,
    CachedMethodCaller,
    CachedMethodCallerNoArgs,
)
from sage.misc.lazy_attribute import lazy_attribute, lazy_class_attribute
from sage.misc.lazy_import import LazyImport
from sage.structure.dynamic_class import DynamicMetaclass
from sage.structure.element import Expression
from sage.structure.unique_representation import CachedRepresentation

from ..scripts import IS_SHARED, SAGE_ALL, SAGES_HOSTS, sages_names, scripts_names
from .caches import (
    reduce_bound_cached_method,
    reduce_cached_function,
    reduce_cached_method,
    reduce_lru_cache,
)
from .libraries import LibraryState
from .module_proxies import ModuleProxy, NotSent
from .requests import AllAttributes, OneAttribute, Request
from .users_code import defines_users_code, is_users, users_modules

# The module in which the user's script runs, where that is ``sage.all``; see ``scripts.py``.
# Otherwise it is a placeholder, so that the test ``value is _SCRIPT`` below is never true.
_SCRIPT = sys.modules[SAGE_ALL] if IS_SHARED else object()
#: What objects raise when they have no pickle.
PICKLING_ERRORS = (
    pickle.PickleError,
    AttributeError,
    ImportError,
    RuntimeError,
    TypeError,
    ValueError,
)
_LRU_CACHE = type(cache(len))
_NOT_THE_USERS = re.compile(r"__.*|_i*\d*|_[dio]h|In|Out|get_ipython|exit|quit")
_BOUND_CACHED_METHODS = (CachedMethodCaller, CachedMethodCallerNoArgs)
# Sage's metaclass looks for these once, when a class is made.
_CLASS_HOOKS = ("__classcall__", "__classcall_private__", "__classcontains__", "__classget__")


def _sages_global(module: str, name: str) -> Any:
    """A worker's ``sage.all`` may hold the names of the script that it was forked from."""
    return sages_names()[name] if module == SAGE_ALL else resolve_name(f"{module}:{name}")


def _sages_globals(not_sages: set[str]) -> dict[int, tuple[str, str]]:
    """Name Sage's global objects by their ids. Some, such as ``pari``, have no pickle."""
    return {
        id(value): (module, name)
        for module in list(sys.modules)
        if module == SAGE_ALL or module.startswith("passagemath_")
        for name, value in vars(sys.modules[module]).items()
        if not name.startswith("_") and name not in not_sages
        if not issubclass(type(value), (type, ModuleType))
    }


def _is_found_in_a_library(function: Any, module_name: Any) -> bool:
    module = sys.modules.get(module_name)
    name = getattr(function, "__name__", "")
    return not defines_users_code(module_name) and getattr(module, name, None) is function


def _is_users_cached_method(value: Any) -> bool:
    is_bound = issubclass(type(value), _BOUND_CACHED_METHODS)
    return is_bound and defines_users_code(getattr(value.f, "__module__", None))


def _set_attributes(value: Any, attributes: dict[str, Any]) -> None:
    vars(value).update(attributes)


def _with_own_attributes(value: Any, make: Any, arguments: Any, state: Any = None) -> Any:
    """Add to an object's pickle the attributes that no library class has put there."""
    libraries = [c for c in type(value).__mro__ if not defines_users_code(c.__module__)]
    own = {
        name: attribute
        for name, attribute in vars(value).items()
        if _is_users_cached_method(attribute)
        or not (
            name == "_reduction"
            or issubclass(type(attribute), _BOUND_CACHED_METHODS)
            or any(name in vars(c) for c in libraries)
        )
    }
    return make, arguments, (state or {}) | own, None, None, _set_attributes


def _as_a_new_class(cls: type, reduced: tuple[Any, ...]) -> tuple[Any, ...]:
    """Drop cloudpickle's tracking id, with which loading overwrites a class seen before."""
    make, (*arguments, _, extra), *rest = reduced
    if arguments[0] is type(cls):  # not an Enum
        arguments[3] = arguments[3] | {k: v for k, v in vars(cls).items() if k in _CLASS_HOOKS}
    return make, (*arguments, None, extra), *rest


class _Pickler(cloudpickle.Pickler):
    def __init__(
        self, stream: io.BytesIO, asked: set[Request], sages_globals: dict[int, Any]
    ) -> None:
        super().__init__(stream)
        self._asked, self._sages_globals = asked, sages_globals
        self.missed: set[Request] = set()  # empty here; the proxies share its copy
        self.libraries = LibraryState()

    def _if_it_has_a_pickle(self, value: Any) -> Any:
        """A whole prompt holds such things as the pool itself."""
        if id(value) not in self._sages_globals:
            try:
                _Pickler(io.BytesIO(), set(), self._sages_globals).dump(value)
            except PICKLING_ERRORS:
                return NotSent()
        return value

    def _proxy(self, module: ModuleType) -> tuple[Any, ...]:
        names = {"__file__"}
        for request in self._asked:
            if isinstance(request, OneAttribute) and request.module_id == id(module):
                names.add(request.name)
        attributes = {name: getattr(module, name) for name in names if hasattr(module, name)}
        if AllAttributes(id(module)) in self._asked:
            for name, value in list(vars(module).items()):
                if name not in names and not _NOT_THE_USERS.fullmatch(name):
                    attributes[name] = self._if_it_has_a_pickle(value)
        if "__path__" in vars(module):
            attributes["__path__"] = list(module.__path__)
        functions_globals = self.globals_ref.setdefault(id(vars(module)), {})
        arguments = (module.__name__, id(module), self._asked, self.missed)
        return ModuleProxy, arguments, (functions_globals, attributes)

    def reducer_override(self, value: Any) -> Any:
        """Look inside what even cloudpickle sends by name, or cannot send."""
        kind = type(value)  # isinstance would wake a LazyImport
        self.libraries.notice(value)
        if id(value) in self._sages_globals:
            return _sages_global, self._sages_globals[id(value)]
        if issubclass(kind, DynamicMetaclass):
            return NotImplemented  # Sage knows how to make these classes again
        if kind is LazyImport:
            return getitem, ([value._get_object()], 0)
        if is_users(value) or value is _SCRIPT:
            return self._proxy(value)
        if issubclass(kind, ModuleType) and value.__name__ in SAGES_HOSTS:
            return import_module, (value.__name__,)
        if _is_users_cached_method(value):
            return reduce_bound_cached_method(value)
        if issubclass(kind, CachedFunction) and not issubclass(kind, _BOUND_CACHED_METHODS):
            if _is_found_in_a_library(value, getattr(value.f, "__module__", None)):
                return NotImplemented
            return reduce_cached_function(value)
        if issubclass(kind, CachedMethod):
            return reduce_cached_method(value)
        if kind is _LRU_CACHE and not _is_found_in_a_library(value, value.__module__):
            return reduce_lru_cache(value)
        # A UniqueRepresentation's pickle holds only the arguments that it was made from.
        is_unique = kind.__reduce__ is CachedRepresentation.__reduce__
        if is_unique and defines_users_code(kind.__module__):
            return _with_own_attributes(value, *value.__reduce__())
        if issubclass(kind, Expression) and hasattr(value.parent(), "arguments"):
            # Sage's own pickle of f(x) = x^2 forgets that it is a function.
            return methodcaller("function", *value.arguments()), (value.parent().base()(value),)
        if kind is cached_property:
            return kind, (value.func,), {"attrname": value.attrname}
        if kind in (lazy_attribute, lazy_class_attribute):
            return kind, (value.f,)
        reduced = super().reducer_override(value)
        if issubclass(kind, type) and reduced is not NotImplemented and len(reduced) > 2:
            return _as_a_new_class(value, reduced)
        return reduced


def pickle_by_value(task: Any, asked: set[Request]) -> bytes:
    """Return three pickles. The first has the folders of the user's modules and a script's names.

    The second has the task, proxies with the attributes ``asked``, and a set for those missed. The
    third has the state of the libraries.
    """
    if int(cloudpickle.__version__.partition(".")[0]) < 3:  # it loses the fields of dataclasses
        raise ImportError("this needs cloudpickle 3 or later; install sage_balanced again")
    modules = users_modules()
    folders = {name: list(vars(module).get("__path__", ())) for name, module in modules.items()}
    not_sages = scripts_names()
    # The script needs a proxy for its globals, but Sage itself needs the real ``sage.all``.
    proxied = modules | ({"the script": _SCRIPT} if IS_SHARED else {})
    already = cloudpickle.list_registry_pickle_by_value()
    by_value = modules | {name: sys.modules[name] for name in SAGES_HOSTS if name in sys.modules}
    added = [m for name, m in by_value.items() if m.__name__ == name and name not in already]
    try:
        for module in added:
            cloudpickle.register_pickle_by_value(module)
        stream = io.BytesIO()
        pickle.dump((folders, not_sages), stream)
        pickler = _Pickler(stream, asked, _sages_globals(not_sages))
        pickler.dump((task, proxied, pickler.missed))
        pickler.libraries.record()
        # Python 3.11.2 cannot close a broken pool whose pipe is full, so a task is kept small.
        return stream.getvalue() + zlib.compress(pickle.dumps(pickler.libraries))
    finally:
        for module in added:
            with suppress(ValueError):  # an interrupt came before it was registered
                cloudpickle.unregister_pickle_by_value(module)
