"""Keep tab completion to what a user of words needs."""

import sys
from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T", bound=type)


def useful_names(instance: object, names: Iterable[str], inherited: frozenset[str]) -> list[str]:
    """Select this package's names, the chosen ``inherited`` ones and the underscored ones.

    Sage's base classes bring ``base_ring``, ``numerical_approx`` and many like them. These
    still work, but mean nothing for words. ``TestSuite`` needs the underscored names.
    """
    own = {
        name
        for cls in type(instance).__mro__
        if cls.__module__.startswith("sage_balanced.")
        for name in vars(cls)
        if name not in ("Element", "element_class", "numerical_approx")
    }
    return [name for name in names if name.startswith("_") or name in own or name in inherited]


def completed_by_dir(cls: T) -> T:
    """Have IPython offer just ``dir(instance)``; by itself it adds every name of the class."""
    if "IPython" in sys.modules:
        from IPython.utils.generics import complete_object

        complete_object.register(cls, lambda instance, _: dir(instance))
    return cls
