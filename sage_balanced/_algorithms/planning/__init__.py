"""Which algorithm answers which question. ``requests.py`` is the entry.

The other modules pair each algorithm of ``counting`` and ``ranking`` with its cost, as a plan.
"""
