"""A *language* is a set of words, here as plain tuples. ``base.py`` says what it can be asked."""
