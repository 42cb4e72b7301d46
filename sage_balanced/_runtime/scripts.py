"""Tell a script's names from Sage's, where the two share one namespace.

SageMath 10.9 runs ``sage FILE`` and ``sage -c`` inside the module ``sage.all`` (Sage's issue
42159). The script's functions then claim to be Sage's, and its variables replace Sage's names.
"""

import ast
import gc
import inspect
import sys
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any

from sage.features import FeatureNotPresentError
from sage.misc.lazy_import import LazyImport

from .._start_sage import NAMESPACES

SAGE_ALL = "sage.all"
#: Sage runs users' files inside these: a script, and what a script attaches.
SAGES_HOSTS = (SAGE_ALL, "sage.repl.attach")


def _is_running_in_sage_all() -> bool:
    shared = getattr(sys.modules.get(SAGE_ALL), "__dict__", None)
    frame = sys._current_frames().get(threading.main_thread().ident or 0)
    while frame is not None and frame.f_globals is not shared:
        frame = frame.f_back
    return frame is not None


#: Whether this process runs a script inside ``sage.all``, or was forked from one that does.
IS_SHARED = _is_running_in_sage_all()


class _WithoutBareCalls(ast.NodeTransformer):
    def visit_Expr(self, node: ast.Expr) -> ast.stmt:
        return ast.copy_location(ast.Pass(), node)


@cache
def _as_sage_made_it() -> dict[str, Any]:
    """Repeat the imports and assignments of ``sage.all``. Its bare calls would start Sage again."""
    statements = _WithoutBareCalls().visit(ast.parse(inspect.getsource(sys.modules[SAGE_ALL])))
    names: dict[str, Any] = {"__name__": SAGE_ALL}
    exec(compile(statements, SAGE_ALL, "exec"), names)
    return names


def sages_names() -> dict[str, Any]:
    """Return Sage's global names, with the values that Sage gave them."""
    namespaces = [_as_sage_made_it()] if IS_SHARED else map(vars, NAMESPACES)
    return {
        name: value
        for namespace in namespaces
        for name, value in namespace.items()
        if not name.startswith("_")
    }


def _source_of(lazy: Any) -> set[str]:
    """Return its module and its name, which only C code can ask for."""
    return {part for part in gc.get_referents(lazy) if type(part) is str}


def _is_the_same(value: Any, sages: Any) -> bool:
    """Each namespace has its own copy of a lazy import, which gives way to the real object."""
    if value is sages or type(sages) is not LazyImport:
        return value is sages
    if type(value) is LazyImport:
        return _source_of(value) == _source_of(sages)
    with suppress(ImportError, FeatureNotPresentError), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return sages._get_object() is value
    return False


def scripts_names() -> set[str]:
    """Return those names in ``sage.all`` that a script has defined, replaced or deleted."""
    if not IS_SHARED:
        return set()
    shared, sages = vars(sys.modules[SAGE_ALL]), sages_names()
    kept = {name for name in sages.keys() & shared if _is_the_same(shared[name], sages[name])}
    return {name for name in sages.keys() | shared if not name.startswith("__")} - kept


@contextmanager
def hidden_from_sage_all(names: set[str]) -> Iterator[None]:
    """Have a worker fail on these names, where it would find an old value or one of Sage's."""

    def refuse(name: str) -> None:
        """An ``AttributeError`` would let ``hasattr`` answer, and wrongly."""
        kind = NameError if name in names else AttributeError
        raise kind(f"a worker has no sage.all.{name}")

    shared = vars(sys.modules[SAGE_ALL]) if names else {}
    hidden = {name: shared.pop(name) for name in (names | {"__getattr__"}) & shared.keys()}
    try:
        shared["__getattr__"] = refuse
        yield
    finally:
        shared.pop("__getattr__", None)
        shared.update(hidden)


def _look_in_the_script(name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    return getattr(sys.modules[SAGE_ALL], name)


if IS_SHARED:
    # Saved work looks for the user's functions in __main__, which here is Sage's launcher.
    vars(sys.modules["__main__"]).setdefault("__getattr__", _look_in_the_script)
