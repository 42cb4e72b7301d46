"""The kinds of set. The public constructors are in ``whole.py``."""

import sys

from . import mirror, subsets, union, whole

# A saved method, or the saved class BalancedWords, may name the class by one of these modules.
for _name, _module in {
    "families": whole,
    "mirror": mirror,
    "subsets": subsets,
    "union": union,
}.items():
    sys.modules[f"sage_balanced._sets.{_name}"] = _module
