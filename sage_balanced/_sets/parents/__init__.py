"""The kinds of set. The public constructors are in ``whole.py``."""
