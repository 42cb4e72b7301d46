"""The pictures, by the data that they hold and by what Matplotlib draws."""

import math
import re
from collections import Counter
from itertools import combinations

import numpy
import pytest
from drawn import as_drawn, assert_reads, counts_of, heights, numbers_in, ticks_of, value_of
from matplotlib import rc_context
from matplotlib.ticker import ScalarFormatter

from sage_balanced import BalancedWord, BalancedWords, MultisetWords
from sage_balanced._pictures.bar_chart import plot_bars
from sage_balanced._pictures.cell_chart import plot_cells
from sage_balanced._pictures.distribution import plot_polynomial
from sage_balanced.all import RR, ZZ, Graphics, bar_chart, graphics_array, line, text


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
    (axes,) = as_drawn(W.plot_distribution())
    assert numbers_in(axes) == W.descent_major_matrix().dict()
    assert (axes.get_xlim(), axes.get_ylim()) == ((-0.5, 11.5), (3.5, -0.5))
    assert ticks_of(axes.xaxis) == {maj: str(maj) for maj in range(12)}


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
    (axes,) = as_drawn(S.plot_distribution())
    assert heights(axes.patches[0]) == expected
    assert {t.get_position()[0]: int(t.get_text()) for t in axes.texts} == expected
    assert axes.get_xlabel() == ("maj" if "des" in values else "des")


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


def overlap(texts):
    boxes = [t.get_window_extent() for t in texts if t.get_text()]
    return any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("width", [3, 6])
@pytest.mark.parametrize("words", [BalancedWords(3, 3), BalancedWords(3, 3, des=3)], ids=str)
def test_numbers_and_ticks_suit_the_size(words, width):
    picture = words.plot_distribution()
    axes, *legend = as_drawn(picture, figsize=[width, 3])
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
    (axes,) = as_drawn(W.plot_distribution(lambda w: -w.des(), "inv"))
    assert numbers_in(axes) == Counter((-w.des(), w.inv()) for w in W)
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("inv", "statistic 1")
    (axes,) = as_drawn(W.plot_distribution(lambda w: 30 * w.des()))
    assert heights(axes.patches[0]) == Counter(30 * w.des() for w in W)
    with pytest.raises(TypeError, match="one or two statistics"):
        W.plot_distribution("des", "maj", "inv")
    with pytest.raises(MemoryError, match="the picture"):
        W.plot_distribution(lambda w: 10**4 * w.des(), lambda w: 10**8 * w.maj())


W55, TALLEST = BalancedWords(5, 5), 171219515211316
SCALES = [
    {},
    {"axes_labels": ["descents", "words"]},
    {"axes_labels": None, "title": None},
    {"frame": False, "axes": True},
    {"scale": "semilogy"},
    {"scale": ("semilogy", 2)},
    {"scale": "semilogy", "ymin": 0},
    {"scale": "semilogy", "frame": False, "axes": True},
    {"flip_y": True},
    {"figsize": [3, 2.5]},
    {"figsize": [20, 10]},
]


@pytest.mark.parametrize("options", SCALES, ids=str)
def test_bars_are_in_true_units(options):
    counts = counts_of(W55, "des")
    for (axes,) in (
        as_drawn(W55.plot_distribution("des", **options)),
        as_drawn(W55.plot_distribution("des"), **options),
    ):
        assert heights(axes.patches[0]) == counts and counts[10] == TALLEST
        assert min(axes.get_ylim()) < 1 and max(axes.get_ylim()) > TALLEST
        assert_reads(axes, axes.patches[0], counts)
        assert not overlap(axes.get_yticklabels())


@pytest.mark.parametrize(
    "count", [99999, 10**5, 10**6, 2**64, 10**150, 9 * 10**304], ids="{:.0e}".format
)
@pytest.mark.parametrize("scale", ["linear", "semilogy"])
@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_whatever_fits_a_float_is_not_scaled(count, scale):
    (axes,) = as_drawn(plot_bars({0: 1, 1: count}, "x"), scale=scale)
    assert heights(axes.patches[0]) == {0: 1, 1: float(count)}
    assert_reads(axes, axes.patches[0], {0: 1, 1: count})


@pytest.mark.parametrize("limit", [2 * 10**14, 2e14, ZZ(2 * 10**14), RR(2e14)], ids=repr)
def test_limits_are_those_of_a_bar_chart_of_sage(limit):
    limits = {"xmin": 3, "xmax": 12, "ymin": 10**13, "ymax": limit}
    (ours,) = as_drawn(W55.plot_distribution("des", **limits))
    (sages,) = as_drawn(bar_chart(W55.distribution("des").list(), **limits))
    assert (ours.get_xlim(), ours.get_ylim()) == (sages.get_xlim(), sages.get_ylim())
    assert heights(ours.patches[0]) == dict(enumerate(bar.get_height() for bar in sages.patches))


