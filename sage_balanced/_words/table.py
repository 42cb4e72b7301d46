"""The recursion for f_k as a table, in text, LaTeX and HTML."""

from operator import methodcaller
from typing import Any, NamedTuple

from sage.structure.sage_object import SageObject

from .._algorithms.content import Letters
from .._algorithms.costs.rates import CALL
from .._algorithms.paper.involution import Level, levels
from .._algorithms.statistics.positions import descents
from .._runtime.plans import Stage, plan, solve
from .._runtime.progress import tracked
from .boolean_array import BooleanArray
from .notation import word_latex, word_text
from .sequence import WordSequence

_BYTES_PER_LETTER_AND_LEVEL = 60


class _Cell(NamedTuple):
    text: str
    latex: str
    html: str | None = None  # for headings, which need no MathJax this way


_HEADINGS = (
    _Cell("", "", ""),
    _Cell("w", "w", "<i>w</i>"),
    _Cell("Des(w)", r"\mathrm{Des}(w)", "Des(<i>w</i>)"),
    _Cell("mu", r"\mu", "&mu;"),
    _Cell("nu", r"\nu", "&nu;"),
    _Cell("f(w)", "f(w)", "<i>f</i>(<i>w</i>)"),
    _Cell("Des(f(w))", r"\mathrm{Des}(f(w))", "Des(<i>f</i>(<i>w</i>))"),
)


def _word_cells(word: Letters, k: int) -> list[_Cell]:
    positions = ",".join(map(str, descents(word)))
    return [
        _Cell(word_text(word, k), word_latex(word, k)),
        _Cell(f"{{{positions}}}", rf"\{{{positions}\}}" if positions else r"\emptyset"),
    ]


def _column(level: Level) -> list[_Cell]:
    arrays = (BooleanArray(level.mu), BooleanArray(level.nu))
    return [
        _Cell(f"f_{level.k}", f"f_{{{level.k}}}", f"<i>f</i><sub>{level.k}</sub>"),
        *_word_cells(level.word, level.k),
        *(_Cell(repr(array), array._latex_()) for array in arrays),
        *_word_cells(level.image, level.k),
    ]


class InvolutionTable(SageObject):
    """What ``involution_table()`` returns.

    Sage's ``table`` shows one string in every format, and cannot be typeset by MathJax.
    """

    def __init__(self, word: WordSequence) -> None:
        cells = len(word) * word._k
        work = plan(lambda: levels(word._letters, word._k), CALL * cells)
        write = Stage(
            lambda found: [_HEADINGS, *map(_column, tracked(found))],
            CALL * cells / 2,
            _BYTES_PER_LETTER_AND_LEVEL * cells,
        )
        self._word = word
        self._columns = solve("the table", [(*work, write)], "Ask for w.f() or w.gamma() instead")

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("involution_table"), (self._word,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, InvolutionTable) and self._columns == other._columns

    def __hash__(self) -> int:
        return hash(self._word)

    def _repr_(self) -> str:
        widths = [max(len(cell.text) for cell in column) for column in self._columns]
        lines = [
            " | ".join(cell.text.ljust(width) for cell, width in zip(row, widths)).rstrip()
            for row in zip(*self._columns)
        ]
        return "\n".join([lines[0], "-+-".join("-" * width for width in widths), *lines[1:]])

    def _latex_(self) -> str:
        header, *body = (" & ".join(c.latex for c in row) + r" \\" for row in zip(*self._columns))
        begin = r"\begin{array}{|" + "c|" * len(self._columns) + "}"
        return "\n".join([begin, r"\hline", header, r"\hline", *body, r"\hline", r"\end{array}"])

    def _repr_html_(self) -> str:
        # The cells hold digits and punctuation of our own, never a user's text.
        def markup(cell: _Cell) -> str:
            tag, content = ("td", cell.text) if cell.html is None else ("th", cell.html)
            return f'<{tag} style="text-align: center; white-space: nowrap">{content}</{tag}>'

        rows = "".join(f"<tr>{''.join(map(markup, row))}</tr>" for row in zip(*self._columns))
        return f'<div style="overflow-x: auto"><table>{rows}</table></div>'
