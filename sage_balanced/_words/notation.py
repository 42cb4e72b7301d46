"""How a word is written."""

from .._algorithms.content import Letters
from .._input.text import EMPTY

EMPTY_LATEX = r"\varepsilon"


def word_text(letters: Letters, k: int) -> str:
    return ("," if k >= 10 else "").join([str(a) for a in letters]) or EMPTY


def word_latex(letters: Letters, k: int) -> str:
    return word_text(letters, k) if letters else EMPTY_LATEX


_IN_MATH_MODE = {
    **{character: "\\" + character for character in " _$%&#{}"},
    **{character: "{" + character + "}" for character in "<>=+*:;,"},
    **{character: rf"\text{{{character}}}" for character in "-'`\""},
    "^": r"\hat{\ }",
    "~": r"{\sim}",
    "\\": r"{\backslash}",
}


def text_latex(text: str) -> str:
    """Write a user's printable text for math mode, so that both LaTeX and MathJax show it as is."""
    return rf"\mathrm{{{''.join(_IN_MATH_MODE.get(character, character) for character in text)}}}"
