"""A *refusal* is an error that we raise on purpose. Its message says all, so it needs no frames."""

import sys
from opcode import opmap
from types import FrameType
from typing import Any

from .warning import is_a_librarys
from .wrappers import Function, in_place_of

KINDS_OF_REFUSAL = (TypeError, ValueError, IndexError, OverflowError, MemoryError)
_RAISE = bytes([opmap["RAISE_VARARGS"]])


def _is_users(frame: FrameType) -> bool:
    is_pythons = frame.f_globals.get("__name__") in sys.stdlib_module_names
    return not is_pythons and not is_a_librarys(frame)


def drop_our_frames(error: BaseException) -> None:
    """A fault of ours keeps its frames, and so does an error that came through users' code."""
    entry = error.__traceback__
    while entry and entry.tb_next and not _is_users(entry.tb_frame):
        entry = entry.tb_next
    if entry and entry.tb_frame.f_globals.get("__name__", "").startswith("sage_balanced."):
        instruction = entry.tb_frame.f_code.co_code[entry.tb_lasti : entry.tb_lasti + 1]
        if instruction == _RAISE:
            error.__traceback__ = None


def refusing_briefly(function: Function) -> Function:
    """For a public function that is not under the guard against interrupts, which does the same."""

    def briefly(*arguments: Any, **keywords: Any) -> Any:
        try:
            return function(*arguments, **keywords)
        except KINDS_OF_REFUSAL as refusal:
            drop_our_frames(refusal)
            raise refusal

    return in_place_of(function, briefly)
