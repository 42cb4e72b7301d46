"""Thin cells and added charts, by the pixels that they leave."""

import math
from itertools import combinations

import numpy
import pytest
from drawn import as_drawn
from matplotlib import colormaps, rcParams
from matplotlib.backends.backend_pdf import RendererPdf

from sage_balanced import BalancedWords
from sage_balanced._pictures.bar_chart import plot_bars
from sage_balanced._pictures.cell_chart import plot_cells
from sage_balanced._pictures.colours import brightness
from sage_balanced.all import dumps, loads

B = BalancedWords
W = B(2, 3)
LONE_CELLS = {(0, 0): 1, (0, 999): 10, (500, 0): 100, (500, 999): 10**3, (251, 333): 10**4}


def pixels_near(axes, place, reach):
    pixels = numpy.asarray(axes.figure.canvas.buffer_rgba())[::-1]
    x, y = map(int, axes.transData.transform(place))
    return pixels[y - reach : y + reach + 1, x - reach : x + reach + 1].reshape(-1, 4)


def has_colour(pixels, image, count):
    colour = image.to_rgba(math.log10(count), bytes=True)
    return (abs(pixels.astype(int) - colour).max(axis=-1) <= 1).sum()


def test_the_first_and_last_rows_of_a_small_picture():
    picture = BalancedWords(1, 30).avoiding("321").plot_distribution(cmap="Greys")
    axes, _ = as_drawn(picture, figsize=[3, 2.6])
    for place, count in (((0, 0), 1), ((225, 15), 9694845)):
        assert has_colour(pixels_near(axes, place, 2), axes.images[0], count) >= 10


@pytest.mark.parametrize("figsize", [(2, 1.5), (3, 2.6), (3.07, 2.33), (7, 4)], ids=str)
@pytest.mark.parametrize(
    "options", [{}, {"flip_x": True, "flip_y": False}, {"scale": "loglog"}], ids=str
)
def test_no_lone_cell_vanishes(figsize, options):
    counts = {(row + 1, column + 1): count for (row, column), count in LONE_CELLS.items()}
    axes, _ = as_drawn(plot_cells(counts, ["a", "b"]), figsize=figsize, **options)
    for cell, count in counts.items():
        assert has_colour(pixels_near(axes, cell[::-1], 2), axes.images[0], count)


@pytest.mark.parametrize("interpolation", ["antialiased", "none"])
def test_no_lone_cell_vanishes_from_a_pdf(interpolation, monkeypatch, tmp_path):
    monkeypatch.setitem(rcParams, "image.interpolation", interpolation)
    images = []
    monkeypatch.setattr(RendererPdf, "draw_image", lambda *given: images.append(given[4]))
    plot_cells(LONE_CELLS, ["a", "b"], colorbar=False).save(str(tmp_path / "a.pdf"), figsize=[2, 2])
    (pixels,) = images
    assert len(numpy.unique(pixels[pixels[..., 3] > 0], axis=0)) == len(LONE_CELLS)


def test_white_parts_a_dark_cell_from_the_frame():
    axes, _ = as_drawn(plot_cells({(0, 0): 1, (1, 999): 1}, ["a", "b"]), figsize=[3, 2])
    pixels = numpy.asarray(axes.figure.canvas.buffer_rgba())[::-1]
    x, y = map(round, axes.transData.transform((999.5, 1)))
    greys = [brightness(pixel / 255) for pixel in pixels[y, x - 1 : x + 6]]
    assert greys[0] < 0.2 and greys[1] == pytest.approx(1) and min(greys[2:]) < 0.5


def test_the_wider_frame_keeps_the_style_of_the_ticks():
    picture = W.plot_distribution(fontsize=6)
    picture.tick_label_color((1, 0, 0))
    ours, bars = as_drawn(picture)[0], W.plot_distribution("des", fontsize=6)
    bars.tick_label_color((1, 0, 0))
    expected = as_drawn(bars)[0].get_xticklabels()[0]
    for label in ours.get_xticklabels() + ours.get_yticklabels():
        assert (label.get_fontsize(), label.get_color()) == (6, expected.get_color())


