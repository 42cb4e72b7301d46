"""Going through a set's words, here or on an executor. ``chunks.py`` is the entry.

The user's code travels by value (``by_value.py``), with whatever it uses from the prompt and from
the user's own modules. Workers see the client's modules and not their own (``module_proxies.py``), and
nothing that they do changes the client's objects. Every other object arrives as its pickle rebuilds
it. We add the attributes of the user's ``UniqueRepresentation`` objects and ``functools.cache``
wrappers, and send a symbolic function whole. Caches start empty on a worker, except for a
``@cached_function`` with up to 10,000 values.

No way of sending code is faithful in every case, so the client repeats the last 100 words of some
ranges (``chunks.py``). That takes a quarter of a second, and up to a tenth of the rest of the time.
It also repeats every counterexample and every error.

A range is about a tenth of a second's work, and four wait for each worker. On Dask it is half a
second's and sixteen wait (``workers.py``). A large table is sent about once to each worker. A Dask
worker that is running someone else's task in another thread hands its range back to the client, so
as not to disturb that task.
"""
