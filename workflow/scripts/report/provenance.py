"""What a run took, and what it ran on. Nothing here names a host, a user or a folder."""

import json
import math
import platform
import re
from contextlib import suppress
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path


@dataclass(frozen=True)
class Job:
    """What one job took.

    Attributes:
        stage: Its rule.
        step: The name of its step.
        seconds: The run time of its script.
        peak_mb: The peak memory of its process.
    """

    stage: str
    step: str
    seconds: float
    peak_mb: float


def read_jobs(paths: list[str]) -> tuple[list[Job], list[str]]:
    """The jobs that left a usable record, and the names of the others."""
    jobs = []
    unknown = []
    for path in paths:
        name = Path(path).as_posix().rpartition("results/logs/")[2].removesuffix(".json")
        stage, _, step = name.partition("/")
        try:
            record = json.loads(Path(path).read_text(encoding="utf-8"))
            numbers = [float(record[key]) for key in ("seconds", "peak_mb")]
        except (OSError, ValueError, TypeError, KeyError, OverflowError):
            numbers = [math.nan]
        if all(0 <= number < math.inf for number in numbers):
            jobs.append(Job(stage, step, *numbers))
        else:
            unknown.append(name)
    return jobs, unknown


def versions() -> dict[str, str]:
    """The versions of Python, the platform, this package and those that it requires."""
    found = {
        "Python": platform.python_version(),
        "Platform": f"{platform.system()} {platform.machine()}",
    }
    required = []
    with suppress(metadata.PackageNotFoundError):
        required = [line for line in metadata.requires("hetmacro") or [] if "extra ==" not in line]
    for name in ["hetmacro", *sorted(re.match(r"[\w.-]+", line)[0] for line in required)]:
        try:
            found[name] = metadata.version(name)
        except metadata.PackageNotFoundError:
            found[name] = "not installed"
    return found
