"""The user's modules, as a worker sees them.

A worker's own copies may be older or newer than the client's. While a task runs they are
hidden, and each of the client's modules has a stand-in, which holds only the attributes
that were sent. One that is missing is noted, so that the client can send it and ask again.
"""

import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from types import ModuleType
from typing import Any

#: An attribute, as the ``id`` of its module in the client and its name.
Attribute = tuple[int, str]
#: The name that asks for all the attributes of a module.
EVERYTHING = "*"
#: In place of an id, this asks the client to import the module of that name.
A_MODULE = 0
#: This asks for the task again, with its caches empty.
NO_CACHES = (-1, "")
#: This asks for the task itself, which a worker was thought to have.
THE_TASK = (-2, "")

_LIBRARY_PACKAGES = ("sage", "sage_balanced")
_STANDARD_LIBRARY = sysconfig.get_path("stdlib")
# Libraries probe every module for special names; only these are worth a request.
_SPECIAL_NAMES_SENT = ("__all__", "__version__")
# With these a function can reach globals that its code does not name.
_REACHING_FURTHER = ("globals", "eval", "exec")


@cache
def _is_users_path(name: str, path: str) -> bool:
    return not (
        name.partition(".")[0] in _LIBRARY_PACKAGES
        or path.startswith(_STANDARD_LIBRARY)
        or "site-packages" in path
        or "dist-packages" in path
    )


def is_users(module: Any) -> bool:
    """Whether a module is the prompt, or source code outside the installed libraries."""
    if type(module) is StandIn or not issubclass(type(module), ModuleType):
        return False
    namespace = object.__getattribute__(module, "__dict__")  # wakes no lazy module
    name, path = str(namespace.get("__name__")), namespace.get("__file__")
    if name == "__main__":
        return True
    if path is None:  # perhaps a folder with no __init__.py
        folders = getattr(namespace.get("__path__"), "_path", ())
        return bool(folders) and all(_is_users_path(name, folder) for folder in folders)
    return str(path).endswith(".py") and _is_users_path(name, str(path))


def users_modules() -> dict[str, ModuleType]:
    return {name: module for name, module in list(sys.modules.items()) if is_users(module)}


def blank_module(name: str, folders: list[str]) -> ModuleType:
    """Return an empty module, from whose folders compiled submodules can be imported."""
    module = ModuleType(name)
    module.__path__ = folders
    return module


class StandIn(ModuleType):
    """One of the client's modules. It shares its namespace with that module's functions."""

    __slots__ = ("_answered_", "_identity_", "_missed_", "_namespace_")

    def __init__(self, name: str, identity: int, missed: set[Attribute]) -> None:
        super().__init__(name)
        for slot, value in zip(self.__slots__, (set(), identity, missed, {})):
            object.__setattr__(self, slot, value)

    def __setstate__(self, state: tuple[dict[str, Any], dict[str, Any], set[str]]) -> None:
        namespace, attributes, answered = state
        namespace.update(attributes)
        object.__setattr__(self, "_namespace_", namespace)
        self._answered_.update(answered)
        if EVERYTHING not in answered:
            for name in _REACHING_FURTHER:
                namespace.setdefault(name, self._ask_for_everything_)

    def _ask_for_everything_(self, *_: Any, **__: Any) -> None:
        self._ask_for_(EVERYTHING)
        raise NameError("the globals have not been sent yet")

    def _ask_for_(self, name: str) -> None:
        if self._answered_.isdisjoint((name, EVERYTHING)):
            self._missed_.add((self._identity_, name))

    def __getattr__(self, name: str) -> Any:
        if name in self._namespace_:
            return self._namespace_[name]
        if not name.startswith("__") or name in _SPECIAL_NAMES_SENT:
            self._ask_for_(name)
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")

    def __setattr__(self, name: str, value: Any) -> None:
        self._namespace_[name] = value

    @property
    def __dict__(self) -> dict[str, Any]:  # type: ignore[override]
        self._ask_for_(EVERYTHING)
        return self._namespace_


@contextmanager
def in_place_of_own(modules: dict[str, Any]) -> Iterator[None]:
    """Put ``modules`` in place of this process's user modules, and add to it any new ones."""
    own = users_modules() | {name: sys.modules[name] for name in modules if name in sys.modules}
    for name in own:
        del sys.modules[name]
    libraries = set(sys.modules)
    sys.modules.update(modules)
    try:
        yield
    finally:
        for name in set(sys.modules) - libraries:
            if name in modules or is_users(sys.modules[name]):
                modules[name] = sys.modules.pop(name)
        sys.modules.update(own)
