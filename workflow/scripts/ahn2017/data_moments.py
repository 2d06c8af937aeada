"""The statistics of Tables 8 and 9 in US data."""

from pathlib import Path
from typing import Any

from hetmacro.analysis._sensitivity import sample_statistics
from hetmacro.data._consumption import fred_growth, snapshot_growth


def run(files: dict[str, str], settings: dict[str, Any]) -> dict[str, Any]:
    span = settings["first_quarter"], settings["last_quarter"]
    if "snapshot" in files:
        growth = snapshot_growth(Path(files["snapshot"]), *span)
    else:
        growth = fred_growth({role: Path(file) for role, file in files.items()}, *span)
    return {"statistics": sample_statistics(growth), "span": span, "snapshot": "snapshot" in files}
