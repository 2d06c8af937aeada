"""Run times by stage: Tables 1, 3 and 7 of Ahn et al. (2017), and those of Moll (2016)."""

from types import SimpleNamespace

import pandas as pd

from hetmacro.exhibits._tables import Table

STAGES = {
    "steady_state": "Steady state",
    "linearize": "Derivatives",
    "reduce": "Dimension reduction",
    "solve": "Linear system",
    "simulate": "Impulse responses",
    "total": "Total",
}


def run(runs: dict[str, SimpleNamespace], printed: dict[str, str], caption: str) -> Table:
    columns, sizes = {}, []
    for name, each in runs.items():
        prefix = name.lower().replace(" ", "_")
        if theirs := {s: printed[f"{prefix}_{s}"] for s in STAGES if f"{prefix}_{s}" in printed}:
            columns[f"{name}, printed"] = theirs
        columns[name] = each.seconds | {"total": sum(each.seconds.values())}
        order = f"order {each.diagnostics['order']}, " if "order" in each.diagnostics else ""
        sizes.append(f"{name}: {order}{each.diagnostics['size']:,} equations.")
    frame = pd.DataFrame(columns).reindex(list(STAGES)).rename(STAGES).rename_axis("Seconds")
    note = "One thread, beside other jobs. The printed times come from another machine."
    return Table(caption, frame, " ".join([note, *sizes]))
