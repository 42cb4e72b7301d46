"""What a whole set, its subsets and its families have in common."""

from typing import Any

from ..._algorithms.planning import requests
from ..._algorithms.statistics.rules import Rule
from ..._words.step_statistic import read_rule
from ..methods.distributions import DistributionMethods
from ..methods.involution import InvolutionMethods
from ..methods.polynomials import PolynomialMethods
from ..methods.verifiers import VerifierMethods


class ContentSet(PolynomialMethods, DistributionMethods, InvolutionMethods, VerifierMethods):
    """All or some of the words of one content, with every group of methods."""

    def _count(self) -> int:
        return requests.size(self._source)

    def _bans(self) -> list[Rule]:
        """Return rules that the words of this set, and no others of its content, avoid."""
        return []

    def avoiding(self, *rules: Any) -> Any:
        r"""
        Return the family of the words in which no letter adds anything to any of the rules.

        A family is a finite enumerated set in lexicographic order. It has the methods of a
        subset, and its words belong to the whole set. Nothing is computed until it is asked for.

        INPUT:

        - ``rules`` -- each one is a ``StepStatistic``, or the name of a statistic. Every single
          increment must be 0, so it is not enough that they cancel

        A prefix is dropped at the first letter that breaks a rule. So the sooner a rule sees that
        a prefix cannot be completed, the less time it takes.

        EXAMPLES:

        In a *lattice word*, no prefix has more copies of a letter than of the one below it::

            sage: from sage_balanced import BalancedWords, StepStatistic
            sage: @StepStatistic
            ....: def overtakes(memory, a, seen, content):
            ....:     return None, a > 1 and seen[a - 1] >= seen[a - 2]
            sage: L = BalancedWords(3, 3).avoiding(overtakes); L
            Balanced words with n = 3 and k = 3, avoiding overtakes
            sage: L.cardinality(), L.descent_polynomial()
            (42, x^4 + 10*x^3 + 20*x^2 + 10*x + 1)
            sage: L[:3], "123123123" in L
            ([111222333, 111223233, 111223323], True)

        TESTS::

            sage: TestSuite(L).run()
        """
        from .families import Family  # which is itself a ContentSet

        chosen = tuple(map(read_rule, rules))
        is_unchanged = not self._shape or (not chosen and self._whole is self)
        return self if is_unchanged else Family(self, chosen)
