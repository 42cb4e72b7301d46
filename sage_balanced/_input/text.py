"""Split typed or pasted text into the symbols of a word."""

import re
import unicodedata
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from .._runtime.messages import quote

#: How the empty word and the empty array print, so that they show in a list.
EMPTY = "ε"

_PAIRS = {"[": "]", "(": ")", "{": "}", "⟨": "⟩", "<": ">", "\\(": "\\)", "\\[": "\\]"}
_QUOTES = "\"'`$\u2018\u2019\u201c\u201d"
_LABEL = re.compile(r"word\s*:|([^\W\d][\w'()]*)\s*=(?=\s*\S)")  # "word:", "f(w') ="
_CALL = re.compile(r"(?:(?:np\.)?array|Word|Permutation|vector)\((.*)\)", re.DOTALL)
_DTYPE = re.compile(r",\s*dtype=\w+$")
_NUMPY_SCALAR = re.compile(r"np\.\w+\(([\d.]+)\)")
_LATEX_SIZES = re.compile(r"\\left|\\right")
_LOOK_ALIKES = {"\u2212": "-", "\u2032": "'"}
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
    if character in _LOOK_ALIKES:
        return _LOOK_ALIKES[character]
    if category == "Nd":
        return str(unicodedata.digit(character))
    return unicodedata.normalize("NFKC", character)


def normalized(text: str) -> str:
    """Replace the look-alike characters of PDFs and spreadsheets with plain ones."""
    if text.isascii():
        return text
    text = unicodedata.normalize("NFC", text)
    return text.translate({ord(c): _plain_character(c) for c in set(text)})


def _unwrapped(text: str, reserved: frozenset[str]) -> tuple[str, list[str]]:
    """Strip labels, quotes, brackets and final punctuation, and list the brackets and calls."""
    wrappers = []
    while True:
        before = text = text.strip()
        if (label := _LABEL.match(text)) and reserved.isdisjoint(f"=:{label[1] or ''}"):
            text = text[label.end() :].strip()
        if (call := _CALL.fullmatch(text)) and "(" not in reserved:
            text = _DTYPE.sub("", call[1])
            wrappers.append("call")
        if text[-1:] in (".", ",", ";") and text[-1] not in reserved and text[-2:] != "..":
            text = text[:-1]
        for opening, closing in _PAIRS.items():
            if text.startswith(opening) and text.endswith(closing) and opening not in reserved:
                text = text[len(opening) : -len(closing)]
                wrappers.append(opening)
        text = text.strip("".join(set(_QUOTES) - reserved))
        if text == before:
            return text, wrappers


def _has_rows(text: str, separators: set[str], is_length_known: bool) -> bool:
    """Whether the lines are rows of a table, rather than one word that has been wrapped."""
    lines = [line.strip(" ") for line in text.splitlines() if line.strip()]
    if len(lines) < 2:
        return False
    if not separators.isdisjoint(text):
        # A wrapped list breaks at a separator, but a tab there is only an empty column.
        breaks = separators - {"\t"}
        return any(breaks.isdisjoint(a[-1] + b[0]) for a, b in pairwise(lines))
    # Words of one content, joined, would pass for a longer word with the same proportions.
    first, *others = (Counter(line.replace(" ", "")) for line in lines)
    return (
        not is_length_known
        and len(first) > 1
        and all(
            line[c] * first.total() == first[c] * line.total() for line in others for c in first
        )
    )


def _other_meaning(text: str, wrappers: list[str], parts: list[str]) -> str | None:
    """Name what else the text may be, if its symbols are distinct: a cycle, or a set."""
    symbols = parts if len(parts) != 1 else list(parts[0])
    if len(symbols) < 2 or len(set(symbols)) < len(symbols):
        return None
    if "(" in wrappers and (len(wrappers) > 1 or ", " not in text):  # not as a tuple prints
        return "cycle notation"
    return "a set, which has no order" if "{" in wrappers and len(parts) > 1 else None


def split_text(
    text: str,
    reserved: frozenset[str] = frozenset(),
    is_length_known: bool = True,
    error: type[ValueError] = ValueError,
) -> Pieces:
    """Split a text, or raise ``error``. The ``reserved`` characters are never punctuation."""
    shown = quote(text)
    text = _LATEX_SIZES.sub("", _NUMPY_SCALAR.sub(r"\1", normalized(text)))
    text, wrappers = _unwrapped(text, reserved)
    if text == EMPTY and EMPTY not in reserved:
        text = ""
    if "..." in text and "." not in reserved:
        raise error(f"{shown} is cut short by '...'; give all the letters, or the object itself")
    separators = set(_SEPARATORS) - reserved
    if _has_rows(text, separators, is_length_known or bool(wrappers)):
        raise error(f"{shown} has several rows and columns; give one word, on one line")
    pattern = f" *[{re.escape(''.join(separators))}]\\s*?(?=\\S|\\t|$)"
    cells = re.split(pattern, text) if separators else [text]
    if len(cells) > 1 and not all(cell.strip() for cell in cells):
        position = next(i for i, cell in enumerate(cells, 1) if not cell.strip())
        raise error(f"entry {position} of {shown} is empty; fill it in or remove it")
    quotes = "".join(set(_QUOTES) - reserved)
    parts = [part.strip(quotes) for cell in cells for part in cell.split()]
    has_cycles = re.search(r"\)\s*,?\s*\(", text) and "(" not in reserved
    if meaning := "cycle notation" if has_cycles else _other_meaning(text, wrappers, parts):
        raise error(
            f"{shown} looks like {meaning}; write the letters in order in square brackets, "
            "or pass a Permutation"
        )
    is_list = len(parts) > 1 and not {"[", "("}.isdisjoint(wrappers)
    return Pieces(parts, len(cells) > 1 or is_list)
