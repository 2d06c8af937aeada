"""The error of both reductions against their run time."""

from types import SimpleNamespace

import pandas as pd

from hetmacro.exhibits._tables import Table
from shared.responses import gap, order_label


def run(rounds: SimpleNamespace, papers: dict[str, SimpleNamespace]) -> Table:
    runs = {f"Rational Krylov, round {result['round']}": result for result in rounds.results}
    for each in papers.values():
        seconds = each.seconds["reduce"] + each.seconds["solve"]
        runs[f"{order_label(each)}, with splines"] = each.diagnostics | {
            "seconds": seconds,
            "irf": each.irf["tfp"],
        }
    rows = {
        label: {
            "Equations": result["size"],
            "Seconds": result["seconds"],
            **{
                f"Error in {x}": gap(result["irf"], rounds.reference["irf"], [x])
                for x in ("C", "K", "rb")
            },
        }
        for label, result in runs.items()
    }
    note = (
        "The time to reduce and solve the two-asset model on one thread. Errors are in % of the "
        f"response's peak, against round {rounds.reference['round']}."
    )
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis("Reduction")
    return Table("Error against run time", frame, note)
