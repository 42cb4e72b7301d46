"""The claim that a map is a bijection that takes some statistics to others."""

from array import array
from collections.abc import Generator, Iterator
from contextlib import closing
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ..._algorithms.content import Letters, length_of
from ..._algorithms.enumeration import require_size
from ..._input.errors import NotAWordError
from ..._input.statistics import read_statistics
from ..._runtime.executors.chunks import require_agreement, run_in_chunks
from ..._runtime.executors.workers import Workers
from ..._runtime.memory import memory_limit, require_memory
from ..._runtime.messages import counted, quote
from ..._runtime.progress import early_stages
from ..._words.rules import distinct_names
from ..finite import FiniteWordSet
from ..users_functions import as_function, call_on_word
from .check import Check, Failure, Findings, require_function
from .report import VerificationReport

# A subset ranks its words slowly, so up to this many bits go to its whole set's ranks instead.
_SPARE_BITS = 10**8


def _collision(word: Any, other: Any, image: Any) -> Failure:
    explanation = f"it collides with {quote(other)}, as both go to {quote(image)}"
    return Failure(word._letters, "collision", explanation, other._letters)


def _are_equal(before: Any, after: Any) -> bool:
    try:
        return bool(before == after)
    except (TypeError, ValueError) as error:
        raise TypeError(
            f"the values {quote(before)} and {quote(after)} cannot be compared; "
            "have the statistics return numbers, tuples, lists or sets"
        ) from error


def _as_a_tuple(names: list[str]) -> str:
    return names[0] if len(names) == 1 else f"({', '.join(names)})"


class _Claim(NamedTuple):
    """The map is a bijection onto the codomain, and ``to[i]`` of each image is ``takes[i]``."""

    map: Any
    inverse: Any
    codomain: FiniteWordSet
    takes: list[Any]
    to: list[Any]


