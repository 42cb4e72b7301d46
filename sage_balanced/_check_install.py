"""Name the cause and the cure where the package cannot work, before anything fails obscurely."""

import os
import shlex
import sys
import sysconfig
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

_PACKAGE = Path(__file__).parent

_ON_WINDOWS = """sage_balanced does not run on Windows itself. Install WSL, the Windows Subsystem
for Linux, and follow the README there."""


def pip_command(*arguments: str) -> str:
    """Return the command that installs something for the Python that is running."""
    command = [sys.executable, "-m", "pip", "install", *arguments]
    is_the_systems = Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").exists()
    if is_the_systems and sys.prefix == sys.base_prefix:
        command += ["--user", "--break-system-packages"]
        if folder := os.environ.get("PYTHONUSERBASE"):  # Debian's sage has one of its own
            command = ["env", f"PYTHONUSERBASE={folder}", *command]
    return shlex.join(command)


def _not_built() -> str:
    return f"""sage_balanced was imported from {_PACKAGE}, whose compiled modules are
not built for this Python. In a clone's folder, its source hides any installed copy. Either
  - build it where it is:  {pip_command("-e", str(_PACKAGE.parent))}
  - or, if you have installed it already, start Sage in another folder."""


def _is_built(source: Path) -> bool:
    return any(source.with_suffix(suffix).exists() for suffix in EXTENSION_SUFFIXES)


if sys.platform == "win32":
    raise ImportError(_ON_WINDOWS)
if not all(map(_is_built, _PACKAGE.glob("_kernels/*.pyx"))):
    raise ImportError(_not_built())
