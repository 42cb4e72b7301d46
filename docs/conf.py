"""Sphinx settings for the manual."""

import inspect
from importlib.metadata import version as installed_version
from typing import Any

project = "sage_balanced"
release = installed_version("sage-balanced")
html_title = f"{project} {release}"
html_show_copyright = False

extensions = ["sphinx.ext.autodoc", "sage_package.sphinx"]
default_role = "math"  # as in Sage's docstrings
highlight_language = "python"
exclude_patterns = ["_build"]
autodoc_typehints = "none"
autodoc_member_order = "alphabetical"


def _update_sage_package(_: Any, config: Any) -> None:
    """Keep the roles of sage-package, and replace what Sphinx no longer accepts."""
    config.intersphinx_mapping = {}  # also lets the manual build offline
    config.extlinks = {
        role: (url, f"{caption}%s") for role, (url, caption) in config.extlinks.items()
    } | {"arxiv": ("https://arxiv.org/abs/%s", "arXiv:%s")}
    config.html_theme = "furo"  # Sage's present theme; the package's own needs jQuery


def _public_signature(_: Any, what: str, name: str, member: Any, *rest: Any) -> Any:
    """Show the arguments that users give, which Sage's classes take in a class call."""
    if what == "class" and "__classcall_private__" in vars(member):
        parameters = list(inspect.signature(member.__classcall_private__).parameters.values())
        bare = [p.replace(annotation=p.empty) for p in parameters[1:]]
        return str(inspect.Signature(bare)), None
    return None


def _skip_sages_own(_: Any, what: str, name: str, member: Any, skip: bool, options: Any) -> bool:
    module = getattr(member, "__module__", None) or ""
    is_alias = getattr(member, "__name__", name) != name
    return skip or is_alias or not module.startswith("sage_balanced")


def setup(app: Any) -> None:
    app.connect("config-inited", _update_sage_package, priority=100)
    app.connect("autodoc-process-signature", _public_signature)
    app.connect("autodoc-skip-member", _skip_sages_own)
