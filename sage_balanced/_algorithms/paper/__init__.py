"""The paper's maps, written to be read beside it: ``binary``, ``gamma``, ``involution``."""
