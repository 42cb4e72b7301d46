"""Store new output in the notebooks, and draw the pictures of the README and the manual."""

from pathlib import Path

import nbclient
import nbformat

from sage_balanced import BalancedWord, BalancedWords
from sage_balanced.all import graphics_array

DOCS = Path(__file__).parent
WIDGET = "application/vnd.jupyter.widget-view+json"

w = BalancedWord("12222122212111211112")
small, six = BalancedWords(2, 4), BalancedWords(1, 6)
#: Each picture, with the options that it is saved with.
PICTURES = {
    "heat_map": (BalancedWords(10, 10).plot_distribution(), {"figsize": [7, 3.2]}),
    "paths": (w.plot(diagonal=True, color="black") + w.f().plot(color="#0072B2"), {"figsize": 4.5}),
    "grey_array": (
        BalancedWords(3, 3).plot_distribution(cmap="Greys"),
        {"figsize": [6, 3], "fontsize": 9},
    ),
    "pair": (
        graphics_array([small.plot_distribution("inv"), small.plot_distribution("peaks", "des")]),
        {"figsize": [6, 2.5]},
    ),
    "two_charts": (
        sum(six.avoiding(p).plot_distribution("des", legend_label=p) for p in ("321", "231")),
        {"figsize": [6, 2.5]},
    ),
}

for name, (picture, options) in PICTURES.items():
    picture.save(str(DOCS / "pictures" / f"{name}.png"), **options)

for path in sorted(DOCS.parent.glob("examples/*.ipynb")):
    notebook = nbformat.read(path, as_version=4)
    options = {"record_timing": False, "store_widget_state": False}
    nbclient.execute(notebook, cwd=str(path.parent), **options)
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        # Neither a progress bar nor a live widget means anything once the kernel is gone.
        cell.outputs = [out for out in cell.outputs if out.get("data") != {"text/plain": ""}]
        for output in cell.outputs:
            output.get("data", {}).pop(WIDGET, None)
    nbformat.write(notebook, path)
