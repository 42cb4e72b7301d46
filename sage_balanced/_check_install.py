"""Name the cause and the cure where the package cannot work, before anything fails obscurely."""

import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

_PACKAGE = Path(__file__).parent

_ON_WINDOWS = """sage_balanced does not run on Windows itself. Install WSL, the Windows Subsystem
for Linux, and follow the README there."""

_NOT_BUILT = f"""sage_balanced was imported from {_PACKAGE}, whose compiled modules are
not built for this Python. In a clone's folder, its source hides any installed copy. Either
  - build it where it is, from that folder:  sage -pip install -e .
  - or, if you have installed it already, start Sage in another folder.
docs/installing.rst has the command for Debian and for SageMath 10.8."""


def _is_built(source: Path) -> bool:
    return any(source.with_suffix(suffix).exists() for suffix in EXTENSION_SUFFIXES)


if sys.platform == "win32":
    raise ImportError(_ON_WINDOWS)
if not all(map(_is_built, _PACKAGE.glob("_kernels/*.pyx"))):
    raise ImportError(_NOT_BUILT)
