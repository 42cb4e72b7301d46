"""The statistics of a word."""

from typing import Any

from sage.rings.integer import Integer

from .._algorithms.statistics import definitions, positions, up_down
from .._algorithms.statistics.restrictions import objection
from .._input.patterns import read_one_classical
from .._input.statistics import read_statistic
from .._kernels.letters import des_and_maj
from .rules import as_restrictions, read_avoidables
from .sequence import WordSequence


def _integers(values: list[int]) -> list[Integer]:
    return [Integer(value) for value in values]


class StatisticMethods(WordSequence):
    def statistic(self, statistic: Any) -> Any:
        r"""
        Return the value on this word of any statistic that a set's ``distribution`` takes.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: w = BalancedWord("312213")
            sage: w.statistic("fix"), w.statistic("left-to-right minima")
            (4, 2)
            sage: BalancedWord("4321").statistic("DD")
            2

        INPUT:

        - ``statistic`` -- a name, an up-down pattern, a ``StepStatistic`` or a function. The names
          are under "Definitions" in the manual
        """
        chosen = read_statistic(statistic, takes_sets=True)
        if isinstance(chosen, definitions.Statistic):
            return Integer(chosen.of_word(self._letters))
        return chosen(self)

    def descents(self) -> list[Integer]:
        r"""
        Return the positions `i`, from 1, with `w_i > w_{i+1}`.

        They come as an increasing list, as those of Sage's ``Permutation`` do.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("1222112112").descents()
            [4, 7]
        """
        return _integers(positions.descents(self._letters))

    def ascents(self) -> list[Integer]:
        r"""
        Return the positions `i`, from 1, with `w_i < w_{i+1}`.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("1222112112").ascents()
            [1, 6, 9]
        """
        return _integers(positions.ascents(self._letters))

    def non_descents(self) -> list[Integer]:
        r"""
        Return NDes: the position 0, and the positions `i` with `w_i \leq w_{i+1}`.

        There are ``len(w) - w.des()`` of them, so the empty word has none.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("324413121432").non_descents()
            [0, 2, 3, 5, 7, 9]
        """
        return _integers(positions.non_descents(self._letters))

    def extended_descents(self) -> list[Integer]:
        r"""
        Return `\mathrm{Des}_+`: the descents, and the last position.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("1222112112").extended_descents()
            [4, 7, 10]
        """
        return _integers(positions.extended_descents(self._letters))

    def number_of_descents(self) -> Integer:
        r"""
        Return des, the number of descents. The short name is ``des``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("1222112112").number_of_descents()
            2
        """
        return Integer(des_and_maj(self._letters)[0])

    des = number_of_descents

    def major_index(self) -> Integer:
        r"""
        Return maj, the sum of the descents. The short name is ``maj``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("1222112112").major_index()
            11
        """
        return Integer(des_and_maj(self._letters)[1])

    maj = major_index

    def number_of_ascents(self) -> Integer:
        r"""
        Return asc, the number of strict ascents. The short name is ``asc``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("1222112112").number_of_ascents()
            3
        """
        return Integer(definitions.ASC.of_word(self._letters))

    asc = number_of_ascents

    def comajor_index(self) -> Integer:
        r"""
        Return comaj, the sum of the strict ascents. The short name is ``comaj``.

        .. WARNING::

            This is the paper's meaning. Other authors mean the sum of ``len(w) - i`` over
            the descents ``i``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("1222112112").comajor_index()
            16
        """
        return Integer(definitions.COMAJ.of_word(self._letters))

    comaj = comajor_index

    def number_of_inversions(self) -> Integer:
        r"""
        Return inv, the number of pairs `i < j` with `w_i > w_j`. The short name is ``inv``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("1222112112").number_of_inversions()
            14
        """
        return Integer(definitions.INV.of_word(self._letters))

    inv = number_of_inversions

    def number_of_excedances(self) -> Integer:
        r"""
        Return exc, the number of positions where the word is larger than its sorted form.

        The short name is ``exc``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("312213").number_of_excedances()
            1
        """
        return Integer(definitions.EXC.of_word(self._letters))

    exc = number_of_excedances

    def denert_index(self) -> Integer:
        r"""
        Return den, Denert's statistic as Han extended it to words. The short name is ``den``.

        It is the sum of the positions of the excedances, plus the pairs `i < j` of
        excedances with `w_i \geq w_j`, plus the pairs `i < j` of other positions with
        `w_i > w_j`.

        EXAMPLES:

        Carnevale and Tielker's example, in :arxiv:`2108.04700`::

            sage: from sage_balanced import MultisetWords
            sage: MultisetWords([3, 2, 2, 3])("4232314141").denert_index()
            27
        """
        return Integer(definitions.DEN.of_word(self._letters))

    den = denert_index

    def z_statistic(self) -> Integer:
        r"""
        Return the Z-statistic of Zeilberger and Bressoud.

        This is the sum, over the pairs of letters, of maj of the subword on that pair.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("312213").z_statistic()
            5
        """
        return Integer(definitions.Z.of_word(self._letters))

    def up_down_word(self) -> str:
        r"""
        Return the string with a U, D or L between each two neighbours: up, down or level.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("132231").up_down_word()
            'UDLUD'
        """
        return up_down.up_down_word(self._letters)

    def number_of_peaks(self) -> Integer:
        r"""
        Return the number of positions `i` with `w_{i-1} < w_i > w_{i+1}`.

        This is the up-down pattern ``"UD"``. Both steps are strict, and an end of the word is
        never a peak. Authors differ on both points.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("132231").number_of_peaks(), BalancedWord("1221").number_of_peaks()
            (2, 0)
        """
        return Integer(definitions.PEAKS.of_word(self._letters))

    def number_of_valleys(self) -> Integer:
        r"""
        Return the number of positions `i` with `w_{i-1} > w_i < w_{i+1}`.

        This is the up-down pattern ``"DU"``. Both steps are strict, and an end of the word is
        never a valley.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: [BalancedWord(w).number_of_valleys() for w in ("213132", "2112")]
            [2, 0]
        """
        return Integer(definitions.VALLEYS.of_word(self._letters))

    def number_of_plateaus(self) -> Integer:
        r"""
        Return the number of positions `i` with `w_i = w_{i+1}`.

        This is the up-down pattern ``"L"``.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: BalancedWord("111222").number_of_plateaus()
            4
        """
        return Integer(definitions.PLATEAUS.of_word(self._letters))

    def avoids(self, *rules: Any) -> bool:
        r"""
        Return whether the word avoids all of these patterns and rules.

        The rules are those that a set's ``avoiding`` takes. The time for a classical pattern is
        far less than that of trying every subsequence.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: w = BalancedWord("132231")
            sage: w.avoids("1212"), w.avoids([2, 1, 2]), w.avoids("valleys", "LL")
            (True, False, True)
        """
        restrictions = as_restrictions(read_avoidables(rules))
        return objection(restrictions, self._letters, self._content) is None

    def has_pattern(self, patt: Any) -> bool:
        r"""
        Return whether the word contains a classical pattern, as on Sage's ``Permutation``.

        Some of its letters, not necessarily neighbours, must have the same order relations as
        those of the pattern, equalities included. Every word contains the empty pattern.

        EXAMPLES::

            sage: from sage_balanced import BalancedWord
            sage: w = BalancedWord("351462")
            sage: w.has_pattern([1, 3, 2]), w.has_pattern(Permutation([4, 3, 2, 1]))
            (True, False)
            sage: BalancedWord("132231").has_pattern("212")
            True
        """
        pattern = read_one_classical(patt)
        return pattern is None or pattern.occurs_in(self._letters, self._content)
