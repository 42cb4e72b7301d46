"""An ipywidgets panel that shows a word, its image under f_k, the table and the pictures."""

import tempfile
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from sage_balanced import BalancedWords

SECOND_COLOR = "#0072B2"


def png(picture: Any) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "picture.png"
        picture.save(str(path), figsize=[4.4, 3.4])
        return path.read_bytes()


class Explorer(widgets.VBox):
    """Choose n and k, then type a word or draw a random one."""

    def __init__(self) -> None:
        self.n = widgets.IntSlider(value=3, min=1, max=10, description="n", continuous_update=False)
        self.k = widgets.IntSlider(value=5, min=2, max=10, description="k", continuous_update=False)
        self.word = widgets.Text(value="325544135121432", description="w")
        self.word.continuous_update = False  # wait for Enter
        self.draw = widgets.Button(description="Random word")
        self.message = widgets.HTML()
        self.result = widgets.HTML()
        self.pictures = [widgets.Image(format="png") for _ in range(2)]
        self.gallery = widgets.HBox(self.pictures)
        sliders, entry = widgets.HBox([self.n, self.k]), widgets.HBox([self.word, self.draw])
        super().__init__([sliders, entry, self.message, self.result, self.gallery])

        self.n.observe(self.draw_word, "value")
        self.k.observe(self.draw_word, "value")
        self.draw.on_click(self.draw_word)
        self.word.observe(self.show_word, "value")
        self.show_word()

    def words(self) -> Any:
        return BalancedWords(self.n.value, self.k.value)

    def draw_word(self, _: object = None) -> None:
        self.word.value = str(self.words().random_element())

    def show_word(self, _: object = None) -> None:
        try:
            w = self.words()(self.word.value)
        except (TypeError, ValueError) as error:
            # The message quotes what was typed. The classes keep MathJax away from it.
            self.message.value = (
                '<p class="tex2jax_ignore mathjax_ignore" style="color: #B34700">'
                f"{escape(str(error))}</p>"
            )
            self.result.value, self.gallery.layout.display = "", "none"
            return
        pairs = (("w", w, "black"), ("f(w)", w.f(), SECOND_COLOR))
        lines = "<br>".join(
            f"<b>{name}</b> = {v}, with des {v.des()} and maj {v.maj()}" for name, v, _ in pairs
        )
        self.message.value = ""
        self.result.value = (
            f"<style>.explorer td, .explorer th {{padding: 0 0.7em}}</style>{lines}"
            f'<div class="explorer">{w.involution_table()._repr_html_()}</div>'
        )
        for image, (name, v, color) in zip(self.pictures, pairs):
            image.value = png(v.plot(color=color, title=name))
        self.gallery.layout.display = "flex"
