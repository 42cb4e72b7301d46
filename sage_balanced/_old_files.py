"""Load the files that earlier releases saved.

Pickle names a class, function or method by the private module that defined it, and formats 2 to 5
name the classes of pictures so too. When one of those moves, list its former place here; the files
in ``tests/data`` fail to load until then. Pictures are imported only as one is loaded.
"""

import sys
from functools import partial
from types import ModuleType
from typing import Any

from ._algorithms.polynomials.palindromic import is_palindromic
from ._load_picture import load_picture
from ._sets.parents.content_set import ContentSet
from ._sets.parents.mirror import MirrorSymmetricWords
from ._sets.parents.subsets import WordsWithStatistics
from ._sets.parents.union import BalancedWordsUnion
from ._sets.parents.whole import BalancedWords, MultisetWords
from ._sets.verifiers.report import VerificationReport
from ._words.step_statistic import StepStatistic
from ._words.word import BalancedWord, MultisetWord


def _bars(counts: Any, numbers: Any, options: dict[str, Any], shades: Any = None) -> Any:
    """A chart of format 4 has no shades. Its colour tells which they are, for two maps."""
    from sage.plot.colors import to_mpl_color

    from ._pictures.colours import bar_colour, bar_shades

    if shades is None:
        colour = tuple(to_mpl_color(options["rgbcolor"]))
        cmap = next((name for name in ("viridis", "Greys") if bar_colour(name) == colour), None)
        shades = bar_shades(cmap) if cmap else []
    return load_picture("bars", counts, numbers, options, shades)


class _Cells:
    """Makes a heat map of format 2 or 3, to which pickle then gives its attributes."""

    def __new__(cls) -> Any:
        from matplotlib.colors import Colormap

        from ._pictures.cells import Cells

        class OldCells(Cells):
            def __setstate__(self, state: dict[str, Any]) -> None:
                self.__dict__.update(state)
                cmap = self._options["cmap"]  # it may be from an older Matplotlib
                vars(cmap).update(vars(Colormap("new")) | vars(cmap))

        return OldCells(None, (0, 0), None, {}, {})


class _IntegerLocator:
    """Makes the ticks of format 2."""

    def __new__(cls) -> Any:
        return load_picture("ticks", 15)


# A former group of methods is represented by a class that has all of those methods.
_FORMER_MODULES: dict[str, dict[str, object]] = {
    "_algorithms.palindromic": {"is_palindromic": is_palindromic},
    "_pictures.bar_primitive": {"Bars": _bars},
    "_pictures.cell_primitive": {"saved_cells": partial(load_picture, "cells")},
    "_pictures.heat_map": {"_Cells": _Cells},
    "_pictures.style": {"_IntegerLocator": _IntegerLocator},
    "_sets.constructions": {"ConstructionMethods": ContentSet},
    "_sets.distributions": {"DistributionMethods": ContentSet},
    "_sets.engines.report": {"VerificationReport": VerificationReport},
    "_sets.families": {
        "BalancedWord": BalancedWord,
        "BalancedWords": BalancedWords,
        "MultisetWords": MultisetWords,
    },
    "_sets.generating": {"GeneratingSet": ContentSet},
    "_sets.involution": {"InvolutionSet": ContentSet},
    "_sets.mirror": {"MirrorSymmetricWords": MirrorSymmetricWords},
    "_sets.polynomials": {"PolynomialMethods": ContentSet},
    "_sets.report": {"VerificationReport": VerificationReport},
    "_sets.subsets": {"WordsWithStatistics": WordsWithStatistics},
    "_sets.union": {"BalancedWordsUnion": BalancedWordsUnion},
    "_sets.verification": {"VerificationMethods": ContentSet},
    "_sets.verifier.report": {"VerificationReport": VerificationReport},
    "_words.codes": {"WordCodes": MultisetWord},
}

for _name, _definitions in _FORMER_MODULES.items():
    _module = ModuleType(f"sage_balanced.{_name}")
    vars(_module).update(_definitions)
    sys.modules[_module.__name__] = _module

# This class was renamed in a module that still exists.
vars(sys.modules["sage_balanced._words.statistics"])["WordStatistics"] = MultisetWord
# A user's subclass that was saved before format 4 has no name of its own.
StepStatistic._name = None
