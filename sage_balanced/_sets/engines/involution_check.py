"""The claim that a map is an involution that flips des and maj."""

from concurrent.futures import Executor
from functools import partial
from operator import methodcaller
from typing import Any

from ..._algorithms.content import largest_des, largest_maj
from ..._kernels.involution import Involution
from ..._kernels.letters import des_and_maj
from ..._kernels.verifier import count_passing
from ..._runtime.executors.chunks import call_on_word
from ..._runtime.messages import quote
from ..finite import FiniteWordSet
from .check import Check, Failure, Findings, require_function
from .report import INVOLUTION, VerificationReport


class _InvolutionCheck(Check):
    def __init__(self, words: FiniteWordSet, user_map: Any, *scope: Any) -> None:
        super().__init__(words, *scope)
        self.has_users_code = user_map is not None or words._has_users_code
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
                return Findings(passed, Failure(word._letters, *failure))
            passed += 1
        return Findings(passed)

    def _failure(self, word: Any) -> tuple[str, str] | None:
        whole = self.words._whole
        value = self._apply(word)
        try:
            image = whole(value)
        except (TypeError, ValueError) as error:
            return "image", f"its image {quote(value)} is not in the set ({error})"
        value = self._apply(image)
        try:
            returns = whole(value)._letters == word._letters
        except (TypeError, ValueError):
            returns = False
        if not returns:
            return "involution", f"it goes to {quote(image)}, which goes to {quote(value)}"
        before, after = des_and_maj(word._letters), des_and_maj(image._letters)
        sums = before[0] + after[0], before[1] + after[1]
        if sums == self._degrees:
            return None
        i = int(sums[0] == self._degrees[0])
        name, wrong = ("des", "maj")[i], f"{before[i]} + {after[i]}, not {self._degrees[i]}"
        return name, f"its image is {quote(image)}, and {name} sums to {wrong}"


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
    return check.report(check.findings(executor, progress), INVOLUTION + words._caveat)
