"""Tell the user's modules, which are sent to workers, from libraries, which they have already."""

import re
import sys
import sysconfig
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from ..scripts import SAGES_HOSTS

# These are libraries wherever they lie.
_LIBRARY_PACKAGES = ("cloudpickle", "sage", "sage_balanced")
_STANDARD_LIBRARY = sysconfig.get_path("stdlib")


@cache
def _installed_in(folder: str) -> set[str]:
    """Name the packages that pip has put in a folder, as it does for ``--target``."""
    records = [path.read_text() for path in Path(folder).glob("*.dist-info/RECORD")]
    return set(re.findall(r"^\w+", "\n".join(records), re.MULTILINE))


@cache
def _is_users_path(name: str, path: str) -> bool:
    package = name.partition(".")[0]
    return not (
        package in _LIBRARY_PACKAGES
        or path.startswith(_STANDARD_LIBRARY)
        or "site-packages" in path
        or "dist-packages" in path
        or package in _installed_in(path.rpartition("/" + name.replace(".", "/"))[0])
    )


def namespace_of(module: ModuleType) -> dict[str, Any]:
    """Like ``vars``, but it wakes no lazy module."""
    return object.__getattribute__(module, "__dict__")


def is_users(module: Any) -> bool:
    """Whether a module is the prompt, or source code outside the installed libraries."""
    if not issubclass(type(module), ModuleType) or hasattr(type(module), "_is_a_proxy_"):
        return False
    namespace = namespace_of(module)
    name, path = str(namespace.get("__name__")), namespace.get("__file__")
    if name == "__main__":
        return True
    if path is None:  # perhaps a folder with no __init__.py
        folders = getattr(namespace.get("__path__"), "_path", ())
        return bool(folders) and all(_is_users_path(name, folder) for folder in folders)
    return str(path).endswith(".py") and _is_users_path(name, str(path))


def defines_users_code(module_name: Any) -> bool:
    return module_name in SAGES_HOSTS or is_users(sys.modules.get(module_name))


def users_modules() -> dict[str, ModuleType]:
    return {name: module for name, module in list(sys.modules.items()) if is_users(module)}


def with_inner_code(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from with_inner_code(constant)
