"""Read a picture as Matplotlib draws it."""

import math
import re
from fractions import Fraction
from itertools import pairwise

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from sage_balanced.all import Graphics


def as_drawn(picture, **options):
    """Return the axes of the picture, and then of its legends, as ``save`` would draw them."""
    if isinstance(picture, Graphics):
        options = Graphics.SHOW_OPTIONS | picture._extra_kwds | options
        for key in ("dpi", "transparent", "fig_tight"):
            del options[key]
    figure = picture.matplotlib(**options)
    FigureCanvasAgg(figure)
    figure.tight_layout()
    figure.canvas.draw()
    return figure.axes


def numbers_in(axes):
    """Return the numbers of a heat map by row and column."""
    return {t.get_position()[::-1]: int(t.get_text()) for t in axes.texts}


def heights(patch):
    corners = patch.get_xy().tolist()
    tops = [(a, b) for a, b in pairwise(corners) if a[1] == b[1] != 0 and a[0] < b[0]]
    return {round((a[0] + b[0]) / 2): a[1] for a, b in tops}


def ticks_of(axis):
    low, high = sorted(axis.get_view_interval())
    labels = [label.get_text() for label in axis.get_majorticklabels()]
    ticks = zip(axis.get_majorticklocs(), labels)
    return {place: label for place, label in ticks if low <= place <= high and label}


def value_of(label):
    """Read a label as a reader does: it is a product of numbers and powers."""
    label = re.sub(r"\\mathdefault|[${} ]", "", label).replace("\N{MINUS SIGN}", "-")
    factors = [factor.partition("^") for factor in label.split(r"\times")]
    return math.prod(Fraction(base) ** int(power or 1) for base, _, power in factors)


def assert_reads(axes, patch, counts):
    """Check that, by every label on the axis, the bars are as tall as the counts."""
    ticks = {place: label for place, label in ticks_of(axes.yaxis).items() if place}
    assert len(ticks) >= 2
    bars = heights(patch)
    for place, label in ticks.items():
        unit = value_of(label) / Fraction(place)
        for x, count in counts.items():
            assert float(Fraction(bars[x]) * unit / count) == pytest.approx(1, rel=1e-12)


def counts_of(words, statistic):
    return {int(e): int(c) for e, c in words.distribution(statistic).dict().items()}
