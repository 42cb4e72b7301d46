"""An ipywidgets panel that shows a word, its image under f_k, the table and the pictures."""

import sys
import tempfile
from base64 import b64encode
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from sage_balanced import BalancedWord, BalancedWords

SECOND_COLOR = "#0072B2"
LARGEST = 20
ADVICE = (
    "Type the letters 1 to k, each equally often, as in 1222112112. "
    "From ten letters on, put commas between them."
)


def png(picture: Any) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "picture.png"
        picture.save(str(path), figsize=[4.4, 3.4])
        return path.read_bytes()


def summary(w: Any) -> str:
    """Put des and maj before the words, which can be longer than the panel."""
    lines = "".join(
        f'<tr><th style="color: {color}">{name}</th><td>{v.des()}</td><td>{v.maj()}</td>'
        f'<td style="overflow-wrap: anywhere; text-align: left">{v}</td></tr>'
        for name, v, color in (("w", w, "black"), ("f(w)", w.f(), SECOND_COLOR))
    )
    return (
        "<style>.explorer td, .explorer th {padding: 0 0.7em; text-align: right}</style>"
        f'<div class="explorer"><table><tr><th></th><th>des</th><th>maj</th></tr>{lines}</table>'
        f"<hr>{w.involution_table()._repr_html_()}</div>"
    )


def read(text: str) -> Any:
    """Read a word that the panel can show, or raise a ``ValueError`` with the cause alone."""
    try:
        w = BalancedWord(text)
    except (TypeError, ValueError) as error:
        # What follows the cause is advice for a prompt, which cannot be taken here.
        raise ValueError(str(error).rsplit("; ", 1)[0]) from None
    if len(w.content()) < 2:
        raise ValueError("f needs two different letters at least")
    if max(len(w.content()), w.count(1)) > LARGEST:
        raise ValueError(f"the panel goes up to n = {LARGEST} and k = {LARGEST}")
    return w


class Explorer(widgets.VBox):
    """Type a word, and n and k follow it. Or move them, to draw a random word of that size."""

    def __init__(self) -> None:
        self.n = widgets.IntSlider(min=1, max=LARGEST, description="n", continuous_update=False)
        self.k = widgets.IntSlider(min=2, max=LARGEST, description="k", continuous_update=False)
        self.word = widgets.Text("325544135121432", description="w", continuous_update=False)
        self.word.layout.flex = "1"
        self.draw = widgets.Button(description="Random word")
        self.back = widgets.Button(description="Back to my word")
        self.message = widgets.HTML()
        self.result = widgets.HTML()
        self.pictures = [widgets.Image(format="png") for _ in range(2)]
        self.gallery = widgets.HBox(self.pictures)
        entry = widgets.HBox([self.word, self.draw, self.back])
        sliders = widgets.HBox([self.n, self.k])
        super().__init__([entry, sliders, self.message, self.result, self.gallery])

        self.typed, self.drawn, self.is_following = self.word.value, None, False
        self.n.observe(self.draw_word, "value")
        self.k.observe(self.draw_word, "value")
        self.draw.on_click(self.draw_word)
        self.back.on_click(lambda _: setattr(self.word, "value", self.typed))
        self.word.observe(self.show_word, "value")
        self.show_word()

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """Add a picture of the panel, for a saved notebook that has no kernel behind it."""
        picture = b64encode(Path(__file__).with_suffix(".png").read_bytes()).decode()
        shown = {"text/plain": "Explorer()", "image/png": picture}
        return super()._repr_mimebundle_(**options) | shown

    def draw_word(self, _: object = None) -> None:
        if not self.is_following:
            self.drawn = str(BalancedWords(self.n.value, self.k.value).random_element())
            self.word.value = self.drawn

    def show_word(self, _: object = None) -> None:
        if self.word.value != self.drawn:
            self.typed = self.word.value
        self.back.disabled = self.word.value == self.typed
        try:
            w = read(self.word.value)
        except ValueError as error:
            # The message quotes what was typed. The classes keep MathJax away from it.
            self.message.value = (
                '<p class="tex2jax_ignore mathjax_ignore" style="color: #B34700">'
                f"Not shown: {escape(str(error))}.<br>{ADVICE}</p>"
            )
            self.result.value, self.gallery.layout.display = "", "none"
            return
        self.is_following = True
        self.n.value, self.k.value = int(w.count(1)), len(w.content())
        self.is_following = False
        self.message.value, self.result.value = "", summary(w)
        self.pictures[0].value = png(w.plot(color="black", title="w"))
        self.pictures[1].value = png(w.f().plot(color=SECOND_COLOR, title="f(w)"))
        self.gallery.layout.display = "flex"


if __name__ in ("__main__", "sage.all") and "ipykernel" not in sys.modules:
    sys.exit("This panel needs a notebook. Open 2_bijection.ipynb, which shows it.")
