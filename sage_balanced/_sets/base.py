"""What every set of words has, finite or not."""

from collections.abc import Callable
from inspect import isfunction
from typing import Any

from sage.misc.decorators import sage_wraps
from sage.structure.parent import Parent

from .._runtime.interrupts import guarded
from .._runtime.introspection import completed_by_dir, useful_names

_USEFUL_INHERITED = frozenset(
    {
        "an_element",
        "cardinality",
        "cartesian_product",
        "category",
        "first",
        "is_finite",
        "map",
        "save",
        "some_elements",
    }
)
_SPECIAL_METHODS_THAT_COMPUTE = ("__bool__", "__getitem__", "__iter__", "__len__")
_MAY_BE_PLAIN = ("next", "random_element", "rank")


def _guarded_unless_plain(method: Callable[..., Any]) -> Callable[..., Any]:
    name, safe = method.__name__, guarded(method)

    def either(self: Any, *arguments: Any, **keywords: Any) -> Any:
        return (method if name in self._plain_methods else safe)(self, *arguments, **keywords)

    return sage_wraps(method)(either)


@completed_by_dir
class WordSet(Parent):
    #: Those of ``_MAY_BE_PLAIN`` that do no arithmetic in Sage on this set. They are spared the
    #: guard against interrupts, which would be most of their time.
    _plain_methods: tuple[str, ...] = ()

    def __init_subclass__(cls) -> None:
        """Put every public method under the guard against interrupts, so that none is missed."""
        super().__init_subclass__()
        for name, method in list(vars(cls).items()):
            is_public = not name.startswith("_") or name in _SPECIAL_METHODS_THAT_COMPUTE
            if is_public and isfunction(method) and cls.__module__.startswith("sage_balanced."):
                guard = _guarded_unless_plain if name in _MAY_BE_PLAIN else guarded
                setattr(cls, name, guard(method))

    def __dir__(self) -> list[str]:
        return useful_names(self, super().__dir__(), _USEFUL_INHERITED)