def test_the_methods_that_set_limits_and_labels():
    picture = BalancedWords(2, 3).plot_distribution("des")
    as_drawn(picture, ymax=5, axes_labels=["once", "only"])
    assert picture.ymax() > 48
    picture.ymax(100)
    picture.axes_labels(["a", "b"])
    (axes,) = as_drawn(picture, axes_pad=0)
    assert (axes.get_ylim(), axes.get_xlabel(), axes.get_ylabel()) == ((0, 100), "a", "b")


@pytest.mark.parametrize("order", [1, -1])
def test_a_family_is_no_taller_than_its_set(order):
    sets = [BalancedWords(3, 4), BalancedWords(3, 4).avoiding("exc"), BalancedWords(3, 4, maj=30)]
    (axes,) = as_drawn(sum(S.plot_distribution("des") for S in sets[::order]))
    for S, patch in zip(sets[::order], axes.patches, strict=True):
        assert_reads(axes, patch, counts_of(S, "des"))
    assert not axes.texts  # they would be written over each other


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "other",
    [
        plot_bars({-7: 1, 40: 3 * 10**14}, "des"),
        line([(-7, 1), (40, 3 * 10**14)]),
        bar_chart([1] * 40 + [3 * 10**14]) + line([(-7, 1), (0, 1)]),
    ],
    ids=["ours", "line", "bar_chart"],
)
@pytest.mark.parametrize("scale", ["linear", "semilogy"])
def test_a_sum_shows_all_of_its_parts(other, order, scale):
    left, right = [W55.plot_distribution("des"), other][::order]
    (axes,) = as_drawn(left + right, scale=scale)
    (x0, x1), (y0, y1) = axes.get_xlim(), axes.get_ylim()
    assert x0 < -7 and x1 > 40 and y0 < 1 and y1 > 3 * 10**14
    assert_reads(axes, axes.patches[0 if order == 1 else -1], counts_of(W55, "des"))


def test_sums_keep_what_the_user_asked_for():
    mine = {"title": "$T$", "axes_labels": ["$a$", "b"], "figsize": [5, 4], "ymax": 90}
    (axes,) = as_drawn(
        BalancedWords(3, 3, des=2).plot_distribution(axes_pad=0, **mine)
        + BalancedWords(3, 3, des=3).plot_distribution()
    )
    assert (axes.get_title(), axes.get_xlabel(), axes.get_ylim()) == ("$T$", "$a$", (0, 90))
    assert list(axes.figure.get_size_inches()) == [5, 4]


def test_a_sum_is_not_named_after_one_part():
    two, five = (BalancedWords(3, 3, des=des).plot_distribution() for des in (2, 5))
    (axes,) = as_drawn(two + five)
    assert (axes.get_title(), axes.get_xlabel()) == ("des = 2; des = 5", "maj")
    assert len(axes.texts) == 13 + 8 and not overlap(axes.texts)
    (axes,) = as_drawn(BalancedWords(3, 3).plot_distribution("inv") + two + five)
    assert (axes.get_title(), axes.get_xlabel()) == ("", "inv, maj")
    assert as_drawn(line([(0, 0), (1, 1)]) + two)[0].get_title() == "des = 2"


def test_no_words_is_said_only_of_a_whole_picture():
    def says_so(picture):
        return "no words" in [t.get_text() for t in as_drawn(picture)[0].texts]

    empty = BalancedWords(2, 2, des=7).plot_distribution()
    assert says_so(empty) and says_so(plot_cells({}, ["a", "b"]))
    assert not says_so(empty + BalancedWords(2, 2, des=1).plot_distribution())
    assert not says_so(BalancedWord("").plot())


def test_a_picture_can_stand_twice_in_an_array():
    picture = W55.plot_distribution("des")
    array = graphics_array([picture, picture + line([(0, 0), (90, 10**16)])])
    for axes in as_drawn(array, figsize=[8, 3]):
        assert_reads(axes, axes.patches[0], counts_of(W55, "des"))
        assert len(ticks_of(axes.xaxis)) > 2


