"""Saved pictures. The files in ``data`` were written by releases, and must never be regenerated.

Those named ``sage_9_5`` were written under SageMath 9.5, and the others under passagemath 10.8.
0.2.0 could save a bar chart, and 0.3.0 a bar chart or heat map, only with ``tick_formatter=None``.
"""

import math
import pickle
import pickletools

import matplotlib
import numpy
import pytest
from drawn import as_drawn, assert_reads, counts_of, heights, numbers_in, ticks_of
from paths import DATA

import sage_balanced
from sage_balanced import BalancedWord, BalancedWords
from sage_balanced._pictures.bar_chart import plot_bars
from sage_balanced.all import line, load, save, text

SCALED = {0: 3 * 10**448, 1: 7 * 10**449}
MAKERS = {
    "numbers": lambda: BalancedWords(2, 3).plot_distribution(),
    "legend": lambda: BalancedWords(4, 4).plot_distribution(cmap="Greys"),
    "bars": lambda: BalancedWords(2, 3, des=2).plot_distribution(),
    "tall bars": lambda: BalancedWords(5, 5, des=10).plot_distribution(),
    "path": lambda: BalancedWord("122121").plot(diagonal=True),
    "letters": lambda: BalancedWord("312213").plot(),
    "scaled bars": lambda: plot_bars(SCALED, "cost in $"),
    "sum": lambda: (
        line([(0, 0), (9, 20)])
        + BalancedWords(2, 3, des=2).plot_distribution()
        + BalancedWords(2, 3, des=1).plot_distribution(color="red", legend_label="one")
    ),
}
OTHERS = {
    "no bars": lambda: BalancedWords(2, 2, des=7).plot_distribution(),
    "options": lambda: BalancedWords(3, 3).plot_distribution("inv", scale="semilogy", title="$t$"),
    "negative": lambda: BalancedWords(2, 2).plot_distribution(lambda w: -w.des(), "inv"),
    "with text": lambda: BalancedWords(2, 2).plot_distribution() + text("a note", (1, 2)),
}

needs_numpy_2 = pytest.mark.skipif(
    int(numpy.__version__.split(".")[0]) < 2, reason="NumPy 1 cannot read the arrays of NumPy 2"
)
OLD_FILES = [
    pytest.param("format_2_pictures", marks=needs_numpy_2),
    pytest.param("format_3_pictures", marks=needs_numpy_2),
    "format_2_pictures_sage_9_5",
    "format_3_pictures_sage_9_5",
]
NEW_FILES = ["format_4_pictures", "format_4_pictures_sage_9_5", "format_6_pictures"]
FILES = [*OLD_FILES, *NEW_FILES]


def saved(file):
    return load(str(DATA / f"{file}.sobj"))


def pixels(picture):
    return bytes(as_drawn(picture)[0].figure.canvas.buffer_rgba())


@pytest.mark.parametrize("file", FILES)
def test_saved_heat_maps(file):
    pictures = saved(file)
    (axes,) = as_drawn(pictures["numbers"])
    assert numbers_in(axes) == BalancedWords(2, 3).descent_major_matrix().dict()
    assert ticks_of(axes.yaxis) == {des: str(des) for des in range(5)}
    axes, legend = as_drawn(pictures["legend"])
    (image,) = axes.images
    top = math.log10(BalancedWords(4, 4).descent_major_matrix()[6, 48])
    assert image.get_array()[6, 48] == top and image.get_clim() == (0, top)
    assert list(image.get_extent()) == [-0.5, 96.5, -0.5, 12.5]
    assert image.to_rgba(top)[:3] == (0, 0, 0) and legend.get_ylabel() == "number of words"


@pytest.mark.parametrize("file", FILES)
def test_saved_bars_and_words(file):
    pictures = saved(file)
    (axes,) = as_drawn(pictures["bars"])
    assert_reads(axes, axes.patches[0], counts_of(BalancedWords(2, 3, des=2), "maj"))
    assert (axes.get_title(), axes.get_xlabel()) == ("des = 2", "maj")
    (axes,) = as_drawn(pictures["path"])
    path = [[0, 0], [1, 0], [1, 1], [1, 2], [2, 2], [2, 3], [3, 3]]
    assert axes.lines[0].get_xydata().tolist() == path
    assert ticks_of(axes.xaxis) == {x: str(x) for x in range(4)}
    (axes,) = as_drawn(pictures["letters"])
    assert list(axes.lines[0].get_ydata()) == [3, 1, 2, 2, 1, 3]
    assert axes.collections[-1].get_offsets().tolist() == [[1, 3], [4, 2]]


