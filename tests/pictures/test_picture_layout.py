"""What a reader sees of a picture: whole numbers, a clear legend, and ticks that make sense."""

import inspect
from itertools import combinations

import numpy
import pytest
from drawn import as_drawn, numbers_in, ticks_of
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.image import imread

from sage_balanced import BalancedWord, BalancedWords
from sage_balanced._pictures.bar_chart import plot_bars
from sage_balanced.all import Graphics, graphics_array, line, text

W = BalancedWords(2, 3)
COLUMN = (3.3, 2.4)


def pixels_of(axes, number):
    renderer = RendererAgg(*axes.figure.canvas.get_width_height(), axes.figure.dpi)
    number.draw(renderer)
    return numpy.asarray(renderer.buffer_rgba())[::-1, :, 3].copy()


def written(axes):
    """Return the numbers that leave ink, having checked that all of it is inside the frame."""
    numbers = []
    for number in axes.texts:
        ink = pixels_of(axes, number)
        if ink.any():
            number.set_clip_on(False)
            assert numpy.array_equal(ink, pixels_of(axes, number))
            rows, columns = ink.nonzero()
            frame = axes.bbox.padded(2)
            assert frame.contains(columns.min(), rows.min())
            assert frame.contains(columns.max(), rows.max())
            numbers.append(number)
    return numbers


def counts_written(axes):
    return [int(number.get_text()) for number in written(axes)]


def by_set_axes_range(statistics, limits):
    picture = W.plot_distribution(*statistics)
    picture.set_axes_range(**limits)
    return as_drawn(picture)[0]


CROPS = {
    "creation": lambda s, limits: as_drawn(W.plot_distribution(*s, **limits))[0],
    "save": lambda s, limits: as_drawn(W.plot_distribution(*s), **limits)[0],
    "method": by_set_axes_range,
    "array": lambda s, limits: as_drawn(graphics_array([W.plot_distribution(*s, **limits)]))[0],
    "sum": lambda s, limits: as_drawn(line([(1, 1), (2, 2)]) + W.plot_distribution(*s, **limits))[
        0
    ],
}


@pytest.mark.parametrize("way", CROPS)
@pytest.mark.parametrize(
    ("statistics", "limits", "counts"),
    [
        ((), {"xmax": 6}, [1, 1, 2, 2, 5, 5, 6, 6, 10]),
        ((), {"xmin": 6, "ymax": 3}, [1, 6, 10]),
        ((), {"ymin": 2}, [1, 2, 2, 5, 5, 6]),
        (("des",), {"xmin": 1, "ymax": 48}, [1, 20, 20]),
        (("des",), {"xmin": 0.93, "xmax": 2.9, "ymin": 10}, [20, 48]),
        (("des",), {"xmin": 1.06, "ymin": 3}, [20, 48]),
    ],
    ids=str,
)
def test_a_number_is_whole_or_absent(statistics, limits, counts, way):
    assert sorted(counts_written(CROPS[way](statistics, limits))) == counts


def test_numbers_on_logarithmic_axes():
    (axes,) = as_drawn(W.plot_distribution("des"), scale="semilogy", ymax=50, axes_pad=0)
    assert counts_written(axes) == [1, 20, 20, 1]
    for scale in ("semilogx", "semilogy", "loglog"):
        limits = {"xmin": 0.5, "ymin": 0.5, "xmax": 10}
        (axes,) = as_drawn(W.plot_distribution(numbers=True), scale=scale, figsize=COLUMN, **limits)
        boxes = [number.get_window_extent() for number in written(axes)]
        assert len(boxes) >= 15 and not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("figsize", [(2.6, 1.3), COLUMN, (8, 1.3), (8, 5)], ids=str)
@pytest.mark.parametrize("fontsize", [6, 14])
def test_a_whole_picture_loses_no_number(figsize, fontsize):
    for statistics, total in (((), 19), (("des",), 5)):
        picture = W.plot_distribution(*statistics, numbers=True)
        (axes,) = as_drawn(picture, figsize=figsize, fontsize=fontsize)
        assert len(written(axes)) == total


def test_a_legend_covers_no_part_of_a_number():
    picture = W.plot_distribution() + line([(0, 0), (1, 1)], legend_label="a line")
    (axes,) = as_drawn(picture, legend_options={"loc": "center"})
    legend = axes.get_legend().get_window_extent()
    assert 10 < len(written(axes)) < len(numbers_in(axes))
    assert not any(legend.overlaps(number.get_window_extent()) for number in written(axes))


def two_charts(**options):
    whole = W.plot_distribution("des", color="gray", legend_label="all words", **options)
    return whole + W.avoiding("plateaus").plot_distribution("des", legend_label="no plateau")


def as_saved(picture, **legend):
    """``save`` and ``show`` add Sage's defaults for the legend."""
    return as_drawn(picture, figsize=COLUMN, legend_options=Graphics.LEGEND_OPTIONS | legend)[0]


