"""Where the coefficients of a set's polynomial come from."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

from sage.rings.integer_ring import ZZ

from ..._runtime.plans import Plan, Stage, cached, plan, ready, seconds_of, solve, then
from ..coefficients import Part, Rows, mirrored
from ..content import Shape, largest_maj, number_of_words, shape_of
from ..costs.rates import JOB, integers_seconds, product_seconds
from ..costs.sizes import Extent, estimated_bits, extent_of
from ..statistics.mirror import mirror_rows
from . import plans as array, row_plans as rows

#: Anything quicker is not worth planning a rival for.
NEGLIGIBLE_SECONDS = 30 * JOB


def _row_totals(found: Rows) -> dict[int, int]:
    return {d: sum(row.values) for d, row in enumerate(found) if row.values}


def _column_totals(found: Rows) -> Any:
    filled = [row for row in found if row.values]
    first = min((row.start for row in filled), default=0)
    totals = [0] * (max((row.stop for row in filled), default=0) - first)
    for row in filled:
        for column, value in enumerate(row.values, row.start - first):
            totals[column] += value
    return ZZ["q"](totals).shift(first)


def _nearer_column(shape: Shape, maj: int) -> int:
    """Return a column with the same total, by the symmetry of the q-multinomial coefficient."""
    return min(maj, largest_maj(shape) - maj)


def _q_multinomial_from_its_left_half(shape: Shape) -> list[Plan]:
    terms, bits = largest_maj(shape) + 1, estimated_bits(shape)

    def build(half: list[int]) -> Any:
        return ZZ["q"](list(mirrored(half, terms)))

    building = Stage(build, integers_seconds(terms, bits), terms * (32 + bits // 8))
    return then(rows.column_totals_plans(shape, range((terms + 1) // 2)), building)


class Source(ABC):
    """Offers plans for each form of the coefficients. Here they all start from the rows."""

    #: The names that ``by`` takes.
    algorithms: tuple[str, ...] = ()

    def __init__(self, part: Part) -> None:
        #: The part of the content's array in which the terms lie.
        self.part = part

    @property
    @abstractmethod
    def extent(self) -> Extent: ...

    @abstractmethod
    def rows(self) -> list[Plan]: ...

    def cached(self, name: str, make_plans: Callable[[], list[Plan]]) -> list[Plan]:
        return make_plans()

    def by(self, algorithm: str) -> "Source":
        """Return the same coefficients, as a named algorithm gives them."""
        raise NotImplementedError

    def polynomial(self) -> list[Plan]:
        return then(self.rows(), array.building_stage(self.extent))

    def counts_by_des(self) -> list[Plan]:
        """Plan a dict of the rows' totals, without the empty rows."""
        return then(self.rows(), Stage(_row_totals))

    def descent_polynomial(self) -> list[Plan]:
        return then(self.counts_by_des(), Stage(ZZ["x"]))

    def major_polynomial(self) -> list[Plan]:
        terms, zeros = array.building_stage(self.extent), self.part.window.max_maj
        size = terms.kept + 8 * zeros * bool(self.extent.rows)
        return then(self.rows(), Stage(_column_totals, terms.seconds, size, terms.kept))

    def size(self) -> list[Plan]:
        return then(self.counts_by_des(), Stage(lambda counts: sum(counts.values())))

    def constant_term(self) -> list[Plan]:
        return then(self.rows(), Stage(lambda found: found[0].coefficient(0) if found else 0))


