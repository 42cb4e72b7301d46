"""Keep the names under which earlier releases saved classes, functions and methods.

Pickle saves these by the module and the class that define them, and those are private. So a
definition that has moved needs its former place listed here.
"""

import sys
from types import ModuleType

from ._algorithms.polynomials.palindromic import is_palindromic
from ._sets.engines.report import VerificationReport
from ._sets.parents.content_set import ContentSet
from ._sets.parents.mirror import MirrorSymmetricWords
from ._sets.parents.subsets import WordsWithStatistics
from ._sets.parents.union import BalancedWordsUnion
from ._sets.parents.whole import BalancedWords, MultisetWords
from ._words.word import BalancedWord, MultisetWord

# A former group of methods is represented by a class that has all of those methods.
_FORMER_MODULES: dict[str, dict[str, object]] = {
    "_algorithms.palindromic": {"is_palindromic": is_palindromic},
    "_sets.constructions": {"ConstructionMethods": ContentSet},
    "_sets.distributions": {"DistributionMethods": ContentSet},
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
