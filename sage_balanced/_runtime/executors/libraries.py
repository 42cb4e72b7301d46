"""Find the changes to libraries that would make a worker differ from the client.

Libraries are not sent, and they differ between any two processes in their caches and counters. So
only what a user's change looks like is compared: an attribute that holds the user's code, a public
one that the user's code names, a public number beside what it uses, and Sage's global options.
"""

import gc
import re
import sys
from collections.abc import Iterator, Mapping
from functools import cache, cached_property, partial, partialmethod
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from sage.misc.cachefunc import CachedFunction, CachedMethod
from sage.misc.lazy_attribute import lazy_attribute
from sage.misc.lazy_import import LazyImport
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.structure.global_options import GlobalOptions

from ..scripts import IS_SHARED, SAGES_HOSTS
from .users_code import namespace_of, users_modules, with_inner_code

_ALWAYS_COMPARED = ("sage", "sage_balanced")
# These hold the state of a process, such as its streams.
_NOT_COMPARED = {"builtins", "os", "sys"}
_WRAPPERS = (
    *(classmethod, staticmethod, property, MethodType),
    *(cached_property, partial, partialmethod, type(cache(len))),
    *(CachedFunction, CachedMethod, lazy_attribute),
)
_NUMBERS = (bool, int, float, Integer, Rational)
_USERS_CODE, _NOT_IMPORTED_YET = "the user's code", "a lazy import"

# What has been found not to be the user's, by its id, since Sage has some 100,000 attributes.
_libraries_own: dict[int, Any] = {}


def _names_in(code: CodeType) -> Iterator[str]:
    for each in with_inner_code(code):
        yield from each.co_names
        yield from (text for text in each.co_consts if isinstance(text, str))  # perhaps for getattr


def _users_module_names() -> set[str]:
    return {*users_modules(), *SAGES_HOSTS, "__main__"}


def _is_users(value: Any, users: set[str]) -> bool:
    kind = type(value)
    if kind is FunctionType:
        home = value.__globals__
        if home.get("__name__") in SAGES_HOSTS:  # which have functions of Sage's too
            return value.__code__.co_filename != home["__spec__"].origin
        return home.get("__name__") in users or value.__module__ in users
    if issubclass(kind, _WRAPPERS):
        parts = [*gc.get_referents(value), *getattr(value, "__dict__", {}).values()]
        return any(_is_users(part, users) for part in parts if callable(part) and part is not value)
    module = (value if issubclass(kind, type) else kind).__module__
    return type(module) is str and module in users


def _text(value: Any) -> str:
    """Leave out what differs between processes anyway: addresses, paths and the order of a set."""
    kind = type(value)
    if kind is LazyImport:
        return _NOT_IMPORTED_YET
    if issubclass(kind, ModuleType):
        return ""
    if issubclass(kind, GlobalOptions):
        return _text(value._value)
    if kind in (set, frozenset):
        return str(sorted(map(_text, value)))
    return re.sub(r" at 0x\w+", "", repr(value))


def _users_attributes(namespace: Mapping[str, Any], users: set[str]) -> Iterator[str]:
    for name, value in [each for each in namespace.items() if id(each[1]) not in _libraries_own]:
        if _is_users(value, users):
            yield name
        else:
            _libraries_own[id(value)] = value


def _public_classes(path: str, namespace: dict[str, Any]) -> dict[str, type]:
    return {
        name: value
        for name, value in namespace.items()
        if issubclass(type(value), type) and value.__module__ == path and name[0] != "_"
    }


class LibraryState:
    """What the libraries that a task uses are like on the client."""

    def __init__(self) -> None:
        #: The names in the task's code, those of its modules, and that of Sage's options.
        self._names = {"options"}
        #: The modules that define its functions and classes.
        self._homes = set(_ALWAYS_COMPARED)
        #: For each module that is still to be compared, its attributes and its classes', as texts.
        self._on_the_client: dict[str, dict[str, str]] = {}

    def notice(self, value: Any) -> None:
        """Take note of an object in the task's pickle."""
        kind = type(value)
        if kind is CodeType:
            self._names.update(_names_in(value))
        elif issubclass(kind, ModuleType):
            self._names.add(value.__name__)
        elif kind is FunctionType or issubclass(kind, type):
            self._homes.add(str(value.__module__))

    def _is_named(self, path: str) -> bool:
        parent, _, last = path.rpartition(".")
        return path in self._names or (
            last in self._names and bool(parent) and self._is_named(parent)
        )

    def _describe(self, path: str, users: set[str]) -> Iterator[tuple[str, str]]:
        module, is_named = dict(namespace_of(sys.modules[path])), self._is_named(path)
        package = path.partition(".")[0]
        is_used = is_named or (path in self._homes and package not in _ALWAYS_COMPARED)
        compares_numbers = is_used and package not in sys.stdlib_module_names
        classes = {f"{name}.": vars(cls) for name, cls in _public_classes(path, module).items()}
        for prefix, namespace in ({"": module} | classes).items():
            # Many of Sage's modules import such names as GF only when they first need them.
            names = namespace.keys() & self._names if prefix or is_named else set()
            if compares_numbers:
                names |= {name for name, value in namespace.items() if type(value) in _NUMBERS}
            for name in names:
                if not name.startswith("_"):
                    yield prefix + name, _text(namespace[name])
            # ``from sage.all import *`` brings this name, and with it those of a shared script.
            if not (IS_SHARED and "sage_globals" in namespace):
                for name in _users_attributes(namespace, users):
                    yield prefix + name, _USERS_CODE

    def record(self) -> None:
        """On the client, once the whole task has been noticed."""
        users = _users_module_names()
        packages = {path.partition(".")[0] for path in self._homes | self._names} - _NOT_COMPARED
        for path, module in list(sys.modules.items()):
            is_used = path.partition(".")[0] in packages
            if is_used and path not in users and issubclass(type(module), ModuleType):
                self._on_the_client[path] = dict(self._describe(path, users))

    def difference(self) -> str | None:
        """On a worker, name an attribute that differs. A module matters only once it is loaded."""
        users = _users_module_names()
        for path in sorted(self._on_the_client.keys() & sys.modules):
            ours, theirs = dict(self._describe(path, users)), self._on_the_client[path]
            for name in sorted(ours.keys() | theirs):
                texts = {ours.get(name, ""), theirs.get(name, "")}
                if _USERS_CODE in texts or (len(texts) == 2 and _NOT_IMPORTED_YET not in texts):
                    return f"{path}.{name}"
            del self._on_the_client[path]
        return None
