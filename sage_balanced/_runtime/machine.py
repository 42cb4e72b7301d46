"""What this process may use of its machine."""

import os
import resource
import sys
import threading
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any

_MEMBERSHIP = Path("/proc/self/cgroup")
_CONTROL_GROUPS = Path("/sys/fs/cgroup")
_PAGES_IN_USE = Path("/proc/self/statm")
_IMPORTED_IN = os.getpid()


def in_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def is_a_child_process() -> bool:
    processes = sys.modules.get("multiprocessing")
    was_spawned = processes is not None and processes.parent_process() is not None
    return was_spawned or os.getpid() != _IMPORTED_IN


def dask_worker() -> Any:
    """Return the Dask worker that is running this code as a task, or ``None``."""
    if "distributed.worker" in sys.modules:
        with suppress(ValueError):
            return sys.modules["distributed"].get_worker()
    return None


def _text_of(path: Path) -> str:
    return path.read_text() if os.access(path, os.R_OK) else ""


def _numbers_in(path: Path) -> list[int]:
    """Where there is no limit, Linux writes "max" or -1."""
    return [int(word) for word in _text_of(path).split() if word.isdecimal()]


def _control_groups(controller: str) -> Iterator[Path]:
    """Yield the folders of the groups that hold this process, in either version of Linux's.

    A container's limit is on the root, and a Slurm job's or systemd unit's further down.
    """
    for line in _text_of(_MEMBERSHIP).splitlines():
        _, controllers, group = line.split(":", 2)
        if not controllers or controller in controllers.split(","):
            path = PurePosixPath(group.lstrip("/"))
            yield from (_CONTROL_GROUPS / controllers / part for part in (path, *path.parents))


def _resource_limits() -> Iterator[int]:
    """Yield what ``ulimit -v``, ``-d`` and ``-m`` leave. Sage maps gigabytes that it never uses."""
    mapped, *_, data, _ = _numbers_in(_PAGES_IN_USE) or [0] * 7
    kinds = (resource.RLIMIT_AS, resource.RLIMIT_DATA, resource.RLIMIT_RSS)
    for kind, used in zip(kinds, (mapped, data, 0)):
        if (limit := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
            yield max(0, limit - used * resource.getpagesize())


def _slurm_limits() -> Iterator[int]:
    """Slurm may watch a job's memory without a control group. Its 0 means no limit."""
    per_node, per_cpu, cpus = (
        int(value) if (value := os.environ.get(f"SLURM_{name}", "")).isdecimal() else 0
        for name in ("MEM_PER_NODE", "MEM_PER_CPU", "CPUS_ON_NODE")
    )
    if mebibytes := per_node or per_cpu * cpus:
        yield mebibytes * 2**20


def available_memory() -> int:
    limits = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")]
    for folder in _control_groups("memory"):
        for name in ("memory.max", "memory.high", "memory.limit_in_bytes"):
            limits += _numbers_in(folder / name)
    return min([*limits, *_resource_limits(), *_slurm_limits()])


def available_cores() -> int:
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    for folder in _control_groups("cpu"):
        for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
            if len(found := [n for name in names for n in _numbers_in(folder / name)]) == 2:
                quota, period = found
                cores = min(cores, -(-quota // period))
    return cores
