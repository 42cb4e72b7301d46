"""Read a word as a tuple of letters 1, ..., k."""

import numbers
import re
from typing import Any, NamedTuple

from sage.combinat.words.abstract_word import Word_class
from sage.rings.integer import Integer
from sage.sets.finite_enumerated_set import FiniteEnumeratedSet

from .._algorithms.content import Content, Letters, is_balanced
from .._kernels.letters import content_of
from .._runtime.messages import counted, quote
from .arguments import MAX_LENGTH, MAX_LETTERS, PIECE, as_integer, ordered_items
from .errors import NotAWordError
from .text import normalized, split_text

_INTEGER = re.compile(r"([+-]?[0-9]{1,100})(\.0*)?")
_DIGITS = re.compile(r"[0-9]+")
_SCIENTIFIC = re.compile(r"[0-9][0-9.,]*[eE][+-]?[0-9]+")
_COUNTS_SHOWN = 6
_NUMBER_HINT = "; if the word was formatted as a number, remove its commas and decimal point"


def read_alphabet(alphabet: Any) -> list[Any]:
    if isinstance(alphabet, str):
        spaced = len(alphabet) > 2 and re.search(r"[\s,]", alphabet.strip())
        symbols: list[Any] = split_text(alphabet).parts if spaced else list(normalized(alphabet))
    elif isinstance(alphabet, FiniteEnumeratedSet):  # Alphabet("ab"); a Set has no order
        symbols = ordered_items(iter(alphabet), "an alphabet", MAX_LETTERS)
    else:
        symbols = ordered_items(alphabet, "an alphabet", MAX_LETTERS)
    if len({_symbol_key(symbol) for symbol in symbols}) < len(symbols):
        raise ValueError(f"the alphabet {quote(alphabet)} repeats a symbol; list each one once")
    return symbols


def _symbol_key(symbol: Any) -> str:
    """Symbols that print alike are one, so that "01" serves for [0, 1, 1, 0] too."""
    whole = as_integer(symbol)
    key = normalized(str(symbol if whole is None else whole))
    return match[1] if (match := _INTEGER.fullmatch(key)) else key


def _letters_over(data: Any, symbols: list[Any], length: int | None) -> Letters:
    letter_of = {_symbol_key(symbol): letter for letter, symbol in enumerate(symbols, 1)}
    if isinstance(data, str):
        reserved = frozenset("".join(letter_of))
        parts, are_letters = split_text(data, reserved, length is not None, NotAWordError)
        single = not are_letters and all(len(key) == 1 for key in letter_of)
        items: list[Any] = list("".join(parts)) if single else parts
    else:
        items = data
    keys = list(map(_symbol_key, items))
    for key in keys:
        if key not in letter_of:
            raise NotAWordError(
                f"{quote(key)} is not in the alphabet {quote(symbols)}; correct it, "
                "and put commas between symbols of several characters"
            )
    return tuple(letter_of[key] for key in keys)


def _letter(item: Any, position: int) -> int:
    if isinstance(item, str) and (match := _INTEGER.fullmatch(normalized(item).strip())):
        return int(match[1])
    letter = as_integer(item)
    if letter is None:
        raise NotAWordError(
            f"the letter {quote(item)} at position {position} is not an integer; "
            'use 1, 2, 3, ..., or name your symbols in order, as in alphabet="ab"'
        )
    return letter


def _integers(items: list[Any]) -> Letters:
    letters: list[int] = []
    for start in range(0, len(items), PIECE):
        piece = items[start : start + PIECE]
        types = set(map(type, piece))
        if types == {int}:
            letters += piece
        elif types <= {int, Integer}:
            letters += map(int, piece)
        else:
            letters += [_letter(item, i) for i, item in enumerate(piece, start + 1)]
    return tuple(letters)


def _items_of_text(text: str, k: int | None, length: int | None) -> list[Any]:
    parts, are_letters = split_text(text, is_length_known=length is not None, error=NotAWordError)
    if any(_SCIENTIFIC.fullmatch(part) for part in parts):
        raise NotAWordError(
            f"{quote(text)} is in scientific notation, which has lost letters; "
            "format the cell as text and enter the word again"
        )
    if are_letters or any(re.fullmatch(r"-[0-9]+|[0-9]+\.[0-9]*", part) for part in parts):
        return parts
    # Only spaces are left, which may separate letters or just group digits.
    if k is not None and k >= 10:
        run_together = len(parts) == 1 and len(parts[0]) > 1 and length != 1
    elif k is None and "10" in parts and len(parts) >= 10:
        return parts
    else:
        joined = "".join(parts)
        run_together = k is None and "10" in joined and set(joined) >= set("123456789")
        parts = list(joined)
    if run_together and _DIGITS.fullmatch("".join(parts)):
        raise NotAWordError(
            f"{quote(text)} is ambiguous with ten or more letters; "
            'separate them with commas, as in "1,10,2"'
        )
    return parts