class Given(Source):
    """Rows that something else works out, when they are first needed."""

    def __init__(self, part: Part, find_rows: Callable[[], Rows]) -> None:
        super().__init__(part)
        self._find_rows = find_rows

    @cached_property
    def _found(self) -> Rows:
        return self._find_rows()

    @cached_property
    def extent(self) -> Extent:
        filled = [row.values for row in self._found if row.values]
        bits = max((int(max(values)).bit_length() for values in filled), default=0)
        return Extent(len(filled), sum(map(len, filled)), bits * 2 // 3)

    def rows(self) -> list[Plan]:
        return ready(self._found)


class MirrorSymmetric(Source):
    """The mirror-symmetric words with n copies of each of two letters."""

    def __init__(self, n: int) -> None:
        super().__init__(Part(shape_of((n, n))))
        self._n = n

    @property
    def extent(self) -> Extent:
        return Extent(rows=self._n + 1, terms=self._n + 1, bits=self._n * 2 // 3)

    def rows(self) -> list[Plan]:
        seconds = integers_seconds(10 * self.extent.terms, self.extent.bits)
        return [plan(partial(mirror_rows, self._n), seconds, 2 * self.extent.bytes)]

    def size(self) -> list[Plan]:
        return ready(2**self._n)


class ByFormula(Source):
    """All the words in a part of the array, for which there are formulas."""

    algorithms = ("recurrence", "macmahon")

    @property
    def extent(self) -> Extent:
        return extent_of(self.part)

    def cached(self, name: str, make_plans: Callable[[], list[Plan]]) -> list[Plan]:
        return cached((name, self.part), make_plans)

    def by(self, algorithm: str) -> Source:
        if algorithm == "macmahon":
            what, chosen = "MacMahon's formula", array.by_macmahon(self.part)
        else:
            what, chosen = "the coefficients of C(x, q)", array.by_recurrence(self.part)
        is_last = algorithm == "macmahon"  # after the recurrence, Sage's part takes as long again
        find_rows = partial(solve, what, [chosen], "Use the default algorithm", is_last)
        return Given(self.part, find_rows)

    def rows(self) -> list[Plan]:
        def plans() -> list[Plan]:
            if not self.part.des_values:
                return ready(())
            whole_window = array.by_recurrence(self.part)
            if self.part.is_whole or seconds_of(whole_window) < NEGLIGIBLE_SECONDS:
                return [whole_window]
            return [whole_window, *rows.by_formula(self.part)]

        return self.cached("rows", plans)

    def polynomial(self) -> list[Plan]:
        return self.cached("C(x, q)", super().polynomial)

    def counts_by_des(self) -> list[Plan]:
        des, maj = self.part.des, self.part.maj
        if des is None or maj is not None or not self.part.des_values:
            return self.cached("counts", super().counts_by_des)
        totals = map(rows.total_plan, rows.formulas(self.part, des))
        return then(totals, Stage(lambda total: {des: total}))

    def descent_polynomial(self) -> list[Plan]:
        if not self.part.is_whole:
            return super().descent_polynomial()
        whole = partial(array.descent_plan, self.part.shape, self.part.degrees[0])
        return self.cached("C(x, 1)", lambda: [whole()])

    def major_polynomial(self) -> list[Plan]:
        shape, des, maj = self.part.shape, self.part.des, self.part.maj
        if des is not None or not self.part.des_values:
            return super().major_polynomial()
        if maj is not None:
            return then(self.size(), Stage(lambda size: ZZ["q"]({maj: size}), 0, 8 * maj))
        return self.cached("C(1, q)", partial(_q_multinomial_from_its_left_half, shape))

    def size(self) -> list[Plan]:
        part = self.part
        if part.is_whole:
            seconds = 40 * product_seconds(estimated_bits(part.shape) // 8)
            return [plan(partial(number_of_words, part.shape), seconds)]
        if part.des is not None or part.maj is None or not part.des_values:
            return super().size()
        column = part.maj if part.is_check else _nearer_column(part.shape, part.maj)
        totals = rows.column_totals_plans(part.shape, range(column, column + 1))
        plans = then(totals, Stage(sum))
        if any(seconds_of(each) <= NEGLIGIBLE_SECONDS for each in plans):
            return plans
        # Row by row wins only for a small maj on very many letters.
        return plans + super().size()

    def constant_term(self) -> list[Plan]:
        return ready(int(not self.part.des and not self.part.maj))
