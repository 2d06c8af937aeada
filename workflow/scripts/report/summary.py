"""The lines that end a run. The Snakefile imports this, so it needs the standard library alone."""

import csv
from collections import Counter
from pathlib import Path

VERDICTS = {"match": "Match", "differs": "Differs", "not_comparable": "Not comparable"}


def scorecard_rows(scorecard: Path) -> list[dict[str, str]]:
    """The lines of the scorecard's file, each by column."""
    with scorecard.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def totals(rows: list[dict[str, str]]) -> list[int]:
    """The count of each verdict, and then of all."""
    counts = Counter(row["verdict"] for row in rows)
    return [*(counts[verdict] for verdict in VERDICTS), len(rows)]


def summary(scorecard: Path, report: Path) -> str:
    """The scorecard's totals by source, and where to read on."""
    rows = scorecard_rows(scorecard)
    groups = {row["source"]: [] for row in rows}
    for row in rows:
        groups[row["source"]].append(row)
    table = [["Printed results", *VERDICTS.values(), "Total"]]
    for name, own in [*groups.items(), ("All", rows)]:
        table.append([name, *map(str, totals(own))])
    name_width, *widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = []
    for name, *cells in table:
        lines.append("   ".join([name.ljust(name_width), *map(str.rjust, cells, widths)]))
    folder = scorecard.parent
    places = [
        f"Report:    {report}",
        f"Scorecard: {scorecard}",
        f"Exhibits:  {folder.parent / 'figures'} and {folder}",
    ]
    return "\n".join([*lines, "", *places])
