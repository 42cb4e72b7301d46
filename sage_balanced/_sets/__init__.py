"""The parent classes: ``base`` -> ``finite`` -> ``generating`` -> ``involution``, each on the last.

The sets that users meet are in ``families``, ``subsets`` and ``mirror``.
"""
