import pytest
from hypothesis import HealthCheck, settings

import sage_balanced
from sage_balanced._runtime.memory import forget_results

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture
def empty_cache():
    forget_results()
    yield
    sage_balanced.set_memory_limit()
    forget_results()


@pytest.fixture
def dask_client():
    from dask.distributed import Client, LocalCluster

    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client
