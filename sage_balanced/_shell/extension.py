"""Set up an IPython shell. A bare import does none of this."""

from importlib import import_module
from typing import Any

from .._runtime.introspection import mend_signatures
from .._start_sage import NAMESPACES


def load_ipython_extension(shell: Any) -> None:
    """Give the shell Sage's syntax, Sage's names and ours, and a short form for large results."""
    from sage.repl.interpreter import SagePreparseTransformer

    from .display import shorten_results

    if SagePreparseTransformer not in shell.input_transformers_post:
        import_module("sage.repl.ipython_extension").load_ipython_extension(shell)
    # A whole SageMath has its names already, and some of them differ in a notebook.
    is_whole = NAMESPACES[0].__name__ == "sage.all"
    source = vars(import_module("sage_balanced" if is_whole else "sage_balanced.all"))
    names = source.get("__all__") or [name for name in source if not name.startswith("_")]
    shell.push({name: source[name] for name in names}, interactive=False)
    shorten_results(shell.display_formatter)
    mend_signatures()