def _require_natural_order(data: Any) -> None:
    """A Sage ``Word`` compares letters by its alphabet, which need not be increasing."""
    alphabet = data.parent().alphabet()
    if alphabet.cardinality() <= MAX_LETTERS:
        order = [_letter(a, 1) for a in alphabet if _INTEGER.fullmatch(str(a))]
        if order != sorted(order):
            raise NotAWordError(
                f"this Word orders its letters as {quote(order)}; say which order is meant, "
                "with alphabet=[...]"
            )


def _alphabet_size(letters: Letters, k: int | None) -> int:
    """Check that the letters are in range, and return k or else the largest letter."""
    distinct = set(letters)
    low, high = min(distinct, default=1), max(distinct, default=0)
    if low == 0:
        raise NotAWordError(
            "the word has the letter 0, but letters start at 1; add 1 to each, or name the "
            'symbols, as in alphabet="01" or alphabet=range(k)'
        )
    if low < 0 or high > (MAX_LETTERS if k is None else k):
        letter = low if low < 0 else high
        raise NotAWordError(
            f"the letter {quote(letter)} at position {letters.index(letter) + 1} is out of "
            f"range; the letters are 1 to {'k, which is at most 10^7' if k is None else k}"
            + (_NUMBER_HINT if letter > 99 else "")
        )
    return high if k is None else k


class Reading(NamedTuple):
    """A word whose letters are in range, and what its user calls them."""

    letters: Letters
    content: Content
    symbols: list[Any] | None

    def describe(self, letters: list[int], expected: Content | None = None) -> str:
        """Say how often these letters occur."""
        phrases = [
            f"{a if self.symbols is None else quote(self.symbols[a - 1])} occurs "
            + counted(self.content[a - 1], "time")
            + ("" if expected is None else f" instead of {expected[a - 1]}")
            for a in letters[:_COUNTS_SHOWN]
        ]
        return ", ".join(phrases) + (", ..." if len(letters) > _COUNTS_SHOWN else "")


def read_word(
    data: Any, alphabet: Any = None, k: int | None = None, length: int | None = None
) -> Reading:
    """Read a word of any content. ``k`` and ``length`` are what is expected, if known."""
    if isinstance(data, numbers.Number):
        raise NotAWordError(
            f'a word is a string or a list, such as "2112" or [2, 1, 1, 2], not the number '
            f"{quote(data)}; put it in quotes"
        )
    if hasattr(data, "cycle_tuples") and not hasattr(data, "descents_composition"):
        raise NotAWordError("a group element is not a word; convert it with Permutation(...) first")
    # Read well past the expected length, to say which letters are too many, but not for ever.
    limit = MAX_LENGTH if length is None else min(2 * length + 1000, MAX_LENGTH)
    items: Any = data
    if not isinstance(data, str):
        items = ordered_items(data, "a word", limit, NotAWordError)
    if len(items) > limit and items is not data:
        wanted = "the limit is 10^8" if length is None else f"it should have {length}"
        raise NotAWordError(f"the word has more than {counted(limit, 'letter')}; {wanted}")
    symbols = None if alphabet is None else read_alphabet(alphabet)
    if symbols is not None:
        if k not in (None, len(symbols)):
            raise ValueError(
                f"the alphabet has {counted(len(symbols), 'symbol')}, but these words need {k}"
            )
        letters, k = _letters_over(items, symbols, length), len(symbols)
    else:
        if isinstance(data, str):
            items = _items_of_text(data, k, length)
        elif isinstance(data, Word_class):
            _require_natural_order(data)
        letters = _integers(items)
        k = _alphabet_size(letters, k)
    return Reading(letters, content_of(letters, k), symbols)


def read_with_content(data: Any, alphabet: Any, content: Content) -> Letters:
    word = read_word(data, alphabet, len(content), sum(content))
    if word.content != content:
        wrong = [a for a, pair in enumerate(zip(word.content, content), 1) if pair[0] != pair[1]]
        raise NotAWordError(f"the word has the wrong content: {word.describe(wrong, content)}")
    return word.letters


def read_balanced(data: Any, alphabet: Any, k: int | None) -> Reading:
    word = read_word(data, alphabet, k)
    if (
        isinstance(data, str)
        and k is None
        and max(word.letters, default=0) > max(9, len(word.letters))
    ):
        raise NotAWordError(
            f"the letter {max(word.letters)} is too large for a word of "
            f"{counted(len(word.letters), 'letter')}{_NUMBER_HINT}"
        )
    if not is_balanced(word.content):
        extremes = {word.content.index(pick(word.content)) + 1 for pick in (min, max)}
        few = len(word.content) <= _COUNTS_SHOWN
        letters = list(range(1, len(word.content) + 1)) if few else sorted(extremes)
        raise NotAWordError(
            f"the word is not balanced: {word.describe(letters)}; every letter must occur "
            "equally often, or else give the word to the set of its content, as in "
            'MultisetWords([2, 1, 1])("1123")'
        )
    return word
