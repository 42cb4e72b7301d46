"""Pickle through public names, so that saved work never mentions a private module."""

import io
import pickle
from functools import partial
from pkgutil import resolve_name
from types import FunctionType
from typing import Any

from sage.misc.persist import loads

from .scripts import SAGE_ALL


class _PublicName:
    """Stands for a public constructor in a pickle, and is unpickled as that constructor."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        return resolve_name(self._name)(*args, **keywords)

    def __reduce__(self) -> tuple[Any, ...]:
        return resolve_name, (self._name,)


def public_call(name: str, /, *args: Any, **keywords: Any) -> tuple[Any, ...]:
    """Return the value for ``__reduce__`` that calls ``name``, given as ``module:attribute``."""
    constructor = _PublicName(name)
    return (partial(constructor, **keywords) if keywords else constructor), args


def picture_call(kind: str, *args: Any) -> tuple[Any, ...]:
    """Return the value for ``__reduce__`` of a picture, or of one of its parts."""
    return public_call("sage_balanced:load_picture", kind, *args)


def saved_name(definition: Any) -> str | None:
    """Return the name of a function or class as ``module:name``, with a script as ``__main__``."""
    module, name = (getattr(definition, key, None) for key in ("__module__", "__qualname__"))
    return name and module and f"{'__main__' if module == SAGE_ALL else module}:{name}"


def is_called(name: str | None, value: Any) -> bool:
    try:
        return name is not None and resolve_name(name) is value
    except (AttributeError, ImportError, ValueError):
        return False


class _AsIfInMain(pickle.Pickler):
    def __init__(self, stream: io.BytesIO, whole: Any, reduced: tuple[Any, ...]) -> None:
        super().__init__(stream, protocol=4)
        self._whole, self._reduced = whole, reduced

    def reducer_override(self, value: Any) -> Any:
        if value is self._whole:
            return self._reduced
        is_definition = issubclass(type(value), (FunctionType, type))
        if is_definition and value.__module__ == SAGE_ALL and is_called(saved_name(value), value):
            return resolve_name, (saved_name(value),)
        return NotImplemented


def as_if_in_main(whole: Any, reduced: tuple[Any, ...]) -> tuple[Any, ...]:
    """Rewrite what ``__reduce__`` gives, so that other programs find a script's code in their own.

    Pickle would look for it in ``sage.all``; see ``scripts.py``.
    """
    stream = io.BytesIO()
    _AsIfInMain(stream, whole, reduced).dump(whole)
    return loads, (stream.getvalue(), False)
