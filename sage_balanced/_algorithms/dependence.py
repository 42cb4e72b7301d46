"""A method that leaves out each statistic that the others determine, as des and plateaus do asc."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from .methods import Method, Offer, Question, as_counts, size_as_counts
from .problems import Counts, Problem
from .statistics.definitions import DES, PLATEAUS, Statistic

#: A sum of symbols with coefficients. A symbol is an up-down factor, the name of a statistic, the
#: place of one in the user's list, or ``None`` for the number 1.
Form = dict[str | int | None, Fraction]


class Dependence(NamedTuple):
    #: The statistics that must be counted, and their places.
    needed: list[Any]
    places: list[int]
    #: Every statistic, in terms of those places and of 1.
    forms: list[Form]

    @property
    def is_trivial(self) -> bool:
        """Whether just the given statistics must be counted."""
        return self.places == list(range(len(self.forms)))

    def all_values(self, counted: Sequence[int]) -> tuple[int, ...]:
        value: dict[Any, int] = {None: 1, **dict(zip(self.places, counted))}
        return tuple(int(sum(c * value[each] for each, c in form.items())) for form in self.forms)


def _plus(form: Form, scale: Fraction, other: Form) -> Form:
    total = {each: form.get(each, 0) + scale * other.get(each, 0) for each in form | other}
    return {each: c for each, c in total.items() if c}


class _Equations:
    """Forms that are 0 on every word. Each is solved for one factor or name."""

    def __init__(self) -> None:
        self._solved: list[tuple[str, Form]] = []

    def reduced(self, form: Form) -> Form:
        for symbol, zero in self._solved:
            if symbol in form:
                form = _plus(form, -form[symbol] / zero[symbol], zero)
        return form

    def add(self, zero: Form) -> bool:
        """Return whether it told anything new about a factor or a name."""
        zero = self.reduced(zero)
        symbol = next((each for each in zero if isinstance(each, str)), None)
        if symbol is not None:
            self._solved.append((symbol, zero))
        return symbol is not None


def _form_of(symbols: Sequence[str]) -> Form:
    return {each: Fraction(symbols.count(each)) for each in symbols}


def _symbols_of(statistic: Any) -> tuple[str, ...]:
    if isinstance(statistic, Statistic):
        return statistic.factors or (statistic.name,)
    return (f"a user's statistic {id(statistic)}",)


def _among(problem: Problem, statistics: Sequence[Any]) -> Dependence:
    """Each two neighbours give U, D or L. What is forbidden is 0, and des or maj may be given."""
    content, restrictions, descents = problem.content, problem.restrictions, problem.given_descents
    known = _Equations()
    known.add(_form_of("UDL") | {None: Fraction(-max(0, sum(content) - 1))})
    for name, value in (descents.values if descents else problem.conditions).items():
        known.add(_form_of(["D" if name == "des" else name]) | {None: Fraction(-value)})
    absent = [f for each in restrictions if isinstance(each, Statistic) for f in _symbols_of(each)]
    for factor in [*absent, "L"] if max(content, default=0) <= 1 else absent:
        known.add(_form_of([factor]))

    def preference(place: int) -> tuple[int, bool, bool]:
        """Keep those that are quickest to count."""
        symbols = _symbols_of(statistics[place])
        return len(symbols), symbols != ("D",), symbols != ("L",)

    forms = [_form_of(_symbols_of(statistic)) for statistic in statistics]
    places = sorted(range(len(statistics)), key=preference)
    places = sorted(place for place in places if known.add(forms[place] | {place: Fraction(-1)}))
    return Dependence([statistics[i] for i in places], places, list(map(known.reduced, forms)))


def dependence(problem: Problem) -> Dependence:
    """If des alone or plateaus alone determine them all, count that, which may have a formula."""
    statistics = problem.statistics
    found = _among(problem, statistics)
    if len(found.needed) == 1 and _symbols_of(found.needed[0]) not in (("D",), ("L",)):
        for simple in (DES, PLATEAUS):
            other = _among(problem, [*statistics, simple])
            if other.places == [len(statistics)]:
                return other._replace(forms=other.forms[:-1])
    return found


def _offer(question: Question, _: float) -> Offer | None:
    problem, words, workers, progress = question
    if not problem.statistics or (found := dependence(problem)).is_trivial:
        return None

    def run() -> Counts:
        if found.needed:
            counts = as_counts(words.count_by(found.needed, workers, progress))
        else:
            counts = size_as_counts(words.size)
        return {found.all_values(values): count for values, count in counts.items()}

    return Offer(run, seconds=0)  # whatever the others would take, this takes no more


FEWER_STATISTICS = Method(_offer, uses_a_theorem=False)
