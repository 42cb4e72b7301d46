"""Which algorithm answers which question.

Where the cost can be estimated, each algorithm offers a *plan*, and ``_runtime/plans.py`` takes the
best. ``requests.py`` does so for the questions about C(x, q), and ``rankings.py`` for the order of
a subset.

For every other size or distribution, ``ways.py`` chooses. The cost of a graph of states shows only
as they are found. So it runs against a *deadline*, which is the estimate of its best rival, and
gives way with ``TooSlow``; see ``budget.py``. Between two graphs, ``trials.py`` decides.
"""
