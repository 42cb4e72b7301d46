r"""
Sage's usual names together with this package's

``from sage_balanced.all import *`` is for Python scripts. It also works where only some parts of
passagemath are installed.

EXAMPLES::

    sage: from sage_balanced.all import *
    sage: BalancedWords(1, 4).cardinality() == Permutations(4).cardinality()
    True
"""

from importlib import import_module as _import_module
from importlib.util import find_spec as _find_spec

import sage_balanced as _package

from ._runtime.scripts import sages_names as _sages_names
from ._start_sage import NAMESPACES as _NAMESPACES

_OPTIONAL_PARTS = ("repl", "graphs", "plot", "singular", "polyhedra", "glpk", "symbolics", "maxima")


def _names() -> dict[str, object]:
    names = _sages_names()
    if _NAMESPACES[0].__name__ != "sage.all":
        for part in filter(_find_spec, (f"passagemath_{part}" for part in _OPTIONAL_PARTS)):
            names |= vars(_import_module(part))
    names = {name: value for name, value in names.items() if not name.startswith("_")}
    return names | {name: getattr(_package, name) for name in _package.__all__}


globals().update(_names())
