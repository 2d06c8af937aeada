"""A lock that keeps a second run out of a folder.

Snakemake's own lock stays behind when a run is killed, and must then be removed by hand. The
operating system lifts this one as soon as the run's process ends.
"""

import contextlib
import fcntl
import os
from pathlib import Path

from hetmacro import InputError

LOCK = Path(".snakemake/hetmacro.lock")
OUTPUTS = ("results", "figures", "tables")


def take_folder() -> None:
    """Lock the working folder until this process ends, and clear away half-written files."""
    LOCK.parent.mkdir(exist_ok=True)
    with contextlib.suppress(OSError):  # Some cluster file systems have no locks.
        try:
            descriptor = os.open(LOCK, os.O_CREAT | os.O_WRONLY)
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise InputError(
                f"another run is at work in {Path.cwd()}; wait for it, or pass --directory"
            ) from None
    for folder in OUTPUTS:
        for partial in Path(folder).rglob(".*.partial*"):
            partial.unlink(missing_ok=True)
