"""What every set of words has, finite or not."""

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
    def __dir__(self) -> list[str]:
        return useful_names(self, super().__dir__(), _USEFUL_INHERITED)
