"""The parents. Users meet those of ``families``, ``subsets``, ``mirror`` and ``union``.

Each group of methods builds on ``finite`` alone; ``content_set`` joins them.
"""
