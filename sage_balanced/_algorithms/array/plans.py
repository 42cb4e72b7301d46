"""Plans for many rows at once, and for what Sage makes of them."""

from functools import partial

from ..._runtime.plans import Plan, Stage, plan
from ..._runtime.threads import thread_count
from ..coefficients import EMPTY_ROW, Part, Rows, Window, selected
from ..content import Shape, largest_des, length_of
from ..costs.rates import BYTE, CALL, STATEMENT, VECTOR, integers_seconds, product_seconds
from ..costs.sizes import WORKING_COPIES, Extent, estimated_bits, extent_of, series_bits
from ..polynomials.building import matrix_from_rows, polynomial_from_rows
from . import macmahon, recurrence


def growth_seconds(shape: Shape, corner: Window) -> float:
    """Estimate the recurrence, from a few of the lengths that the words pass through."""
    letters = largest_des(shape)
    lengths = [length_of(shape) - letters * i // 16 for i in range(1, 16, 2)]
    cells = letters * sum(recurrence.cells(shape, corner, n) for n in lengths) / len(lengths)
    limbs, lanes = recurrence.layout(estimated_bits(shape, corner.max_des))
    seconds = cells * limbs * (4 * BYTE + 3 * VECTOR / lanes)
    return seconds / thread_count(cells * limbs) + letters * (corner.max_des + 8) * STATEMENT / 2


def by_recurrence(part: Part) -> Plan:
    shape, corner = part.shape, part.window
    bits = estimated_bits(shape, corner.max_des)
    cells = recurrence.cells(shape, corner, length_of(shape))
    limbs, _ = recurrence.layout(bits)
    kernel_bytes = 8 * limbs * cells
    cells_read = cells if part.des is None else cells // (corner.max_des + 1)
    growing = plan(
        partial(recurrence.each_row, part),
        growth_seconds(shape, corner),
        scratch=kernel_bytes + 24 * largest_des(shape),
    )
    reading = Stage(tuple, integers_seconds(cells_read, bits), extent_of(part).bytes, kernel_bytes)
    return (*growing, reading)


def _working_bits(shape: Shape, max_des: int) -> int:
    """Bound the bits in a term of the series times a coefficient of (1 - x)^(N + 1)."""
    length = length_of(shape)
    return series_bits(shape, max_des) + min(length, max_des * length.bit_length())


def by_macmahon(part: Part) -> Plan:
    def run() -> Rows:
        rows = enumerate(macmahon.macmahon_rows(part.shape, part.window))
        return tuple(selected(r, part.maj) if part.des in (None, d) else EMPTY_ROW for d, r in rows)

    (max_des, max_maj), length = part.window, length_of(part.shape)
    cells, bits = (max_des + 1) * (max_maj + 1), _working_bits(part.shape, max_des)
    return plan(run, integers_seconds(cells * length, bits), cells * (40 + bits // 12))


def descent_plan(shape: Shape, max_des: int) -> Plan:
    """Plan C(x, 1), up to ``x^max_des``."""
    size = (max_des + 1) * (8 + _working_bits(shape, max_des) // 8)
    seconds = 2 * product_seconds(size) + max_des * 2 * CALL
    scratch = (WORKING_COPIES + 4) * size
    return plan(lambda: macmahon.descent_polynomial(shape, max_des), seconds, size, scratch)


def building_stage(extent: Extent) -> Stage:
    """Plan the polynomial in x and q, from its rows."""
    seconds = extent.terms * 3 * STATEMENT + integers_seconds(4 * extent.terms, extent.bits)
    return Stage(polynomial_from_rows, seconds, extent.terms * (65 + extent.bits // 8))


def matrix_stage(extent: Extent, degrees: tuple[int, int]) -> Stage:
    (height, width), terms = (degree + 1 for degree in degrees), building_stage(extent)
    fill = partial(matrix_from_rows, height=height, width=width)
    return Stage(fill, terms.seconds, 8 * height * width + terms.kept)
