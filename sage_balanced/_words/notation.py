"""How a word is written."""

from .._algorithms.content import Letters
from .._input.text import EMPTY

EMPTY_LATEX = r"\varepsilon"


def word_text(letters: Letters, k: int) -> str:
    return ("," if k >= 10 else "").join([str(a) for a in letters]) or EMPTY


def word_latex(letters: Letters, k: int) -> str:
    return word_text(letters, k) if letters else EMPTY_LATEX
