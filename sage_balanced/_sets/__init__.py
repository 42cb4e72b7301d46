"""The sets of words. ``finite.py`` makes a Sage set of a selection. On that rest, in this order:

- ``engines``, which go through the words of a set;
- ``methods``, the groups of public methods, which read their arguments and ask the set;
- ``parents``, the kinds of set.
"""
