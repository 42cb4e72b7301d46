"""The sets of words. ``finite.py`` says what each one must supply. On that rest, in this order:

- ``engines``, which go through the words of a set;
- ``methods``, the groups of public methods, which read their arguments and ask the set;
- ``parents``, the kinds of set.
"""
