"""Check three statements on every partition of N = 1, 2, ..., up to a bound.

  palindromic   C(x, q) is palindromic exactly when the content is balanced.
  Conjecture A  C(-1, 1) is not 0 for two letters with different counts.
  Conjecture B  C(x, q) has a unitary factor exactly when the content is n^k with n odd and
                k even, and then only 1 + x q^(nk/2).

The conjectures are Carnevale and Voll's, arXiv:1607.01292. Each counterexample is printed,
and makes the exit status 1. A sweep that breaks down has the status 3.
"""

import argparse
import os
import sys
import time
import traceback
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import islice

# Python's own status for an exception is 1, which here means a counterexample.
BROKEN_DOWN = 3

try:
    from tqdm import tqdm

    from sage_balanced import MultisetWords

    from sage.combinat.partition import Partitions
except Exception:
    traceback.print_exc()
    sys.exit(BROKEN_DOWN)

PARTITIONS_PER_TASK = 8
TASKS_PER_WORKER = 4


def counterexamples(content: list[int]) -> list[str]:
    """Describe each of the statements that fails for this partition."""
    words = MultisetWords(content)
    n, k, balanced = content[0], len(content), len(set(content)) == 1
    found = []
    if words.is_palindromic() != balanced:
        found.append(f"{content}: C is {'not ' if balanced else ''}palindromic")
    if k == 2 and not balanced and words.descent_major_polynomial(-1, 1) == 0:
        found.append(f"{content}: Conjecture A fails, as C(-1, 1) = 0")
    x, q = words.descent_major_polynomial().parent().gens()
    expected = [(1 + x * q ** (n * k // 2), 1)] if balanced and n % 2 and not k % 2 else []
    if (factors := words.unitary_factors()) != expected:
        found.append(f"{content}: Conjecture B fails, as the unitary factors are {factors}")
    return found


def check_batch(batch: list[list[int]]) -> list[list[str]]:
    return [counterexamples(content) for content in batch]


def results(size: int, executor: Executor, workers: Callable[[], int]) -> Iterator[list[str]]:
    """Yield the counterexamples for each partition of ``size``, with few tasks in flight."""
    partitions = ([int(part) for part in partition] for partition in Partitions(size))
    in_flight: deque[Future] = deque()
    try:
        while batch := list(islice(partitions, PARTITIONS_PER_TASK)):
            in_flight.append(executor.submit(check_batch, batch))
            while len(in_flight) >= TASKS_PER_WORKER * max(1, workers()):
                yield from in_flight.popleft().result()
        while in_flight:
            yield from in_flight.popleft().result()
    finally:
        for future in in_flight:
            future.cancel()


def sweep(largest: int, executor: Executor, workers: Callable[[], int]) -> int:
    """Print a line for each N, and return the number of counterexamples."""
    began, checked, failures = time.monotonic(), 0, 0
    for size in range(1, largest + 1):
        total = int(Partitions(size).cardinality())
        outcomes = results(size, executor, workers)
        for found in tqdm(outcomes, f"N = {size}", total, leave=False, disable=None):
            checked += 1
            failures += len(found)
            for line in found:
                tqdm.write(f"COUNTEREXAMPLE {line}")
        seconds = time.monotonic() - began
        print(
            f"N <= {size}: {checked} partitions, {failures} counterexamples, {seconds:.0f} s",
            flush=True,
        )
    return failures


@contextmanager
def open_executor(
    scheduler: str | None, workers: int
) -> Iterator[tuple[Executor, Callable[[], int]]]:
    """Yield an executor, and a function that counts its workers, which may come and go."""
    if scheduler is None:
        with ProcessPoolExecutor(workers) as pool:
            yield pool, lambda: workers
    else:
        from dask.distributed import Client

        with Client(scheduler) as client:
            yield client.get_executor(pure=False), lambda: sum(client.nthreads().values())


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("N", type=int, help="the largest number of letters")
    parser.add_argument("--workers", type=int, default=os.cpu_count(), help="default: all cores")
    parser.add_argument("--dask", metavar="ADDRESS", help="use the Dask scheduler at this address")
    options = parser.parse_args()
    if options.N < 1 or options.workers < 1:
        parser.error("N and --workers must be 1 or more")
    try:
        with open_executor(options.dask, options.workers) as (executor, workers):
            return int(sweep(options.N, executor, workers) > 0)
    except KeyboardInterrupt:
        print("Stopped. The last line above is how far the sweep is complete.", file=sys.stderr)
        return 130
    except Exception:
        traceback.print_exc()
        print("The sweep broke down, and this is no counterexample.", file=sys.stderr)
        return BROKEN_DOWN


if __name__ == "sage.all":  # under SageMath 10.9, where workers could not find these functions
    if os.path.basename(sys.argv[0]) != "sweep.py":  # it was loaded by another script
        sys.exit("Run this file by itself, as in: python examples/sweep.py 20")
    os.execv(sys.executable, [sys.executable, *sys.argv])
if __name__ == "__main__":
    sys.exit(main())