@pytest.mark.parametrize(
    "picture",
    [
        BalancedWords(2, 3).plot_distribution("des"),
        BalancedWords(2, 3).plot_distribution(),
        BalancedWord("312213").plot(),
        BalancedWord("2112").plot(),
    ],
    ids=["bars", "cells", "letters", "path"],
)
@pytest.mark.parametrize(
    "options",
    [
        {"ticks": [[0.5, 1.5], [1.25, 1.5]], "xmin": 0},
        {"xmin": 1.2, "xmax": 1.8},
        {"tick_formatter": "latex"},
        {"scale": "loglog", "xmin": 0.5, "ymin": 0.5},
    ],
    ids=str,
)
def test_every_tick_is_where_it_says(picture, options):
    axes = as_drawn(picture, **options)[0]
    for axis in (axes.xaxis, axes.yaxis):
        ticks = ticks_of(axis)
        assert ticks and [float(value_of(t)) for t in ticks.values()] == pytest.approx(list(ticks))


HUGE = {0: 3 * 10**448, 1: 7 * 10**449, 2: 10**447}


@pytest.mark.parametrize(
    "options",
    [
        *SCALES,
        {"tick_formatter": "latex"},
        {"tick_formatter": [None, ScalarFormatter()]},
        {"ticks": [None, [20, 40]], "tick_formatter": [None, ["20", "40"]]},
        {"ymax": 2 * 10**450},
        {"ymin": ZZ(10) ** 440, "ymax": RR("1e451"), "scale": "semilogy"},
    ],
    ids=lambda options: " ".join(options),
)
def test_no_option_removes_the_factor(options):
    (axes,) = as_drawn(plot_bars(HUGE, "x"), **options)
    assert_reads(axes, axes.patches[0], HUGE)
    assert max(heights(axes.patches[0]).values()) < max(axes.get_ylim())


def test_bars_too_tall_for_a_float():
    picture = BalancedWords(1, 1500, des=1).plot_distribution()
    (axes,) = as_drawn(picture)
    assert_reads(axes, axes.patches[0], {750: math.comb(1500, 750) - 1})
    (axes,) = as_drawn(picture, ymax=2000, axes_pad=0)
    assert axes.get_ylim() == (0, 2000)
    assert_reads(axes, axes.patches[0], {1: 1499})
    (axes,) = as_drawn(picture, scale="semilogy")
    assert_reads(axes, axes.patches[0], {m: math.comb(1500, m) - 1 for m in (1, 100, 750)})
    assert axes.get_ylim()[0] < heights(axes.patches[0])[1]


@pytest.mark.parametrize("ymin", [None, 0, 1])
def test_counts_too_far_apart_for_a_logarithmic_axis(ymin):
    counts = {0: 1, 1: 10**500, 2: 10**900}
    with pytest.raises(ValueError, match="more powers of ten"):
        plot_bars(counts, "x", scale="semilogy", ymin=ymin)
    with pytest.raises(ValueError, match="more powers of ten") as caught:
        as_drawn(plot_bars(counts, "x"), scale="semilogy", ymin=ymin)
    advice = re.findall(r"(ymin|ymax)=10\*\*(\d+)", str(caught.value))
    for (limit, power), places in zip(advice, [(1, 2), (0, 1)], strict=True):
        (axes,) = as_drawn(plot_bars(counts, "x"), scale="semilogy", **{limit: 10 ** int(power)})
        assert_reads(axes, axes.patches[0], {x: counts[x] for x in places})
        low, high = axes.get_ylim()
        assert all(low < heights(axes.patches[0])[x] < high for x in places)


@pytest.mark.parametrize(
    ("statistics", "scale", "limit"),
    [(["des"], "loglog", "xmin"), ([], "semilogx", "xmin"), ([], ("semilogy", 2), "ymin")],
)
def test_a_logarithmic_axis_has_no_place_for_zero(statistics, scale, limit):
    plot = BalancedWords(2, 3).plot_distribution
    for limits in ({}, {limit: 0}):
        with pytest.raises(ValueError, match=f"the value 0.* {limit}=0.5"):
            plot(*statistics, scale=scale, **limits)
        with pytest.raises(ValueError, match="the value 0"):
            as_drawn(plot(*statistics), scale=scale, **limits)
    axes = as_drawn(plot(*statistics, scale=scale, **{limit: 0.5}))[0]
    assert 0 < min(axes.get_xlim() if limit == "xmin" else axes.get_ylim()) < 1
    assert as_drawn(plot("lrmax", scale="loglog"))[0].get_xlim()[0] < 1


