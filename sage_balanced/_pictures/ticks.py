"""The ticks of a picture, where the user has not chosen them."""

from typing import Any

from matplotlib.ticker import Formatter, LogFormatterMathtext, ScalarFormatter

from sage.structure.element import Expression

from .fitting import IntegerTicks
from .view import View

_LONGEST_PLAIN_COUNT = 6  # digits
_TALLEST_FOR_SAGE = 1e100  # Matplotlib's logarithmic ticks overflow in a much taller picture


def _mathematics(text: str) -> str:
    return rf"$\mathdefault{{{text}}}$"


class _Counts(Formatter):
    """Labels that are complete, such as 1.5 x 10^14.

    Matplotlib would put the power of ten in a corner, where Sage drops it if the axes cross.
    """

    def __init__(self, exponent: int) -> None:
        self.exponent = exponent

    def __call__(self, value: float, pos: Any = None) -> str:
        axis: Any = self.axis
        if not value:
            return "0"
        is_short = max(map(abs, axis.get_view_interval())) < 10**_LONGEST_PLAIN_COUNT
        if is_short and not self.exponent:
            return self.fix_minus(f"{value:.14g}")
        # The last digits of any other float are the error of rounding.
        is_exact = abs(value) < 2**53 and value == int(value)
        digits, _, written_power = f"{value:.{15 if is_exact else 13}e}".partition("e")
        digits, power = digits.rstrip("0").rstrip("."), int(written_power) + self.exponent
        if axis.get_scale() == "log" and digits == "1":
            return _mathematics(f"10^{{{power}}}")
        return _mathematics(rf"{digits}\times10^{{{power}}}")


class _WithFactor(Formatter):
    """Another formatter's labels, each followed by the unit."""

    def __init__(self, labels: Any, exponent: int) -> None:
        self._labels, self._factor = labels, _mathematics(rf"\times10^{{{exponent}}}")

    def set_locs(self, locs: Any) -> None:
        self._labels.set_locs(locs)

    def get_offset(self) -> str:
        return str(self._labels.get_offset())

    def __call__(self, value: float, pos: Any = None) -> str:
        label = self._labels(value, pos)
        return f"{label} {self._factor}" if label else ""


def show_factor(axis: Any, exponent: int) -> None:
    """Put the unit in every label. This is done after Sage's work, so no option undoes it."""
    labels = axis.get_major_formatter()
    # Where the axes cross, Sage wraps the formatter to leave out the label at 0.
    if not isinstance(getattr(labels, "formatter", labels), _Counts):
        is_decimal = type(labels) is LogFormatterMathtext and axis.get_transform().base == 10
        axis.set_major_formatter(_Counts(exponent) if is_decimal else _WithFactor(labels, exponent))
    axis.set_minor_formatter(_WithFactor(axis.get_minor_formatter(), exponent))


def _plain_numbers() -> Any:
    """Return a formatter that never writes a large tick as an offset from another."""
    formatter = ScalarFormatter(useOffset=False)
    formatter.set_scientific(False)
    return formatter


def _is_typeset(formatter: Any) -> bool:
    """For ``"latex"``, or a constant such as pi, Sage needs a list of ticks or its own."""
    return isinstance(formatter, (str, Expression))


def chosen_ticks(options: dict[str, Any]) -> Any:
    """Return the user's ticks for each axis, or ``None``."""
    ticks = options.get("ticks")
    return ticks if isinstance(ticks, (list, tuple)) else (ticks, None)


def tick_options(
    options: dict[str, Any], view: View, most: int, exponent: int | None
) -> dict[str, Any]:
    """Fill in ``ticks`` and ``tick_formatter``, with at most ``most`` ticks to an axis.

    ``exponent`` is that of the bars' unit, or ``None`` if there are no bars.
    """
    ticks, formatters = chosen_ticks(options), options.get("tick_formatter")
    if not isinstance(formatters, (list, tuple)):
        formatters = formatters, "latex" if _is_typeset(formatters) else None
    (x_ticks, y_ticks), (x_labels, y_labels) = ticks, formatters

    if not view.is_x_logarithmic:
        if x_ticks is None and not _is_typeset(x_labels):
            x_ticks = IntegerTicks(most)
        if x_labels is None:
            x_labels = _plain_numbers()
    if not view.is_y_logarithmic:
        if y_ticks is None and not _is_typeset(y_labels):
            y_ticks = IntegerTicks(most) if exponent is None else IntegerTicks(8)
        if y_labels is None:
            y_labels = _plain_numbers() if exponent is None else _Counts(exponent)
    elif y_ticks is None and view.height > _TALLEST_FOR_SAGE:
        y_ticks = IntegerTicks(8)
    return {"ticks": [x_ticks, y_ticks], "tick_formatter": [x_labels, y_labels]}