def bar_colours(picture, places):
    (axes,) = as_drawn(picture)
    return [tuple(pixels_near(axes, (place, 0.5), 0)[0]) for place in places]


@pytest.mark.parametrize("options", [{}, {"cmap": "Greys"}], ids=str)
def test_added_charts_differ_in_grey(options):
    charts = [
        BalancedWords(2, 3, maj=maj).plot_distribution("des", legend_label=str(maj), **options)
        for maj in (0, 1, 12)
    ]
    total = sum(charts)
    colours = bar_colours(total, [0, 1, 4])
    assert all(abs(brightness(a) - brightness(b)) > 0.2 * 255 for a, b in combinations(colours, 2))
    assert colours == bar_colours(loads(dumps(total)), [0, 1, 4])
    assert bar_colours(charts[1], [1]) == colours[:1]  # alone, each looks as it did
    swatches = as_drawn(total)[0].get_legend().get_patches()
    assert numpy.allclose([255 * numpy.array(s.get_facecolor()) for s in swatches], colours, atol=1)


@pytest.mark.parametrize("red", ["red", (1, 0, 0), "#ff0000"], ids=str)
def test_chosen_colours_stay(red):
    charts = [BalancedWords(2, 3, maj=maj).plot_distribution("des", color=red) for maj in (0, 1)]
    assert bar_colours(sum(charts), [0, 1]) == [(255, 0, 0, 255)] * 2


def is_seen(axes, patch, place):
    colour = numpy.array(patch.get_edgecolor()[:3]) * 255
    return (abs(pixels_near(axes, place, 2)[:, :3] - colour).max(axis=-1) <= 40).any()


@pytest.mark.parametrize("cmap", ["viridis", "Greys", "plasma", colormaps["Blues_r"]])
def test_two_classes_stand_side_by_side(cmap):
    charts = [B(1, 6).avoiding(p).plot_distribution("des", cmap=cmap) for p in ("321", "231")]
    (axes,) = as_drawn(loads(dumps(sum(charts))))
    first, second = axes.patches
    assert abs(brightness(first.get_facecolor()) - brightness(second.get_facecolor())) > 0.2
    for patch, shift, counts in ((first, -0.2, [1, 57, 69, 5]), (second, 0.2, [1, 15, 50, 50])):
        for des, count in enumerate(counts):
            assert all(is_seen(axes, patch, (des + shift, y)) for y in (0.5, count - 0.5))
            assert (des + shift, count) in [text.get_position() for text in axes.texts]


def test_charts_with_no_room_are_outlines_even_if_they_are_equal():
    counts = {x: 1 + x * (200 - x) for x in range(200)}
    other = {x: 10**4 - y // 2 for x, y in counts.items()}
    (axes,) = as_drawn(sum(plot_bars(each, "x") for each in (other, counts)))
    for patch, each in zip(axes.patches, (other, counts), strict=True):
        assert not patch.get_fill()
        assert all(is_seen(axes, patch, (x, each[x])) for x in (0, 20, 100, 199))
    (axes,) = as_drawn(plot_bars(counts, "x") + plot_bars(counts, "x"))
    assert all(is_seen(axes, patch, (100, counts[100])) for patch in axes.patches)


@pytest.mark.parametrize("spacing", [1, 20, 1000])
@pytest.mark.parametrize(
    "options",
    [{}, {"axes_pad": 0}, {"axes": True}, {"flip_y": True}, {"scale": "semilogy", "axes_pad": 0}],
    ids=str,
)
def test_a_short_bar_differs_from_none(spacing, options):
    counts = {0: 10**200, spacing: 1, 3 * spacing: 478271, 5 * spacing: 10**200}
    (axes,) = as_drawn(plot_bars(counts, "x", numbers=False, color="red"), **options)
    foot = max(0, min(axes.get_ylim()))

    def is_marked(x):
        pixels = pixels_near(axes, (x * spacing, foot), 3).astype(int)
        return bool((pixels[:, 0] - pixels[:, 1] > 60).any())

    assert list(map(is_marked, range(1, 5))) == [True, False, True, False]
