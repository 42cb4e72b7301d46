"""Draw the pictures of the README and the tutorial; ``make refresh-examples`` runs this."""

from pathlib import Path

from sage_balanced import BalancedWord, BalancedWords

w = BalancedWord("12222122212111211112")
PICTURES = {
    "heat_map": BalancedWords(10, 10).plot_distribution(figsize=[7, 3.2]),
    "paths": w.plot(diagonal=True) + w.f().plot(color="#0072B2", figsize=4.5),
}

for name, picture in PICTURES.items():
    picture.save(str(Path(__file__).parent / "pictures" / f"{name}.png"))
