"""Wrap a function so that the prompt still shows its name, its help and its file."""

import ast
from collections.abc import Callable
from inspect import unwrap
from typing import Any, TypeVar

from sage.misc.decorators import sage_wraps

Function = TypeVar("Function", bound=Callable[..., Any])


def _compiled_without_columns(expression: str) -> Any:
    """A traceback then underlines nothing in the line that it shows for this code."""
    tree = ast.parse(expression, mode="eval")
    for node in ast.walk(tree):
        if isinstance(node, ast.expr | ast.arg | ast.keyword):
            node.col_offset = node.end_col_offset = -1
    return eval(compile(tree, __file__, "eval"))


_wrapper_of = _compiled_without_columns("lambda call: lambda *args, **kwds: call(*args, **kwds)")


def in_place_of(function: Function, replacement: Callable[..., Any]) -> Function:
    """Sage's ``?`` finds a file by the wrapper's own code, so that gets the function's place."""
    wrapper, code = _wrapper_of(replacement), unwrap(function).__code__
    wrapper.__code__ = wrapper.__code__.replace(
        co_filename=code.co_filename, co_firstlineno=code.co_firstlineno, co_name=code.co_name
    )
    return sage_wraps(function)(wrapper)
