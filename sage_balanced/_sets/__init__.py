"""The sets of words. ``finite.py`` makes a Sage set of a language. On that rest, in this order:

- ``verifiers``, which check a map on the words of a set;
- ``methods``, the groups of public methods, which read their arguments and ask the language;
- ``parents``, the kinds of set.
"""
