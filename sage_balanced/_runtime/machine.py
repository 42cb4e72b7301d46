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


def available_memory() -> int:
    available = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    for folder in _control_groups("memory"):
        for name in ("memory.max", "memory.high", "memory.limit_in_bytes"):
            available = min([available, *_numbers_in(folder / name)])
    address_space = resource.getrlimit(resource.RLIMIT_AS)[0]
    return available if address_space == resource.RLIM_INFINITY else min(available, address_space)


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
