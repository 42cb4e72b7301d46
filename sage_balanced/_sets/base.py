"""What every set of words has, finite or not."""

from typing import Any

from sage.structure.parent import Parent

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


@completed_by_dir
class WordSet(Parent):
    def __contains__(self, data: Any) -> bool:
        try:
            self._element_constructor_(data)
        except Exception:  # whatever a foreign object raises when it is read
            return False
        return True

    def __dir__(self) -> list[str]:
        return useful_names(self, super().__dir__(), _USEFUL_INHERITED)
