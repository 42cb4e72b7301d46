"""A copy of a user's function that keeps the values which its variables have now.

The copy has its own global and enclosed variables, and so has each function and module of the
user's that it reaches. Lists, other unhashable objects and instances of the user's classes are
copied too, since they can be changed in place. Whatever belongs to a library is shared.

The user's classes cannot be copied faithfully, and nor can a function inside a wrapper such as
``cached_function``. Those are shared, and the variables that they hold are watched for a change.
"""

import gc
import io
import pickle
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from types import (
    BuiltinMethodType,
    CellType,
    CodeType,
    FunctionType,
    MethodType,
    MethodWrapperType,
    SimpleNamespace,
)
from typing import Any

from sage.structure.sage_object import SageObject

from .executors.users_code import defines_users_code, is_users

_COPIED = (int, str, float, bytes, type(None), tuple, frozenset, partial, MethodType)


def _names_in(code: CodeType) -> Iterator[str]:
    """Yield the global names and the attributes that it mentions."""
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)


def _is_users_function(value: Any) -> bool:
    return type(value) is FunctionType and defines_users_code(value.__globals__.get("__name__"))


def _is_users_class(value: Any) -> bool:
    return issubclass(type(value), type) and defines_users_code(value.__module__)


def _is_copied(value: Any) -> bool:
    kind = type(value)
    if issubclass(kind, _COPIED) or kind.__hash__ is None:
        return True
    if kind in (BuiltinMethodType, MethodWrapperType):  # such as ``letters.__contains__``
        return value.__self__ is not None and _is_copied(value.__self__)
    if issubclass(kind, SageObject):  # a matrix, say, refuses a hash only while it can be changed
        return hasattr(kind, "is_immutable") and not value.is_immutable()
    return _is_users_class(kind) and bool(getattr(value, "__dict__", None))


def _variables_of(function: FunctionType) -> tuple[Any, ...]:
    named = {
        n: function.__globals__[n]
        for n in _names_in(function.__code__)
        if n in function.__globals__
    }
    enclosed = {}
    for place, cell in enumerate(function.__closure__ or ()):
        with suppress(ValueError):  # its variable has no value yet
            enclosed[place] = cell.cell_contents
    return named, enclosed, function.__defaults__, function.__kwdefaults__, vars(function)


def _blank_copy(function: FunctionType, copies: dict[int, Any]) -> FunctionType:
    """Those that shared their globals or a cell still do."""
    namespace = function.__globals__
    if {"globals", "eval"}.isdisjoint(_names_in(function.__code__)):
        namespace = {name: value for name, value in namespace.items() if name.startswith("__")}
    own = copies.setdefault(id(function.__globals__), {})
    own.update(namespace)
    cells = tuple(copies.setdefault(id(cell), CellType()) for cell in function.__closure__ or ())
    return FunctionType(function.__code__, own, function.__name__, None, cells)


def _fill(blank: Any, variables: Any) -> None:
    if not isinstance(blank, FunctionType):
        vars(blank).update(variables)
        return
    named, enclosed, blank.__defaults__, blank.__kwdefaults__, blank.__dict__ = variables
    blank.__globals__.update(named)
    for place, value in enclosed.items():
        (blank.__closure__ or ())[place].cell_contents = value


class _Record(pickle.Pickler):
    """A pickle of an object, and then of the variables of each function and module that it reaches.

    Pickling lets us see every object on the way. Those that are not copied are listed instead.
    """

    def __init__(self, original: Any) -> None:
        self.stream = io.BytesIO()
        super().__init__(self.stream, protocol=4)  # with 5, an array would share its buffer
        self.listed: list[Any] = []
        #: The functions and modules, in the order in which their variables were pickled.
        self.owners: list[Any] = []
        self.dump(original)
        done: set[tuple[int, str]] = set()
        while new := {key: each for key, each in self._variables().items() if key not in done}:
            done.update(new)
            for owner, variables in new.values():
                self.owners.append(owner)
                self.dump(variables)

    def _variables(self) -> dict[tuple[int, str], tuple[Any, Any]]:
        """Of a module, only those attributes are wanted that some function mentions."""
        functions = list(filter(_is_users_function, self.listed))
        found: dict[tuple[int, str], Any] = {(id(f), ""): (f, _variables_of(f)) for f in functions}
        for module in filter(is_users, self.listed):
            for name in (name for each in functions for name in _names_in(each.__code__)):
                if name in vars(module):
                    found[id(module), name] = module, {name: vars(module)[name]}
        return found

    def persistent_id(self, value: Any) -> int | None:
        if _is_copied(value):
            return None
        self.listed.append(value)
        return len(self.listed) - 1

    def __eq__(self, other: Any) -> bool:
        pairs = zip(self.listed, other.listed)
        return self.stream.getvalue() == other.stream.getvalue() and all(
            a is b or (type(a) is type(b) and (a == b) is True) for a, b in pairs
        )


class _Copier(pickle.Unpickler):
    def __init__(self, record: _Record) -> None:
        super().__init__(io.BytesIO(record.stream.getvalue()))
        self._record = record
        self._copies: dict[int, Any] = {}
        for owner in {id(each): each for each in record.owners}.values():
            is_function = isinstance(owner, FunctionType)
            self._copies[id(owner)] = (
                _blank_copy(owner, self._copies) if is_function else SimpleNamespace()
            )

    def persistent_load(self, place: int) -> Any:
        original = self._record.listed[place]
        return self._copies.get(id(original), original)

    def copy(self) -> Any:
        whole = self.load()
        for owner in self._record.owners:
            _fill(self._copies[id(owner)], self.load())
        return whole


def _held_by(shared: Any) -> list[Any]:
    """Return what is the user's in a class or a wrapper, so that a record of it can be taken."""
    if _is_users_class(shared):
        members = (
            each for cls in filter(_is_users_class, shared.__mro__) for each in vars(cls).items()
        )
        return [value for name, value in members if callable(value) or not name.startswith("__")]
    if _is_users_class(type(shared)):
        own = getattr(shared, "__dict__", {})
        return [type(shared), *(value for name, value in own.items() if not name.startswith("_"))]
    if not (callable(shared) or hasattr(type(shared), "__get__")) or isinstance(
        shared, FunctionType | type
    ):
        return []
    parts = gc.get_referents(shared)
    parts += [value for part in parts if type(part) is dict for value in part.values()]
    return list(filter(_is_users_function, parts))


class Snapshot:
    """Its ``value`` is the copy. Two snapshots of one thing are equal if its variables were."""

    def __init__(self, original: Any) -> None:
        self._record = _Record(original)
        self.value = _Copier(self._record).copy()
        self._holders: dict[int, Any] = {}
        self._held = self._record
        while new := {
            id(x): x for x in self._held.listed if id(x) not in self._holders and _held_by(x)
        }:
            self._holders |= new
            self._held = self._what_is_held()

    def _what_is_held(self) -> _Record:
        return _Record(list(map(_held_by, self._holders.values())))

    def has_changed(self) -> bool:
        """Whether a variable that could not be copied has another value now."""
        return bool(self._holders) and self._what_is_held() != self._held

    def __eq__(self, other: Any) -> bool:
        return (self._record, self._held) == (other._record, other._held)
