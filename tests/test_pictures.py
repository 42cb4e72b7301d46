"""The pictures, by the data that they hold."""

import math
from collections import Counter
from itertools import combinations

import numpy
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from sage_balanced import BalancedWord, BalancedWords, MultisetWords
from sage_balanced._pictures.heat_map import plot_cells
from sage_balanced.all import Graphics


def drawn(picture, kind):
    return [list(primitive) for primitive in picture if type(primitive).__name__ == kind]


def test_the_paths_of_figure_2():
    w = BalancedWord("12222122212111211112")
    picture = w.plot(diagonal=True) + w.f().plot(color="blue")
    xs = [0, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 4, 5, 6, 6, 7, 8, 9, 10, 10]
    image_xs = [0, 0, 1, 2, 3, 4, 4, 5, 5, 6, 7, 7, 7, 8, 8, 9, 9, 9, 9, 9, 10]
    for path in (xs, image_xs):
        assert [(x, step - x) for step, x in enumerate(path)] in drawn(picture, "Line")
    assert drawn(picture, "Line").count([(0, 10), (10, 0)]) == 1
    assert drawn(picture, "Point")[0] == [(1, 4), (2, 7), (3, 8), (6, 9)]
    assert picture._extra_kwds["aspect_ratio"] == 1


def test_letter_against_position():
    w = BalancedWord("312213")
    assert drawn(w.plot(), "Line") == [list(enumerate(w, 1))]
    assert drawn(w.plot(), "Point") == [[(2, 1), (3, 2), (5, 1), (6, 3)], [(1, 3), (4, 2)]]
    assert drawn(w.plot(descents=False), "Point") == [list(enumerate(w, 1))]
    with pytest.raises(ValueError, match="mirror diagonal"):
        w.plot(diagonal=True)


def test_a_long_permutation_takes_two_primitives():
    picture = BalancedWords(1, 10**4).random_element().plot()
    assert len(picture) == 2 and sum(map(len, drawn(picture, "Point"))) == 10**4


def test_a_small_heat_map_shows_its_numbers():
    W = MultisetWords([3, 1, 2])
    cells, *labels = W.plot_distribution()
    assert {(t.y, t.x): int(t.string) for t in labels} == W.descent_major_matrix().dict()
    assert cells.logarithms.shape == (4, 12) and len(W.plot_distribution().matplotlib().axes) == 1


def test_a_large_heat_map_has_a_legend():
    W = BalancedWords(5, 5)
    (cells,) = picture = W.plot_distribution()
    assert numpy.array_equal(cells.logarithms, cells.logarithms[::-1, ::-1], equal_nan=True)
    assert cells.logarithms[10, 125] == math.log10(W.descent_major_matrix()[10, 125])
    assert picture.matplotlib().axes[1].get_ylabel() == "number of words"


@pytest.mark.parametrize("values", [{"des": 2}, {"maj": 6}, {"des": 2, "maj": 6}], ids=str)
def test_a_subset_is_a_bar_chart(values):
    S = BalancedWords(2, 3, **values)
    expected = Counter(w.maj() if "des" in values else w.des() for w in S)
    bars, *labels = picture = S.plot_distribution()
    assert {(round(x), y) for x, y in bars if y} == set(expected.items())
    assert {t.x: int(t.string) for t in labels} == expected
    assert picture._extra_kwds["axes_labels"][0] == ("maj" if "des" in values else "des")


def test_bars_too_tall_for_a_float(tmp_path):
    picture = BalancedWords(1, 1500, des=1).plot_distribution()
    picture.save(str(tmp_path / "bars.png"))
    assert max(y for _, y in picture[0]) == (math.comb(1500, 750) - 1) / 10**448
    assert "10^{448}" in picture._extra_kwds["axes_labels"][1]


@pytest.mark.parametrize("options", [{}, {"color": "green"}], ids=str)
def test_descents_are_marked_alike_for_any_k(options):
    marks = [BalancedWord(text).plot(**options)[-1].options() for text in ("2112", "312213")]
    assert len({(mark["marker"], str(mark["rgbcolor"])) for mark in marks}) == 1


