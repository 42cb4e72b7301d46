"""What the engines share: the limit on the words to go through, and a range of them."""

from collections.abc import Callable
from typing import Any

from ..._runtime.messages import add_note, quote


def call_on_word(function: Callable[[Any], Any], role: str, word: Any) -> Any:
    """Call a user's function, and name the word if it raises."""
    try:
        return function(word)
    except Exception as error:
        add_note(error, f"This was raised by the {role}, on the word {quote(word)}.")
        raise