class _BijectionCheck(Check):
    def __init__(
        self, words: FiniteWordSet, claim: _Claim, workers: Workers | None, samples: Any
    ) -> None:
        super().__init__(words, workers, samples)
        self._map, self._inverse, self._codomain = claim.map, claim.inverse, claim.codomain
        self._statistics = list(zip(claim.takes, claim.to))
        names = distinct_names(claim.takes, claim.to)
        self._takes_names, self._to_names = names[: len(claim.takes)], names[len(claim.takes) :]
        #: The set whose ranks number the images, if they must be marked off.
        self.numbering: FiniteWordSet | None = None
        if self._inverse is None and self.seed is None:
            whole = claim.codomain._whole
            is_small = whole._language.rough_size() <= min(_SPARE_BITS, memory_limit())
            self.numbering = whole if is_small else claim.codomain

    def _image(self, word: Any) -> Any:
        """Return the image, or a ``Failure`` if it is not in the codomain."""
        value = call_on_word(self._map, "map", word)
        if isinstance(value, Iterator):  # a generator's code runs, and may raise, only now
            letters = islice(value, length_of(self._codomain._shape) + 1)
            value = call_on_word(lambda _: list(letters), "map", word)
        try:
            return self._codomain._element_constructor_(value)
        except NotAWordError as error:
            explanation = f"its image {quote(value)} is not in the codomain ({error})"
            return Failure(word._letters, "image", explanation)

    def _inverse_failure(self, word: Any, image: Any) -> Failure | None:
        value = call_on_word(self._inverse, "inverse", image)
        try:
            other = self.words._element_constructor_(value)
        except NotAWordError:
            other = None
        if other == word:
            return None
        if other is not None and self._image(other) == image:
            return _collision(word, other, image)
        explanation = f"it goes to {quote(image)}, which the inverse takes to {quote(value)}"
        return Failure(word._letters, "inverse", explanation)

    def _statistic_failure(self, word: Any, image: Any, functions: list[Any]) -> Failure | None:
        for (takes, to), first, second in zip(functions, self._takes_names, self._to_names):
            before, after = takes(word), to(image)
            if before is None or after is None:  # two functions with no return would agree
                name, place = (first, word) if before is None else (second, image)
                raise TypeError(f"{name} must return a value, but gave None on {quote(place)}")
            if not _are_equal(before, after):
                explanation = (
                    f"it has {first} = {quote(before)}, "
                    f"but its image {quote(image)} has {second} = {quote(after)}"
                )
                return Failure(word._letters, "statistic", explanation)
        return None

    def __call__(self, start: int, stop: int) -> Findings:
        functions = [(as_function(a), as_function(b)) for a, b in self._statistics]
        ranking = (
            None if self.numbering is None else self.numbering._language.for_checks().ranking()
        )
        passed, images = 0, array("q")
        for word in self.words_in(start, stop):
            image = self._image(word)
            if isinstance(image, Failure):
                return Findings(passed, image, images)
            failure = self._statistic_failure(word, image, functions)
            if failure is None and self._inverse is not None:
                failure = self._inverse_failure(word, image)
            if failure is not None:
                return Findings(passed, failure, images)
            if ranking is not None:
                images.append(ranking.rank(image._letters))
            passed += 1
        return Findings(passed, None, images)

    def _preimages(self, image: Any, start: int, stop: int) -> list[Letters]:
        return [w._letters for w in self.words_in(start, stop) if self._image(w) == image]

    def _collision_at(self, rank: int, workers: Workers | None, progress: bool | None) -> Failure:
        """Find the earlier word with the same image, since a bit cannot say which it was."""
        word = next(self.words_in(rank, rank + 1))
        image = self._image(word)
        task = partial(self._preimages, image)
        with closing(run_in_chunks(task, rank, "finding the twin", workers, progress, True)) as run:
            twin = next((found[0] for found in run if found), None)
        if twin is None:
            raise RuntimeError(
                f"{quote(word)} had the image of an earlier word, and now has not, so there is no "
                "result; a map must depend on its word alone"
            )
        other = self.words._word(twin)
        require_agreement(image, self._image(other))
        return _collision(word, other, image)

    def findings(
        self, workers: Workers | None, progress: bool | None
    ) -> Generator[Findings, None, None]:
        """Also mark off the images, here, so that two workers' words can collide."""
        if self.numbering is None:
            yield from super().findings(workers, progress)
            return
        size = self.numbering._language.for_checks().rough_size() // 8 + 1
        require_memory(size, "a bit for each image", "Give inverse=, which needs no memory")
        marks, rank = bytearray(size), 0
        with closing(super().findings(workers, progress)) as run:
            for found in run:
                for passed, image in enumerate(found.images):
                    if marks[image >> 3] >> (image & 7) & 1:
                        run.close()
                        yield Findings(passed, self._collision_at(rank + passed, workers, progress))
                        return
                    marks[image >> 3] |= 1 << (image & 7)
                rank += found.passed
                yield found

    def claim(self) -> str:
        target = "the set" if self._codomain is self.words else f"[{self._codomain}]"
        carries = f"takes {_as_a_tuple(self._takes_names)} to {_as_a_tuple(self._to_names)}"
        if self.seed is None:
            return f"the map is a bijection onto {target}" + (
                f" that {carries}" if self._statistics else ""
            )
        checked = f"the sizes agree, and the map goes into {target}"
        checked += f" and {carries}" if self._statistics else ""
        if self._inverse is None:
            return f"{checked}. Whether it is one-to-one was not checked: give inverse="
        return f"{checked}; the inverse undoes it"


def verify_bijection(
    words: FiniteWordSet,
    user_map: Any,
    takes: Any,
    to: Any,
    inverse: Any,
    codomain: Any,
    workers: Workers | None,
    progress: bool | None,
    samples: Any,
) -> VerificationReport:
    require_function(user_map, "map")
    if inverse is not None:
        require_function(inverse, "inverse")
    if isinstance(takes, Parent) or isinstance(to, Parent):
        raise ValueError(
            "a set was given in the place of a statistic; to map into the set G, write "
            "verify_bijection(f, codomain=G)"
        )
    takes, to = read_statistics(takes, "takes"), read_statistics(to, "to")
    if len(takes) != len(to):
        raise ValueError(
            f"takes has {counted(len(takes), 'statistic')} and to has {len(to)}; give as many "
            'of each, as in takes=("exc", "den"), to=("des", "maj")'
        )
    codomain = words if codomain is None else codomain
    if not isinstance(codomain, FiniteWordSet):
        raise TypeError(
            f"codomain must be one of this package's finite sets, not {quote(codomain)}; "
            "for the permutations of n, use BalancedWords(1, n)"
        )
    check = _BijectionCheck(words, _Claim(user_map, inverse, codomain, takes, to), workers, samples)
    if codomain is not words:
        with early_stages():
            size, codomains_size = check.language.size, codomain._language.for_checks().size
        if size != codomains_size:
            sizes = counted(size, "word"), counted(codomains_size, "word")
            return VerificationReport(
                checked=Integer(0),
                is_sample=samples is not None,
                failed_property="size",
                explanation=f"the set has {sizes[0]}, and the codomain has {sizes[1]}",
                claim=check.claim(),
            )
        if samples is None:
            require_size(codomain._language, size)
    return check.report(check.findings(workers, progress), check.claim())
