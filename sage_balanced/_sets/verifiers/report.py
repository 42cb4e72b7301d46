"""The outcome of a verification."""

from dataclasses import dataclass
from typing import Any

from sage.rings.integer import Integer

from ..._runtime.messages import counted, quote
from ..._runtime.pickling import public_call

INVOLUTION = "the map is an involution that flips des and maj"


@dataclass(frozen=True, repr=False, eq=False)
class VerificationReport:
    r"""
    What ``verify_involution`` or ``verify_bijection`` found. It is true if no word failed.

    - ``checked`` -- the number of words checked, a counterexample included
    - ``counterexample`` -- the first word that fails, or ``None``
    - ``failed_property`` -- the first that fails, or ``None``. An involution has ``"image"``,
      ``"involution"``, ``"des"`` and ``"maj"``; a bijection has ``"size"``, ``"image"``,
      ``"statistic"``, and then ``"inverse"`` or ``"collision"``
    - ``collides_with`` -- another word with the same image as the counterexample, or ``None``
    - ``is_sample`` -- whether the words were drawn at random
    - ``explanation`` -- the failure in words
    - ``claim`` -- what was checked, in words

    EXAMPLES::

        sage: from sage_balanced import BalancedWords
        sage: report = BalancedWords(2, 2).verify_involution(map=lambda w: w.reverse())
        sage: bool(report), report.checked, report.counterexample, report.failed_property
        (False, 1, 1122, 'des')
    """

    checked: Integer
    is_sample: bool
    counterexample: Any = None
    failed_property: str | None = None
    explanation: str = ""
    collides_with: Any = None
    claim: str = INVOLUTION

    @property
    def _findings(self) -> tuple[Any, ...]:
        return self.checked, self.is_sample, self.counterexample, self.failed_property

    def __reduce__(self) -> tuple[Any, ...]:
        more = () if self.claim == INVOLUTION else (self.collides_with, self.claim)
        return public_call(
            "sage_balanced:VerificationReport", *self._findings, self.explanation, *more
        )

    def __eq__(self, other: object) -> bool:
        if isinstance(other, VerificationReport):
            mine, theirs = ((r._findings, r.collides_with, r.claim) for r in (self, other))
            return mine == theirs
        return isinstance(other, bool) and bool(self) == other

    def __hash__(self) -> int:
        return hash(bool(self))

    def __bool__(self) -> bool:
        return self.failed_property is None

    def __repr__(self) -> str:
        words = counted(self.checked, "word")
        if self.failed_property == "size":
            return f"Failed: {self.explanation}"
        if not self:
            among = f"a random sample of {words}" if self.is_sample else words
            return f"Failed at w = {quote(self.counterexample)}, after {among}: {self.explanation}"
        scope = (
            f"a random sample of {words}, which is no proof" if self.is_sample else f"all {words}"
        )
        return f"Passed on {scope}: {self.claim}"
