"""One run to a folder. The system lifts this lock when a run dies, which Snakemake's outlives."""

import contextlib
import fcntl
import os
from pathlib import Path

from hetmacro._errors import InputError

LOCK = Path(".snakemake/hetmacro.lock")
OUTPUTS = ("results", "figures", "tables")


def take_folder() -> None:
    """Lock the working folder until this process ends, and clear away half-written files."""
    LOCK.parent.mkdir(exist_ok=True)
    with contextlib.suppress(OSError):  # Some cluster file systems have no locks.
        try:
            fcntl.lockf(os.open(LOCK, os.O_CREAT | os.O_WRONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise InputError(
                f"another run is at work in {Path.cwd()}; wait for it, or pass --directory"
            ) from None
    for folder in OUTPUTS:
        for partial in Path(folder).rglob(".*.partial*"):
            partial.unlink(missing_ok=True)
