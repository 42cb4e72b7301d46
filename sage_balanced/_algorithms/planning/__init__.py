"""Which algorithm answers which question. The choices are made in these places, in this order.

1. ``_sets/engines/default_distribution.py`` leaves out what a theorem or the other statistics give,
   and ``_sets/parents/families.py`` sees whether a family's rules forbid anything.
2. Where every cost can be estimated, each algorithm offers a *plan*, and ``_runtime/plans.py``
   takes the best. ``requests.py`` asks so for C(x, q), and ``rankings.py`` for a subset's order.
3. Otherwise ``selections/family_listing.py`` weighs a list of a small family against the rest.
4. ``methods.py`` chooses a *method*: a formula, the gaps, running sums, or states.
5. For states, ``routes.py`` lists the *routes*, each a graph in a direction, and ``trials.py``
   picks one. On the plain route, ``_sets/engines/tally.py`` may yet go through the words.

The cost of states shows only as they are found. So they run against a deadline, which comes from
the estimate of their best rival, and give way with ``TooSlow``; see ``budget.py``. Two more choices
stand apart: ``selections/families.py`` searches or counts to learn whether there is a word, and
``selections/family_draws.py`` chooses how to draw, which must never change.
"""
