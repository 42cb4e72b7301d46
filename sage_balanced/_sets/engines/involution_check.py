"""The claim that a map is an involution that flips des and maj."""

from concurrent.futures import Executor
from functools import partial
from operator import methodcaller
from typing import Any

from ..._algorithms.content import largest_des, largest_maj
from ..._kernels.involution import Involution
from ..._kernels.letters import des_and_maj
from ..._kernels.verifier import count_passing
from ..._runtime.messages import quote
from ..finite import FiniteWordSet
from .check import Check, Failure, Findings, require_function
from .report import INVOLUTION, VerificationReport
from .traversal import call_on_word

_ON_A_FAMILY = ". Whether it keeps the family was not checked: use verify_bijection"


class _InvolutionCheck(Check):
    def __init__(
        self, words: FiniteWordSet, user_map: Any, executor: Executor | None, samples: Any
    ) -> None:
        super().__init__(words, executor, samples)
        self.has_users_code = user_map is not None or words._selection.is_family
        self._apply: Any = methodcaller("f")
        if user_map is not None:
            self._apply = partial(call_on_word, user_map, "map")
        self._degrees = largest_des(words._shape), largest_maj(words._shape)

    def __call__(self, start: int, stop: int) -> Findings:
        words, passed = self.words, 0
        is_compiled = not self.has_users_code and self.seed is None and words._whole is words
        if is_compiled and words._shape:
            f = Involution(words._content[0], words._k)
            passed = count_passing(f, words.unrank(start)._letters, stop - start, *self._degrees)
        # The compiled loop stops short at a failure, and this one then describes it.
        for word in self.words_in(start + passed, stop):
            if failure := self._failure(word):
                return Findings(passed, failure)
            passed += 1
        return Findings(passed)

    def _failure(self, word: Any) -> Failure | None:
        whole = self.words._whole
        value = self._apply(word)
        try:
            image = whole(value)
        except (TypeError, ValueError) as error:
            explanation = f"its image {quote(value)} is not in the set ({error})"
            return Failure(word._letters, "image", explanation)
        value = self._apply(image)
        try:
            returns = whole(value)._letters == word._letters
        except (TypeError, ValueError):
            returns = False
        if not returns:
            explanation = f"it goes to {quote(image)}, which goes to {quote(value)}"
            return Failure(word._letters, "involution", explanation)
        before, after = des_and_maj(word._letters), des_and_maj(image._letters)
        if (before[0] + after[0], before[1] + after[1]) == self._degrees:
            return None
        i = 0 if before[0] + after[0] != self._degrees[0] else 1
        name, wrong = ("des", "maj")[i], f"{before[i]} + {after[i]}, not {self._degrees[i]}"
        explanation = f"its image is {quote(image)}, and {name} sums to {wrong}"
        return Failure(word._letters, name, explanation)


def verify_involution(
    words: FiniteWordSet,
    user_map: Any,
    executor: Executor | None,
    progress: bool | None,
    samples: Any,
) -> VerificationReport:
    if user_map is not None:
        require_function(user_map, "map")
    check = _InvolutionCheck(words, user_map, executor, samples)
    claim = INVOLUTION + _ON_A_FAMILY if words._selection.is_family else INVOLUTION
    return check.report(check.findings(executor, progress), claim)
