"""The claim that a map is an involution that flips des and maj."""

from functools import partial
from operator import methodcaller
from typing import Any

from ..._algorithms.content import largest_des, largest_maj
from ..._algorithms.statistics.restrictions import objection
from ..._input.errors import NotAWordError
from ..._kernels.involution import Involution
from ..._kernels.letters import des_and_maj
from ..._kernels.verifier import count_passing
from ..._runtime.executors.workers import Workers
from ..._runtime.messages import quote
from ..finite import FiniteWordSet
from ..users_functions import call_on_word
from .check import Check, Failure, Findings, require_function
from .report import INVOLUTION, VerificationReport


class _InvolutionCheck(Check):
    def __init__(
        self, words: FiniteWordSet, user_map: Any, workers: Workers | None, samples: Any
    ) -> None:
        super().__init__(words, workers, samples)
        self.has_users_code = user_map is not None or words._language.is_family
        self._apply: Any = methodcaller("f")
        if user_map is not None:
            self._apply = partial(call_on_word, user_map, "map")
        self._top_des, self._top_maj = largest_des(words._shape), largest_maj(words._shape)

    def __call__(self, start: int, stop: int) -> Findings:
        words, passed = self.words, 0
        is_compiled = not self.has_users_code and self.seed is None and words._whole is words
        if is_compiled and words._shape:
            f = Involution(words._content[0], words._k)
            first = words.unrank(start)._letters
            passed = count_passing(f, first, stop - start, self._top_des, self._top_maj)
        # The compiled loop stops short at a failure, and this one then describes it.
        for word in self.words_in(start + passed, stop):
            if failure := self._failure(word):
                return Findings(passed, failure)
            passed += 1
        return Findings(passed)

    def _failure(self, word: Any) -> Failure | None:
        whole, apply, letters = self.words._whole, self._apply, word._letters
        value = apply(word)
        try:
            image = whole(value)
        except NotAWordError as error:
            explanation = f"its image {quote(value)} is not in the set ({error})"
            return Failure(letters, "image", explanation)
        # These leave out des= and maj=, which must turn into their opposites.
        restrictions = self.words._language.restrictions
        if restrictions and (reason := objection(restrictions, image._letters, image._content)):
            explanation = f"its image {quote(image)} is not in the family ({reason})"
            return Failure(letters, "image", explanation)
        value = apply(image)
        try:
            returns = whole(value)._letters == letters
        except NotAWordError:
            returns = False
        if not returns:
            explanation = f"it goes to {quote(image)}, which goes to {quote(value)}"
            return Failure(letters, "involution", explanation)
        des, maj = des_and_maj(letters)
        image_des, image_maj = des_and_maj(image._letters)
        if des + image_des != self._top_des:
            wrong = f"des sums to {des} + {image_des}, not {self._top_des}"
            return Failure(letters, "des", f"its image is {quote(image)}, and {wrong}")
        if maj + image_maj != self._top_maj:
            wrong = f"maj sums to {maj} + {image_maj}, not {self._top_maj}"
            return Failure(letters, "maj", f"its image is {quote(image)}, and {wrong}")
        return None


def verify_involution(
    words: FiniteWordSet,
    user_map: Any,
    workers: Workers | None,
    progress: bool | None,
    samples: Any,
) -> VerificationReport:
    if user_map is not None:
        require_function(user_map, "map")
    check = _InvolutionCheck(words, user_map, workers, samples)
    return check.report(check.findings(workers, progress), INVOLUTION)
