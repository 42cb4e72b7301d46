"""The user's modules, as a worker sees them.

A worker's own copies may be older or newer than the client's. While a task runs they are
hidden, and each of the client's modules has a proxy, which holds only the attributes
that were sent. One that is missing is noted, so that the client can send it and ask again.
"""

import sys
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from types import ModuleType
from typing import Any

from ..scripts import SAGES_HOSTS
from .requests import AllAttributes, OneAttribute, Request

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
    if type(module) is ModuleProxy or not issubclass(type(module), ModuleType):
        return False
    namespace = object.__getattribute__(module, "__dict__")  # wakes no lazy module
    name, path = str(namespace.get("__name__")), namespace.get("__file__")
    if name == "__main__":
        return True
    if path is None:  # perhaps a folder with no __init__.py
        folders = getattr(namespace.get("__path__"), "_path", ())
        return bool(folders) and all(_is_users_path(name, folder) for folder in folders)
    return str(path).endswith(".py") and _is_users_path(name, str(path))


def defines_users_code(module_name: Any) -> bool:
    return module_name in SAGES_HOSTS or is_users(sys.modules.get(module_name))


def users_modules() -> dict[str, ModuleType]:
    return {name: module for name, module in list(sys.modules.items()) if is_users(module)}


def blank_module(name: str, folders: list[str]) -> ModuleType:
    """Return an empty module, from whose folders compiled submodules can be imported."""
    module = ModuleType(name)
    module.__path__ = folders
    return module


class ModuleProxy(ModuleType):
    """One of the client's modules. It shares its namespace with that module's functions."""

    __slots__ = ("_asked_", "_missed_", "_module_id_", "_namespace_")

    def __init__(
        self, name: str, module_id: int, asked: set[Request], missed: set[Request]
    ) -> None:
        """The client has answered what was ``asked``. What is still lacking goes in ``missed``."""
        super().__init__(name)
        object.__setattr__(self, "_module_id_", module_id)
        object.__setattr__(self, "_asked_", asked)
        object.__setattr__(self, "_missed_", missed)
        object.__setattr__(self, "_namespace_", {})

    def __setstate__(self, state: tuple[dict[str, Any], dict[str, Any]]) -> None:
        namespace, attributes = state
        namespace.update(attributes)
        object.__setattr__(self, "_namespace_", namespace)
        if not self._has_everything_():
            for name in _REACHING_FURTHER:
                namespace.setdefault(name, self._ask_for_everything_)

    def _has_everything_(self) -> bool:
        return AllAttributes(self._module_id_) in self._asked_

    def _ask_for_everything_(self, *_: Any, **__: Any) -> None:
        self._ask_for_(AllAttributes(self._module_id_))
        raise NameError("the globals have not been sent yet")

    def _ask_for_(self, request: Request) -> None:
        if request not in self._asked_ and not self._has_everything_():
            self._missed_.add(request)

    def __getattr__(self, name: str) -> Any:
        if name in self._namespace_:
            return self._namespace_[name]
        if not name.startswith("__") or name in _SPECIAL_NAMES_SENT:
            self._ask_for_(OneAttribute(self._module_id_, name))
        raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")

    def __setattr__(self, name: str, value: Any) -> None:
        self._namespace_[name] = value

    @property
    def __dict__(self) -> dict[str, Any]:  # type: ignore[override]
        self._ask_for_(AllAttributes(self._module_id_))
        return self._namespace_


@contextmanager
def replacing_users_modules(modules: dict[str, Any]) -> Iterator[None]:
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
