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
from types import CodeType, FrameType
from typing import Any

from sage.misc.lazy_import import LazyImport

from .._start_sage import NAMESPACES

SAGE_ALL = "sage.all"
#: Sage runs users' files inside these: a script, and what a script attaches.
SAGES_HOSTS = (SAGE_ALL, "sage.repl.attach")

_SKIPPED_BLOCK = (
    'This Sage sets __name__ to "sage.all" in a script, so a block under if __name__ == "__main__" '
    'is skipped. Write if __name__ in ("__main__", "sage.all")'
)


def _frames_in_sage_all() -> Iterator[FrameType]:
    shared = getattr(sys.modules.get(SAGE_ALL), "__dict__", None)
    frame = sys._current_frames().get(threading.main_thread().ident or 0)
    while frame is not None:
        if frame.f_globals is shared:
            yield frame
        frame = frame.f_back


#: Whether this process runs a script inside ``sage.all``, or was forked from one that does.
IS_SHARED = any(_frames_in_sage_all())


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
    with suppress(Exception), warnings.catch_warnings():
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


def _warn_of_a_skipped_block(code: CodeType, line: int) -> None:
    asks_for_main = "__name__" in code.co_names and "__main__" in code.co_consts
    if asks_for_main and SAGE_ALL not in code.co_consts:
        warnings.warn_explicit(_SKIPPED_BLOCK, RuntimeWarning, code.co_filename, line)


def _look_at_a_loaded_file(event: str, arguments: tuple[Any, ...]) -> None:
    """A second import runs none of our code, so we hear of a later file as ``load`` runs it."""
    if event == "exec" and (loader := sys._getframe().f_back):
        is_load = loader.f_globals.get("__name__") == "sage.repl.load"
        if is_load and loader.f_locals.get("globals") is vars(sys.modules[SAGE_ALL]):
            _warn_of_a_skipped_block(arguments[0], 1)


def _look_in_the_script(name: str) -> Any:
    if name.startswith("__"):
        raise AttributeError(name)
    return getattr(sys.modules[SAGE_ALL], name)


if IS_SHARED:
    for _frame in _frames_in_sage_all():
        _warn_of_a_skipped_block(_frame.f_code, _frame.f_lineno)
    sys.addaudithook(_look_at_a_loaded_file)
    # Saved work looks for the user's functions in __main__, which here is Sage's launcher.
    vars(sys.modules["__main__"]).setdefault("__getattr__", _look_in_the_script)
