"""What every job does: it loads the results that its step needs, calls the script, and saves.

A script's `run` returns one of three things:

- a `Result`, which is saved as the dictionary of its fields;
- a `Figure` or a `Table`, which saves itself, and whose scores go to the scorecard;
- a function that writes the output file.
"""

import dataclasses
import gc
import importlib
import json
import logging
import resource
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol, runtime_checkable

import hetmacro as hm
from hetmacro.data import write_text
from lib.arguments import plain, typed_arguments
from lib.error_note import error_note
from stages.results import MeasuredError, Result

TOOLBOX = Path(hm.__file__).resolve().parent
MEASURED = "measured"  # The artifacts under this name go into an exhibit's note, not to its script.
WORKFLOW = Path(__file__).resolve().parents[1]


@dataclass(frozen=True)
class Job:
    """One call of a script, as Snakemake scheduled it.

    Attributes:
        rule: The name of its rule, under which its run time is saved.
        outputs: The files to write. An exhibit has its scores first, and its own files after.
        log: The log file. The job's record goes beside it, with the suffix .json.
        tracked: The source files whose change reruns this job, or one that it builds on.
        script: The dotted name of the script.
        arguments: Config values and other plain arguments of the script's `run`.
        artifacts: Its other arguments: for each, the path of an earlier result, or a dictionary
            of such paths.
    """

    rule: str
    outputs: list[str]
    log: str
    tracked: list[str]
    script: str
    arguments: dict[str, Any]
    artifacts: dict[str, Any] = field(default_factory=dict)


@runtime_checkable
class Exhibit(Protocol):
    """A figure or a table. Importing their classes would tie every step to the plotting code."""

    scores: dict[str, Any]

    def save(self, stem: Path) -> None:
        """Write the exhibit's files, each at `stem` with a suffix of its own."""


def main(job: Job) -> None:
    """Run a job in this process, which exits with status 1 if the job fails."""
    _start_logging(job.log)
    gc.freeze()  # A collection would copy every page of the libraries that the fork shares.
    try:
        seconds = _run(job)
        _write_record(job, seconds)
    except hm.HetmacroError as error:
        logging.error("error: %s", error)
        sys.exit(1)
    except Exception:
        logging.exception("%s failed", job.script)
        sys.exit(1)


def _start_logging(path: str) -> None:
    """Everything goes to the log file, and warnings and errors to the screen too."""
    log = logging.FileHandler(path, "w", "utf-8")
    screen = logging.StreamHandler()
    screen.setLevel(logging.WARNING)
    logging.basicConfig(level=logging.INFO, format="%(message)s", handlers=[log, screen])
    logging.getLogger("hetmacro").setLevel(logging.DEBUG)
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    logging.captureWarnings(True)


def _run(job: Job) -> float:
    """Call the script and save what it returns. The seconds returned are those of the call."""
    script = importlib.import_module(job.script)
    inputs = _loaded(job.artifacts)
    checks = inputs.pop(MEASURED, {}).values()
    note = error_note(MeasuredError(**entry) for each in checks for entry in each["measured"])
    arguments = typed_arguments(script.run, inputs | job.arguments)
    earlier_seconds = _earlier_seconds(job, inputs)
    del inputs, checks  # Frees the fields that the script did not ask for.

    start = time.perf_counter()
    result = script.run(**arguments)
    seconds = time.perf_counter() - start

    if note:
        result = dataclasses.replace(result, note=f"{result.note} {note}".strip())
    _save(job, result, earlier_seconds | {job.rule: seconds})
    logging.info("%s wrote %s after %.2f s", job.script, job.outputs[0], seconds)
    return seconds


def _loaded(paths: str | dict[str, Any]) -> dict[str, Any]:
    if isinstance(paths, dict):
        return {key: _loaded(path) for key, path in paths.items()}
    return hm.load(Path(paths))


def _earlier_seconds(job: Job, inputs: dict[str, Any]) -> dict[str, float]:
    """The run times so far, which are handed on along a chain of steps with one input each."""
    if len(job.artifacts) != 1:
        return {}
    ((name, path),) = job.artifacts.items()
    return inputs[name].get("seconds", {}) if isinstance(path, str) else {}


def _save(job: Job, result: Any, seconds: dict[str, float]) -> None:
    output = Path(job.outputs[0])
    if isinstance(result, Result):
        made_from = {"arguments": job.arguments, "artifacts": job.artifacts}
        hm.save(plain(result) | {"seconds": seconds, "made_from": made_from}, output)
    elif isinstance(result, Exhibit):
        result.save(Path(job.outputs[1]).with_suffix(""))
        write_text(output, json.dumps(result.scores, indent=1, default=float))
    elif callable(result):
        result(output)
    else:
        raise hm.InputError(
            f"{job.script}: `run` returned a {type(result).__name__}; it must return a Result, "
            "a Figure, a Table, or a function that writes the output"
        )


def _write_record(job: Job, seconds: float) -> None:
    """Note the job's run time, its memory and our code that it loaded. Warn of untracked code."""
    loaded = _own_modules()
    untracked = sorted(loaded - set(job.tracked))
    if untracked:
        logging.warning(
            "warning: %s loaded files that are not among its inputs, so editing them will not "
            "rerun it: %s. Import them with an import statement.",
            job.script,
            ", ".join(untracked),
        )
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    units_per_mb = 1e6 if sys.platform == "darwin" else 1e3
    record = {
        "seconds": seconds,
        "peak_mb": peak / units_per_mb,
        "loaded": sorted(loaded),
        "untracked": untracked,
    }
    write_text(Path(job.log).with_suffix(".json"), json.dumps(record))


def _own_modules() -> set[str]:
    """The files of the toolbox and of the workflow that this process has imported."""
    # Sifting by name first spares resolving the paths of some thousand library modules.
    entries = [TOOLBOX, *WORKFLOW.iterdir(), *(WORKFLOW / "scripts").iterdir()]
    own_names = {entry.stem for entry in entries}
    files = set()
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] in own_names and getattr(module, "__file__", None):
            file = Path(module.__file__).resolve()
            if file.is_relative_to(TOOLBOX) or file.is_relative_to(WORKFLOW):
                files.add(str(file))
    return files
