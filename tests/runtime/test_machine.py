"""The limits of ``ulimit`` and Slurm, from which the default memory limit comes."""

import re
import resource
from pathlib import Path

import pytest

from sage_balanced._runtime.machine import available_memory

SPARE = 200 * 2**20


@pytest.mark.skipif(not Path("/proc/self/status").exists(), reason="needs Linux")
@pytest.mark.parametrize(
    ("kind", "field"),
    [(resource.RLIMIT_AS, "VmSize"), (resource.RLIMIT_DATA, "VmData"), (resource.RLIMIT_RSS, None)],
)
def test_what_ulimit_leaves(kind, field):
    status = Path("/proc/self/status").read_text()
    used = 1024 * int(re.search(rf"{field}:\s*(\d+)", status)[1]) if field else 0
    before = resource.getrlimit(kind)
    resource.setrlimit(kind, (used + SPARE, before[1]))
    try:
        assert available_memory() == pytest.approx(SPARE, rel=0.05)
    finally:
        resource.setrlimit(kind, before)


@pytest.mark.parametrize(
    ("variables", "limit"),
    [
        ({"MEM_PER_NODE": "200", "CPUS_ON_NODE": "4"}, SPARE),
        ({"MEM_PER_CPU": "50", "CPUS_ON_NODE": "4"}, SPARE),
        ({"MEM_PER_NODE": "0"}, None),
        ({"MEM_PER_NODE": ""}, None),
    ],
)
def test_the_memory_of_a_slurm_job(variables, limit, monkeypatch):
    outside_a_job = available_memory()
    for name, value in variables.items():
        monkeypatch.setenv(f"SLURM_{name}", value)
    assert available_memory() == (limit or outside_a_job)
