"""Going through a set's words, here or on an executor. ``chunks.py`` is the entry.

A run on an executor must give the local result or an error. So the user's code travels by
value (``by_value.py``), workers see the client's modules and not their own (``stand_ins.py``),
and the client repeats some of their work (``chunks.py``).
"""
