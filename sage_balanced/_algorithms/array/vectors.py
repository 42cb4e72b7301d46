"""Which of the compiled loops to run."""

from ..._kernels.series import vector_widths

#: In bytes. The tests and benchmarks cut this list short to run the narrower loops.
WIDTHS = vector_widths()


def narrowest_width(cell_bytes: int) -> int:
    """Return the narrowest vector that holds a whole cell, or else the widest."""
    return next((width for width in WIDTHS if max(width, 4) >= cell_bytes), WIDTHS[-1])
