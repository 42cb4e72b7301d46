"""The mathematics, on plain tuples and lists. It knows nothing of parents and elements.

To see how a question is answered, start with ``chooser.py``.
"""
