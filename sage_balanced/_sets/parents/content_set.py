"""What a whole set, its subsets and its families have in common."""

from typing import Any

from ..._words.rules import read_avoidables
from ..methods.distributions import DistributionMethods
from ..methods.involution import InvolutionMethods
from ..methods.polynomials import PolynomialMethods
from ..methods.verifiers import VerifierMethods


class ContentSet(PolynomialMethods, DistributionMethods, InvolutionMethods, VerifierMethods):
    """All or some of the words of one content, with every group of methods.

    A kind of set passes on its ``Language``, and supplies Sage's ``_repr_``, ``_latex_``,
    ``__reduce__`` and equality. If it knows where f takes it, it supplies ``_image_under_f`` too.
    """

    def avoiding(self, *rules: Any) -> Any:
        r"""
        Return the family of the words that avoid some patterns, or other rules.

        A family is a finite enumerated set in lexicographic order. Its words belong to the whole
        set. Nothing is computed until it is asked for.

        EXAMPLES:

        The *Stirling permutations* have nothing smaller between two equal letters::

            sage: from sage_balanced import BalancedWords, StepStatistic
            sage: F = BalancedWords(2, 5).avoiding("212"); F
            Balanced words with n = 2 and k = 5, avoiding 212
            sage: F.descent_polynomial().list()
            [1, 52, 328, 444, 120]
            sage: BalancedWords(2, 50).avoiding("212").descent_polynomial()[1] == 2^51 - 102
            True

        INPUT: any number of these, or lists or sets of them

        - a *classical pattern*, such as "212", ``[2, 1, 2]``, a word or a ``Permutation``. A
          word avoids it if no subsequence has the same order relations, equalities included
        - a *basis* in one string, such as "Av(123, 132)", "{123, 132}" or "123_132"
        - an *up-down pattern*, such as "UD", or the name of a statistic; see ``distribution``.
          A word avoids it if its value is 0
        - a ``StepStatistic``. Every single increment must be 0, so it is not enough that they
          cancel. The sooner it sees that a prefix cannot be completed, the less time it takes

        .. NOTE::

            Sizes take polynomial time for up-down patterns within one run, such as "UD" and "LLL".
            They do too for many classical patterns, such as 212, 231 and 1234, but not for all.
            Listing and ranks reach less far. See "Limits" in the manual.

        A set of patterns is put in order, by length and then lexicographically::

            sage: BalancedWords(1, 5).avoiding({"1234", "321", "132"})
            Balanced words with n = 1 and k = 5, avoiding 132 and 321 and 1234
            sage: BalancedWords(1, 5).avoiding("Av(123, 132)").cardinality()
            16

        A deck of cards, with no two neighbours of one rank::

            sage: BalancedWords(4, 13).avoiding("plateaus").cardinality()
            4184920420968817245135211427730337964623328025600

        In a *lattice word*, no prefix has more copies of a letter than of the one below it::

            sage: @StepStatistic
            ....: def overtakes(memory, a, seen, content):
            ....:     return None, a > 1 and seen[a - 1] >= seen[a - 2]
            sage: L = BalancedWords(3, 3).avoiding(overtakes)
            sage: L.cardinality(), L[:3], "123123123" in L
            (42, [111222333, 111223233, 111223323], True)

        TESTS::

            sage: TestSuite(F).run()
            sage: TestSuite(L).run()
        """
        from .families import Family  # which is itself a ContentSet

        chosen = tuple(read_avoidables(rules))
        is_unchanged = not self._shape or (not chosen and self._whole is self)
        return self if is_unchanged else Family(self, chosen)
