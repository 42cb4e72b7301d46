"""Going through a set's words, here or on workers. ``chunks.py`` is the entry.

The *client* is the user's process. ``workers.py`` reads ``ncpus=`` and ``executor=``, and has a
class for each kind of worker. Those of ``ncpus=`` are forked at the call (``forks.py``), and need
nothing else in this folder.

An executor's workers are running already, so the task is pickled for them (``remote_task.py``). The
user's code (``users_code.py``) travels by value (``by_value.py``), with its caches (``caches.py``).
Workers see the client's modules and not their own (``module_proxies.py``), and ask for what they
lack (``requests.py``). Libraries are not sent, but compared (``libraries.py``). Every other object
arrives as its pickle rebuilds it.

No copy of a process is faithful in every case, so the client repeats the last 100 words of some
ranges. That takes a quarter of a second, and up to a tenth of the rest of the time. It also repeats
every counterexample, and every error, which then reaches the user as itself.

A range is about a tenth of a second's work, and four wait for each worker. On Dask it is half a
second's and sixteen wait. A large table is sent about once to each worker. A Dask worker that is
running someone else's task in another thread hands its range back to the client, so as not to
disturb that task.
"""
