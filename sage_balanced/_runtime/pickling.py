"""Pickle through public names, so that saved work never mentions a private module."""

from functools import partial
from pkgutil import resolve_name
from typing import Any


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