def test_the_legend_is_outside_the_frame():
    w = BalancedWord("1222112112")
    picture = w.plot(legend_label="w") + w.f().plot(legend_label="f(w)")
    assert picture.set_legend_options()["loc"][0] > 1


def test_coefficients_too_big_for_a_float(tmp_path):
    picture = plot_cells({(0, 0): 1, (0, 1): 10**400}, ["des", "maj"])
    picture.save(str(tmp_path / "huge.png"))
    assert picture[0].logarithms.tolist() == [[0, 400]]


@pytest.mark.parametrize(("suffix", "mark"), [("png", b"PNG"), ("pdf", b"PDF"), ("svg", b"<svg")])
@pytest.mark.parametrize(
    "plot",
    [
        BalancedWord("2112").plot,
        BalancedWord("312213").plot,
        BalancedWords(0, 2).first().plot,
        BalancedWord("").plot,
        BalancedWords(2, 2).plot_distribution,
        BalancedWords(4, 4).plot_distribution,
        BalancedWords(2, 2, des=7).plot_distribution,
    ],
)
def test_options_and_formats(plot, suffix, mark, tmp_path):
    picture = plot(title="A title", figsize=3, alpha=0.9)
    assert isinstance(picture, Graphics) and picture._extra_kwds["figsize"] == 3
    path = tmp_path / f"picture.{suffix}"
    picture.save(str(path))
    assert mark in path.read_bytes()[:400]


def as_drawn(picture, **options):
    """Return the picture's first axes, and whether it has a legend, once it has been laid out."""
    figure = picture.matplotlib(**{"frame": True, "axes": False, **options})
    FigureCanvasAgg(figure)
    figure.tight_layout()
    figure.canvas.draw()
    return figure.axes


def overlap(texts):
    boxes = [t.get_window_extent() for t in texts if t.get_text()]
    return any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("width", [3, 6])
@pytest.mark.parametrize("words", [BalancedWords(3, 3), BalancedWords(3, 3, des=3)], ids=str)
def test_numbers_and_ticks_suit_the_size(words, width):
    picture = words.plot_distribution()
    axes, *legend = as_drawn(picture, figsize=[width, 3], ticks=picture._extra_kwds["ticks"])
    assert bool(axes.texts) == (width == 6) and not overlap(axes.texts)
    assert len(axes.get_xticklabels()) > 2 and not overlap(axes.get_xticklabels())
    assert bool(legend) == (width == 3 and words.cardinality() == 1680)


def test_fontsize_reaches_the_numbers_and_the_legend():
    (axes,) = as_drawn(BalancedWords(2, 2).plot_distribution(), figsize=[6, 3], fontsize=20)
    assert {text.get_fontsize() for text in axes.texts} == {18}
    _, legend = as_drawn(BalancedWords(5, 5).plot_distribution(), fontsize=20)
    assert {t.get_fontsize() for t in (legend.yaxis.label, *legend.get_yticklabels())} == {20}


@pytest.mark.parametrize("cmap", ["Greys", "gray", "RdBu", "hot"])
def test_no_count_is_as_white_as_none(cmap):
    colours = BalancedWords(2, 3).plot_distribution(cmap=cmap)[0].options()["cmap"]
    assert max(min(colours(i / 100)[:3]) for i in range(101)) < 0.9


def test_one_or_two_statistics():
    W = BalancedWords(2, 3)
    _, *labels = picture = W.plot_distribution(lambda w: -w.des(), "inv")
    assert {(t.y, t.x): int(t.string) for t in labels} == Counter((-w.des(), w.inv()) for w in W)
    assert picture._extra_kwds["axes_labels"] == ["inv", "statistic 1"]
    bars, *_ = W.plot_distribution(lambda w: 30 * w.des())
    heights = {x + 0.5: y for x, y in bars if y and (x + 0.5) % 30 == 0}
    assert heights == Counter(30 * w.des() for w in W) and (0.5, 0) in bars
    with pytest.raises(TypeError, match="one or two statistics"):
        W.plot_distribution("des", "maj", "inv")
    with pytest.raises(MemoryError, match="the picture"):
        W.plot_distribution(lambda w: 10**4 * w.des(), lambda w: 10**8 * w.maj())
