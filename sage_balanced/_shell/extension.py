"""Set up an IPython shell, and put it back as it was. A bare import does none of this."""

import inspect
from contextlib import ExitStack
from importlib import import_module
from typing import Any

# For each shell that has loaded the extension, the calls that undo it.
_undoing: dict[Any, ExitStack] = {}


def _replace(owner: Any, name: str, value: Any, undo: ExitStack) -> None:
    undo.callback(setattr, owner, name, getattr(owner, name))
    setattr(owner, name, value)


def _speak_sage(shell: Any, undo: ExitStack) -> None:
    """Give a Python shell Sage's syntax, and leave the user's variables as they are."""
    from sage.repl.interpreter import SagePreparseTransformer as preparser

    transformers = shell.input_transformers_post
    if preparser not in transformers:
        users_names, hidden_names = dict(shell.user_ns), set(shell.user_ns_hidden)
        import_module("sage.repl.ipython_extension").load_ipython_extension(shell)
        # Sage's extension defines all of Sage's names, over any that the user has.
        shell.user_ns.update(users_names)
        for name in users_names.keys() - hidden_names:
            shell.user_ns_hidden.pop(name, None)
        if preparser not in transformers:  # Sage's extension acts only the first time
            transformers.append(preparser)
        undo.callback(transformers.remove, preparser)


def _show_true_signatures(undo: ExitStack) -> None:
    """Sage gives IPython a reader of signatures that misreads our classes and keywords."""
    help_module = import_module("IPython.core.oinspect")
    theirs = help_module.signature

    def signature(value: Any, *more: Any, **keywords: Any) -> Any:
        is_ours = str(getattr(value, "__module__", "")).startswith("sage_balanced.")
        return (inspect.signature if is_ours else theirs)(value, *more, **keywords)

    _replace(help_module, "signature", signature, undo)


def _shorten_results(formatter: Any, undo: ExitStack) -> None:
    """Sage's formatter bypasses IPython's hooks for types, so this goes in front of it."""
    from .display import shortened

    in_full = formatter.format

    def in_short(value: Any, *arguments: Any, **keywords: Any) -> Any:
        return in_full(shortened(value), *arguments, **keywords)

    _replace(formatter, "format", in_short, undo)


def load_ipython_extension(shell: Any) -> None:
    """Give the shell Sage's syntax, Sage's names and ours, and a short form for large results."""
    unload_ipython_extension(shell)
    undo = _undoing[shell] = ExitStack()
    before = set(shell.user_ns)
    _speak_sage(shell, undo)
    prompts_names = import_module("sage.repl.ipython_extension").SageCustomizations.all_globals()
    for name, value in (vars(prompts_names) | vars(import_module("sage_balanced.all"))).items():
        if not name.startswith("_") and name not in shell.user_ns:
            shell.push({name: value}, interactive=False)
    added = {name: value for name, value in shell.user_ns.items() if name not in before}
    undo.callback(shell.drop_by_id, added)
    _shorten_results(shell.display_formatter, undo)
    _show_true_signatures(undo)


def unload_ipython_extension(shell: Any) -> None:
    """Undo all that. Names that the user has since given other values stay."""
    _undoing.pop(shell, ExitStack()).close()
