"""What every set of words has, finite or not."""

from inspect import isfunction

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


@completed_by_dir
class WordSet(Parent):
    def __init_subclass__(cls) -> None:
        """Put every public method under the guard against interrupts, so that none is missed."""
        super().__init_subclass__()
        for name, method in list(vars(cls).items()):
            is_public = not name.startswith("_") or name in _SPECIAL_METHODS_THAT_COMPUTE
            if is_public and isfunction(method) and cls.__module__.startswith("sage_balanced."):
                setattr(cls, name, guarded(method))

    def __dir__(self) -> list[str]:
        return useful_names(self, super().__dir__(), _USEFUL_INHERITED)
