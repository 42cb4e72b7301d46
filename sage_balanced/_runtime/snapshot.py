"""A copy of a user's function that keeps the values which its variables have now.

The copy has its own global and enclosed variables, and so has each function and module of the
user's that it reaches. Whatever can be changed in place is copied too; see ``sharing.py``.

The user's classes cannot be copied faithfully, and nor can a function inside a wrapper such as
``cached_function``. Those are shared, and the variables that they hold are watched for a change.
What they hold is shared too, since a copy might not equal the original that they hand out.
"""

import io
import pickle
from collections.abc import Container
from contextlib import suppress
from copy import copy
from types import CellType, FunctionType, SimpleNamespace
from typing import Any

from sage.structure.element import Matrix

from .executors.users_code import is_users
from .sharing import (
    held_by,
    is_copied,
    is_users_function,
    is_users_instance,
    names_in,
    users_instances_in,
)

_PLAIN = (int, bool, str, float, bytes, type(None), tuple)


def _variables_of(function: FunctionType) -> tuple[Any, ...]:
    named = {
        n: function.__globals__[n] for n in names_in(function.__code__) if n in function.__globals__
    }
    enclosed = {}
    for place, cell in enumerate(function.__closure__ or ()):
        with suppress(ValueError):  # its variable has no value yet
            enclosed[place] = cell.cell_contents
    return named, enclosed, function.__defaults__, function.__kwdefaults__, vars(function)


def _blank_copy(function: FunctionType, copies: dict[int, Any]) -> FunctionType:
    """Those that shared their globals or a cell still do."""
    namespace = function.__globals__
    if {"globals", "eval"}.isdisjoint(names_in(function.__code__)):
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

    def __init__(self, original: Any, shared: Container[int] = ()) -> None:
        """The second one has the identities of more objects that are not to be copied."""
        self.stream = io.BytesIO()
        super().__init__(self.stream, protocol=4)  # with 5, an array would share its buffer
        self._shared = shared
        self.met: dict[int, Any] = {}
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
        functions = list(filter(is_users_function, self.listed))
        found: dict[tuple[int, str], Any] = {
            (id(f), ""): (f, _variables_of(f)) for f in functions if id(f) not in self._shared
        }
        for module in filter(is_users, self.listed):
            for name in (name for each in functions for name in names_in(each.__code__)):
                if name in vars(module):
                    found[id(module), name] = module, {name: vars(module)[name]}
        return found

    def persistent_id(self, value: Any) -> int | None:
        if type(value) in _PLAIN:
            return None
        self.met[id(value)] = value
        if is_copied(value) and id(value) not in self._shared:
            return None
        self.listed.append(value)
        return len(self.listed) - 1

    def reducer_override(self, value: Any) -> Any:
        """A matrix would pickle its cache, whose growth is no change."""
        return copy(value).__reduce__() if isinstance(value, Matrix) else NotImplemented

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


class Snapshot:
    """Its ``value`` is the copy. Two snapshots of one thing are equal if its variables were."""

    def __init__(self, original: Any) -> None:
        self._holders: dict[int, Any] = {}
        self._record = self._held = _Record(original)
        while new := self._new_holders():
            self._holders |= new
            self._held = self._what_is_held()
        if self._holders:
            instances = {key for key, each in self._holders.items() if is_users_instance(each)}
            self._record = _Record(original, shared=self._held.met.keys() | instances)
        self.value = _Copier(self._record).copy()

    def _new_holders(self) -> dict[int, Any]:
        listed = self._held.listed
        found = {id(each): each for each in listed if held_by(each)} | users_instances_in(listed)
        return {key: each for key, each in found.items() if key not in self._holders}

    def _what_is_held(self) -> _Record:
        return _Record(list(map(held_by, self._holders.values())))

    def has_changed(self) -> bool:
        """Whether a variable that could not be copied has another value now."""
        return bool(self._holders) and self._what_is_held() != self._held

    def __eq__(self, other: Any) -> bool:
        return (self._record, self._held) == (other._record, other._held)
