"""Start whichever Sage is installed.

Importing one of Sage's submodules first fails on circular imports, so the package
imports this module before any of them.
"""

from importlib import import_module
from types import ModuleType

_MODULAR_PARTS = ("passagemath_combinat", "passagemath_flint", "passagemath_modules")

_NO_SAGE = """sage_balanced needs Sage, and this Python has none, or only a part of one. Either
  - install the package into your own SageMath:  sage -pip install -e .
  - or let pip bring a Sage with it:             pip install ".[passagemath]"
Run the command in the package's source folder. Never add passagemath to an existing
SageMath: the two overwrite each other."""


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
        raise ImportError(_NO_SAGE) from None


#: The modules that hold Sage's global names.
NAMESPACES = _start()
