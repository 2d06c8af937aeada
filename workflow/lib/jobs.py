"""Starting a job in a process of its own.

Importing the scientific libraries takes longer than most jobs do. So one server imports them, and
each job is forked from it. The server holds none of our code, which every job imports afresh.
"""

import multiprocessing
import os
from dataclasses import dataclass, field
from typing import Any

from snakemake.exceptions import WorkflowError

LIBRARIES = [
    *("snakemake.cli", "pandas", "matplotlib.figure", "matplotlib.backends.backend_pdf"),
    *("scipy.interpolate", "scipy.optimize", "scipy.stats", "scipy.signal", "statsmodels.api"),
    *("numba", "numba.np.arraymath", "numba.np.linalg", "numba.cpython.unicode", "numba.typed"),
]
ENVIRONMENT = {
    **{f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL", "NUMBA")},
    "VECLIB_MAXIMUM_THREADS": "1",
    # Or glibc hands every large temporary array back to the system, which must clear it again.
    "MALLOC_MMAP_THRESHOLD_": str(32 * 2**20),
    "MALLOC_TRIM_THRESHOLD_": str(256 * 2**20),
}


@dataclass(frozen=True)
class Job:
    rule: str
    outputs: list[str]
    log: str
    script: str
    arguments: dict[str, Any]
    artifacts: dict[str, Any] = field(default_factory=dict)


def run_job(rule: str, output: Any, log: Any, params: Any, preload: bool = True) -> None:
    """Takes the names of a `run` block. A job alone on a node gains nothing by `preload`."""
    os.environ.update(ENVIRONMENT)
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(LIBRARIES if preload else [])
    job = Job(rule, list(map(str, output)), str(log[0]), **dict(params.items()))
    process = context.Process(target=_in_the_child, args=(job,))
    process.start()
    process.join()
    if status := process.exitcode:
        cause = f"was killed by signal {-status}" if status < 0 else f"failed; see {job.log}"
        raise WorkflowError(f"{job.script} {cause}")


def _in_the_child(job: Job) -> None:
    from lib.step import main

    main(job)
