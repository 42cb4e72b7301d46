"""What the prompt shows of our classes: useful names at Tab, and true signatures at ``?``."""

import inspect
import sys
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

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


def _users_signature(function: Callable[..., Any]) -> inspect.Signature:
    """Leave out the class or the set, and the annotations, which are all ``Any``."""
    parameters = list(inspect.signature(function).parameters.values())[1:]
    return inspect.Signature([p.replace(annotation=p.empty) for p in parameters])


class ConstructorSignature:
    """The ``__signature__`` of a class that takes its arguments in ``__classcall_private__``."""

    def __get__(self, instance: object, cls: Any) -> inspect.Signature:
        if instance is not None:
            raise AttributeError("__signature__")
        return _users_signature(cls.__classcall_private__)
