"""Drawing a progress bar, in a terminal or in a notebook."""

import sys
import threading
from contextlib import suppress
from functools import cache
from html import escape
from time import monotonic
from typing import Any

from .machine import is_a_child_process
from .messages import quote

_SECONDS_BEFORE_SHOWING = 1
_SECONDS_BETWEEN_DRAWS = 0.2


def require_progress(progress: Any) -> None:
    if progress not in (None, True, False):
        raise TypeError(f"progress must be True, False or None, not {quote(progress)}")


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    has_kernel = ipython is not None and hasattr(ipython.get_ipython(), "kernel")
    return has_kernel and not is_a_child_process()


def _someone_is_watching() -> bool:
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    with suppress(AttributeError, ValueError):  # the stream may be missing, home-made or closed
        return _in_notebook() or sys.stderr.isatty()
    return False


@cache
def _tqdm() -> Any:
    from tqdm import tqdm

    # No thread of tqdm's: Sage's signals and fork() both want none.
    quiet: Any = type("QuietTqdm", (tqdm,), {"monitor_interval": 0})
    # Its own lock is one of multiprocessing's, and making that fixes the user's start method.
    quiet.set_lock(threading.RLock())
    return quiet


class _InTerminal:
    def __init__(self, label: str, done: float | None, note: str) -> None:
        layout = self._layout(done)
        self._bar = _tqdm()(desc=label, total=1, initial=done or 0, postfix=note, bar_format=layout)

    @staticmethod
    def _layout(done: float | None) -> str:
        share = "" if done is None else "{percentage:3.0f}%|{bar}| "
        return "{desc}: " + share + "{elapsed}{postfix}"

    def draw(self, label: str, done: float | None, note: str) -> None:
        self._bar.n, self._bar.bar_format = done or 0, self._layout(done)
        self._bar.set_description_str(label, refresh=False)
        self._bar.set_postfix_str(note)

    def close(self, stays: bool) -> None:
        self._bar.leave = stays
        self._bar.close()


class _InNotebook:
    """The browser's own bar. A widget would need an extension, and stay in the saved file."""

    def __init__(self, *state: Any) -> None:
        from IPython.display import display

        self._output = display(self._bundle(*state), raw=True, display_id=True)

    @staticmethod
    def _bundle(label: str, done: float | None, note: str) -> dict[str, str]:
        text, value = note, ""  # a bar with no value only shows that work goes on
        if done is not None:
            text, value = f"{done:.0%}, {note}" if note else f"{done:.0%}", f' value="{done:.4f}"'
        bar = f'<progress{value} style="width: 15em; margin: 0 0.7em"></progress>'
        return {"text/html": escape(label) + bar + escape(text), "text/plain": f"{label}: {text}"}

    def draw(self, *state: Any) -> None:
        self._output.update(self._bundle(*state), raw=True)

    def close(self, stays: bool) -> None:
        if not stays:
            self._output.update({"text/plain": ""}, raw=True)


class Bar:
    """A bar that is shown always, never, or for ``None`` once a watched run proves long."""

    def __init__(self, progress: bool | None) -> None:
        require_progress(progress)
        self._progress, self._label = progress, ""
        self.drawing: Any = None
        self.next_draw = monotonic() + (0 if progress else _SECONDS_BEFORE_SHOWING)

    def draw(self, label: str, done: float | None, note: str) -> None:
        """Show the fraction that is done, or with ``None`` just the note, unless it is too soon."""
        if monotonic() < self.next_draw:
            return
        self._label, self.next_draw = label, monotonic() + _SECONDS_BETWEEN_DRAWS
        if self.drawing is not None:
            self.drawing.draw(label, done, note)
        elif _someone_is_watching() if self._progress is None else self._progress:
            self.drawing = (_InNotebook if _in_notebook() else _InTerminal)(label, done, note)

    def close(self, is_finished: bool) -> None:
        """Take the bar away, unless the user asked for one."""
        if self.drawing is not None:
            if is_finished and self._progress:
                self.drawing.draw(self._label, 1, "")
            self.drawing.close(stays=bool(self._progress))
