"""Ways to list, rank and draw words: the interface, and the lexicographic ones."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import compress, count
from operator import ne
from random import Random

from sage.rings.integer import Integer

from ..._kernels.letters import content_of, rearrangements_from, shuffled, small_rank
from ..._runtime.progress import watched
from ..content import Content, Letters, number_of_words, shape_of, sorted_word
from ..paper.binary import mirror_image

# The compiled rank takes time in proportion to k for each letter.
_WIDEST_SMALL_RANK = 100
# In a longer word, it pays to leave out the start that it shares with the first word.
_LONGEST_TAKEN_WHOLE = 1000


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

    def random(self, rng: Random) -> Letters:
        return self.unrank(rng.randrange(int(self.count())))


def _without_sorted_start(word: Letters) -> Letters:
    """Drop the first letters for as long as each is the smallest that is left."""
    differences = compress(count(), map(ne, word, sorted(word)))
    return word[next(differences, len(word)) :]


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

    @property
    def _backwards(self) -> "LexicographicRanking":
        """The complements of the words, which come in the opposite order."""
        return LexicographicRanking(self._content[::-1])

    def _complement(self, word: Letters) -> Letters:
        top = len(self._content) + 1
        return tuple([top - letter for letter in word])

    def rank(self, word: Letters) -> int:
        if len(word) > _LONGEST_TAKEN_WHOLE:
            if word[0] == max(word) > min(word):  # it may be near the end
                return self._count - 1 - self._backwards.rank(self._complement(word))
            word = _without_sorted_start(word)
            total = number_of_words(shape_of(content_of(word, len(self._content))))
        elif len(self._content) <= _WIDEST_SMALL_RANK and self._count * len(word) < 2**63:
            return small_rank(word, len(self._content))
        else:
            total = self._count
        left, rank = sorted(word), Integer(0)
        for letter in watched(word, "ranking", growth=-1):
            low, high = bisect_left(left, letter), bisect_right(left, letter)
            rank += total * low // len(left)
            total = total * (high - low) // len(left)
            del left[high - 1]
        return rank

    def _moving_end(self, first: Letters, rank: int) -> tuple[int, int]:
        """Return a length for the end of the first word that can reach this rank by itself.

        Return the number of its rearrangements too. For a small rank, it is a small number.
        """
        if len(first) <= _LONGEST_TAKEN_WHOLE:
            return len(first), self._count
        largest_letters, others = first.count(first[-1]), 1
        while True:
            length = min(len(first), largest_letters + others)
            total = number_of_words(shape_of(content_of(first[-length:], len(self._content))))
            if total > rank or length == len(first):
                return length, total
            others *= 2

    def unrank(self, rank: int) -> Letters:
        first = sorted_word(self._content)
        if not rank:
            return first
        length, total = self._moving_end(first, rank)
        if length == len(first) > _LONGEST_TAKEN_WHOLE and 2 * rank >= total:
            return self._complement(self._backwards.unrank(total - 1 - rank))
        word, left = list(first[:-length]), list(first[-length:])
        for _ in watched(range(length), "unranking", growth=-1):
            letter = left[rank * len(left) // total]
            low, high = bisect_left(left, letter), bisect_right(left, letter)
            rank -= total * low // len(left)
            total = total * (high - low) // len(left)
            word.append(left.pop(high - 1))
            if not rank:
                break
        return (*word, *left)

    def words_from(self, rank: int) -> Iterator[Letters]:
        return rearrangements_from(self.unrank(rank))

    def last(self) -> Letters:
        return sorted_word(self._content)[::-1]

    def words_from_word(self, word: Letters) -> Iterator[Letters]:
        return rearrangements_from(word)

    def random(self, rng: Random) -> Letters:
        return shuffled(self._content, rng.getrandbits)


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


class SortedWords(Ranking):
    """A few words, which are all kept."""

    def __init__(self, words: Iterable[Letters]) -> None:
        self._words = sorted(words)

    def count(self) -> int:
        return len(self._words)

    def rank(self, word: Letters) -> int:
        return bisect_left(self._words, word)

    def words_from(self, rank: int) -> Iterator[Letters]:
        return map(self._words.__getitem__, range(rank, len(self._words)))
