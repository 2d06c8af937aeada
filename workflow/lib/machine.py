"""How many jobs this machine can run at once."""

import os
import sys

import hetmacro as hm

USUAL_MEMORY_MB = 7500


def processors() -> int:
    """The number of processors that this process may use."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def memory_budget_mb(largest_job_mb: int) -> int:
    """The memory that the running jobs may take together.

    Args:
        largest_job_mb: The estimate for the largest job, which must be able to run alone.

    Returns:
        Megabytes, and at most four fifths of what there is.
    """
    wanted = max(USUAL_MEMORY_MB, largest_job_mb)
    return int(min(0.8 * hm.memory_limit() / 1e6, wanted))