@pytest.mark.parametrize(
    "plot",
    [
        BalancedWord("2112").plot,
        BalancedWords(1, 200).first().plot,
        BalancedWords(2, 2).plot_distribution,
        BalancedWords(2, 2, des=1).plot_distribution,
    ],
)
@pytest.mark.parametrize("option", ["normalize", "colour", "legend_place", "top", "algorithm"])
def test_an_unknown_option_is_refused(plot, option):
    with pytest.raises(TypeError, match=f"no option '{option}'"):
        plot(**{option: True})


def test_the_advice_on_proportions_works():
    scope = {"W": BalancedWords(2, 2), "bar_chart": bar_chart}
    with pytest.raises(TypeError) as caught:
        scope["W"].plot_distribution("des", normalize=True)
    exec(re.search("P = .*", str(caught.value))[0].replace("; ", "; chart = "), scope)
    assert [6 * height for height in scope["chart"][0].datalist if height] == [1, 4, 1]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("scale", ["linear", "semilogy"])
def test_charts_with_different_factors_are_put_in_one_unit(order, scale):
    charts = [HUGE, {1: 10**451}, {3: 10**300}][::order]
    (axes,) = as_drawn(sum(plot_bars(counts, "x") for counts in charts), scale=scale)
    for counts, patch in zip(charts, axes.patches, strict=True):
        assert_reads(axes, patch, counts)


def test_scaled_bars_are_not_mixed_with_true_units():
    picture = plot_bars(HUGE, "x")
    for other in (bar_chart([1, 2]), line([(0, 0), (1, 5)]), BalancedWord("12").plot()):
        for left, right in ((picture, other), (other, picture)):
            with pytest.raises(ValueError, match=r"units of 10\^448"):
                left + right
    (axes,) = as_drawn(text("a note", (0.2, 0.9), axis_coords=True) + picture)
    assert_reads(axes, axes.patches[0], HUGE)
    bare = Graphics()
    bare.add_primitive(picture[0])
    with pytest.raises(ValueError, match="apart from their picture"):
        as_drawn(bare)


@pytest.mark.parametrize("order", [1, -1])
def test_heat_maps_in_a_sum_share_their_colours(order):
    axes, _ = as_drawn(sum(BalancedWords(n, n).plot_distribution() for n in (4, 5)[::order]))
    top = math.log10(W55.descent_major_matrix()[10, 125])
    assert [image.get_clim() for image in axes.images] == [(0, top)] * 2
    assert (axes.get_xlim(), axes.get_ylim()) == ((-0.5, 250.5), (20.5, -0.5))


def test_a_covered_cell_shows_no_number():
    below, above = {(0, 0): 1, (0, 1): 2, (1, 1): 3}, {(0, 1): 40, (1, 2): 50}
    (axes,) = as_drawn(plot_cells(below, ["a", "b"]) + plot_cells(above, ["a", "b"]))
    assert len(axes.texts) == 4 and numbers_in(axes) == below | above


def test_no_number_is_written_outside_the_frame():
    picture = BalancedWords(2, 3).plot_distribution("des")
    (axes,) = as_drawn(picture, xmin=0.5, ymax=30)
    before = bytes(axes.figure.canvas.buffer_rgba())
    for place in (0, 2):
        axes.texts[place].set_visible(False)
    axes.figure.canvas.draw()
    assert bytes(axes.figure.canvas.buffer_rgba()) == before


@pytest.mark.parametrize(
    "name", ["UD|^D$", "a_b", "cost in $ and $", "50%", r"$\nonsense{$", r"\$", "$$", "a\\"]
)
def test_names_are_plain_text(name):
    W = BalancedWords(2, 2)
    bars = plot_polynomial(W.distribution("des"), [name], {})
    cells = plot_polynomial(W.distribution("des", "inv"), [name, name], {})
    labels = [
        as_drawn(bars)[0].xaxis.label,
        as_drawn(cells)[0].xaxis.label,
        as_drawn(cells)[0].yaxis.label,
        as_drawn(plot_bars({0: 1}, "x", name))[0].title,
    ]
    for label in labels:
        assert label._preprocess_math(label.get_text()) == (name, False)


def test_the_labels_of_the_user_may_be_mathematics():
    (axes,) = as_drawn(plot_bars({0: 1}, "x", axes_labels=["$a_1$", "b"], title="$W_{5,5}$"))
    for label in (axes.xaxis.label, axes.title):
        assert label._preprocess_math(label.get_text())[1] is True


def test_tex_is_not_given_a_name_that_it_would_misread():
    with rc_context():
        picture = plot_bars({0: 1}, "50%")
        (axes,) = picture.matplotlib(**picture._extra_kwds, typeset="latex").axes
    assert axes.yaxis.label.get_usetex() and not axes.xaxis.label.get_usetex()
