import pytest
from hypothesis import HealthCheck, settings

import sage_balanced
from sage_balanced._runtime.cache import forget_results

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
def no_array(monkeypatch, empty_cache):
    monkeypatch.delattr("sage_balanced._algorithms.array.recurrence.HalfRows")


def pytest_collection_modifyitems(items):
    """Start the longest files first, so that no core is left waiting for one at the end."""
    longest = ["test_executors.py", "test_limits.py", "test_examples.py"]
    items.sort(key=lambda item: item.path.name not in longest)
