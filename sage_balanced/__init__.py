r"""
Descents and major index on balanced words

A word is *balanced* if it has `n` copies of each of the letters `1, \dots, k`. This
package follows A. Ayyer and N. Sundaravaradan, :arxiv:`2606.12919`.

EXAMPLES::

    sage: from sage_balanced import BalancedWords
    sage: W = BalancedWords(2, 2)
    sage: W.descent_major_polynomial()
    x^2*q^4 + x*q^3 + 2*x*q^2 + x*q + 1
    sage: W.is_palindromic()
    True
    sage: W("1122").f()
    2121
"""

from . import _check_install, _start_sage  # noqa: F401

# isort: split
from . import _old_files  # noqa: F401
from ._algorithms.polynomials.palindromic import is_palindromic
from ._input.errors import NotAWordError  # noqa: F401
from ._load_picture import load_picture  # noqa: F401
from ._runtime.memory import set_memory_limit
from ._sets.parents.whole import BalancedWords, MultisetWords
from ._sets.verifiers.report import VerificationReport
from ._shell.extension import load_ipython_extension, unload_ipython_extension  # noqa: F401
from ._words.step_statistic import StepStatistic
from ._words.word import BalancedWord

__version__ = "0.8.0"

__all__ = [
    "BalancedWord",
    "BalancedWords",
    "MultisetWords",
    "StepStatistic",
    "VerificationReport",
    "is_palindromic",
    "set_memory_limit",
]


def __dir__() -> list[str]:
    """Leave out the two names that are here only for tracebacks and for saved files."""
    return sorted(globals().keys() - {"NotAWordError", "load_picture"})
