"""Which algorithm answers which question. A set asks its selection, in ``selections.py``.

There are two ways to choose. Where the cost can be estimated, each algorithm offers a *plan*, and
``_runtime/plans.py`` takes the best. ``requests.py`` does so for the questions about C(x, q), and
``rankings.py`` for the order of a subset.

The cost of the transfer method shows only as its states are found. So it runs against a
*deadline*, which is the estimate of its best rival, and gives way with ``TooSlow``; see
``budget.py``. ``families.py`` does so for a size, and ``_sets/engines/tally.py`` for a
distribution.
"""
