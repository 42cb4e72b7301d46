"""The one name through which pictures are saved, so that their classes are free to move."""

from collections.abc import Callable
from typing import Any


def load_picture(kind: str, *arguments: Any) -> Any:
    """Make a picture, or a part of one, for ``load``.

    Saved files call this as ``sage_balanced.load_picture``. So that name must stay, and so must
    each kind and its arguments.
    """
    from ._pictures.bars import Bars
    from ._pictures.cells import saved_cells
    from ._pictures.fitting import Grid, IntegerTicks, Number, Point
    from ._pictures.picture import Picture

    makers: dict[str, Callable[..., Any]] = {
        "picture": Picture,
        "bars": Bars,
        "cells": saved_cells,
        "points": Point,
        "ticks": IntegerTicks,
        "number": lambda text, place, grid, style: Number(text, place, Grid(*grid), **style),
    }
    return makers[kind](*arguments)
