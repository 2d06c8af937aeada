"""Refusing a grid that cannot fit in memory, before any work is done."""

import contextlib
import math
import os
from functools import cache
from pathlib import Path

from hetmacro._errors import InputError

# Peak bytes per grid node, measured on the two-asset model with benchmarks/run.py.
STEADY_STATE_BYTES = 1_500
SOLUTION_BYTES = 9_000
CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def require_memory(n_nodes: int, bytes_per_node: int) -> None:
    if (needed := n_nodes * bytes_per_node) > (limit := memory_limit()):
        raise InputError(
            f"a grid of {n_nodes:,} nodes needs about {needed / 1e9:,.1f} GB of memory, and "
            f"{limit / 1e9:.1f} GB is all there is; use fewer nodes"
        )


@cache
def memory_limit() -> float:
    """The least of the machine's, the container's and the process's limits, where known."""
    limits = [math.inf]
    with contextlib.suppress(AttributeError, ValueError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    for path in CONTAINER_LIMITS:
        with contextlib.suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    with contextlib.suppress(ImportError):
        import resource

        limits.append(resource.getrlimit(resource.RLIMIT_AS)[0])
    return min(limit for limit in limits if limit > 0)
