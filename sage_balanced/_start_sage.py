"""Start whichever Sage is installed.

Importing one of Sage's submodules first fails on circular imports, so the package
imports this module before any of them.
"""

import sys
from importlib import import_module
from types import ModuleType

from ._check_install import pip_command

_MODULAR_PARTS = ("passagemath_combinat", "passagemath_flint", "passagemath_modules")


def _no_sage() -> str:
    message = f"""sage_balanced needs Sage, and {sys.executable} has none, or only a part of one.
If you have SageMath, use its Python instead: the README's "Getting started" has the commands."""
    if (3, 11) <= sys.version_info < (3, 15):  # what passagemath supports
        message += f"""
Or let pip bring a Sage, from the package's source folder:  {pip_command(".[passagemath]")}
Never add passagemath to an existing SageMath: the two overwrite each other."""
    return message


def _start() -> list[ModuleType]:
    try:
        return [import_module("sage.all")]
    except ModuleNotFoundError as error:
        if error.name not in ("sage", "sage.all"):
            raise
    try:
        return [import_module(name) for name in _MODULAR_PARTS]
    except ModuleNotFoundError as error:
        if error.name not in _MODULAR_PARTS:
            raise
        raise ImportError(_no_sage()) from None


#: The modules that hold Sage's global names.
NAMESPACES = _start()
