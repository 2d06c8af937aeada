"""Every printed number beside the computed one."""

import json
import logging
from collections.abc import Callable
from pathlib import Path

import pandas as pd
import yaml

from hetmacro._artifacts import REMEDY
from hetmacro._errors import InputError
from hetmacro._files import write_text
from hetmacro.exhibits._escaping import csv_text
from hetmacro.exhibits._scorecard import DISCREPANCIES, discrepancy_entries, score_exhibit


def run(root: str, exhibits: list[tuple[str, str, bool]]) -> Callable[[Path], None]:
    """`exhibits` has each one's name, its score file, and whether it ran at other settings."""
    entries = discrepancy_entries(Path(root, DISCREPANCIES).read_text(encoding="utf-8"))
    printed = {
        f"{path.stem}/{exhibit}": results
        for path in Path(root, "config/printed").glob("*.yaml")
        for exhibit, results in yaml.safe_load(path.read_text(encoding="utf-8")).items()
    }
    if unbuilt := set(printed) - {name for name, *_ in exhibits}:
        raise InputError(f"no rule builds these printed exhibits: {', '.join(sorted(unbuilt))}")
    rows = []
    for name, scores, departs in sorted(exhibits):
        source, exhibit = name.split("/")
        try:
            computed = json.loads(Path(scores).read_bytes())
        except ValueError as error:
            raise InputError(f"{scores} cannot be read ({error}); {REMEDY}") from None
        rows += score_exhibit(source, exhibit, printed.get(name, {}), computed, entries, departs)
    scorecard = pd.DataFrame(rows)
    logging.info("%s", pd.crosstab(scorecard.source, scorecard.verdict))
    return lambda output: write_text(output, csv_text(scorecard))
