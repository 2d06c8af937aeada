"""Every printed number beside the computed one."""

import json
import logging
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from hetmacro import InputError
from hetmacro.data import write_text
from hetmacro.exhibits import csv_text, discrepancy_entries, score_exhibit
from lib.project import DISCREPANCIES, PRINTED, read_yaml


@dataclass(frozen=True)
class Scored:
    """An exhibit that has been built.

    Attributes:
        name: source/exhibit.
        scores: The file with our values of what the document prints.
        departs: Whether it was computed at other settings than the document's.
    """

    name: str
    scores: Path
    departs: bool


def run(root: Path, exhibits: list[Scored]) -> Callable[[Path], None]:
    """Give a verdict on each printed number and claim.

    Args:
        root: The project's folder, which has the printed values and the discrepancies.
        exhibits: Every exhibit of the run.

    Returns:
        The function that writes the scorecard.
    """
    entries = discrepancy_entries((root / DISCREPANCIES).read_text(encoding="utf-8"))
    printed = {}
    for path in (root / PRINTED).glob("*.yaml"):
        for exhibit, results in read_yaml(path).items():
            printed[f"{path.stem}/{exhibit}"] = results
    unbuilt = set(printed) - {each.name for each in exhibits}
    if unbuilt:
        raise InputError(f"no rule builds these printed exhibits: {', '.join(sorted(unbuilt))}")

    rows = []
    for each in sorted(exhibits, key=lambda each: each.name):
        source, exhibit = each.name.split("/")
        theirs = printed.get(each.name, {})
        rows += score_exhibit(source, exhibit, theirs, _read(each.scores), entries, each.departs)
    scorecard = pd.DataFrame(rows)
    logging.info("%s", pd.crosstab(scorecard.source, scorecard.verdict))
    return lambda output: write_text(output, csv_text(scorecard))


def _read(scores: Path) -> dict[str, Any]:
    try:
        return json.loads(scores.read_bytes())
    except ValueError as error:
        raise InputError(
            f"{scores} cannot be read ({error}); delete it, and it is computed again"
        ) from None
