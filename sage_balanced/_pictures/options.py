"""Sort the options of a picture, and refuse those that Sage would ignore."""

from collections.abc import Iterable
from typing import Any

from sage.plot.graphics import Graphics

from .._runtime.messages import quote


def split_options(
    options: dict[str, Any], own: Iterable[str]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """Separate the options of ``show`` from those of the thing drawn, which has its ``own``."""
    style = dict(options)
    shown = Graphics._extract_kwds_for_show(style)
    for name in Graphics.LEGEND_OPTIONS:
        if (key := f"legend_{name}") in style:
            shown["legend_options"] = {**shown.get("legend_options", {}), name: style.pop(key)}
    if unknown := style.keys() - own:
        raise TypeError(
            f"this picture has no option {quote(min(unknown))}. {_advice(unknown, own)}"
        )
    return shown, style


def _advice(unknown: set[str], own: Iterable[str]) -> str:
    if unknown & {"normalize", "normalise", "normalized", "density"}:
        return (
            "Its heights are numbers of words. For proportions, write "
            'P = W.distribution("des"); bar_chart((P / P(1)).list())'
        )
    if unknown & {"algorithm", "executor", "ncpus", "progress"}:
        return 'That goes with named statistics, as in plot_distribution("des", "maj", ...)'
    return f"It takes {', '.join(sorted(own))}, and the options of show, such as figsize and scale"
