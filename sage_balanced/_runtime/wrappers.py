"""Wrap a function so that the prompt still shows its name, its help and its file."""

from collections.abc import Callable
from typing import Any, TypeVar

from sage.misc.decorators import sage_wraps

Function = TypeVar("Function", bound=Callable[..., Any])


def in_place_of(function: Function, replacement: Callable[..., Any]) -> Function:
    """Sage's ``?`` finds a file by the wrapper's own code, so that gets the function's place."""
    wrapper = lambda *arguments, **keywords: replacement(*arguments, **keywords)  # noqa: E731
    code = function.__code__
    wrapper.__code__ = wrapper.__code__.replace(
        co_filename=code.co_filename, co_firstlineno=code.co_firstlineno, co_name=code.co_name
    )
    return sage_wraps(function)(wrapper)
