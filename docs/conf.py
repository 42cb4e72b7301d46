"""Sphinx settings for the manual."""

from importlib.metadata import version as installed_version
from typing import Any

project = "sage_balanced"
release = installed_version("sage-balanced")
html_title = f"{project} {release}"
html_show_copyright = False

extensions = ["sphinx.ext.autodoc", "sage_package.sphinx", "sphinx-mathjax-offline"]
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


def _for_readers(_: Any, what: str, name: str, member: Any, options: Any, lines: list[str]) -> None:
    """Point a short name at its long one, and leave out the tests."""
    own_name = getattr(member, "__name__", "")
    if what == "method" and own_name != name.rpartition(".")[2]:
        lines[:] = [f"The short name of :meth:`{own_name}`.", ""]
    elif "TESTS::" in lines:
        del lines[lines.index("TESTS::") :]


def _skip_sages_own(_: Any, what: str, name: str, member: Any, skip: bool, options: Any) -> bool:
    is_ours = (getattr(member, "__module__", None) or "").startswith("sage_balanced")
    return skip or not is_ours or name in ("Element", "element_class", "numerical_approx")


def setup(app: Any) -> None:
    app.connect("config-inited", _update_sage_package, priority=100)
    app.connect("autodoc-process-docstring", _for_readers)
    app.connect("autodoc-skip-member", _skip_sages_own)
