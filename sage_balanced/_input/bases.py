"""Find the classical patterns in a text that lists several, such as "Av(123, 132)"."""

import re

from .._runtime.messages import quote
from .text import normalized

_LATEX = re.compile(r"\\left|\\right|\\[,;! ]|\\(?=[{}])")
_FONT = re.compile(r"\\(?:math[a-z]+|text[a-z]*|operatorname)\s*\{(\w+)\}")
_CLASS = re.compile(
    r"\\?(?:[Aa][Vv]|S(?=[_n]))_?\{?(?:n|(?P<length>\d+))?\}?\s*\((?P<basis>.*)\)", re.DOTALL
)
_LIST = re.compile(r"\[[0-9\s,]+\]")
_DIGITS = re.compile("[0-9]+")

# The forms of a text without its spaces, and with a # for each pattern.
_SEVERAL = "#(?:,#)+"
_CLEAR_FORM = re.compile(rf"""\{{{_SEVERAL}\}}|[\[{{(]?(["'])#\1(?:,\1#\1)+[\]}})]?""")
_LISTED_FORM = re.compile(rf"{_SEVERAL}|[\[{{(]{_SEVERAL}[\]}})]")
_JOINED_FORM = re.compile("#(?:_#)+")
_DOUBTFUL_FORM = re.compile(r"[\[{(]?#(?:(?:,?and|[,/_&|])?#)+[\]})]?")


def _is_standard(item: str) -> bool:
    """Whether it has several letters, which start at 0 or 1 and skip no value."""
    numbers = _DIGITS.findall(item)
    letters = numbers if len(numbers) > 1 else list("".join(numbers))
    first, values = int("0" not in letters), set(letters)
    return len(letters) > 1 and values == {str(first + i) for i in range(len(values))}


def listed_patterns(text: str) -> list[str]:
    """Return the parts of a text if they look like several patterns, and otherwise nothing."""
    text = normalized(text)
    lists = _LIST.findall(text)
    items = lists if len(lists) > 1 else _DIGITS.findall(text)
    is_dashed = re.search(r"\d\s*[-\u2010-\u2015]", text)  # as in the one pattern 12-21
    return items if len(items) > 1 and not is_dashed and all(map(_is_standard, items)) else []


def _why_not(form: str, items: list[str]) -> str:
    if _DOUBTFUL_FORM.fullmatch(form):
        return (
            "could be one pattern or several. Give several as separate strings: "
            f"{quote(items)[1:-1]}. A single pattern has nothing between its digits"
        )
    advice = 'Give each pattern to be avoided as an argument of its own, as in "123", "132"'
    if ";" in form:
        return f"has a semicolon, after which some authors list patterns that must occur. {advice}"
    return f"is more than a list of classical patterns. {advice}"


def split_basis(text: str) -> list[str] | None:
    """Return the texts of the patterns, or ``None`` if this is no class and no list of them."""
    if text.isascii() and "(" not in text and len(_DIGITS.findall(text)) < 2:
        return None  # at once, as this is asked for each word in w.avoids("212")
    body = _FONT.sub(r"\1", _LATEX.sub("", normalized(text))).strip().rstrip(".").strip("$ ")
    if named := _CLASS.fullmatch(body):
        body = named["basis"]
        if named["length"]:
            raise ValueError(
                f"{quote(text)} names a length, but the words already have theirs; "
                f"write {quote(f'Av({body})')}"
            )
    items = listed_patterns(body)
    are_lists = any("[" in item for item in items)
    form = "".join((_LIST if are_lists else _DIGITS).sub("#", body).split())
    if not items and not (named and "," in body and re.search("[A-Za-z]", body)):
        return [body] if named else None
    if (
        _CLEAR_FORM.fullmatch(form)
        or (_LISTED_FORM.fullmatch(form) and (named or are_lists))
        # Some write 12_21 for the one pattern 12-21.
        or (_JOINED_FORM.fullmatch(form) and min(map(len, items)) > 2)
    ):
        return items
    raise ValueError(f"{quote(text)} {_why_not(form, items)}")
