"""The plan for f_k on a long word. ``paper/involution.py`` has the plain version."""

from ..._kernels.involution import Involution
from ..._runtime.plans import Plan, plan
from ..content import Letters
from .rates import STATEMENT, VECTOR


def f_plan(w: Letters, k: int) -> Plan:
    """Plan f_k(w) in compiled code, in time O(N log N)."""
    seconds = len(w) * (STATEMENT / 3 + 10 * VECTOR * min(k, 300))
    return plan(lambda: Involution(len(w) // k, k)(w) if k else w, seconds, 80 * len(w))
