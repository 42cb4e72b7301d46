"""Going through a set's words, here or on an executor. ``chunks.py`` is the entry.

The user's code travels by value (``by_value.py``), and workers see the client's modules and
not their own (``stand_ins.py``). No way of sending code is faithful in every case, so the
client also repeats some of the workers' words (``chunks.py``).
"""
