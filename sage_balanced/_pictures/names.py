"""The labels and titles that we supply. They are plain text, unlike those given to Sage."""

import re
from typing import Any, NamedTuple

_SPECIAL_IN_TEX = re.compile(r'[\\{}$&#^_%~|<>"]')


def _literal(texts: tuple[str, ...], separator: str) -> str:
    # Matplotlib reads mathematics only between dollars that are not escaped.
    return separator.join(texts).replace("$", r"\$")


def _union(left: tuple[str, ...], right: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(left + right))


class Names(NamedTuple):
    """What the axes and the title stand for. A sum of pictures can have several of each."""

    across: tuple[str, ...] = ()
    upright: tuple[str, ...] = ()
    titles: tuple[str, ...] = ()

    def joined(self, other: "Names") -> "Names":
        # The title of one part would pass for that of an untitled part too.
        titles = _union(self.titles, other.titles) if self.titles and other.titles else ()
        return Names(_union(self.across, other.across), _union(self.upright, other.upright), titles)

    def options(self) -> dict[str, Any]:
        labels = {"axes_labels": [_literal(self.across, ", "), _literal(self.upright, ", ")]}
        return {**labels, "title": _literal(self.titles, "; ")} if self.titles else labels

    def keep_from_tex(self, axes: Any) -> None:
        """Under ``typeset="latex"``, leave to Matplotlib the names that TeX would misread."""
        for label, ours in zip((axes.xaxis.label, axes.yaxis.label), self.options()["axes_labels"]):
            if label.get_text() == ours and _SPECIAL_IN_TEX.search(ours):
                label.set_usetex(False)
