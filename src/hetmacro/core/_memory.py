"""Refusing a grid that cannot fit in memory, before any work is done."""

import contextlib
import math
import os
import sys
from functools import cache
from pathlib import Path

from hetmacro.errors import InputError

if sys.platform != "win32":
    import resource

# Peak bytes per grid node, measured on the two-asset model with benchmarks/run.py.
STEADY_STATE_BYTES = 1_500
SOLUTION_BYTES = 9_000
CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def memory_needed(n_nodes: int, solved: bool = True) -> int:
    """An estimate of the most memory that a model takes at once.

    Args:
        n_nodes: the size of its grid, `model.n_nodes`.
        solved: whether its dynamics are solved too, or only its steady state.

    Returns:
        Bytes, beyond what Python and the libraries take.
    """
    return n_nodes * (SOLUTION_BYTES if solved else STEADY_STATE_BYTES)


@cache
def memory_limit() -> float:
    """The memory that this process can have.

    Returns:
        The least of the machine's, the container's and the process's limits in bytes, or infinity
        if none is known.
    """
    limits = [math.inf]
    with contextlib.suppress(AttributeError, ValueError):
        limits.append(os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"))
    for path in CONTAINER_LIMITS:
        with contextlib.suppress(OSError, ValueError):
            limits.append(int(Path(path).read_text()))
    if sys.platform != "win32":
        limits.append(resource.getrlimit(resource.RLIMIT_AS)[0])
    return min(limit for limit in limits if limit > 0)


def require_memory(n_bytes: int, n_nodes: int) -> None:
    """Raise if there are fewer than `n_bytes`, which a grid of `n_nodes` needs."""
    limit = memory_limit()
    if n_bytes > limit:
        raise InputError(
            f"a grid of {n_nodes:,} nodes needs about {n_bytes / 1e9:,.1f} GB of memory, and "
            f"{limit / 1e9:.1f} GB is all there is; use fewer nodes"
        )
