"""Which words a set has, on plain tuples. A set asks its selection; ``base.py`` says what."""