@pytest.mark.parametrize("file", OLD_FILES)
def test_an_old_scaled_chart_keeps_its_label_and_is_not_added_to_a_new_one(file):
    pictures = saved(file)
    (axes,) = as_drawn(pictures["tall bars"])
    assert "10^{11}" in axes.get_ylabel() and max(axes.patches[0].get_xy()[:, 1]) == 62.89438243596
    with pytest.raises(ValueError, match="earlier release"):
        pictures["tall bars"] + MAKERS["tall bars"]()
    (axes,) = as_drawn(pictures["bars"] + MAKERS["bars"]())
    assert heights(axes.patches[0]) == heights(axes.patches[1])


@pytest.mark.parametrize("file", OLD_FILES)
@pytest.mark.parametrize("name", ["legend", "path"])
def test_an_old_picture_can_be_drawn_and_saved_again(file, name):
    picture = saved(file)[name]
    assert pixels(picture) == pixels(pickle.loads(pickle.dumps(picture)))


@pytest.mark.skipif(
    not matplotlib.__version__.startswith("3.11."),
    reason="it holds figures, which only the Matplotlib that wrote them can read",
)
@pytest.mark.filterwarnings("ignore:This figure was saved with")
def test_pictures_that_0_2_0_saved_after_showing_them():
    pictures = saved("format_2_pictures_shown")
    (axes,) = as_drawn(pictures["numbers"])
    assert numbers_in(axes) == BalancedWords(2, 3).descent_major_matrix().dict()
    assert ticks_of(as_drawn(pictures["path"])[0].xaxis) == {x: str(x) for x in range(4)}


@pytest.mark.parametrize("file", NEW_FILES)
def test_the_other_pictures_of_formats_4_and_6(file):
    pictures = saved(file)
    (axes,) = as_drawn(pictures["tall bars"])
    assert heights(axes.patches[0])[125] == 6289438243596
    (axes,) = as_drawn(pictures["scaled bars"])
    assert_reads(axes, axes.patches[0], SCALED)
    (axes,) = as_drawn(pictures["sum"] + BalancedWords(2, 3, des=3).plot_distribution())
    assert axes.get_title() == "des = 2; des = 1; des = 3"
    for des, patch in zip((2, 1, 3), axes.patches, strict=True):
        assert heights(patch) == counts_of(BalancedWords(2, 3, des=des), "maj")


@pytest.mark.parametrize("name", MAKERS | OTHERS)
def test_round_trips(name, tmp_path):
    picture = (MAKERS | OTHERS)[name]()
    before = pickle.dumps(picture)
    expected = pixels(picture)
    picture.save(str(tmp_path / "shown.png"))
    assert b"matplotlib" not in pickle.dumps(picture)
    save(picture, str(tmp_path / "saved"))
    picture.save(str(tmp_path / "method.sobj"))
    copies = [load(str(tmp_path / file)) for file in ("saved.sobj", "method.sobj")]
    for copy in (*copies, pickle.loads(before)):
        assert pixels(copy) == expected


def names_in_a_pickle(value, packages):
    texts = (text for _, text, _ in pickletools.genops(pickle.dumps(value)))
    return {text for text in texts if type(text) is str and text.startswith(packages)}


def test_pickles_name_nothing_private_and_nothing_of_numpy_or_matplotlib():
    pictures, loader = [make() for make in (MAKERS | OTHERS).values()], "sage_balanced:load_picture"
    assert names_in_a_pickle(pictures, ("sage_balanced", "numpy", "matplotlib")) == {loader}
    for number in (2, 3, 4):
        old = saved(f"format_{number}_pictures_sage_9_5")
        assert names_in_a_pickle(old, "sage_balanced") == {loader}
    assert "load_picture" not in dir(sage_balanced) and "BalancedWords" in dir(sage_balanced)


def test_the_charts_of_format_4_are_told_apart_by_their_colour():
    chart, fresh = saved("format_4_pictures")["bars"], MAKERS["bars"]()
    assert pixels(chart + chart) == pixels(fresh + fresh)


def test_the_charts_of_format_5_keep_their_colour_map():
    chart = saved("format_5_pictures")["bars"]
    fresh = BalancedWords(2, 3).plot_distribution("des", cmap="plasma")
    first, second = as_drawn(chart + chart)[0].patches
    assert heights(first) == heights(second) == counts_of(BalancedWords(2, 3), "des")
    expected = [patch.get_facecolor() for patch in as_drawn(fresh + fresh)[0].patches]
    assert [first.get_facecolor(), second.get_facecolor()] == expected != expected[::-1]
