"""Words in T and F."""

from __future__ import annotations

from typing import Any

from .._algorithms.paper.arrays import complement
from .._input.arrays import read_array
from .._input.text import EMPTY
from .._runtime.pickling import public_call
from .notation import EMPTY_LATEX


class BooleanArray(tuple[bool, ...]):
    r"""
    A word in the letters T and F, such as the paper's `\mu_w` and `\nu_w`.

    It is a tuple of booleans, so ``sum(mu)`` is `n_T(\mu)`. Wherever an array is asked
    for, a string or a list of booleans will do.

    INPUT:

    - ``entries`` -- a string such as ``"FTF"``, or a sequence of booleans

    EXAMPLES::

        sage: from sage_balanced.constructions import BooleanArray
        sage: mu = BooleanArray("FTFFFF"); mu
        FTFFFF
        sage: len(mu), sum(mu), mu[1]
        (6, 1, True)
        sage: BooleanArray([False, True]) == BooleanArray("FT")
        True
        sage: latex(mu)
        \mathrm{FTFFFF}
    """

    __slots__ = ()

    def __new__(cls, entries: Any) -> BooleanArray:
        return super().__new__(cls, read_array(entries))

    def __reduce__(self) -> tuple[Any, ...]:
        return public_call("sage_balanced.constructions:BooleanArray", tuple(self))

    def __repr__(self) -> str:
        return "".join("FT"[entry] for entry in self) or EMPTY

    def _latex_(self) -> str:
        return rf"\mathrm{{{self!r}}}" if self else EMPTY_LATEX

    def complement(self) -> BooleanArray:
        r"""
        Return `\bar\mu`, the array with T and F exchanged.

        EXAMPLES::

            sage: from sage_balanced.constructions import BooleanArray
            sage: BooleanArray("FTFTF").complement()
            TFTFT
        """
        return BooleanArray(complement(self))

    def reverse(self) -> BooleanArray:
        r"""
        Return the array read backwards.

        EXAMPLES::

            sage: from sage_balanced.constructions import BooleanArray
            sage: BooleanArray("TTF").reverse()
            FTT
        """
        return BooleanArray(self[::-1])
