"""The array of C(x, q), its parts and its values: each algorithm, and the plans that cost it."""
