"""What each shock added to the top-10% shares from 1985 to 2019."""

from types import SimpleNamespace
from typing import Any

import numpy as np
import pandas as pd

from estimation.labels import PERIOD, SHARES, SHOCKS, numbered_titles, scored, warning_of
from hetmacro.exhibits._tables import Table

ROWS = SHOCKS | {"total": "Total"}


def run(histories: dict[str, SimpleNamespace], printed: dict[str, str]) -> Table:
    (lectures, excuse), columns, scores = scored(histories), {}, {}
    for share in SHARES:
        kind = share.split("_")[1]
        keys = {shock: key for shock in ROWS if (key := f"{kind}_{shock}") in printed}
        columns[f"{kind.capitalize()}, printed"] = pd.Series(keys).map(printed)
        for number, history in enumerate(histories.values(), start=1):
            columns[f"{kind.capitalize()} ({number})"] = history.changes[share]
        for shock, key in keys.items():
            scores[key] = {"value": lectures.changes.loc[shock, share]} | (
                excuse or _sampling_error(lectures, shock, share)
            )
    note = f"Log points from {PERIOD[0]} to {PERIOD[1]}. {numbered_titles(histories.values())}"
    frame = pd.DataFrame(columns).reindex(list(ROWS)).rename(index=ROWS).rename_axis("Shock")
    caption = "Contribution of shocks to the top-10% income and wealth shares, 1985–2019"
    return Table(caption, frame, note, 2, scores, warning_of(histories.values()))


def _sampling_error(history: SimpleNamespace, shock: str, share: str) -> dict[str, Any]:
    """Of the value at our posterior mean, by the smallest effective sample size."""
    size = history.summary["ess_bulk"].min()
    return {"standard_error": history.changes_sd.loc[shock, share] / np.sqrt(size)}
