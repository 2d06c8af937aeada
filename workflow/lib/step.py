"""What every job does: it loads the artifacts that a step needs, calls its script, and saves.

A script's `run` returns a dictionary, which is cached; an exhibit, which saves itself; or a
function that writes the output file.
"""

import gc
import importlib
import json
import logging
import resource
import sys
import time
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from hetmacro._artifacts import load, save
from hetmacro._errors import HetmacroError
from hetmacro._files import write_text
from lib.jobs import Job


def loaded(paths: str | dict[str, Any]) -> Any:
    if isinstance(paths, dict):
        return {key: loaded(path) for key, path in paths.items()}
    return SimpleNamespace(**load(Path(paths)))


def run_step(job: Job) -> None:
    gc.freeze()  # A collection would copy every page of the libraries that the fork shares.
    script = importlib.import_module(job.script)
    inputs = loaded(job.artifacts)
    start = time.perf_counter()
    result = script.run(**inputs, **job.arguments)
    seconds = time.perf_counter() - start
    output = Path(job.outputs[0])
    if isinstance(result, dict):
        # Along a chain of single inputs, each stage adds its own run time to the earlier ones.
        earlier = getattr(next(iter(inputs.values())), "seconds", {}) if len(inputs) == 1 else {}
        made_from = {"arguments": job.arguments, "artifacts": job.artifacts}
        save(output, result | {"seconds": earlier | {job.rule: seconds}, "made_from": made_from})
    elif callable(result):
        result(output)
    else:
        result.save(Path(job.outputs[1]).with_suffix(""))
        write_text(output, json.dumps(result.scores, indent=1, default=float))
    logging.info("%s wrote %s after %.2f s", job.script, output, seconds)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    record = {"seconds": seconds, "peak_mb": peak / (1e6 if sys.platform == "darwin" else 1e3)}
    write_text(Path(job.log).with_suffix(".json"), json.dumps(record))


def main(job: Job) -> None:
    log, screen = logging.FileHandler(job.log, "w", "utf-8"), logging.StreamHandler()
    screen.setLevel(logging.WARNING)
    logging.basicConfig(level=logging.INFO, format="%(message)s", handlers=[log, screen])
    logging.getLogger("hetmacro").setLevel(logging.DEBUG)
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    logging.captureWarnings(True)
    try:
        run_step(job)
    except HetmacroError as error:
        logging.error("error: %s", error)
        sys.exit(1)
    except Exception:
        logging.exception("%s failed", job.script)
        sys.exit(1)
