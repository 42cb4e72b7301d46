"""Split typed or pasted text into the symbols of a word."""

import re
import unicodedata
from typing import NamedTuple

from .._runtime.messages import quote

#: How the empty word and the empty array print, so that they show in a list.
EMPTY = "ε"

_PAIRS = {"[": "]", "(": ")", "{": "}", "⟨": "⟩", "<": ">", "\\(": "\\)", "\\[": "\\]"}
_QUOTES = "\"'`$\u2018\u2019\u201c\u201d"
_LABEL = re.compile(r"word\s*:|[^\W\d]\w*'?\s*=")
_CALL = re.compile(r"[A-Za-z_.]{2,}\s*(?=\(\s*[\[(\"'])")  # array([...]), Word("...")
_DTYPE = re.compile(r",\s*dtype=\w+$")
_NUMPY_SCALAR = re.compile(r"np\.\w+\(([\d.]+)\)")
_SEPARATORS = ",;&|\t"


class Pieces(NamedTuple):
    """The parts of a text between its separators."""

    parts: list[str]
    #: False if only spaces or line breaks divide them. Those also group digits and wrap lines.
    are_letters: bool


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":  # byte-order marks, zero-width spaces, soft hyphens
        return ""
    if category == "No":  # normalising would read the paper's 1^2 2^2 as 1222
        return character
    if category == "Nd":
        return str(unicodedata.digit(character))
    return unicodedata.normalize("NFKC", character)


def normalized(text: str) -> str:
    """Replace the look-alike characters of PDFs and spreadsheets with plain ones."""
    if text.isascii():
        return text
    text = unicodedata.normalize("NFC", text)
    return text.translate({ord(c): _plain_character(c) for c in set(text)})


def _unwrapped(text: str, reserved: frozenset[str]) -> tuple[str, bool]:
    """Strip labels, quotes, brackets and final punctuation; say if there were list brackets."""
    bracketed = False
    while True:
        before = text = text.strip()
        for pattern in (_LABEL, _CALL):
            if (match := pattern.match(text)) and reserved.isdisjoint("=:("):
                text = text[match.end() :].strip()
        text = _DTYPE.sub("", text)
        if text[-1:] in (".", ",", ";") and text[-1] not in reserved and text[-2:] != "..":
            text = text[:-1]
        for opening, closing in _PAIRS.items():
            if text.startswith(opening) and text.endswith(closing) and opening not in reserved:
                text, bracketed = text[len(opening) : -len(closing)], bracketed or opening in "[("
        text = text.strip("".join(set(_QUOTES) - reserved))
        if text == before:
            return text, bracketed


def split_text(text: str, reserved: frozenset[str] = frozenset()) -> Pieces:
    """Split a text. The ``reserved`` characters are letters, and never punctuation."""
    original = text
    text, bracketed = _unwrapped(_NUMPY_SCALAR.sub(r"\1", normalized(text)), reserved)
    if text == EMPTY and EMPTY not in reserved:
        text = ""
    if "..." in text and "." not in reserved:
        raise ValueError(
            f"{quote(original)} is cut short by '...'; give all the letters, or the object itself"
        )
    if re.search(r"\)\s*\(", text) and "(" not in reserved:
        raise ValueError(
            f"{quote(original)} looks like cycle notation; give the letters in one line, "
            "or pass Permutation(...)"
        )
    if "\t" in text and re.search(r"[\r\n]", text) and not re.search("[,;]", text):
        raise ValueError(f"{quote(original)} has several rows and columns; give one row or column")
    separators = re.escape("".join(set(_SEPARATORS) - reserved))
    cells = re.split(f" *[{separators}]\\s*?(?=\\S|\\t|$)", text) if separators else [text]
    if len(cells) > 1 and not all(cell.strip() for cell in cells):
        position = next(i for i, cell in enumerate(cells, 1) if not cell.strip())
        raise ValueError(f"entry {position} of {quote(original)} is empty; fill it in or remove it")
    quotes = "".join(set(_QUOTES) - reserved)
    parts = [part.strip(quotes) for cell in cells for part in cell.split()]
    return Pieces(parts, len(cells) > 1 or (bracketed and len(parts) > 1))
