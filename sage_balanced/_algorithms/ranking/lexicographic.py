"""Ways to list, rank and draw words: the interface, and the lexicographic ones."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from random import Random

from sage.rings.integer import Integer

from ..._kernels.letters import rearrangements_from, small_rank
from ..._runtime.progress import watched
from ..content import Content, Letters, number_of_words, shape_of, sorted_word
from ..paper.binary import mirror_image

# The compiled rank takes time in proportion to k for each letter.
_WIDEST_SMALL_RANK = 100


class Ranking(ABC):
    """A numbering of a finite set of words, from 0."""

    @abstractmethod
    def count(self) -> int:
        """Return the number of words."""

    @abstractmethod
    def rank(self, word: Letters) -> int:
        """Return the number of a word, which must be a member."""

    @abstractmethod
    def words_from(self, rank: int) -> Iterator[Letters]:
        """Yield the words from this rank on; the rank must be in range."""

    def unrank(self, rank: int) -> Letters:
        return next(self.words_from(rank))

    def last(self) -> Letters:
        return self.unrank(self.count() - 1)

    def words_from_word(self, word: Letters) -> Iterator[Letters]:
        return self.words_from(self.rank(word))

    def random(self, source: Random) -> Letters:
        return self.unrank(source.randrange(int(self.count())))


class LexicographicRanking(Ranking):
    """All the words of one content.

    Among the rearrangements of L letters, the share that begin with a letter is that
    letter's share of the L. So the letters left, kept sorted, locate each block of ranks.
    """

    def __init__(self, content: Content) -> None:
        self._content = content

    @cached_property
    def _count(self) -> int:
        return number_of_words(shape_of(self._content))

    def count(self) -> int:
        return self._count

    def rank(self, word: Letters) -> int:
        if len(self._content) <= _WIDEST_SMALL_RANK and self._count * len(word) < 2**63:
            return small_rank(word, len(self._content))
        left, total, rank = sorted(word), self.count(), Integer(0)
        for letter in watched(word, "ranking", growth=-1):
            low, high = bisect_left(left, letter), bisect_right(left, letter)
            rank += total * low // len(left)
            total = total * (high - low) // len(left)
            del left[high - 1]
        return rank

    def unrank(self, rank: int) -> Letters:
        left = list(sorted_word(self._content))
        word = []
        total = self.count() if rank else 1
        for _ in watched(range(len(left)), "unranking", growth=-1):
            if not rank:
                break
            letter = left[rank * len(left) // total]
            low, high = bisect_left(left, letter), bisect_right(left, letter)
            rank -= total * low // len(left)
            total = total * (high - low) // len(left)
            word.append(left.pop(high - 1))
        return (*word, *left)

    def words_from(self, rank: int) -> Iterator[Letters]:
        return rearrangements_from(self.unrank(rank))

    def last(self) -> Letters:
        return sorted_word(self._content)[::-1]

    def words_from_word(self, word: Letters) -> Iterator[Letters]:
        return rearrangements_from(word)

    def random(self, source: Random) -> Letters:
        word = list(sorted_word(self._content))
        source.shuffle(word)
        return tuple(word)


class MirrorRanking(Ranking):
    """The mirror-symmetric words of W_{n,2}: the first half is the rank in binary."""

    def __init__(self, n: int) -> None:
        self._n = n

    def count(self) -> int:
        return 1 << self._n

    def rank(self, word: Letters) -> int:
        return int("0" + "".join("01"[a - 1] for a in word[: self._n]), 2)

    def words_from(self, rank: int) -> Iterator[Letters]:
        for padded in range(self.count() + rank, 2 * self.count()):
            half = tuple(int(digit) + 1 for digit in f"{padded:b}"[1:])
            yield half + mirror_image(half)


class OneWord(Ranking):
    def __init__(self, word: Letters) -> None:
        self._word = word

    def count(self) -> int:
        return 1

    def rank(self, word: Letters) -> int:
        return 0

    def words_from(self, rank: int) -> Iterator[Letters]:
        yield self._word
