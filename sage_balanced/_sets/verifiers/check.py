"""Try a claim on every word of a set, or on a sample, and report the first that fails."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from random import Random
from typing import Any, NamedTuple

from sage.misc.randstate import current_randstate
from sage.rings.integer import Integer

from ..._algorithms.content import Letters
from ..._algorithms.enumeration import require_feasible, words_between
from ..._algorithms.languages.base import Language
from ..._input.arguments import integer
from ..._runtime.executors.chunks import require_agreement, run_in_chunks
from ..._runtime.executors.workers import Workers
from ..._runtime.messages import number, quote
from ..._runtime.progress import early_stages
from ..finite import FiniteWordSet
from .report import VerificationReport


@dataclass(frozen=True)
class Failure:
    letters: Letters
    failed_property: str
    explanation: str = field(compare=False)  # it can quote an object's address
    collides_with: Letters | None = None


class Findings(NamedTuple):
    """How many words of a range pass before the first failure, and that failure."""

    passed: int
    failure: Failure | None = None
    #: Numbers for the images of those that pass, if the claim needs them.
    images: Sequence[int] = ()


def require_function(function: Any, name: str) -> None:
    if not callable(function):
        raise TypeError(f"{name} must be a function on words, not {quote(function)}")


class Check:
    """The task of one run: its ranges are of ranks or, with a seed, of random draws."""

    has_users_code = True

    def __init__(self, words: FiniteWordSet, workers: Workers | None, samples: Any) -> None:
        self.words, self.seed = words, None
        if samples is None:
            with early_stages():
                self.total = int(self.language.rough_size())
            require_feasible(self.total, workers, "Check random words instead, as in samples=10^4")
            return
        self.total = integer(samples, "samples")
        if self.total < 1:
            raise ValueError(f"samples must be 1 or more, not {number(self.total)}")
        require_feasible(self.total, workers, "Ask for fewer samples")
        words._require_draws()
        self.seed = current_randstate().python_random().getrandbits(128)

    @property
    def language(self) -> Language:
        """A worker is sent the set, and finds this for itself."""
        return self.words._language.for_checks()

    def __call__(self, start: int, stop: int) -> Findings:
        raise NotImplementedError

    def words_in(self, start: int, stop: int) -> Iterator[Any]:
        if self.seed is None:
            return self.words._words(words_between(self.language, self.total, start, stop))
        # Each draw has a seed of its own, so the sample does not depend on the chunks.
        draws = (self.language.draw(Random(f"{self.seed}/{i}")) for i in range(start, stop))
        return self.words._words(draws)

    def findings(
        self, workers: Workers | None, progress: bool | None
    ) -> Generator[Findings, None, None]:
        """Yield the findings in order. A worker's counterexample is first confirmed here."""
        run = run_in_chunks(self, self.total, "verifying", workers, progress, self.has_users_code)
        passed = 0
        with closing(run):
            for found in run:
                passed += found.passed
                if found.failure is not None and workers is not None:
                    require_agreement(found.failure, self(passed, passed + 1).failure)
                yield found

    def _failed(self, checked: Integer, failure: Failure, claim: str) -> VerificationReport:
        other = failure.collides_with
        return VerificationReport(
            checked=checked,
            is_sample=self.seed is not None,
            counterexample=self.words._word(failure.letters),
            failed_property=failure.failed_property,
            explanation=failure.explanation,
            collides_with=None if other is None else self.words._word(other),
            claim=claim,
        )

    def report(self, findings: Generator[Findings, None, None], claim: str) -> VerificationReport:
        checked = Integer(0)
        with closing(findings):
            for found in findings:
                checked += found.passed
                if found.failure is not None:
                    return self._failed(checked + 1, found.failure, claim)
        if checked != self.total:
            raise RuntimeError(
                f"{number(checked)} words were checked, not {number(self.total)}: no result"
            )
        return VerificationReport(checked=checked, is_sample=self.seed is not None, claim=claim)
