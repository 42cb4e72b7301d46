"""The seconds that one core takes for each kind of operation. Every estimate counts these.

``benchmarks/survey.py`` prints the estimates beside the times taken.
"""

import math

#: Moving or adding one byte of a long integer.
BYTE = 1.5e-10
#: Making one new byte, as when an integer passes from a kernel to Python, or on to Sage.
NEW_BYTE = 1.5e-9
#: One operation on a vector, in a compiled kernel.
VECTOR = 4e-10
#: One byte of a product in GMP or FLINT, for each doubling of its size.
PRODUCT = 1e-9
#: One simple statement of Python.
STATEMENT = 1e-7
#: One call of a short Python function, or one operation on small elements of a Sage ring.
CALL = 1e-6
#: Planning a job and setting it up.
JOB = 1e-4


def product_seconds(size: int) -> float:
    """Estimate a product in GMP or FLINT whose result has this many bytes."""
    return min(size, 10**200) * math.log2(size + 2) * PRODUCT


def integers_seconds(count: float, bits: int) -> float:
    """Estimate the making of some integers."""
    return count * (STATEMENT + bits / 8 * NEW_BYTE)
