"""Check that a map is an involution that flips des and maj."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass, field
from random import Random
from typing import Any

from sage.misc.randstate import current_randstate
from sage.rings.integer import Integer

from .._algorithms.content import Letters
from .._algorithms.statistics.positions import des_and_maj
from .._input.values import integer
from .._kernels.involution import Involution
from .._kernels.verifier import count_passing
from .._runtime.executors.chunks import (
    call_on_word,
    require_agreement,
    require_feasible,
    run_in_chunks,
)
from .._runtime.messages import number, quote
from .finite import FiniteWordSet
from .report import VerificationReport


@dataclass(frozen=True)
class _Failure:
    letters: Letters
    failed_property: str
    explanation: str = field(compare=False)  # it can quote an object's address


@dataclass(frozen=True)
class _Check:
    """The task of one run: its ranges are of ranks, or with a seed, of random draws."""

    words: FiniteWordSet
    user_map: Callable[[Any], Any] | None
    seed: int | None

    def __call__(self, start: int, stop: int) -> tuple[int, _Failure | None]:
        """Return how many words pass before the first failure, and that failure."""
        words, passed = self.words, 0
        if self.user_map is None and self.seed is None and words._whole is words and words._shape:
            f = Involution(words._content[0], words._k)
            passed = count_passing(
                f, words.unrank(start)._letters, stop - start, *words._part.degrees
            )
        # The compiled loop stops short at a failure, and this one then describes it.
        degrees = words._part.degrees
        for word in self._words(start + passed, stop):
            if failure := self._failure(word, degrees):
                return passed, _Failure(word._letters, *failure)
            passed += 1
        return passed, None

    def _words(self, start: int, stop: int) -> Iterator[Any]:
        if self.seed is None:
            return self.words.iterator_range(start, stop)
        # Each draw has a seed of its own, so the sample does not depend on the chunks.
        ranking = self.words._ranking()
        draws = (ranking.random(Random(f"{self.seed}/{i}")) for i in range(start, stop))
        return self.words._words(draws)

    def _apply(self, word: Any) -> Any:
        return word.f() if self.user_map is None else call_on_word(self.user_map, word, "map")

    def _failure(self, word: Any, degrees: tuple[int, int]) -> tuple[str, str] | None:
        whole = self.words._whole
        value = self._apply(word)
        try:
            image = whole(value)
        except (TypeError, ValueError) as error:
            return "image", f"its image {quote(value)} is not in the set ({error})"
        value = self._apply(image)
        try:
            returns = whole(value) == word
        except (TypeError, ValueError):
            returns = False
        if not returns:
            return "involution", f"it goes to {quote(image)}, which goes to {quote(value)}"
        before, after = des_and_maj(word._letters), des_and_maj(image._letters)
        for name, a, b, total in zip(("des", "maj"), before, after, degrees):
            if a + b != total:
                return (
                    name,
                    f"its image is {quote(image)}, and {name} sums to {a} + {b}, not {total}",
                )
        return None


def verify(
    words: FiniteWordSet,
    user_map: Any,
    executor: Executor | None,
    progress: bool | None,
    samples: Any,
) -> VerificationReport:
    if user_map is not None and not callable(user_map):
        raise TypeError(f"map must be a function on words, not {quote(user_map)}")
    if samples is None:
        total, seed = words._rough_cardinality(), None
        require_feasible(total, executor, "Check random words instead, as in samples=10^4")
    else:
        total = integer(samples, "samples")
        if total < 1:
            raise ValueError(f"samples must be 1 or more, not {number(total)}")
        require_feasible(total, executor, "Ask for fewer samples")
        words._require_words()
        seed = current_randstate().python_random().getrandbits(128)
    checked = Integer(0)
    task = _Check(words, user_map, seed)
    run = run_in_chunks(task, total, "verifying", executor, progress, user_map is not None)
    with closing(run) as chunks:
        for passed, failure in chunks:
            checked += passed
            if failure is not None:
                if executor is not None:
                    require_agreement((0, failure), task(int(checked), int(checked) + 1))
                found = (words._word(failure.letters), failure.failed_property, failure.explanation)
                return VerificationReport(checked + 1, seed is not None, *found)
    if checked != total:
        raise RuntimeError(f"{number(checked)} words were checked, not {number(total)}: no result")
    return VerificationReport(checked, seed is not None)
