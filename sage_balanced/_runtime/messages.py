"""Numbers and users' values as error messages show them: short, whatever their size."""

import math
import reprlib
from collections.abc import Callable


class _Short(reprlib.Repr):
    def repr_instance(self, value: object, level: int) -> str:
        """Python's own catches every error inside a ``repr``, even a user's time limit."""
        text, half = repr(value), (self.maxother - 3) // 2
        return text if len(text) <= self.maxother else f"{text[:half]}...{text[-half - 1 :]}"


_SHORT = _Short()
_SHORT.maxstring = _SHORT.maxother = 60
_SHORT.maxlist = _SHORT.maxtuple = 20


def quote(value: object) -> str:
    """Return the ``repr`` of a value, with its middle left out if it is long."""
    if isinstance(value, int) and abs(value) >= 10**40:
        return number(value)
    return _SHORT.repr(value)


def number(value: int) -> str:
    """Write an integer in full if it is short, and by its order of magnitude if not."""
    if abs(value) < 10**24:
        return f"{int(value):,}"
    logarithm = math.log10(abs(int(value)))
    sign = "-" if value < 0 else ""
    return f"about {sign}{10 ** (logarithm % 1):.1f}e{int(logarithm)}"


def counted(count: int, noun: str) -> str:
    """Return ``1 word`` or ``2 words``."""
    return f"{number(count)} {noun}{'' if count == 1 else 's'}"


def byte_size(size: int) -> str:
    """Write a number of bytes in the largest unit that it fills."""
    for unit, scale in (("TB", 10**12), ("GB", 10**9), ("MB", 10**6), ("kB", 10**3)):
        if size >= 100 * scale:
            return f"{number(size // scale).removeprefix('about ')} {unit}"
        if size >= scale:
            return f"{size / scale:.1f} {unit}"
    return counted(size, "byte")


def duration(seconds: float) -> str:
    """Write a time in the largest unit that it fills twice."""
    for unit, scale in (("days", 86400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * scale:
            return f"{number(round(seconds / scale)).removeprefix('about ')} {unit}"
    return f"{math.ceil(seconds)} s"


def function_name(function: object, unnamed: str) -> str:
    name = getattr(function, "__name__", None)
    return name if isinstance(name, str) and name.isidentifier() else unnamed


def add_note(error: BaseException, note: Callable[[], str]) -> None:
    """Say where an error of a user's code arose. It stays the same error, of the same kind."""
    if isinstance(error, AttributeError) and len(error.args) == 1:
        # Sage's all share one message, which the next failed look-up would overwrite. Even
        # writing the note can make one.
        error.args = (str(error.args[0]),)
    # Python 3.10 has no method for this.
    error.__notes__ = [*getattr(error, "__notes__", ()), note()]