@pytest.mark.parametrize(
    "options", [{}, {"title": "T"}, {"scale": "semilogy"}, {"frame": False, "axes": True}], ids=str
)
@pytest.mark.parametrize("is_array", [False, True])
def test_the_legend_of_bars_has_swatches_and_hides_nothing(options, is_array):
    picture = two_charts(**options)
    axes = as_saved(graphics_array([picture]) if is_array else picture)
    legend = axes.get_legend()
    swatches, box = legend.get_patches(), legend.get_window_extent()
    assert [s.get_facecolor() for s in swatches] == [p.get_facecolor() for p in axes.patches]
    assert all(s.get_window_extent().width > s.get_window_extent().height for s in swatches)
    assert box.y0 > axes.bbox.y1 and axes.bbox.height > 0.35 * axes.figure.bbox.height
    for label in (axes.title, axes.yaxis.label):
        assert not label.get_text() or not box.overlaps(label.get_window_extent())
    assert all(axes.figure.bbox.contains(*corner) for corner in box.corners())
    assert picture.set_legend_options() == {}


def test_the_user_may_place_and_shape_the_legend():
    axes = as_saved(two_charts(), loc="upper left", handlelength=3)
    assert axes.bbox.contains(*axes.get_legend().get_window_extent().max)
    assert axes.get_legend().handlelength == 3
    picture = two_charts()
    picture.set_legend_options(loc="best")
    axes = as_saved(picture)
    assert axes.bbox.contains(*axes.get_legend().get_window_extent().max)


@pytest.mark.parametrize(
    "options", [{"legend_handlelength": 3}, {"legend_options": {"handlelength": 3}}], ids=str
)
def test_the_legend_may_be_shaped_as_the_picture_is_made(options):
    for picture in (two_charts(**options), W[0].plot(legend_label="w", **options)):
        assert as_saved(picture).get_legend().handlelength == 3


def test_a_note_does_not_crop_the_legend_from_a_file(tmp_path):
    heights = []
    for picture in (two_charts(), two_charts() + text("a note", (1, 30))):
        picture.save(str(tmp_path / "chart.png"), figsize=COLUMN)
        heights.append(len(imread(tmp_path / "chart.png")))
    assert heights[0] == heights[1]


@pytest.mark.parametrize(
    ("picture", "options", "ticks"),
    [
        (W.plot_distribution("des"), {}, range(5)),
        (two_charts(), {"figsize": COLUMN}, range(5)),
        (W.plot_distribution("des"), {"tick_formatter": "latex", "xmax": 2}, range(3)),
        (W.plot_distribution("des"), {"xmin": -2, "xmax": 6}, range(7)),
        (W.plot_distribution("des"), {"ticks": [[-1, 5], None]}, [-1, 5]),
        (W.plot_distribution("des") + line([(-2, 0), (0, 9)]), {}, range(-2, 5)),
        (W.plot_distribution(lambda w: w.des() - 2), {}, range(-2, 3)),
        (W.plot_distribution(lambda w: -w.des() - 1), {}, range(-5, 0)),
        (W.plot_distribution(), {"axes_pad": 0.15, "figsize": [8, 3]}, range(13)),
        (plot_bars({6: 14}, "x"), {}, [6]),
        (plot_bars({6: 1, 7: 1}, "x") + plot_bars({}, "x"), {"xmin": 5}, [5, 6, 7]),
    ],
)
def test_ticks_are_at_values_of_the_statistic(picture, options, ticks):
    axes = as_drawn(picture, **options)[0]
    assert list(ticks_of(axes.xaxis)) == list(ticks)
    assert min(ticks_of(axes.yaxis)) == 0


def test_a_narrow_chart_keeps_two_ticks():
    (axes,) = as_drawn(plot_bars({11: 1, 19: 1}, "x"), figsize=[2, 2])
    assert list(ticks_of(axes.xaxis)) == [10, 15, 20]


@pytest.mark.parametrize(
    "picture",
    [W.plot_distribution("des"), W.plot_distribution(), BalancedWord("2112").plot()],
    ids=["bars", "cells", "path"],
)
def test_matplotlib_takes_the_positional_arguments_of_sage(picture):
    figure = picture.matplotlib(None, 1, 3, 0, 2, [5, 4], axes_pad=0)
    assert (figure.axes[0].get_xlim(), figure.axes[0].get_ylim()) == ((1, 3), (0, 2))
    assert list(figure.get_size_inches()) == [5, 4]
    parameters = inspect.signature(Graphics().matplotlib).parameters
    given = {"figure": Figure(), "title": "T", "axes_labels": ["a", "b"]}
    figure = picture.matplotlib(*(given.get(name, p.default) for name, p in parameters.items()))
    assert figure is given["figure"]
    assert (figure.axes[0].get_title(), figure.axes[0].get_xlabel()) == ("T", "a")
    with pytest.raises(TypeError, match="xmin"):
        picture.matplotlib(None, 1, xmin=2)
