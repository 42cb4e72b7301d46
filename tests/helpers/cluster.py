"""A Dask cluster on this machine."""

from contextlib import contextmanager


@contextmanager
def dask_cluster(n_workers=2, threads_per_worker=1, **options):
    """The manual's set-up, one thread to a process, on this machine."""
    from dask.distributed import Client, LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=n_workers, threads_per_worker=threads_per_worker, **local, **options
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client
