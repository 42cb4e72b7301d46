"""The user's modules, as a worker sees them.

A worker's own copies may be older or newer than the client's. While a task runs they are
hidden, and each of the client's modules has a proxy, which holds only the attributes
that were sent. One that is missing is noted, so that the client can send it and ask again.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pickle import PicklingError
from types import ModuleType
from typing import Any, NoReturn

from .requests import AllAttributes, OneAttribute, Request
from .users_code import is_users, users_modules

# Libraries probe every module for special names; only these are worth a request.
_SPECIAL_NAMES_SENT = ("__all__", "__version__")
# With these a function can reach globals that its code does not name.
_REACHING_FURTHER = ("globals", "eval", "exec")


def blank_module(name: str, folders: list[str]) -> ModuleType:
    """Return an empty module, from whose folders compiled submodules can be imported."""
    module = ModuleType(name)
    module.__path__ = folders
    return module


class NotSent:
    """Takes the place of a variable with no pickle, so that no code can take that for undefined."""

    def _refuse(self, *_: Any) -> NoReturn:
        raise PicklingError("your code uses a variable that cannot be pickled")

    __getattr__ = __call__ = __bool__ = __eq__ = __hash__ = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return NotSent, ()


class ModuleProxy(ModuleType):
    """One of the client's modules. It shares its namespace with that module's functions."""

    __slots__ = ("_asked_", "_missed_", "_module_id_", "_namespace_")
    _is_a_proxy_ = True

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
