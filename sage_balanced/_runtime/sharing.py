"""Which objects a copy of a user's function must share with it, and what those objects hold."""

import dis
import gc
import inspect
import sys
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from itertools import chain
from types import (
    BuiltinMethodType,
    CodeType,
    FrameType,
    FunctionType,
    MethodType,
    MethodWrapperType,
    ModuleType,
)
from typing import Any

from sage.categories.category import Category
from sage.categories.map import Map
from sage.rings.ring import Ring
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject

from .executors.users_code import defines_users_code, is_users, with_inner_code

_COPIED = (int, str, float, bytes, type(None), tuple, frozenset, partial, MethodType)
_OF_WRAPPERS_AND_RESOURCES = ("__call__", "__get__", "__enter__", "__next__", "__del__")
_LEADS_EVERYWHERE = (type, ModuleType, FunctionType, FrameType, Category, Map, Ring)


def names_in(code: CodeType) -> list[str]:
    """Return the global names and the attributes that it mentions."""
    return [name for each in with_inner_code(code) for name in each.co_names]


def is_users_function(value: Any) -> bool:
    return type(value) is FunctionType and defines_users_code(value.__globals__.get("__name__"))


def _is_users_class(value: Any) -> bool:
    return issubclass(type(value), type) and defines_users_code(value.__module__)


def is_users_instance(value: Any) -> bool:
    return _is_users_class(type(value))


def _refuses_a_hash(value: Any) -> bool:
    if isinstance(value, SageObject):  # whose hash can be slow
        return hasattr(type(value), "is_immutable") and not value.is_immutable()
    with suppress(TypeError):
        hash(value)
        return False
    return True


def _has_state(value: Any) -> bool:
    kind = type(value)
    has_attributes = getattr(value, "__dict__", None) or getattr(kind, "__slots__", None)
    return bool(has_attributes) or kind.__reduce__ is not object.__reduce__


def is_copied(value: Any) -> bool:
    """Whether it can be changed in place, or can hold something that can."""
    kind = type(value)
    if issubclass(kind, _COPIED) or kind.__hash__ is None:
        return True
    if kind in (BuiltinMethodType, MethodWrapperType):  # such as ``letters.__contains__``
        return value.__self__ is not None and is_copied(value.__self__)
    if issubclass(kind, type | ModuleType | Parent):
        return False
    if is_users_instance(value):
        return _has_state(value)
    if _refuses_a_hash(value):
        return True
    # An object that equals only itself makes no promise by its hash: a graph's backend, say.
    is_data = not any(hasattr(value, name) for name in _OF_WRAPPERS_AND_RESOURCES)
    return is_data and kind.__eq__ is object.__eq__ and _has_state(value)


def _imported_inside(function: FunctionType) -> list[Any]:
    names = names_in(function.__code__)
    steps = chain.from_iterable(map(dis.get_instructions, with_inner_code(function.__code__)))
    modules = (sys.modules.get(step.argval) for step in steps if step.opname == "IMPORT_NAME")
    return [vars(each)[n] for each in filter(is_users, modules) for n in names if n in vars(each)]


def _attributes_of(instance: Any) -> list[Any]:
    """Leave out caches, which a descriptor keeps under its own name and a parent in private."""
    kind = type(instance)
    slots = inspect.getmembers(kind, inspect.ismemberdescriptor)
    return [getattr(instance, name, None) for name, _ in slots] + [
        value
        for name, value in getattr(instance, "__dict__", {}).items()
        if not hasattr(inspect.getattr_static(kind, name, None), "__get__")
        and not (isinstance(instance, Parent) and name.startswith("_"))
    ]


def held_by(shared: Any) -> list[Any]:
    """Return what is the user's in a class, an instance or a wrapper, or is imported in a call."""
    if is_users_function(shared):
        return _imported_inside(shared)
    if _is_users_class(shared):
        classes = filter(_is_users_class, shared.__mro__)
        members = (member for each in classes for member in vars(each).items())
        return [value for name, value in members if callable(value) or not name.startswith("__")]
    if is_users_instance(shared):
        return [type(shared), *_attributes_of(shared)]
    is_a_wrapper = callable(shared) or hasattr(type(shared), "__get__")
    if not is_a_wrapper or isinstance(shared, FunctionType | type):
        return []
    parts = gc.get_referents(shared)
    parts += [value for part in parts if type(part) is dict for value in part.values()]
    return list(filter(is_users_function, parts))


def users_instances_in(shared: Iterable[Any]) -> dict[int, Any]:
    """Find those that a library's objects hold, as a poset does its elements."""
    found: dict[int, Any] = {}
    waiting = list(shared)
    while waiting:
        each = waiting.pop()
        if id(each) not in found and not issubclass(type(each), _LEADS_EVERYWHERE):
            found[id(each)] = each
            waiting += gc.get_referents(each)
    return {key: each for key, each in found.items() if is_users_instance(each)}
