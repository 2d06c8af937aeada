"""Every method on one economy: responses, accuracy and run time."""

from types import SimpleNamespace

import pandas as pd

from hetmacro.exhibits._tables import Table
from shared.responses import gap


def run(comparison: SimpleNamespace) -> Table:
    full = comparison.methods["Full Reiter"]["irf"]
    rows = {
        label: {
            "Peak of capital, %": result["irf"]["K"].max(),
            "Gap to full Reiter, % of peak": gap(result["irf"], full, "K"),
            "Den Haan error, %": result.get("den_haan"),
            "Gap to the rule's histogram, %": result.get("against_rule"),
            "Seconds": result["seconds"],
        }
        for label, result in comparison.methods.items()
    }
    note = (
        f"Errors are the largest in capital over one path of {comparison.quarters:,} quarters. The "
        "Den Haan test needs a law of motion, which a sum of responses lacks. Times are on one "
        "thread, given the steady state."
    )
    frame = pd.DataFrame.from_dict(rows, orient="index").rename_axis("Method")
    return Table("One Krusell-Smith economy by five methods", frame, note, digits=4)
